"""Capacity and demand in the plane of displacement and acceleration."""

import math

import numpy as np

from dashpot.capacity._methods import PerformancePointSolver
from dashpot.capacity.curve import as_points
from dashpot.capacity.results import (
    CapacityCurves,
    CleanCapacity,
    EquivalentOscillator,
    PerformancePoint,
    Points,
)
from dashpot.core.numeric import Array

_PERIODS = 80
_LONGEST = 4.0  # s, unless the oscillator needs more


def capacity_curves(
    solver: PerformancePointSolver, capacity: CleanCapacity, point: PerformancePoint | None
) -> CapacityCurves:
    """The capacity and demand curves for plotting.

    An inelastic demand is drawn at its peak displacement, μ times that of Bantilas's Eq. 3.
    """
    oscillator, demand = solver.oscillator, solver.demand
    secant = point.secant_period if point else oscillator.period
    first = max(demand.shortest, min(0.02, oscillator.period))
    last = min(max(_LONGEST, 1.25 * secant), demand.longest)
    periods = np.append(
        np.linspace(math.sqrt(first), math.sqrt(last), _PERIODS) ** 2,
        [oscillator.period, secant, demand.corner_period],
    )
    periods = np.unique(periods.clip(first, last))

    def spectrum(accelerations: Array, ductility: float = 1) -> Points:
        return as_points(ductility * accelerations * (periods / (2 * math.pi)) ** 2, accelerations)

    damped: Points = ()
    reduced: Points = ()
    if point:
        accelerations = demand.damped(periods, np.full_like(periods, point.effective_damping))
        damped = reduced = spectrum(accelerations)
        if solver.inelastic:
            ductility, damping = max(point.ductility, 1), point.effective_damping
            factors = [solver.reduction(each, ductility, damping) for each in periods.tolist()]
            reduced = spectrum(accelerations / factors, ductility)
    return with_capacity(
        oscillator,
        capacity,
        elastic_demand=spectrum(demand.elastic(periods)),
        damped_demand=damped,
        demand=reduced,
    )


def with_capacity(
    oscillator: EquivalentOscillator,
    capacity: CleanCapacity,
    *,
    elastic_demand: Points,
    damped_demand: Points,
    demand: Points,
) -> CapacityCurves:
    """These demands, beside the oscillator's capacity curve and its idealisation."""
    roofs, shears = np.array(capacity.curve).T / oscillator.participation_factor
    return CapacityCurves(
        capacity=as_points(roofs, shears / oscillator.mass),
        bilinear=(
            (0.0, 0.0),
            (oscillator.yield_displacement, oscillator.yield_acceleration),
            (oscillator.ultimate_displacement, oscillator.yield_acceleration),
        ),
        elastic_demand=elastic_demand,
        damped_demand=damped_demand,
        demand=demand,
    )
