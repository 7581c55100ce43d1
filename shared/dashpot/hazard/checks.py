"""The ranges, refusals and warnings that all kinds of hazard share."""

import math

import numpy as np
from numpy.typing import ArrayLike

from dashpot.core.numeric import GRAVITY, Array
from dashpot.core.ranges import Range
from dashpot.errors import InputError, Notice

GROUND_ACCELERATION = Range(0.01, 30, "m/s²")
SPECTRAL_ACCELERATION = Range(1e-4, 150, "m/s²")
SOIL_FACTOR = Range(0.5, 3)
CORNER = Range(0.01, 20, "s")


class Stated(float):
    """An acceleration, in m/s², that was written with its unit."""


def as_periods(periods: ArrayLike) -> Array:
    t = np.asarray(periods, dtype=np.float64)
    bad = t[~(np.isfinite(t) & (t >= 0))]
    if bad.size:
        raise InputError(f"a period must be finite and at least 0, got {bad[0]:g}", "periods")
    return t


def level_notices(
    ground_acceleration: float, name: str, value: float, *, weakest: float = 0.12
) -> tuple[Notice, ...]:
    """Warn if the hazard's ``value`` seems to be in the wrong unit, by its ground acceleration.

    That is above 1.2 g, or under ``weakest``, in g, when nothing shows that the unit was meant.
    The default is a tenth of 1.2 g, so that any spectrum in g that is read as m/s² falls under it.
    """
    stated = f"{name} is {value:.3g} m/s² ({value / GRAVITY:.3g} g)"
    if ground_acceleration < weakest * GRAVITY and not _unit_is_known(value):
        hint = (
            f'A bare number is in m/s²: write "{value:.3g} g", or "{value:.3g} m/s^2" to keep it.'
        )
        return (Notice("hazard_low", f"{stated}, a very weak earthquake. {hint}"),)
    if ground_acceleration > 1.2 * GRAVITY:
        hint = f"Check that {value / GRAVITY:.3g} m/s² was not meant."
        return (Notice("hazard_high", f"{stated}, an extremely strong earthquake. {hint}"),)
    return ()


def _unit_is_known(acceleration: float) -> bool:
    """Whether it came with its unit, or is a round number of g, which only a conversion gives.

    >>> _unit_is_known(0.05 * GRAVITY), _unit_is_known(Stated(0.35)), _unit_is_known(0.35)
    (True, True, False)
    """
    in_g = acceleration / GRAVITY
    return isinstance(acceleration, Stated) or math.isclose(in_g, float(f"{in_g:.4g}"))
