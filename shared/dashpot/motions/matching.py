"""Correcting noise until its accelerogram has a given 5% response spectrum.

Scaled noise scatters about the target. Corrections in the time domain remove that, in the manner of
Lilhanand and Tseng: an oscillator's response at the instant of its peak is linear in the ground
acceleration, so the smallest change that moves every peak to its target is one linear solve.

A seed must always give the same record, so even the order of the arithmetic here is fixed.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from dashpot.core.numeric import Array
from dashpot.motions._oscillator import Oscillator
from dashpot.motions.noise import DAMPING, DT, Noise

SHORTEST_PERIOD = 0.1  # s; below it the match is looser

Indices = NDArray[np.intp]

_CORRECTIONS = 16
_AIM = 1.02  # a little over the target, since the spectrum sags between the matched periods
_TOLERANCE = 0.06
_PGA_AIM = (1.05, 1.15)
PGA_LIMITS = (1.0, 1.25)
_MAX_RIVALS = 100
_RIDGE = 0.1


def matching_periods(longest: float) -> Array:
    """Periods much closer than an oscillator's bandwidth, which widens when few cycles fit."""
    periods = [SHORTEST_PERIOD]
    while periods[-1] < longest:
        periods.append(min(longest, periods[-1] * (1 + 0.016 * min(1 + periods[-1] / 3, 2))))
    return np.concatenate([np.geomspace(0.04, SHORTEST_PERIOD, 15)[:-1], periods])


class Matcher:
    """Makes accelerograms with the pseudo-accelerations of ``noise`` and the peak ``pga``."""

    def __init__(self, noise: Noise, pga: float) -> None:
        periods, samples = noise.periods, len(noise.envelope)
        self._noise, self._pga = noise, pga
        self._targets, self._envelope = noise.targets, noise.envelope
        self._oscillators = [Oscillator(period, DAMPING, DT) for period in periods.tolist()]
        # Long periods have a smooth spectrum, so they need less margin for what lies between.
        self._slack = np.select([periods < SHORTEST_PERIOD, periods > 3], [3.0, 1.3], 1.0)

        # influence[i, j] · accelerogram is the response of oscillator i at sample j.
        pulse = np.zeros(samples + 1)
        pulse[1] = 1
        backwards = self._responses(pulse)[:, :0:-1]
        padded = np.pad(backwards, ((0, 0), (0, samples - 1)))
        self._influence = sliding_window_view(padded, samples, axis=1)[:, ::-1]

    def candidates(self, random: np.random.Generator) -> Iterator[Array]:
        """From one draw of phases: each iterate that is within tolerance, or else the closest."""
        noise = self._noise.draw(random)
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

    def _responses(self, ground: Array) -> Array:
        return np.array([oscillator.respond(ground) for oscillator in self._oscillators])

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
        rows = self._noise.without_drift(rows * self._envelope)
        gram = rows @ rows.T
        # Neighbouring oscillators give almost the same row; a ridge keeps the step small.
        gram[np.diag_indices_from(gram)] *= 1 + _RIDGE / np.append(weights[oscillators], 1)
        return np.asarray(np.linalg.solve(gram, np.append(shortfalls, pga_shortfall)) @ rows)

    def _peaks(self, responses: Array) -> tuple[Indices, Indices]:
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
        rivals = rivals[np.argsort(-excess, kind="stable")[:_MAX_RIVALS]]
        return (
            np.concatenate([np.arange(len(sizes)), oscillators[rivals]]),
            np.concatenate([largest, samples[rivals]]),
        )
