"""Correcting noise until its accelerogram has given spectra at several damping ratios at once.

Steady noise builds up a lightly damped oscillator over many cycles, so it falls short of a code's
spectrum at high damping, where only the strongest cycle counts. Following Lilhanand and Tseng
(1988), each round adds the least combination of time-reversed impulse responses that moves the
peaks of all the oscillators towards their targets. That gathers each band of periods into a few
strong cycles, as in an earthquake.

These corrections are much larger than those at 5% alone, and lowering one peak would often raise
its rival. So a correction acts on all of an oscillator's near-highest instants together, and is cut
short where that fits better. Both also keep round-off from growing from round to round.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.motions._oscillator import Oscillator
from dashpot.motions.matching import PGA_LIMITS, Indices
from dashpot.motions.noise import DAMPING, DT, Noise

# A miss is the distance of a peak from its aim, in tolerances.
# At 5% the aim is a little over the target, for the codes' rules. Above 5% it is the target itself,
# since the response of a building with dampers follows it.
_AT_FIVE_PERCENT, _ABOVE = (1.03, 0.095), (1.0, 0.078)  # aim and tolerance, as shares of the target
_USABLE_MISS = 1.25  # just inside −10% and +15%
_ATTEMPTS, _STAGES, _ROUNDS = 2, 10, 4
_DRAWS = 8  # of noise for one attempt, which starts from the most promising
_START = 1.15  # noise that is too strong at 5% is corrected sooner than noise too weak at 30%
_FIRST_EVERY = 6  # of the oscillators, those that are corrected from the start
_JOINING_MISS = 0.7  # at which any other is corrected too
_SQUARINGS = 5  # an instant at 90% of the peak counts 0.9³², or 3%, as much as the peak
_STEPS = np.array([1.0, 0.6, 0.3])  # the shares of a correction that are tried
_RIDGE = 0.2
_GROWTH, _WEIGHTS = 1.5, (0.3, 30.0)  # of an oscillator's weight, while it misses
_BUMP = np.exp(-0.5 * np.arange(-4, 5) ** 2) / math.sqrt(2 * math.pi)


@dataclass(frozen=True)
class Target:
    """Pseudo-accelerations to match at one damping ratio. ``slack`` widens their tolerance."""

    damping: float
    periods: Array
    accelerations: Array
    slack: Array


class JointMatcher:
    """Makes accelerograms with the spectra ``targets`` and a PGA a little over ``pga``.

    Oscillator 0 is the ground itself, and those of the targets follow it.
    """

    def __init__(self, noise: Noise, targets: Sequence[Target], pga: float) -> None:
        self._noise = noise
        self._oscillators = [
            Oscillator(period, target.damping, DT)
            for target in targets
            for period in target.periods.tolist()
        ]
        spectra = np.concatenate([target.accelerations for target in targets])
        slack = np.concatenate([target.slack for target in targets])
        dampings = np.concatenate([np.full(len(each.periods), each.damping) for each in targets])
        aims, tolerances = np.where(dampings[:, None] > DAMPING, _ABOVE, _AT_FIVE_PERCENT).T
        low, high = PGA_LIMITS
        self._aims = np.append(pga * (low + high) / 2, aims * spectra)
        pga_tolerance = pga * (high - low) / 2 / _USABLE_MISS
        self._tolerances = np.append(pga_tolerance, tolerances * slack * spectra)
        self._first_weights = np.append(1, slack**-2.0)
        self._all = np.arange(len(self._aims))
        # A slow oscillator may peak in its first swing after the ground has stopped.
        self._at_rest = np.zeros(math.ceil(noise.periods[-1] / 2 / DT))

    def match(self, random: np.random.Generator) -> Array:
        """The first accelerogram that is within tolerance, or else the closest."""
        tried: list[tuple[float, Array]] = []
        for _ in range(_ATTEMPTS):
            for miss, ground in self._stages(self._start(random)):
                if miss <= 1:
                    return ground
                tried.append((miss, ground))
            miss, ground = min(tried, key=lambda attempt: attempt[0])
            if miss <= _USABLE_MISS:
                break
        return ground

    def _start(self, random: np.random.Generator) -> Array:
        """Of several draws, the one whose spectra have the shallowest troughs."""
        few = self._all[:: 2 * _FIRST_EVERY]

        def shortfall(ground: Array) -> float:
            ratios = self._peaks(ground, few) / self._aims[few]
            return float((np.minimum(ratios - 1, 0) ** 4).sum())

        draws = [self._noise.envelope * self._noise.draw(random) for _ in range(_DRAWS)]
        return _START * min(draws, key=shortfall)

    def _stages(self, ground: Array) -> Iterator[tuple[float, Array]]:
        """Ever closer accelerograms, each after its greatest miss.

        Neighbouring oscillators move together, so only some are corrected. After each stage, those
        that miss by more than their neighbours join them.
        """
        corrected = self._all % _FIRST_EVERY == 0
        weights = self._first_weights.copy()
        for _ in range(_STAGES):
            chosen = self._all[corrected]
            ground, weights[chosen] = self._correct(ground, chosen, weights[chosen])
            misses = self._misses(self._peaks(ground, self._all), self._all)
            yield float(misses.max()), ground
            beside = np.pad(misses, 1, constant_values=0)
            corrected |= misses >= np.maximum(np.maximum(beside[:-2], beside[2:]), _JOINING_MISS)

    def _correct(self, ground: Array, chosen: Indices, weights: Array) -> tuple[Array, Array]:
        """The accelerogram, and the weights of the chosen oscillators, after one stage."""
        responses = list(self._responses(ground, chosen))
        peaks = np.array([np.abs(response).max() for response in responses])
        for _ in range(_ROUNDS):
            rows = self._noise.without_drift(np.array([*map(self._influence, chosen, responses)]))
            gram = rows @ rows.T
            # Neighbouring oscillators give almost the same row; a ridge keeps the step small.
            gram[np.diag_indices_from(gram)] *= 1 + _RIDGE / weights
            change = np.linalg.solve(gram, self._aims[chosen] - peaks) @ rows * self._noise.envelope
            pairs = list(zip(responses, self._responses(change, chosen), strict=True))
            tried = np.array([np.abs(r + _STEPS[:, None] * c).max(axis=1) for r, c in pairs]).T
            misses = self._misses(tried, chosen)
            best = (misses**4).sum(axis=1).argmin()
            ground, peaks = ground + _STEPS[best] * change, tried[best]
            responses = [r + _STEPS[best] * c for r, c in pairs]
            growth = _GROWTH ** np.clip(3 * misses[best] - 1, -0.3, 1)
            weights = np.clip(weights * growth, *_WEIGHTS)
        return ground, weights

    def _influence(self, index: int, response: Array) -> Array:
        """How much each sample of the noise moves an oscillator's near-highest instants."""
        shape = response / np.abs(response).max()
        shares = np.maximum(shape * shape, 0.1)  # the floor only keeps the power from underflowing
        for _ in range(_SQUARINGS - 1):
            shares *= shares
        shares *= shape
        shares /= shares @ shape
        if index:
            influence = self._oscillators[index - 1].respond(shares[::-1])[::-1]
        else:  # the PGA moves by a bump a few samples wide, not by a spike
            influence = np.convolve(shares, _BUMP, "same")
        return influence[: len(self._noise.envelope)] * self._noise.envelope

    def _responses(self, ground: Array, chosen: Indices) -> Iterator[Array]:
        ground = np.append(ground, self._at_rest)
        for index in chosen.tolist():
            yield self._oscillators[index - 1].respond(ground) if index else ground

    def _peaks(self, ground: Array, chosen: Indices) -> Array:
        return np.array([np.abs(response).max() for response in self._responses(ground, chosen)])

    def _misses(self, peaks: Array, chosen: Indices) -> Array:
        return np.asarray(np.abs(peaks - self._aims[chosen]) / self._tolerances[chosen])
