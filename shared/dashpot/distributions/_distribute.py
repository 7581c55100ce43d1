"""Designs by distribution, from the brief to the result."""

from dataclasses import replace

import numpy as np

from dashpot.capacity import CapacitySource
from dashpot.core.numeric import Array
from dashpot.damping.energy import cycle_energy_factor
from dashpot.distributions import _notices as notices
from dashpot.distributions._dampers import by_direction, estimated_damping, real_damping, size
from dashpot.distributions._results import (
    DesignMode,
    DistributionDesign,
    Distributions,
    Saving,
    Totals,
    Unsolved,
)
from dashpot.distributions.brief import Capacities, DistributionBrief
from dashpot.distributions.conclusion import concluded
from dashpot.distributions.problem import LayoutInModes
from dashpot.distributions.solve import Solution, solve
from dashpot.errors import InputError
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.schedule import predicted_schedule
from dashpot.schedule.build import with_conclusion
from dashpot.schedule.options import DEFAULT_OPTIONS, ScheduleOptions


def distribute(
    building: Building,
    brief: DistributionBrief,
    *,
    hazard: Hazard | None = None,
    capacity: Capacities | CapacitySource | None = None,
    schedule: ScheduleOptions | None = DEFAULT_OPTIONS,
) -> Distributions:
    """Size dampers for a target damping, once for each distribution of Landi et al. (2020).

    Args:
        building: The building without dampers, with frames or a ``fundamental_mode``.
        brief: The layout, the target and the distributions.
        hazard: The 5%-damped elastic spectrum. Needed only with ``capacity``.
        capacity: The capacity curve without dampers, or one for each direction. It gives the roof
            displacement where the brief does not.
        schedule: The bounds and factors of each design's device schedule. None leaves those out.

    Raises:
        InputError: An input is invalid, or no distribution has a design. The error's path starts at
            ``building``, ``hazard``, ``capacity`` or a field of the brief.

    >>> from dashpot.model import LayoutEntry, ShearFrame, Storey
    >>> building = Building(
    ...     storeys=(Storey(height=4, mass=1e5),), frames=(ShearFrame(name="A", stiffness=1e7),)
    ... )
    >>> brief = DistributionBrief(layout=(LayoutEntry(),), added_damping=0.2)
    >>> round(distribute(building, brief).designs[0].total_coefficient.x)
    400000
    """
    problem = LayoutInModes(building, brief, hazard, capacity)
    solutions = [solve(problem, name) for name in brief.distributions]
    unsolved = tuple(each for each in solutions if isinstance(each, Unsolved))
    if len(unsolved) == len(solutions):
        first = unsolved[0]
        detail = f"{brief.method} gives no design. With {first.distribution}: {first.reason}"
        raise InputError(detail, "method")
    uniform = solve(problem, "uniform")
    designs = tuple(
        _design(problem, each, uniform) for each in solutions if isinstance(each, Solution)
    )
    warnings = [*notices.layout_warnings(problem), *notices.comparison_warnings(designs, unsolved)]
    result = Distributions(
        method=brief.method,
        added_damping=brief.added_damping,
        exponent=brief.exponent,
        energy_factor=cycle_energy_factor(brief.exponent),
        modes=tuple(_mode(problem, row) for row in range(len(problem.modes))),
        designs=designs,
        unsolved=unsolved,
        warnings=tuple(dict.fromkeys(warnings)),
    )
    return _with_schedules(concluded(result), schedule)


def _with_schedules(result: Distributions, options: ScheduleOptions | None) -> Distributions:
    """A schedule needs the dampers' forces, which are unknown without a roof displacement."""
    if options is None or any(design.total_force is None for design in result.designs):
        return result
    designs = []
    for design in result.designs:
        warnings = (*result.warnings, *design.warnings)
        schedule = predicted_schedule(
            design.dampers, options, name=design.distribution, warnings=warnings
        )
        if result.conclusion and result.conclusion.status == "failed":
            schedule = with_conclusion(schedule, result.conclusion)
        designs.append(replace(design, schedule=schedule))
    return replace(result, designs=tuple(designs))


def _design(
    problem: LayoutInModes, solution: Solution, uniform: Solution | Unsolved
) -> DistributionDesign:
    sized = size(problem, solution)
    flexible, achieved = real_damping(problem, sized)
    warnings = list(notices.design_warnings(problem, solution, sized))
    if flexible and achieved:
        warnings += notices.damping_warnings(problem, flexible, achieved)
    forces = np.zeros(len(problem.positions))
    forces[sized.columns] = [
        (each.predicted and each.predicted.force) or 0 for each in sized.dampers
    ]
    return DistributionDesign(
        distribution=solution.distribution,
        dampers=sized.dampers,
        sizing=sized.sizing,
        constant=by_direction(problem, solution.constants),
        total_coefficient=_totals(problem, solution.coefficients),
        total_force=_totals(problem, forces) if problem.has_roofs else None,
        saving_on_uniform=None
        if isinstance(uniform, Unsolved)
        else _saving(problem, solution, uniform),
        estimated_damping=estimated_damping(problem, solution),
        flexible_damping=flexible,
        achieved_damping=achieved,
        warnings=tuple(warnings),
        unit_work=tuple(by_direction(problem, row) for row in solution.works),
    )


def _sums(problem: LayoutInModes, values: Array) -> Array:
    """Sum over each direction's devices, from a value for one device at each position."""
    sums: Array = problem.own @ (problem.counts * values)
    return sums


def _totals(problem: LayoutInModes, values: Array) -> Totals:
    sums = by_direction(problem, _sums(problem, values))
    return Totals(x=sums.x or 0.0, y=sums.y or 0.0)


def _saving(problem: LayoutInModes, solution: Solution, uniform: Solution) -> Saving:
    own, reference = (_sums(problem, each.coefficients) for each in (solution, uniform))
    each = by_direction(problem, 1 - own / reference)
    return Saving(x=each.x, y=each.y, total=float(1 - own.sum() / reference.sum()))


def _mode(problem: LayoutInModes, row: int) -> DesignMode:
    mode, roof = problem.modes[row], problem.roofs[row]
    across = rotations = None
    if mode.vector is not None and problem.building.is_3d:
        x, y, rotations = map(tuple, mode.vector.reshape(3, -1).tolist())
        across = y if mode.direction == "x" else x
    return DesignMode(
        direction=mode.direction,
        source=mode.sway.source,
        numbers=mode.numbers,
        period=mode.sway.period,
        mass_ratio=mode.mass_ratio,
        dominance=mode.dominance,
        shape=tuple(mode.sway.shape.tolist()),
        shape_across=across,
        rotations=rotations,
        generalised_mass=problem.masses[row],
        roof_displacement=roof.displacement,
        required_work=float(problem.required[row]),
        assessment=roof.assessment,
    )
