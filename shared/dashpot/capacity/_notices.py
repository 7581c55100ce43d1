"""Warnings about a capacity spectrum assessment."""

from collections.abc import Iterator

import numpy as np

from dashpot.analysis.plausibility import building_notices
from dashpot.capacity._bantilas import range_notices
from dashpot.capacity._equivalent import EquivalentSystem
from dashpot.capacity._methods import PerformancePointSolver
from dashpot.capacity.brief import PerformanceTarget
from dashpot.capacity.results import Assessment, PerformancePoint
from dashpot.core.quantities import quoted
from dashpot.errors import Notice
from dashpot.hazard import damping_reduction
from dashpot.hazard.damping import ETA_FLOOR
from dashpot.messages import Text

_PERIOD_GAP = 1.2
_MIN_MASS_RATIO = 0.7
_LONG_PERIOD = 1.0  # s
_STRENGTH_GAP = 0.15
_FLEXIBILITY_LOSS = 0.1
_COUPLING_LOSS = 0.2


def system_warnings(system: EquivalentSystem) -> Iterator[Notice]:
    """Warn of doubts about the building, its capacity curve and its equivalent oscillator."""
    building, oscillator = system.building, system.oscillator
    yield from building_notices(building)
    if system.pushover:
        yield from system.pushover.warnings
        if system.pushover.pattern == "uniform" and len(building.storeys) > 1:
            message = (
                "A uniform pattern is stiffer than the mode that converts it to an oscillator, so"
                " the roof displacement is too small, by about 15%. Assess a modal push too."
            )
            yield Notice("uniform_pattern", message)
        if building.fundamental_mode:
            message = "The pushover is of the frames, so their mode is used, not fundamental_mode."
            yield Notice("fundamental_mode_ignored", message)
    elif building.fundamental_mode and building.is_3d:
        message = "fundamental_mode has no twist, so every frame moves as the mass centres do."
        yield Notice("torsion_ignored", message)
    if structure := system.shapes.structure:
        yield from structure.main_mode(system.direction).notices()
    if system.capacity.cleaning:
        yield Notice("curve_cleaned", Text(" ").join(system.curve.cleaning))
    if not 1 / _PERIOD_GAP <= oscillator.period / oscillator.mode_period <= _PERIOD_GAP:
        message = (
            f"The idealised curve has a period of {oscillator.period:.3g} s, and the building's"
            f" mode {oscillator.mode_period:.3g} s. The demand follows the first, and the"
            " dampers' damping the second. Check the curve's units, and that it is this building's."
            + _idealisation_advice(system)
        )
        yield Notice("period_mismatch", message)
    if oscillator.mass_ratio < _MIN_MASS_RATIO:
        message = (
            f"The mode moves only {oscillator.mass_ratio:.0%} of the mass, and one oscillator"
            " leaves out the rest. Verify with time histories."
        )
        yield Notice("higher_modes", message)
    if oscillator.period > _LONG_PERIOD and len(building.storeys) > 1:
        message = (
            f"At a period of {oscillator.period:.3g} s higher modes add to the velocities, and one"
            " oscillator leaves them out. Damper forces in the lowest storeys may be 40% too low:"
            " size the devices from time histories."
        )
        yield Notice("damper_forces_low", message)


def outcome_warnings(
    result: Assessment, target: PerformanceTarget | None, last_ductility: float
) -> Iterator[Notice]:
    """Warn of no intersection, several or one beyond the curve, and of a target that is not met."""
    end, required = result.capacity.end, result.required
    if required and target and not required.achievable:
        message: str = (
            f"No added damping up to {target.max_added_damping:.0%} keeps the roof within "
            + _roof(required.roof_displacement_limit)
            + ". The figures are for that much damping. The building needs more stiffness, strength"
            " or ductility."
        )
        yield Notice("target_not_achievable", message)
    if required and required.governed_by == "capacity":
        message = (
            "The capacity ends at " + _roof(end) + ", before the target, so that is the limit."
        )
        yield Notice("target_beyond_curve", message)
    if result.roof_displacement is None:
        message = (
            f"There is no performance point: at a ductility of {last_ductility:.3g} the"
            " demand is still more than the capacity."
        )
        yield Notice("no_intersection", message)
    elif not result.within_capacity:
        message = (
            "The demand does not end on the curve, whose capacity ends at "
            + _roof(end)
            + ". The roof displacement of "
            + _roof(result.roof_displacement)
            + " and all that follows from it suppose that the building keeps its strength beyond"
            " there."
        )
        yield Notice("demand_beyond_curve", message)
    if len(result.intersections) > 1:
        *first, last = result.intersections[:10]
        roofs = Text(", ").join([*(_roof(each, form="{0}") for each in first), _roof(last)])
        message = "Demand meets capacity at roof displacements of " + roofs
        yield Notice("several_intersections", message + ". The largest is used.")


