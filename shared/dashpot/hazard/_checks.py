"""The ranges, refusals and warnings that all kinds of hazard share."""

import numpy as np
from numpy.typing import ArrayLike

from dashpot._numeric import GRAVITY, Array
from dashpot._ranges import Range
from dashpot.errors import InputError, Notice

GROUND_ACCELERATION = Range(0.01, 30, "m/s²")
SPECTRAL_ACCELERATION = Range(1e-4, 150, "m/s²")
SOIL_FACTOR = Range(0.5, 3)
CORNER = Range(0.01, 20, "s")


def as_periods(periods: ArrayLike) -> Array:
    t = np.asarray(periods, dtype=np.float64)
    bad = t[~(np.isfinite(t) & (t >= 0))]
    if bad.size:
        raise InputError(f"a period must be finite and at least 0, got {bad[0]:g}", "periods")
    return t


def level_notices(ground_acceleration: float, name: str, value: float) -> tuple[Notice, ...]:
    """Warn outside the ground accelerations for which dampers are designed, 0.08 to 1.2 g."""
    stated = f"{name} is {value:.3g} m/s² ({value / GRAVITY:.3g} g)"
    if ground_acceleration < 0.08 * GRAVITY:
        hint = f'A bare number is in m/s²: if you meant g, write "{value:.3g} g".'
        return (Notice("hazard_low", f"{stated}, a very weak earthquake. {hint}"),)
    if ground_acceleration > 1.2 * GRAVITY:
        hint = f"Check that {value / GRAVITY:.3g} m/s² was not meant."
        return (Notice("hazard_high", f"{stated}, an extremely strong earthquake. {hint}"),)
    return ()
