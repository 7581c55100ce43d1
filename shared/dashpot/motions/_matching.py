"""Shaping random noise into an accelerogram with a given response spectrum.

First the amplitudes of sinusoids with random phases are scaled by the ratio of target to response,
as in SIMQKE. That leaves a scatter which corrections in the time domain remove, in the manner of
Lilhanand and Tseng: an oscillator's response at the instant of its peak is linear in the ground
acceleration, so the smallest change that moves every peak to its target is one linear solve.

The accelerogram is always envelope × noise, and only the noise is ever changed.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from dashpot._numeric import Array
from dashpot.motions._oscillator import Oscillator

DT = 0.01  # s
DURATION = 25.0  # s
SHORTEST_PERIOD = 0.1  # s; below it the match is looser

_Indices = NDArray[np.intp]

_DAMPING = 0.05
_TIMES = DT * np.arange(round(DURATION / DT) + 1)
_RISE_END, _DECAY_START = 2.5, 12.5  # s
_HIGHEST_FREQUENCY = 28.0  # Hz
_FOURIER_SAMPLES = 8192  # sinusoids 0.012 Hz apart
_SCALINGS = 3
_CORRECTIONS = 16
_AIM = 1.02  # a little over the target, since the spectrum sags between the matched periods
_TOLERANCE = 0.06
_PGA_AIM = (1.05, 1.15)
PGA_LIMITS = (1.0, 1.25)
_MOST_RIVALS = 100
_RIDGE = 0.1


def matching_periods(longest: float) -> Array:
    """Periods much closer than an oscillator's bandwidth, which widens when few cycles fit."""
    periods = [SHORTEST_PERIOD]
    while periods[-1] < longest:
        periods.append(min(longest, periods[-1] * (1 + 0.016 * min(1 + periods[-1] / 3, 2))))
    return np.concatenate([np.geomspace(0.04, SHORTEST_PERIOD, 15)[:-1], periods])


def _envelope() -> Array:
    """A parabolic rise, 10 s at full strength, and an exponential decay that ends at zero."""
    rise = np.minimum(_TIMES / _RISE_END, 1) ** 2
    elapsed = np.maximum(_TIMES - _DECAY_START, 0) / (_TIMES[-1] - _DECAY_START)
    decay = np.exp(-2 * elapsed)
    return np.asarray(rise * (decay - decay[-1]) / (1 - decay[-1]))


