"""Finding a damping ratio when each one tried costs a round of time histories.

A search is replayed from its start on the trials so far, and stops at the first that is missing.
So it keeps no state of its own, and each round can be a stage of a job.
"""

from collections.abc import Callable

from scipy.optimize import brentq

from dashpot.capacity.results import EquivalentOscillator

TOLERANCE = 5e-4  # of the damping ratio
_STEP = 0.1


class UntriedError(Exception):
    """The search needs the records run on this oscillator and damping, down to this ductility."""

    def __init__(self, oscillator: EquivalentOscillator, damping: float, ductility: float) -> None:
        super().__init__(oscillator, damping, ductility)
        self.oscillator, self.damping, self.ductility = oscillator, damping, ductility


def least_damping(excess: Callable[[float], float], low: float, high: float) -> float | None:
    """The least damping ratio at which ``excess`` is not above zero. It is one that was tried.

    >>> round(least_damping(lambda damping: 0.1 / damping - 0.4, 0.05, 1), 2)
    0.25
    """
    tried: dict[float, float] = {}

    def trial(damping: float) -> float:
        damping = round(damping, 9)
        tried[damping] = excess(damping)
        return tried[damping]

    before = after = low
    while trial(after) > 0:
        if after >= high:
            return None
        before, after = after, min(after + _STEP, high)
    if before < after:
        brentq(trial, before, after, xtol=TOLERANCE)
    return min(damping for damping, value in tried.items() if value <= 0)
