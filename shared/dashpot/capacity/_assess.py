"""The capacity spectrum method in closed form, from the inputs to the assessment."""

import dataclasses

from dashpot.capacity import _notices as notices
from dashpot.capacity._equivalent import EquivalentSystem
from dashpot.capacity._methods import PerformancePointSolver
from dashpot.capacity._near_demand import DemandEstimate, near_demand
from dashpot.capacity._plot import capacity_curves
from dashpot.capacity._required import least_ratio
from dashpot.capacity._schedule import AssessmentT, with_schedule
from dashpot.capacity._supplemental import GivenRatio, Supplemental
from dashpot.capacity.brief import CapacityBrief, CapacitySource
from dashpot.capacity.conclusion import concluded
from dashpot.capacity.demand import Demand
from dashpot.capacity.results import Assessment, Outcome, PerformancePoint
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.schedule.options import DEFAULT_OPTIONS, ScheduleOptions
from dashpot.workflow import (
    Workflow,
    at_once,
    run_here,
)


def assess(
    building: Building,
    hazard: Hazard,
    capacity: CapacitySource,
    brief: CapacityBrief | None = None,
    *,
    schedule: ScheduleOptions | None = DEFAULT_OPTIONS,
) -> Assessment:
    """Find a building's performance point by the capacity spectrum method.

    The methods are those of Landi et al. (2020), section 2, and Bantilas et al. (2017). With a
    ``target``, the point is that at the least added damping that meets it. The curve is idealised
    as far as 1.5 times the demand, or to ``ultimate_displacement`` if that is given.

    Args:
        building: The building without dampers, with frames or a ``fundamental_mode``.
        hazard: The 5%-damped elastic spectrum. One ordinate is not enough.
        capacity: The capacity curve of the building without dampers.
        brief: The method, and the added damping, the dampers or the target. By default there are no
            dampers.
        schedule: The bounds and factors of the given dampers' schedule. None leaves it out.

    Raises:
        InputError: An input is invalid, the curve does not suit the building, or the spectrum ends
            before the demand meets the capacity.
    """
    brief = brief or CapacityBrief()
    system = EquivalentSystem(building, capacity, brief.dampers, brief.direction)
    solver = _ClosedForm(Demand(hazard, brief), brief)
    found, required = run_here(near_demand(system, brief, solver))
    system, balance = found.system, found.working
    result = dataclasses.replace(_performance(system, balance), required=required)
    warnings = [
        *notices.outcome_warnings(result, brief.target, balance.last_ductility),
        *notices.system_warnings(system),
    ]
    if result.performance_point:
        warnings += notices.point_warnings(result, result.performance_point, system, balance)
    result = concluded(dataclasses.replace(result, warnings=tuple(dict.fromkeys(warnings))))
    return with_schedule(result, building, brief.dampers, schedule) if schedule else result


@dataclasses.dataclass
class _ClosedForm:
    """The demand on one idealisation, by the papers' formulas."""

    demand: Demand
    brief: CapacityBrief
    tolerance: float = 1e-7

    def balanced(
        self, system: EquivalentSystem, supplemental: Supplemental
    ) -> Workflow[DemandEstimate[PerformancePointSolver]]:
        balance = PerformancePointSolver(system.oscillator, self.demand, self.brief, supplemental)
        roof = balance.furthest() * system.capacity.bilinear.yield_displacement
        return at_once(DemandEstimate(system, supplemental, roof, balance))

    def least(
        self, system: EquivalentSystem, limit: float, most: float
    ) -> Workflow[tuple[float, DemandEstimate[PerformancePointSolver]] | None]:
        def damped(ratio: float) -> PerformancePointSolver:
            supplemental = GivenRatio(ratio, self.brief.exponent or 1.0)
            return PerformancePointSolver(system.oscillator, self.demand, self.brief, supplemental)

        least = least_ratio(damped, limit / system.capacity.bilinear.yield_displacement, most)
        if least is None:
            return None
        return least, (yield from self.balanced(system, damped(least).supplemental))


def _performance(system: EquivalentSystem, balance: PerformancePointSolver) -> Assessment:
    brief, bilinear = balance.brief, system.capacity.bilinear
    ductilities = balance.intersections()
    roofs = tuple(ductility * bilinear.yield_displacement for ductility in ductilities)
    point = balance.point(ductilities[-1]) if ductilities else None
    result = Assessment(
        method=brief.method,
        reduction_rule=brief.rule,
        direction=system.direction,
        outcome="no_intersection",
        within_capacity=False,
        ductility=None,
        effective_damping=None,
        added_damping=None,
        roof_displacement=None,
        storeys=(),
        dampers=(),
        intersections=roofs,
        performance_point=point,
        oscillator=system.oscillator,
        capacity=system.capacity,
        curves=capacity_curves(balance, system.capacity, point),
        warnings=(),
    )
    return at_point(result, point, system, brief) if point else result


def at_point(
    result: AssessmentT, point: PerformancePoint, system: EquivalentSystem, brief: CapacityBrief
) -> AssessmentT:
    """The result, with the building's response at its performance point."""
    roof = point.ductility * system.capacity.bilinear.yield_displacement
    inside = roof <= system.capacity.end * (1 + 1e-9)
    outcome: Outcome = "one_intersection" if inside else "beyond_curve"
    storeys, dampers = system.response(point.displacement, point.velocity, brief.velocity_shape)
    return dataclasses.replace(
        result,
        outcome="several_intersections" if len(result.intersections) > 1 else outcome,
        within_capacity=inside,
        ductility=point.ductility,
        effective_damping=point.effective_damping,
        added_damping=point.added_damping,
        roof_displacement=roof,
        storeys=storeys,
        dampers=dampers,
        frames=system.frame_drifts(point.displacement),
        damper_damping=system.dampers.derivations(roof) if brief.dampers else None,
    )