class Matcher:
    """Makes accelerograms with the pseudo-accelerations ``targets`` and the peak ``pga``."""

    def __init__(self, periods: Array, targets: Array, pga: float) -> None:
        self._periods, self._targets, self._pga = periods, targets, pga
        self._oscillators = [Oscillator(period, _DAMPING, DT) for period in periods.tolist()]
        self._envelope = _envelope()
        # Long periods have a smooth spectrum, so they need less margin for what lies between.
        self._slack = np.select([periods < SHORTEST_PERIOD, periods > 3], [3.0, 1.3], 1.0)

        # Noise orthogonal to these gives ∫a·tᵏ dt = 0 for k up to the degree. With k = 0 and 1 the
        # ground ends at rest where it began; higher k remove swings too slow to be matched.
        degree = max(2, round(1.3 * _TIMES[-1] / periods[-1]) - 1)
        polynomials = np.polynomial.legendre.legvander(np.linspace(-1, 1, len(_TIMES)), degree)
        moments = polynomials * self._envelope[:, None]
        self._drifts = np.linalg.qr(moments)[0].T

        # influence[i, j] · accelerogram is the response of oscillator i at sample j.
        pulse = np.zeros(len(_TIMES) + 1)
        pulse[1] = 1
        backwards = self._responses(pulse)[:, :0:-1]
        padded = np.pad(backwards, ((0, 0), (0, len(_TIMES) - 1)))
        self._influence = sliding_window_view(padded, len(_TIMES), axis=1)[:, ::-1]

    def candidates(self, random: np.random.Generator) -> Iterator[Array]:
        """From one draw of phases: each iterate that is within tolerance, or else the closest."""
        noise = self._scaled_noise(random)
        weights = self._slack**-2
        closest, least_miss = self._envelope * noise, math.inf
        for _ in range(_CORRECTIONS):
            ground = self._envelope * noise
            responses = self._responses(ground)
            ratios = np.abs(responses).max(axis=1) / self._targets
            misses = np.abs(ratios - _AIM) / (_TOLERANCE * self._slack)
            pga_fits = PGA_LIMITS[0] <= np.abs(ground).max() / self._pga <= PGA_LIMITS[1]
            miss = misses.max() + (not pga_fits)
            if miss <= 1:
                yield ground
            if miss < least_miss:
                closest, least_miss = ground, miss
            noise = noise + self._correction(ground, responses, weights)
            weights = np.minimum(np.where(misses > 1, 2 * weights, weights), 30)
        if least_miss > 1:
            yield closest

    def _responses(self, ground: Array, every: int = 1) -> Array:
        return np.array([oscillator.respond(ground) for oscillator in self._oscillators[::every]])

    def _without_drift(self, noise: Array) -> Array:
        return np.asarray(noise - (noise @ self._drifts.T) @ self._drifts)

    def _scaled_noise(self, random: np.random.Generator) -> Array:
        frequencies = np.fft.rfftfreq(_FOURIER_SAMPLES, DT)[1:]
        periods = 1 / frequencies
        # A resonator's mean square response is proportional to frequency × power density.
        amplitudes = np.interp(periods, self._periods, self._targets) / np.sqrt(frequencies)
        high_pass = np.minimum(self._periods[-1] / periods, 1) ** 3
        low_pass = (1 + (frequencies / _HIGHEST_FREQUENCY) ** 16) ** -0.5
        phases = np.exp(2j * np.pi * random.random(len(frequencies)))
        sinusoids = amplitudes * high_pass * low_pass * phases

        def noise() -> Array:
            return self._without_drift(np.fft.irfft(np.append(0, sinusoids))[: len(_TIMES)])

        every = 3
        for _ in range(_SCALINGS):
            peaks = np.abs(self._responses(self._envelope * noise(), every)).max(axis=1)
            sinusoids *= np.interp(periods, self._periods[::every], self._targets[::every] / peaks)
        return noise()

    def _correction(self, ground: Array, responses: Array, weights: Array) -> Array:
        """The least change of the noise that brings the peaks, and the PGA, near their aims."""
        oscillators, samples = self._peaks(responses)
        peaks = responses[oscillators, samples]
        shortfalls = np.sign(peaks) * _AIM * self._targets[oscillators] - peaks

        # The PGA moves by a bump a few samples wide, not by a spike.
        strongest = int(np.abs(ground).argmax())
        bump = np.exp(-0.5 * (np.arange(len(ground)) - strongest) ** 2)
        pga = ground[strongest]
        pga_shortfall = np.sign(pga) * self._pga * np.clip(abs(pga) / self._pga, *_PGA_AIM) - pga

        rows = np.vstack([self._influence[oscillators, samples], bump / bump.sum()])
        rows = self._without_drift(rows * self._envelope)
        gram = rows @ rows.T
        # Neighbouring oscillators give almost the same row; a ridge keeps the step small.
        gram[np.diag_indices_from(gram)] *= 1 + _RIDGE / np.append(weights[oscillators], 1)
        return np.asarray(np.linalg.solve(gram, np.append(shortfalls, pga_shortfall)) @ rows)

    def _peaks(self, responses: Array) -> tuple[_Indices, _Indices]:
        """Oscillator and sample of each largest peak, and of the rivals that also overshoot."""
        sizes = np.abs(responses)
        largest = sizes.argmax(axis=1)
        oscillators, samples = np.nonzero(sizes[:, 1:-1] > _AIM * self._targets[:, None])
        samples += 1
        before, here, after = (sizes[oscillators, samples + shift] for shift in (-1, 0, 1))
        rivals = np.flatnonzero(
            (here > before) & (here >= after) & (samples != largest[oscillators])
        )
        excess = here[rivals] / self._targets[oscillators[rivals]]
        rivals = rivals[np.argsort(-excess, kind="stable")[:_MOST_RIVALS]]
        return (
            np.concatenate([np.arange(len(sizes)), oscillators[rivals]]),
            np.concatenate([largest, samples[rivals]]),
        )
