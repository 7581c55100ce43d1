"""The three spectral factors of Bantilas et al. (2017), and the ranges in which they hold.

Periods are in s, ``corner_period`` is the end of the spectrum's plateau (To), and ``damping`` is
the total viscous ratio. Between tabulated damping levels each factor is interpolated, never its
coefficients, which jump. Beyond the last level it keeps that level's value.
"""

import math

from dashpot.capacity._lookup import Lookup, Table
from dashpot.capacity.velocity_table import COEFFICIENTS, PERIODS, REFERENCE_CORNER
from dashpot.errors import Notice

# Table 2: a, b and c. Eq. 21 is 1 at 5% whatever they are.
_TABLE_2: Table = {
    0.05: (0.0, 0.0, 0.0),
    0.1: (1.46, -0.15, -2.56),
    0.2: (1.92, -0.20, -1.75),
    0.3: (2.34, -0.24, -1.45),
    0.4: (2.82, -0.27, -1.28),
    0.5: (3.40, -0.30, -1.15),
    0.6: (4.16, -0.33, -1.04),
    0.7: (5.26, -0.36, -0.93),
    0.8: (7.09, -0.40, -0.83),
    0.9: (10.71, -0.44, -0.74),
    1.0: (80.40, -0.55, -0.59),
}
# Table 3: a, b and c. The last row holds from 20% up.
_TABLE_3: Table = {
    0.05: (0.31, -0.97, 1.00),
    0.1: (0.25, -0.47, 0.95),
    0.2: (0.24, -0.13, 0.94),
}
_MIN_DAMPING, _MAX_INELASTIC_DAMPING, _MAX_DAMPING = 0.05, 0.5, 1.0
_MIN_DUCTILITY, _MAX_DUCTILITY = 1.5, 4.0
# Scaling the period by To fails once the spectrum's constant-displacement branch is near, in s.
_SOFT_CORNER, _SOFT_LONGEST_PERIOD = 0.65, 2.0


def damping_factor(*, period: float, corner_period: float, damping: float) -> float:
    """B, which divides the 5% elastic spectrum. Eqs. 21-22.

    Below 5% it is Eq. 21 with the coefficients for 10%, and so less than 1.

    >>> round(damping_factor(period=1.0, corner_period=0.6, damping=0.2), 2)
    1.84
    """
    return damping_lookup(period, corner_period, damping).value


def damping_lookup(period: float, corner_period: float, damping: float) -> Lookup:
    """Eqs. 21-22 on Table 2."""
    ratio = period / corner_period

    def equation(level: float, a: float, b: float, c: float) -> float:
        f = a * (math.exp(b * ratio) - math.exp(c * ratio))
        return math.sqrt(1 + 4 * math.pi * (level - 0.05) * f)

    table = {damping: _TABLE_2[0.1]} if damping < _MIN_DAMPING else _TABLE_2
    return Lookup(table, damping, equation)


def strength_reduction(
    *, ductility: float, period: float, corner_period: float, damping: float
) -> float:
    """R, the elastic strength demand over the yield strength. Eq. 24.

    The equation falls below 1, and has a pole, while cμ < 1. So R runs straight from 1 at yield
    to the equation's value at μ = 1.5, the least that was calibrated. Before yield it is μ.

    >>> strength_reduction(ductility=1.0, period=1.0, corner_period=0.6, damping=0.2)
    1.0
    """
    if ductility <= 1:
        return ductility
    lookup = strength_lookup(period, corner_period, damping, ductility)
    return 1 + (lookup.value - 1) * (ductility - 1) / (max(ductility, _MIN_DUCTILITY) - 1)


def strength_lookup(
    period: float, corner_period: float, damping: float, ductility: float
) -> Lookup:
    """Eq. 24 on Table 3, at a ductility of 1.5 or more."""
    mu = max(ductility, _MIN_DUCTILITY)

    def equation(_: float, a: float, b: float, c: float) -> float:
        return 1 + period / (a * corner_period * math.exp(b * mu * period) + period / (c * mu - 1))

    return Lookup(_TABLE_3, damping, equation, ductility=mu)


def velocity_factor(
    *, period: float, corner_period: float, damping: float, ductility: float
) -> float:
    """Bv, which divides the pseudo-velocity ω·Sd/√μ to give the peak velocity. Eqs. 27-28.

    The coefficients are Dashpot's own fit, not the paper's Table 4. They were fitted for a corner
    period of 0.6 s, and the period is scaled to that. The quadratics in μ are not extrapolated:
    μ is held between 1 and 4.
    """
    return velocity_lookup(period, corner_period, damping, ductility).value


def velocity_lookup(
    period: float, corner_period: float, damping: float, ductility: float
) -> Lookup:
    """Eq. 28 on our own coefficients."""
    mu = min(max(ductility, 1.0), _MAX_DUCTILITY)
    scaled = period * REFERENCE_CORNER / corner_period

    def equation(_: float, *a: float) -> float:
        exponent = a[3] * mu**2 + a[4] * mu + a[5]
        return (a[0] * mu**2 + a[1] * mu + a[2]) * math.pow(scaled, exponent)

    return Lookup(COEFFICIENTS, damping, equation, ductility=mu, period=scaled)


def range_notices(
    *, period: float, corner_period: float, damping: float, ductility: float
) -> list[Notice]:
    """A warning for each quantity that lies outside what B, R or Bv was calibrated on."""
    notices = []
    most = _MAX_INELASTIC_DAMPING if ductility > 1 else _MAX_DAMPING
    if not _MIN_DAMPING - 1e-9 <= damping <= most + 1e-9:
        message = (
            f"The damping is {damping:.1%}, but the factors for"
            f" {'a yielding' if ductility > 1 else 'an elastic'} building were calibrated from"
            f" {_MIN_DAMPING:.0%} to {most:.0%}. Check the result by time history."
        )
        notices.append(Notice("damping_out_of_range", message))
    if ductility > _MAX_DUCTILITY:
        message = (
            f"The ductility is {ductility:.3g}, but the strength and velocity factors were"
            f" calibrated up to {_MAX_DUCTILITY:g}. Check the result by time history."
        )
        notices.append(Notice("ductility_out_of_range", message))
    shortest, longest = (limit * corner_period / REFERENCE_CORNER for limit in PERIODS)
    if not shortest * (1 - 1e-9) <= period <= longest * (1 + 1e-9):
        message = (
            f"The period is {period:.3g} s, but for this spectrum the velocity factor was fitted"
            f" from {shortest:.3g} to {longest:.3g} s. Check damper velocities and forces by time"
            " history."
        )
        notices.append(Notice("period_out_of_range", message))
    if corner_period > _SOFT_CORNER and period > _SOFT_LONGEST_PERIOD:
        message = (
            f"On soft ground (a corner period of {corner_period:.3g} s) and beyond"
            f" {_SOFT_LONGEST_PERIOD:g} s, the velocity factor can understate damper velocities"
            " by a third. Check them, and damper forces, by time history."
        )
        notices.append(Notice("velocity_understated", message))
    return notices
