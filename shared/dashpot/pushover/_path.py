"""The equilibrium path, from one event to the next. Between events everything is linear."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from dashpot.core.numeric import Array
from dashpot.pushover._tangent import Rates, Tangent

Ending = Literal["target", "zero_base_shear", "snap_back", "not_converged"]

_AT_STRENGTH = 1 - 1e-8  # hinges that arrive this close together are one event
_NEUTRAL = 1e-7  # a demand's rate below this is rounding
_OVERSTRESS = 1 + 1e-5  # a state beyond this is not reported
_TRIALS_A_HINGE = 20


@dataclass(frozen=True, kw_only=True)
class State:
    """A point of the path: the totals of ``Rates``."""

    roof_drift_ratio: float
    base_shear: float
    displacements: Array
    rotations: Array
    demands: Array
    plastic: Array


class Path:
    """The push to a roof drift ratio. Read ``ending`` and ``branches`` after the last state."""

    def __init__(self, tangent: Tangent, target: float) -> None:
        self._tangent, self._target = tangent, target
        self._turning = np.zeros(len(tangent.hinge_rows), dtype=bool)
        self._rates = tangent.rates(self._turning)
        self._trials_left = _TRIALS_A_HINGE * len(self._turning) + 100
        self.ending: Ending = "target"
        self.branches: list[float] = []  # roof drift ratios at which another path was as good

    def states(self) -> Iterator[State]:
        """The origin, then each corner of the curve."""
        state = State(
            roof_drift_ratio=0.0,
            base_shear=0.0,
            displacements=np.zeros_like(self._rates.displacements),
            rotations=np.zeros_like(self._rates.rotations),
            demands=np.zeros_like(self._rates.demands),
            plastic=np.zeros_like(self._rates.plastic),
        )
        yield state
        while state.roof_drift_ratio < self._target:
            senses = np.sign(state.demands) * (np.abs(state.demands) >= _AT_STRENGTH)
            arriving = senses * self._rates.demands > _NEUTRAL
            if failure := self._settle(senses):
                self.ending = failure
                return
            turned_back = arriving & (senses * self._rates.demands < -1e3 * _NEUTRAL)
            if self._rates.base_shear < 0 and turned_back.any():
                self.branches.append(state.roof_drift_ratio)
            state = self._advance(state, senses)
            self._trials_left -= 1
            if self._trials_left < 0 or not (np.abs(state.demands) <= _OVERSTRESS).all():
                self.ending = "not_converged"
                return
            yield state
            if state.base_shear <= 0:
                self.ending = "zero_base_shear"
                return

    def _advance(self, state: State, senses: Array) -> State:
        rates = self._rates
        moving = (rates.demands != 0) & (senses * rates.demands <= 0)
        room = np.sign(rates.demands[moving]) - state.demands[moving]
        to_hinge = float((room / rates.demands[moving]).min(initial=np.inf))
        to_zero = -state.base_shear / rates.base_shear if rates.base_shear < 0 else np.inf
        to_target = self._target - state.roof_drift_ratio
        step = min(to_hinge, to_zero, to_target)
        return State(
            roof_drift_ratio=self._target if step == to_target else state.roof_drift_ratio + step,
            base_shear=0.0 if step == to_zero else state.base_shear + step * rates.base_shear,
            displacements=state.displacements + step * rates.displacements,
            rotations=state.rotations + step * rates.rotations,
            demands=state.demands + step * rates.demands,
            plastic=state.plastic + step * rates.plastic,
        )

    def _settle(self, senses: Array) -> Ending | None:
        """Find which hinges turn: none against its force, and no other passing its strength.

        This is a linear complementarity problem, solved by letting in one hinge at a time. Of
        hinges that arrive together the first is let in first, which favours the lower storey.
        """
        while (over := np.flatnonzero(senses * self._rates.demands > _NEUTRAL)).size:
            if failure := self._admit(int(over[0]), senses):
                return failure
        return None

    def _admit(self, hinge: int, senses: Array) -> Ending | None:
        """Turn this hinge ever faster, locking each other hinge whose turning that stops.

        The rates move on a line through the solution for the present set: towards it if that set
        is stable, and away from it if not. If nothing stops an unstable set, the building runs away
        with its roof held still.
        """
        flow = np.maximum(senses * self._rates.plastic, 0)
        self._turning[hinge] = True
        while self._trials_left > 0:
            self._trials_left -= 1
            trial: Rates = self._tangent.rates(self._turning)
            change = (senses * trial.plastic - flow) * (1 if trial.stable else -1)
            slowing = np.flatnonzero(self._turning & (change < -1e-12 * np.abs(change).max()))
            slowing = slowing[slowing != hinge]
            shares = flow[slowing] / -change[slowing]
            if trial.stable and shares.min(initial=1) >= 1:
                self._rates = trial
                return None if senses[hinge] * trial.plastic[hinge] > -1e-6 else "not_converged"
            if not slowing.size:
                return "snap_back"
            stopped = slowing[np.argmin(shares)]
            flow = np.maximum(flow + shares.min() * change, 0)
            self._turning[stopped], flow[stopped] = False, 0
        return "not_converged"
