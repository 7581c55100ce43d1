"""The direct five-step procedure of Palermo et al. (2018), from the brief to the design."""

import math
from dataclasses import dataclass

import numpy as np

from dashpot._numeric import Array, from_top
from dashpot.analysis._complex import mode_damping
from dashpot.analysis._linkage import Linkage
from dashpot.analysis._plausibility import building_notices, p_delta_notices
from dashpot.analysis._statics import solve_bare, solve_braced, solve_held
from dashpot.analysis._structure import structure_of
from dashpot.design import _equations as eq
from dashpot.design import _notices as notices
from dashpot.design._brief import ADDED_DAMPING, Combination, FiveStepBrief
from dashpot.design._dampers import dampers_of, placement_sums, size_dampers, sizing_of
from dashpot.design._layout import Devices
from dashpot.design._members import esa2_forces, member_designs, truss_forces
from dashpot.design._results import FiveStepDesign, MemberDesign, StoreyDesign, Sums
from dashpot.design._sway import sway_of
from dashpot.design._uniform import cost_benefit, uniform_frame
from dashpot.errors import InputError, Notice, within
from dashpot.hazard import Hazard, damping_reduction
from dashpot.model import Building, Damper, Direction
from dashpot.model._values import check_length, spread


def five_step(building: Building, hazard: Hazard, brief: FiveStepBrief) -> FiveStepDesign:
    """Size viscous dampers for a target, and predict the response with them.

    An InputError's path starts at ``building``, at ``hazard`` or at a field of the brief.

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
    masses, heights, count = building.masses, building.heights, len(building.storeys)
    for field in ("velocity_factor", "inelastic_factor"):
        check_length(getattr(brief, field), count, "storey", field)
    devices = Devices(building, brief.layout, direction)
    sway = sway_of(building, direction)
    whole = [brief.distribution] if brief.distribution else []
    unsuited = dict.fromkeys(notices.of_distributions(devices, whole))
    shares = devices.keep(devices.shares(sway, brief.distribution))
    mass, omega = float(masses.sum()), sway.frequency
    with within("hazard"):
        ordinate = float(hazard.at(sway.period))
    linkage = Linkage(structure_of(building), devices.positions) if building.frames else None

    # Step 1: the target.
    added = _added_damping(brief, sway.damping)
    eta = damping_reduction(sway.damping + added)
    eta_total = eq.total_reduction(
        damping_reduction=eta, behaviour_factor=brief.behaviour_factor, coupling=brief.coupling
    )
    mass_factor = brief.mass_factor or eq.default_mass_factor(
        period=sway.period, plateau_end=hazard.plateau_end, storeys=count
    )

    # Steps 2 to 4: the response and the dampers. Displacements are elastic whatever q is.
    amplitude = eq.mode_amplitude(
        mass_factor=mass_factor,
        acceleration=eta * ordinate,
        frequency=omega,
        masses=masses,
        shape=sway.shape,
    )
    displacements, drifts = amplitude * sway.shape, amplitude * sway.drifts
    higher_modes = spread(brief.velocity_factor, count)
    inelastic = spread(brief.inelastic_factor, count)
    factors = higher_modes * inelastic
    sizes = size_dampers(
        devices,
        sway,
        brief,
        shares=shares,
        damping=added,
        amplitude=amplitude,
        acceleration=mass_factor * eta * ordinate,
        factors=factors,
        linkage=linkage,
    )
    dampers = dampers_of(devices, sizes, brief)

    # Step 5: the two equivalent static analyses.
    base_shear = eq.design_base_shear(
        mass_factor=mass_factor, acceleration=eta_total * ordinate, mass=mass
    )
    esa1 = eq.lateral_forces(base_shear=base_shear, masses=masses, heights=heights)
    esa2 = esa2_forces(devices, sizes.forces)
    in_columns, in_beams = truss_forces(devices, sizes.forces)
    ductility = max(1.0, eta / eta_total)
    first, second = eq.peak_force_factors(
        damping=added, exponent=brief.exponent, ductility=ductility
    )
    combination = brief.combination or Combination(esa1=first, esa2=second)
    frames = _FrameResults()
    if linkage:
        frames = _analyse(
            linkage, direction, dampers, esa1, combination, ductility, brief.behaviour_factor
        )

    columns = {
        "height": heights,
        "mass": masses,
        "shape": sway.shape,
        "velocity_factor": higher_modes,
        "inelastic_factor": inelastic,
        "displacement": displacements,
        "drift": drifts,
        "drift_ratio": drifts / heights,
        "velocity": eq.peak_velocities(frequency=omega, factors=factors, deformations=drifts),
        "esa1_force": esa1,
        "esa2_force": esa2,
        "peak_acceleration_force": combination.esa1 * esa1 + combination.esa2 * esa2,
        "column_axial_force": in_columns,
        "beam_axial_force": in_beams,
    }
    estimated = eq.energy_damping(
        coefficients=devices.counts * sizes.linear,
        strokes=sizes.strokes / sizes.torsion,
        frequency=omega,
        masses=masses,
        displacements=displacements,
    )
    angle = math.acos(math.sqrt(np.average(devices.cos**2, weights=devices.counts)))
    return FiveStepDesign(
        direction=direction,
        period=sway.period,
        circular_frequency=omega,
        mode_source=sway.source,
        total_mass=mass,
        target=brief.target,
        distribution=brief.distribution,
        inherent_damping=sway.damping,
        added_damping=added,
        damping_reduction=eta,
        behaviour_factor=brief.behaviour_factor,
        coupling=brief.coupling,
        reduction_factor=eta_total,
        spectral_acceleration=ordinate,
        damped_acceleration=eta * ordinate,
        design_acceleration=eta_total * ordinate,
        mass_factor=mass_factor,
        amplitude=amplitude,
        exponent=brief.exponent,
        working_velocity=brief.working_velocity,
        base_shear=base_shear,
        combination=combination,
        estimated_damping=estimated,
        achieved_damping=frames.added_damping,
        achieved_total_damping=frames.total_damping,
        storeys=tuple(
            StoreyDesign(storey=i + 1, **{name: float(row[i]) for name, row in columns.items()})
            for i in range(count)
        ),
        dampers=dampers,
        sizing=sizing_of(devices, sizes),
        members=frames.members,
        uniform_frame=uniform_frame(
            storeys=count,
            mass=mass,
            frequency=omega,
            acceleration=eta * ordinate,
            damping=added,
            angle=angle,
            exponent=brief.exponent,
        ),
        cost_benefit=cost_benefit(storeys=count, inherent=sway.damping, angle=angle),
        sums=Sums(
            mass_by_shape=float(masses @ sway.shape),
            mass_by_level=float(masses @ np.cumsum(heights)),
            mean_velocity_factor=float(factors.mean()),
            inter_storey=placement_sums(devices, sizes, added, omega, fixed=False),
            fixed_point=placement_sums(devices, sizes, added, omega, fixed=True),
        ),
        warnings=(
            *building_notices(building),
            *hazard.notices(sway.period),
            *notices.of_brief(brief, hazard, sway, eta),
            *notices.of_factors(brief, sway, masses, mass_factor),
            *notices.of_mode(building, direction),
            *unsuited,
            *notices.of_layout(devices, dampers, sizes),
            *notices.of_damping(building, added, frames.added_damping, estimated),
            *frames.warnings,
        ),
    )


def _added_damping(brief: FiveStepBrief, inherent: float) -> float:
    """ξv, as given or from Eq. 1 solved for it."""
    if brief.target.added_damping is not None:
        return brief.target.added_damping
    assert brief.target.reduction is not None
    yielding = brief.behaviour_factor * brief.coupling
    added = eq.damping_for((1 - brief.target.reduction) * yielding) - inherent
    if added < ADDED_DAMPING.low:
        already = 1 - damping_reduction(inherent) / yielding
        detail = (
            f"needs no dampers: behaviour_factor, coupling and the inherent damping already remove"
            f" {already:.1%} of the elastic base shear. Ask for more, or give added_damping"
        )
        raise InputError(detail, "target", "reduction")
    if added > ADDED_DAMPING.high:
        most = 1 - damping_reduction(inherent + ADDED_DAMPING.high) / yielding
        detail = (
            f"would take {added:.0%} added damping; the limit of {ADDED_DAMPING.high:.0%} removes"
            f" {most:.1%} of the elastic base shear"
        )
        raise InputError(detail, "target", "reduction")
    return added


@dataclass(frozen=True, kw_only=True)
class _FrameResults:
    """What only a building with frames can tell."""

    members: tuple[MemberDesign, ...] = ()
    added_damping: float | None = None
    total_damping: float | None = None
    warnings: tuple[Notice, ...] = ()


def _analyse(
    linkage: Linkage,
    direction: Direction,
    dampers: tuple[Damper, ...],
    lateral_forces: Array,
    combination: Combination,
    ductility: float,
    behaviour_factor: float,
) -> _FrameResults:
    structure = linkage.structure
    predicted = [damper.predicted for damper in dampers if damper.predicted]
    linear = np.array([each.linear_coefficient for each in predicted])
    tensions = linkage.counts * np.array([each.force for each in predicted])

    displacements, esa1 = solve_bare(structure, structure.centre_line(direction).T @ lateral_forces)
    # Each frame takes the Eq. 18 forces of its own dampers, which matters in 3D.
    esa2 = solve_braced(linkage, linkage.horizontal.T @ tensions, tensions)
    members = member_designs(structure, esa1, esa2, solve_held(linkage, tensions), combination)

    # EC8's θ sets the inelastic drift against the design shear.
    drifts = ductility * np.abs(structure.centre_drift(direction) @ displacements)
    shears = from_top(lateral_forces)
    stability = structure.gravity_loads() * drifts / (shears * structure.heights)

    mode = structure.dominant_mode(direction)
    flexibilities = np.array([1 / (damper.stiffness or math.inf) for damper in dampers])
    total = mode_damping(linkage, linear, flexibilities, direction)
    return _FrameResults(
        members=members,
        added_damping=None if total is None else total - float(structure.damping_ratios[mode]),
        total_damping=total,
        warnings=(
            *p_delta_notices(structure.building, stability),
            *notices.of_members(members),
            *notices.of_strength(structure, displacements, members, behaviour_factor),
        ),
    )
