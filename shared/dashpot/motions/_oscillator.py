"""Linear oscillators under a ground acceleration that is straight between its samples."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_count
from dashpot.motions.record import Channel

_PERIOD = Range(0, 100, "s")
_DAMPING = Range(0, 0.99, fraction=True)
_RIGID_PERIOD = 1e-6  # s
_POINTS_PER_PERIOD = 10


@dataclass(frozen=True, kw_only=True)
class ResponseSpectrum:
    """Elastic response spectra: the peak responses of linear oscillators to one ground motion.

    Attributes:
        periods [s]: Natural periods of the oscillators.
        damping [-]: Their damping ratio.
        accelerations [m/s²]: Pseudo-acceleration, ω²·Sd, at each period.
        displacements [m]: Peak displacement relative to the ground, Sd.
        velocities [m/s]: Peak velocity relative to the ground: the true one, not ω·Sd.
        true_accelerations [m/s²]: Peak absolute acceleration.
    """

    periods: tuple[float, ...]
    damping: float
    accelerations: tuple[float, ...]
    displacements: tuple[float, ...]
    velocities: tuple[float, ...]
    true_accelerations: tuple[float, ...]


def response_spectrum(
    channel: Channel, periods: ArrayLike, damping: float = 0.05
) -> ResponseSpectrum:
    """The displacement, velocity, pseudo-acceleration and true acceleration spectra of a motion.

    Each is as exact as ``pseudo_accelerations``, which is quicker.

    Args:
        channel: The ground acceleration history.
        periods [s]: Natural periods of the oscillators.
        damping [-]: Their damping ratio.

    >>> step = Channel("step", 0.01, np.ones(200))
    >>> round(response_spectrum(step, [1], damping=0).velocities[0], 6)  # 1/ω
    0.159155
    """
    listed = _checked(periods, damping)
    peaks = [_peaks(channel, period, damping) for period in listed]
    pseudo, displacements, velocities, true = np.reshape(peaks, (-1, 4)).T.tolist()
    return ResponseSpectrum(
        periods=tuple(listed),
        damping=float(damping),
        accelerations=tuple(pseudo),
        displacements=tuple(displacements),
        velocities=tuple(velocities),
        true_accelerations=tuple(true),
    )


def pseudo_accelerations(channel: Channel, periods: ArrayLike, damping: float = 0.05) -> Array:
    """The pseudo-acceleration spectrum of a motion, ω²·max|u|, in m/s².

    The response is exact, starts from rest and includes the free vibration after the record. As in
    published spectra, the peak is read at the samples, which are subdivided for periods of under
    ten steps.

    Args:
        channel: The ground acceleration history.
        periods [s]: Natural periods of the oscillators. Period 0 gives the PGA.
        damping [-]: Their damping ratio.

    >>> step = Channel("step", 0.01, np.ones(200))
    >>> pseudo_accelerations(step, [0, 1], damping=0).round(6).tolist()
    [1.0, 2.0]
    """
    peaks = [_peak(channel, period, damping) for period in _checked(periods, damping)]
    return np.array(peaks).reshape(np.shape(periods))


def _checked(periods: ArrayLike, damping: float) -> list[float]:
    listed: list[float] = np.asarray(periods, dtype=np.float64).ravel().tolist()
    check_count(listed, 0, 5000, "periods")
    _PERIOD.check(listed, "periods")
    _DAMPING.check(damping, "damping")
    return listed


def _peak(channel: Channel, period: float, damping: float) -> float:
    if period < _RIGID_PERIOD:
        return channel.pga
    ground, dt = _excitation(channel, period)
    return _largest(Oscillator(period, damping, dt).respond(ground))


def _peaks(channel: Channel, period: float, damping: float) -> tuple[float, float, float, float]:
    """Pseudo-acceleration, displacement, velocity and true acceleration."""
    inverse_omega = period / (2 * math.pi)
    if period < _RIGID_PERIOD:
        return channel.pga, channel.pga * inverse_omega**2, 0.0, channel.pga
    ground, dt = _excitation(channel, period)
    spring = Oscillator(period, damping, dt).respond(ground)
    rate = Oscillator(period, damping, dt, velocity=True).respond(ground)
    restoring, pseudo = spring + 2 * damping * rate, _largest(spring)
    velocity = _largest(rate) * inverse_omega
    if dt <= period / 4:
        velocity = max(velocity, _between_samples(rate * inverse_omega, ground - restoring, dt))
    return pseudo, pseudo * inverse_omega**2, velocity, _largest(restoring)


def _between_samples(velocities: Array, accelerations: Array, dt: float) -> float:
    """The greatest speed where the acceleration crosses zero, on the cubic through each step.

    Velocity follows the ground's own jags, so its peak can stand a tenth above the samples.
    """
    at = np.flatnonzero(accelerations[:-1] * accelerations[1:] < 0)
    start, rise = velocities[at], velocities[at + 1] - velocities[at]
    first, last = dt * accelerations[at], dt * accelerations[at + 1]
    s = first / (first - last)
    cubic = start + s * (rise + (1 - s) * ((1 - s) * (first - rise) - s * (last - rise)))
    return float(np.abs(cubic).max(initial=0))


def _largest(history: Array) -> float:
    return float(np.abs(history).max())


def _excitation(channel: Channel, period: float) -> tuple[Array, float]:
    """The ground acceleration at the instants where peaks are read, and their step."""
    # The first swing of the free vibration is its largest.
    at_rest = np.zeros(math.ceil(period / 2 / channel.dt) + 1)
    ground = np.concatenate([channel.accelerations, at_rest])
    parts = math.ceil(_POINTS_PER_PERIOD * min(channel.dt / period, 1) - 1e-9)
    if parts > 1:
        times = np.arange((len(ground) - 1) * parts + 1) / parts
        ground = np.interp(times, np.arange(len(ground)), ground)
    return ground, channel.dt / parts


class Oscillator:
    """The exact step of ü + 2ξωu̇ + ω²u = a(t), written as a recursive filter.

    With s = −ξω + iωD, the equation is ż = sz + a and u = Im(z)/ωD. Over a step h in which a is
    linear, z₁ = p·z₀ + c₀a₀ + c₁a₁ with p = exp(sh). Multiplying by the conjugate pole makes the
    recursion real. It is the solution of Nigam and Jennings. As u̇ = Im(sz)/ωD, the same recursion
    gives the ``velocity``.
    """

    def __init__(self, period: float, damping: float, dt: float, *, velocity: bool = False) -> None:
        omega = 2 * math.pi / period
        damped_omega = omega * math.sqrt(1 - damping**2)
        x = complex(-damping * omega, damped_omega) * dt
        p = complex(np.exp(x))
        if abs(x) < 0.01:  # the closed form would cancel to nothing
            ramp = sum(x**k / math.factorial(k + 2) for k in range(6)) + 0j
        else:
            ramp = (p - 1 - x) / x**2
        scale = (x * omega if velocity else dt * omega**2) / damped_omega
        c1 = scale * ramp
        c0 = scale * (1 + x * ramp) - c1
        conjugate = p.conjugate()
        self._numerator = np.array([c1, c0 - c1 * conjugate, -c0 * conjugate]).imag
        self._denominator = np.array([1, -2 * p.real, abs(p) ** 2])
        # A filter ramps up to its first sample from an earlier zero; this state undoes that.
        self._at_rest = np.array([-c1, c1 * conjugate]).imag

    def respond(self, ground: Array) -> Array:
        """ω²u, or ωu̇, at every sample, from rest, with the sign of the ground acceleration."""
        # Importing scipy.signal takes half a second, which most users of the package can skip.
        from scipy.signal import lfilter

        start = ground[0] * self._at_rest
        response, _ = lfilter(self._numerator, self._denominator, ground, zi=start)
        return np.asarray(response, dtype=np.float64)
