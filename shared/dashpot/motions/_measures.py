"""How strong a ground motion is, and how long it lasts.

Integrals follow the trapezoidal rule from rest, as those of the record databases do.
"""

import math

import numpy as np

from dashpot.core.numeric import GRAVITY, Array
from dashpot.core.quantities import quoted
from dashpot.errors import Notice
from dashpot.motions.record import Channel

_LARGEST_DRIFT = 0.2  # of the peak velocity


def peak_velocity(channel: Channel) -> float:
    """Peak ground velocity (PGV), in m/s, with no filter and no baseline correction.

    It means little for an uncorrected record, whose offsets add up: see ``velocity_warnings``.

    Args:
        channel: The acceleration history.

    >>> peak_velocity(Channel("pulse", 0.1, np.array([0.0, 2.0, 0.0, -2.0, 0.0])))
    0.2
    """
    return float(np.abs(_integral(channel.accelerations, channel.dt)).max())


def velocity_warnings(channel: Channel) -> tuple[Notice, ...]:
    """A warning if the ground velocity has not returned to zero over the record's last tenth.

    Args:
        channel: The acceleration history.
    """
    velocities = _integral(channel.accelerations, channel.dt)
    drift = abs(float(velocities[-math.ceil(len(velocities) / 10) :].mean()))
    if drift <= _LARGEST_DRIFT * np.abs(velocities).max():
        return ()
    message = (
        "The ground velocity ends near "
        + quoted("velocity", drift, "m/s")
        + " instead of zero, so the PGV is unreliable: the record is cut short, or needs a baseline"
        " correction."
    )
    return (Notice("velocity_drift", message),)


def arias_intensity(channel: Channel) -> float:
    """Arias intensity, π/(2g)·∫a² dt, in m/s.

    Args:
        channel: The acceleration history.
    """
    return math.pi / (2 * GRAVITY) * float(np.trapezoid(channel.accelerations**2, dx=channel.dt))


def significant_duration(channel: Channel) -> float:
    """Significant duration, in s: the time from 5% to 95% of the Arias intensity.

    Args:
        channel: The acceleration history.

    >>> round(significant_duration(Channel("steady", 0.1, np.ones(101))), 9)
    9.0
    """
    if channel.pga == 0:
        return 0.0
    energy = _integral((channel.accelerations / channel.pga) ** 2, channel.dt)
    levels = np.array([0.05, 0.95]) * energy[-1]
    after = np.searchsorted(energy, levels)
    start, end = after - (energy[after] - levels) / (energy[after] - energy[after - 1])
    return float(end - start) * channel.dt


def _integral(values: Array, dt: float) -> Array:
    return np.concatenate([[0.0], np.cumsum(values[1:] + values[:-1]) * (dt / 2)])
