"""The direct five-step procedure of Palermo et al. (2018), from the brief to the design."""

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.core.values import check_length
from dashpot.damping.devices import distribution_warnings
from dashpot.damping.layout import Devices
from dashpot.damping.mode import assumed_mode
from dashpot.design._conclusion import concluded, with_schedule
from dashpot.design._dampers import as_dampers, nonlinear_sizes, peak_response
from dashpot.design._forces import static_forces
from dashpot.design._results import FiveStepDesign
from dashpot.design._scaling import linear_sizes
from dashpot.design._target import damping_demand
from dashpot.design._working import Working
from dashpot.design.brief import FiveStepBrief
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.schedule.options import DEFAULT_OPTIONS, ScheduleOptions


def five_step(
    building: Building,
    hazard: Hazard,
    brief: FiveStepBrief,
    *,
    schedule: ScheduleOptions | None = DEFAULT_OPTIONS,
) -> FiveStepDesign:
    """Size viscous dampers for a target, and predict the building's response with them.

    This is the direct five-step procedure of Palermo et al. (2018): a closed-form preliminary
    design in one direction, to be verified by time histories.

    Args:
        building: The building without dampers, with frames or a ``fundamental_mode``.
        hazard: The 5%-damped elastic spectrum, or its ordinate at the first period.
        brief: The layout, the target and the procedure's factors.
        schedule: The bounds and factors of the device schedule. None leaves the schedule out.

    Raises:
        InputError: An input is invalid, or the target cannot be reached. The error's path starts at
            ``building``, at ``hazard`` or at a field of the brief.

    >>> from dashpot.design import Target
    >>> from dashpot.hazard import SpectralOrdinate
    >>> from dashpot.model import LayoutEntry, ShearFrame, Storey
    >>> building = Building(
    ...     storeys=(Storey(height=4, mass=1e5),), frames=(ShearFrame(name="A", stiffness=1e7),)
    ... )
    >>> brief = FiveStepBrief(layout=(LayoutEntry(),), target=Target(added_damping=0.2))
    >>> round(five_step(building, SpectralOrdinate(acceleration=5), brief).dampers[0].coefficient)
    400000
    """
    direction = building.resolve_direction(brief.direction)
    for field in ("velocity_factor", "inelastic_factor"):
        check_length(getattr(brief, field), len(building.storeys), "storey", field)
    devices, mode = Devices(building, brief.layout, direction), assumed_mode(building, direction)
    unsuited = tuple(
        distribution_warnings(devices, [brief.distribution] if brief.distribution else [])
    )
    shares = devices.keep(devices.shares(mode, brief.distribution))
    kinematics = (
        DamperKinematics(structure_of(building), devices.positions) if building.frames else None
    )

    # Step 1: the target, as an added damping and a reduction of the spectrum.
    demand = damping_demand(hazard, brief, mode)
    # Step 2: the linear dampers that add that damping.
    linear = linear_sizes(devices, kinematics, brief, mode, shares=shares, target=demand.added)
    # Step 3: the peak displacements, and the dampers' strokes and velocities.
    peaks = peak_response(devices, kinematics, brief, mode, demand, linear)
    # Step 4: the nonlinear dampers, and their braces.
    sizes = nonlinear_sizes(devices, brief, mode, demand, peaks)
    dampers = as_dampers(devices, sizes, brief)
    # Step 5: the forces in the frames, by two equivalent static analyses.
    forces = static_forces(devices, kinematics, brief, demand, dampers, sizes.forces)

    working = Working(building, hazard, brief, devices, mode, demand, sizes, dampers, forces)
    return with_schedule(concluded(working.design(unsuited)), schedule)
