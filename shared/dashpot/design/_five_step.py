"""The direct five-step procedure of Palermo et al. (2018), from the brief to the design."""

import math
from collections.abc import Iterator

import numpy as np

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.plausibility import building_notices
from dashpot.analysis.structure import structure_of
from dashpot.core.values import check_length, spread
from dashpot.damping.devices import distribution_warnings
from dashpot.damping.layout import Devices
from dashpot.damping.mode import assumed_mode, mode_warnings
from dashpot.design import _notices as notices
from dashpot.design import equations as eq
from dashpot.design._conclusion import concluded, with_schedule
from dashpot.design._dampers import as_dampers, placement_sums, size_dampers, sizing_details
from dashpot.design._forces import static_forces
from dashpot.design._results import DesignSums, FiveStepDesign, StoreyDesign
from dashpot.design._scaling import scale_for_target
from dashpot.design._target import damping_demand
from dashpot.design._uniform import UniformFrame, cost_benefit, uniform_frame
from dashpot.design.brief import FiveStepBrief
from dashpot.errors import Notice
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
    steps = _Steps(building, hazard, brief)
    sway, demand, forces = steps.sway, steps.demand, steps.forces
    result = FiveStepDesign(
        direction=steps.devices.direction,
        period=sway.period,
        circular_frequency=sway.frequency,
        mode_source=sway.source,
        total_mass=float(building.masses.sum()),
        target=brief.target,
        distribution=brief.distribution,
        inherent_damping=sway.damping,
        added_damping=demand.added,
        damping_reduction=demand.eta,
        behaviour_factor=brief.behaviour_factor,
        coupling=brief.coupling,
        reduction_factor=demand.eta_total,
        spectral_acceleration=demand.ordinate,
        damped_acceleration=demand.eta * demand.ordinate,
        design_acceleration=demand.eta_total * demand.ordinate,
        mass_factor=demand.mass_factor,
        amplitude=steps.amplitude,
        exponent=brief.exponent,
        working_velocity=brief.working_velocity,
        sizing_method=brief.sizing_method,
        sizing_scale=steps.sizes.scale,
        base_shear=forces.base_shear,
        combination=forces.combination,
        estimated_damping=steps.estimated_damping(),
        achieved_damping=forces.frames.added_damping,
        achieved_total_damping=forces.frames.total_damping,
        storeys=steps.storeys(),
        dampers=steps.dampers,
        sizing=sizing_details(steps.devices, steps.sizes),
        members=forces.frames.members,
        uniform_frame=steps.uniform_frame(),
        cost_benefit=cost_benefit(
            storeys=len(building.storeys), inherent=sway.damping, angle=steps.mean_angle()
        ),
        sums=steps.sums(),
        warnings=tuple(steps.warnings()),
    )
    return with_schedule(concluded(result), schedule)


