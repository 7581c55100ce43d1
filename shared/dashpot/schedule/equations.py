"""From the peaks of one device to the values that it is ordered for."""

from dashpot.schedule.options import ScheduleOptions

_MAX_POWER = 2.5  # covers the strokes of benchmarks/schedule_bounds.py


def reliability_factor(exponent: float, options: ScheduleOptions) -> float:
    """γv = (1 + td)·1.5^α, on a viscous device's force at nominal properties (NTC 2018, §11.9.6).

    >>> round(reliability_factor(1.0, ScheduleOptions()), 3)
    1.725
    """
    if options.reliability_factor is not None:
        return options.reliability_factor
    return float((1 + options.tolerance) * options.velocity_factor**exponent)


def estimated_force(peak: float, options: ScheduleOptions) -> float:
    """At the upper bound, in N, as if the stiffer device did not slow the building at all."""
    return peak * options.upper


def estimated_motion(peak: float, exponent: float, options: ScheduleOptions) -> float:
    """Stroke or velocity at the lower bound, as if the weaker device carried the same force.

    It then moves as C^(−1/α). The frame takes a share, so the power is capped.
    """
    return float(peak / options.lower ** min(max(1 / exponent, 1), _MAX_POWER))


def design_force(
    peak: float, exponent: float, options: ScheduleOptions, *, at_bounds: float | None = None
) -> float:
    """In N, from the peak at nominal properties, and the greatest at the bounds if they were run.

    A force at the bounds holds the tolerance already, so it takes γv without its (1 + td).

    >>> round(design_force(400e3, 1.0, ScheduleOptions()))
    690000
    """
    if at_bounds is None:
        at_bounds = estimated_force(peak, options)
    return reliability_factor(exponent, options) * max(peak, at_bounds / (1 + options.tolerance))


def design_stroke(
    peak: float, options: ScheduleOptions, *, exponent: float, at_bounds: float | None = None
) -> float:
    """In m, each way from rest. The arguments are as for ``design_force``.

    >>> round(design_stroke(0.034, ScheduleOptions(), exponent=1), 6)
    0.04
    """
    if at_bounds is None:
        at_bounds = estimated_motion(peak, exponent, options)
    return options.stroke_factor * max(peak, at_bounds)