def _roof(displacement: float, form: str = "{0} {1}") -> Text:
    return quoted("displacement", displacement, "m", form=form)


def point_warnings(
    result: Assessment,
    point: PerformancePoint,
    system: EquivalentSystem,
    solver: PerformancePointSolver,
) -> Iterator[Notice]:
    """Warn of formulas used outside their ranges, and of the idealisation's limits."""
    yield from _range_warnings(point, solver)
    yield from idealisation_warnings(result, point, system)


def idealisation_warnings(
    result: Assessment, point: PerformancePoint, system: EquivalentSystem
) -> Iterator[Notice]:
    """Warn where one mode shape, a bilinear curve or rigid braces describe the building poorly."""
    if point.ductility > 1 and system.pushover is None and len(result.storeys) > 1:
        message = (
            "A curve does not say where the building yields, so drifts follow the elastic mode and"
            " a weak storey's will be more. A pushover job gives the deformed shape."
        )
        yield Notice("drifts_from_mode", message)
    roofs, shears = np.array(result.capacity.curve).T
    on_curve = float(np.interp(result.roof_displacement or 0, roofs, shears))
    gap = on_curve / (result.capacity.bilinear.yield_shear * min(point.ductility, 1)) - 1
    if result.within_capacity and abs(gap) > _STRENGTH_GAP:
        message = (
            f"At the performance point the curve's base shear differs from the idealised one by"
            f" {gap:+.0%}, so two straight lines describe it poorly there."
            + _idealisation_advice(system)
        )
        yield Notice("poor_idealisation", message)
    if (given := result.damper_damping) and given.with_flexibility is not None:
        flexible = given.with_flexibility - result.oscillator.inherent_damping
        if flexible < (1 - _FLEXIBILITY_LOSS) * point.added_damping:
            message = (
                f"The method takes braces and columns as rigid, for {point.added_damping:.1%} of"
                f" added damping. As they are, it is {flexible:.1%}, and the building will move"
                " further: assess it with that added_damping too."
            )
            yield Notice("flexible_braces", message)
        if system.building.is_3d:
            yield from _coupling_warnings(system, result.roof_displacement or 0, flexible)


def _idealisation_advice(system: EquivalentSystem) -> str:
    advice = " Without capacity.ultimate_displacement, the curve is idealised near the demand."
    return advice if system.curve.end_is_given else ""


def _coupling_warnings(system: EquivalentSystem, roof: float, classical: float) -> Iterator[Notice]:
    """Warn if the dampers add much less to the complex mode than to the undamped 3D mode."""
    added = system.dampers.by_complex_mode(roof)
    if added is not None and added < (1 - _COUPLING_LOSS) * classical - 1e-3:
        message = (
            f"The dampers change the shape of the mode along {system.direction}. They add"
            f" {classical:.1%} of damping to its undamped shape, which the method takes, but"
            f" {added:.1%} to the complex mode, so the building will move further: assess it with"
            " that added_damping too."
        )
        yield Notice("damping_overstated", message)


def _range_warnings(point: PerformancePoint, solver: PerformancePointSolver) -> Iterator[Notice]:
    brief, demand, damping = solver.brief, solver.demand, point.effective_damping
    period = solver.oscillator.period if solver.inelastic else point.secant_period
    yield from demand.hazard.notices(period)
    if not demand.corner_period:
        message = (
            "With no hazard.corner_period, velocities are pseudo-velocities. For a long period or a"
            " yielding building, they and the damper forces can be half of the true ones."
        )
        yield Notice("velocity_uncorrected", message)
    else:
        yield from range_notices(
            period=solver.oscillator.period,
            corner_period=demand.corner_period,
            damping=solver.viscous_damping(point.ductility),
            ductility=max(point.ductility, 1),
        )
    exponents = {damper.exponent for damper in brief.dampers} or {brief.exponent or 1}
    if solver.inelastic and point.added_damping > 0 and exponents != {1}:
        message = "The inelastic spectra are for linear dampers; these are taken at equal energy."
        yield Notice("dampers_linearised", message)
    if damping > 1:
        message = (
            f"The effective damping of {damping:.0%} is past critical, where every reduction rule"
            " ends. The spectrum is reduced as for 100%."
        )
        yield Notice("overdamped", message)
    elif damping > 0.5 and not solver.inelastic:
        message = (
            f"At an effective damping of {damping:.0%} the motion is far from the harmonic cycle"
            " that the method assumes, and velocities are uncertain. Verify with time histories."
        )
        yield Notice("high_damping", message)
    if demand.rule in ("ec8", "ec8_unfloored") and damping_reduction(damping) < ETA_FLOOR:
        state = "held at" if demand.rule == "ec8" else "below"
        yield Notice("eta_floor", f"η is {state} EC8's floor of {ETA_FLOOR}, reached at 28%.")