class _Steps:
    """The five steps, worked in order. Its methods give the parts of the design."""

    def __init__(self, building: Building, hazard: Hazard, brief: FiveStepBrief) -> None:
        self.building, self.hazard, self.brief = building, hazard, brief
        direction, count = building.resolve_direction(brief.direction), len(building.storeys)
        for field in ("velocity_factor", "inelastic_factor"):
            check_length(getattr(brief, field), count, "storey", field)
        self.devices = devices = Devices(building, brief.layout, direction)
        self.sway = sway = assumed_mode(building, direction)
        whole = [brief.distribution] if brief.distribution else []
        self.unsuited = dict.fromkeys(distribution_warnings(devices, whole))
        shares = devices.keep(devices.shares(sway, brief.distribution))
        kinematics = (
            DamperKinematics(structure_of(building), devices.positions) if building.frames else None
        )

        # Step 1: the target.
        self.demand = demand = damping_demand(hazard, brief, sway)

        # Steps 2 to 4: the response and the dampers. Displacements are elastic whatever q is.
        self.amplitude = eq.mode_amplitude(
            mass_factor=demand.mass_factor,
            acceleration=demand.eta * demand.ordinate,
            frequency=sway.frequency,
            masses=building.masses,
            shape=sway.shape,
        )
        self.factors = spread(brief.velocity_factor, count) * spread(brief.inelastic_factor, count)
        scale = 1.0
        if brief.sizing_method == "complex_modes":
            scale = scale_for_target(
                devices, kinematics, brief, sway, shares=shares, target=demand.added
            )
        self.sizes = size_dampers(
            devices,
            sway,
            brief,
            demand,
            shares=shares,
            scale=scale,
            amplitude=self.amplitude,
            factors=self.factors,
            kinematics=kinematics,
        )
        self.dampers = as_dampers(devices, self.sizes, brief)

        # Step 5: the two equivalent static analyses.
        self.forces = static_forces(
            devices, kinematics, brief, demand, self.dampers, self.sizes.forces
        )

    def storeys(self) -> tuple[StoreyDesign, ...]:
        sway, forces, heights = self.sway, self.forces, self.building.heights
        drifts, count, factor = self.amplitude * sway.drifts, len(heights), forces.combination
        columns = {
            "height": heights,
            "mass": self.building.masses,
            "shape": sway.shape,
            "velocity_factor": spread(self.brief.velocity_factor, count),
            "inelastic_factor": spread(self.brief.inelastic_factor, count),
            "displacement": self.amplitude * sway.shape,
            "drift": drifts,
            "drift_ratio": drifts / heights,
            "velocity": eq.peak_velocities(
                frequency=sway.frequency, factors=self.factors, deformations=drifts
            ),
            "esa1_force": forces.esa1,
            "esa2_force": forces.esa2,
            "peak_acceleration_force": factor.esa1 * forces.esa1 + factor.esa2 * forces.esa2,
            "column_axial_force": forces.in_columns,
            "beam_axial_force": forces.in_beams,
        }
        return tuple(
            StoreyDesign(storey=i + 1, **{name: float(row[i]) for name, row in columns.items()})
            for i in range(count)
        )

    def estimated_damping(self) -> float:
        return eq.energy_damping(
            coefficients=self.devices.counts * self.sizes.linear,
            strokes=self.sizes.strokes / self.sizes.torsion,
            frequency=self.sway.frequency,
            masses=self.building.masses,
            displacements=self.amplitude * self.sway.shape,
        )

    def mean_angle(self) -> float:
        """In radians: the one that gives all devices together the same Σcos²θ."""
        return math.acos(math.sqrt(np.average(self.devices.cos**2, weights=self.devices.counts)))

    def uniform_frame(self) -> UniformFrame:
        return uniform_frame(
            storeys=len(self.building.storeys),
            mass=float(self.building.masses.sum()),
            frequency=self.sway.frequency,
            acceleration=self.demand.eta * self.demand.ordinate,
            damping=self.demand.added,
            angle=self.mean_angle(),
            exponent=self.brief.exponent,
        )

    def sums(self) -> DesignSums:
        masses, added, omega = self.building.masses, self.demand.added, self.sway.frequency
        return DesignSums(
            mass_by_shape=float(masses @ self.sway.shape),
            mass_by_level=float(masses @ np.cumsum(self.building.heights)),
            mean_velocity_factor=float(self.factors.mean()),
            inter_storey=placement_sums(self.devices, self.sizes, added, omega, fixed=False),
            fixed_point=placement_sums(self.devices, self.sizes, added, omega, fixed=True),
        )

    def warnings(self) -> Iterator[Notice]:
        building, brief, sway, demand = self.building, self.brief, self.sway, self.demand
        achieved, estimated = self.forces.frames.added_damping, self.estimated_damping()
        yield from building_notices(building)
        yield from self.hazard.notices(sway.period)
        yield from notices.option_warnings(brief, self.hazard, sway, demand.eta)
        yield from notices.factor_warnings(brief, sway, building.masses, demand.mass_factor)
        yield from mode_warnings(building, self.devices.direction)
        yield from self.unsuited
        yield from notices.layout_warnings(self.devices, self.dampers, self.sizes)
        yield from notices.damping_warnings(building, demand.added, achieved, estimated)
        yield from self.forces.frames.warnings
