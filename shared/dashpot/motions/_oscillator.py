"""Linear oscillators under a ground acceleration that is straight between its samples."""

import math

import numpy as np
from numpy.typing import ArrayLike

from dashpot._numeric import Array
from dashpot._ranges import Range, check_count
from dashpot.motions.record import Channel

_PERIOD = Range(0, 100, "s")
_DAMPING = Range(0, 0.99, fraction=True)
_RIGID_PERIOD = 1e-6  # s
_POINTS_PER_PERIOD = 10


def pseudo_accelerations(channel: Channel, periods: ArrayLike, damping: float = 0.05) -> Array:
    """The response spectrum ω²·max|u|, in m/s², at periods in s. Period 0 gives the PGA.

    The response is exact, starts from rest and includes the free vibration after the record.
    As in published spectra, the peak is read at the samples, which are subdivided for periods
    of under ten steps.

    >>> step = Channel("step", 0.01, np.ones(200))
    >>> pseudo_accelerations(step, [0, 1], damping=0).round(6).tolist()
    [1.0, 2.0]
    """
    wanted = np.asarray(periods, dtype=np.float64)
    listed: list[float] = wanted.ravel().tolist()
    check_count(listed, 0, 5000, "periods")
    _PERIOD.check(listed, "periods")
    _DAMPING.check(damping, "damping")
    return np.array([_peak(channel, period, damping) for period in listed]).reshape(wanted.shape)


def _peak(channel: Channel, period: float, damping: float) -> float:
    if period < _RIGID_PERIOD:
        return channel.pga
    # The first swing of the free vibration is its largest.
    at_rest = np.zeros(math.ceil(period / 2 / channel.dt) + 1)
    ground = np.concatenate([channel.accelerations, at_rest])
    parts = math.ceil(_POINTS_PER_PERIOD * min(channel.dt / period, 1) - 1e-9)
    if parts > 1:
        times = np.arange((len(ground) - 1) * parts + 1) / parts
        ground = np.interp(times, np.arange(len(ground)), ground)
    return float(np.abs(Oscillator(period, damping, channel.dt / parts).respond(ground)).max())


class Oscillator:
    """The exact step of ü + 2ξωu̇ + ω²u = a(t), written as a recursive filter.

    With s = −ξω + iωD, the equation is ż = sz + a and u = Im(z)/ωD. Over a step h in which a is
    linear, z₁ = p·z₀ + c₀a₀ + c₁a₁ with p = exp(sh). Multiplying by the conjugate pole makes the
    recursion real. It is the solution of Nigam and Jennings.
    """

    def __init__(self, period: float, damping: float, dt: float) -> None:
        omega = 2 * math.pi / period
        damped_omega = omega * math.sqrt(1 - damping**2)
        x = complex(-damping * omega, damped_omega) * dt
        p = complex(np.exp(x))
        if abs(x) < 0.01:  # the closed form would cancel to nothing
            ramp = sum(x**k / math.factorial(k + 2) for k in range(6)) + 0j
        else:
            ramp = (p - 1 - x) / x**2
        scale = dt * omega**2 / damped_omega
        c1 = scale * ramp
        c0 = scale * (1 + x * ramp) - c1
        conjugate = p.conjugate()
        self._numerator = np.array([c1, c0 - c1 * conjugate, -c0 * conjugate]).imag
        self._denominator = np.array([1, -2 * p.real, abs(p) ** 2])
        # A filter ramps up to its first sample from an earlier zero; this state undoes that.
        self._at_rest = np.array([-c1, c1 * conjugate]).imag

    def respond(self, ground: Array) -> Array:
        """ω²u at every sample, from rest, with the sign of the ground acceleration."""
        # Importing scipy.signal takes half a second, which most users of the package can skip.
        from scipy.signal import lfilter

        start = ground[0] * self._at_rest
        response, _ = lfilter(self._numerator, self._denominator, ground, zi=start)
        return np.asarray(response, dtype=np.float64)
