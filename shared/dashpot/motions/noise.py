"""The random noise that an artificial record is made of.

The accelerogram is always envelope × noise, and matching a spectrum only ever changes the noise.
To begin with, the amplitudes of sinusoids with random phases are scaled by the ratio of target to
response, as in SIMQKE.
"""

import numpy as np

from dashpot.core.numeric import Array
from dashpot.motions._oscillator import Oscillator

DT = 0.01  # s
DURATION = 25.0  # s
DAMPING = 0.05  # of a hazard's spectrum

_TIMES = DT * np.arange(round(DURATION / DT) + 1)
_RISE_END, _DECAY_START = 2.5, 12.5  # s
_HIGHEST_FREQUENCY = 28.0  # Hz
_FOURIER_SAMPLES = 8192  # sinusoids 0.012 Hz apart
_SCALINGS = 3
_EVERY = 3  # of the periods, enough to scale the sinusoids by


def _envelope() -> Array:
    """A parabolic rise, 10 s at full strength, and an exponential decay that ends at zero."""
    rise = np.minimum(_TIMES / _RISE_END, 1) ** 2
    elapsed = np.maximum(_TIMES - _DECAY_START, 0) / (_TIMES[-1] - _DECAY_START)
    decay = np.exp(-2 * elapsed)
    return np.asarray(rise * (decay - decay[-1]) / (1 - decay[-1]))


class Noise:
    """Noise that, under ``envelope``, has roughly the 5% pseudo-accelerations ``targets``."""

    def __init__(self, periods: Array, targets: Array) -> None:
        self.periods, self.targets = periods, targets
        self.envelope = _envelope()
        # Noise orthogonal to these gives ∫a·tᵏ dt = 0 for k up to the degree. With k = 0 and 1 the
        # ground ends at rest where it began; higher k remove swings too slow to be matched.
        degree = max(2, round(1.3 * _TIMES[-1] / periods[-1]) - 1)
        polynomials = np.polynomial.legendre.legvander(np.linspace(-1, 1, len(_TIMES)), degree)
        moments = polynomials * self.envelope[:, None]
        self._drifts = np.linalg.qr(moments)[0].T

    def without_drift(self, noise: Array) -> Array:
        """The nearest noise, or row of noises, that leaves the ground at rest."""
        return np.asarray(noise - (noise @ self._drifts.T) @ self._drifts)

    def draw(self, random: np.random.Generator) -> Array:
        frequencies = np.fft.rfftfreq(_FOURIER_SAMPLES, DT)[1:]
        periods = 1 / frequencies
        # A resonator's mean square response is proportional to frequency × power density.
        amplitudes = np.interp(periods, self.periods, self.targets) / np.sqrt(frequencies)
        high_pass = np.minimum(self.periods[-1] / periods, 1) ** 3
        low_pass = (1 + (frequencies / _HIGHEST_FREQUENCY) ** 16) ** -0.5
        phases = np.exp(2j * np.pi * random.random(len(frequencies)))
        sinusoids = amplitudes * high_pass * low_pass * phases

        def noise() -> Array:
            return self.without_drift(np.fft.irfft(np.append(0, sinusoids))[: len(_TIMES)])

        checked, targets = self.periods[::_EVERY], self.targets[::_EVERY]
        oscillators = [Oscillator(period, DAMPING, DT) for period in checked.tolist()]
        for _ in range(_SCALINGS):
            ground = self.envelope * noise()
            peaks = np.abs([oscillator.respond(ground) for oscillator in oscillators]).max(axis=1)
            sinusoids *= np.interp(periods, checked, targets / peaks)
        return noise()
