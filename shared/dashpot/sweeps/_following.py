"""Tracks each mode by its shape as the dampers grow from zero.

A step is taken only if every mode is much nearer to one new root than to any other, in shape and in
eigenvalue, and is halved otherwise. So the result does not depend on the sizes asked for.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from dashpot.analysis.complex_roots import GrowingDampers
from dashpot.analysis.main_mode import MainMode
from dashpot.core.numeric import Array

Complex = NDArray[np.complex128]

_FIRST_DAMPING = 0.005  # the most that the first step adds to any mode
_LONGEST_STEP = 2.0  # as a factor on the coefficient
_SHORTEST_STEP = 1.0001
_FARTHEST = 0.1  # that a mode may move in a step: 1 − MAC, plus the squared relative change of λ
_MARGIN = 3.0  # by which any other root must be farther
_NEARLY_CRITICAL = 0.9  # the damping above which a vibration may end or begin within a step
_REAL = 1e-5  # Im λ/|λ| below which a pair is a repeated real root, split by rounding
_TWINS = 1e-7  # the relative gap below which two roots are one repeated root
_PARTED = 3.0  # times their undamped gap: two roots so far apart have taken their damped shapes
_HALVINGS_PER_MODE = 200  # bounds the work on one curve


@dataclass(frozen=True)
class ModeSet:
    """The modes at one coefficient, in undamped order."""

    coefficient: float
    values: Complex  # λ, which means nothing for a mode that does not vibrate
    shapes: Complex  # a column for each mode, as a mixture of the undamped ones
    vibrates: NDArray[np.bool_]
    decay_rates: Array  # of the real roots, in no order

    def damping(self, mode: int) -> float:
        """−Re λ/|λ|, which is 1 for an overdamped mode."""
        root = complex(self.values[mode])
        return max(0.0, -root.real / abs(root)) if self.vibrates[mode] else 1.0


class ModeTracker:
    """Tracks the complex modes as the dampers grow, and records the first uncertain match.

    Unequal dampers turn close modes from the diagonals onto the axes, and which goes where is
    arbitrary. So until their roots separate, the one most like ``main`` takes the place of its
    dominant mode.
    """

    def __init__(self, dampers: GrowingDampers, main: MainMode | None = None) -> None:
        self._dampers, self._main = dampers, main
        self._parts = [number - 1 for number in main.numbers] if main else []
        omega, ratios = dampers.structure.frequencies, dampers.structure.damping_ratios
        roots = omega * (-ratios + np.sqrt(ratios**2 - 1 + 0j))
        vibrates = ratios < 1
        rates = -np.concatenate([roots[~vibrates], (omega**2 / roots)[~vibrates]]).real
        self.undamped = ModeSet(0.0, roots, np.eye(len(omega), dtype=complex), vibrates, rates)
        self.uncertain_from: float | None = None
        self._first = _FIRST_DAMPING / max(float(dampers.slopes.max()), 1e-300)
        self._halvings = _HALVINGS_PER_MODE * len(omega)

    def walk(self, mode_set: ModeSet, coefficient: float) -> Iterator[ModeSet]:
        """Every set of modes after this one, up to the one at a greater coefficient."""
        ahead: list[ModeSet] = []  # solved, but not yet matched; the nearest is last
        while (here := mode_set.coefficient) < coefficient:
            if not ahead:
                ahead.append(self._solve(min(coefficient, max(here * _LONGEST_STEP, self._first))))
            matched, clear = _match(mode_set, ahead[-1])
            if not clear and here > 0:
                if self._halvings and matched.coefficient > here * _SHORTEST_STEP:
                    self._halvings -= 1
                    ahead.append(self._solve(math.sqrt(here * matched.coefficient)))
                    continue
                self.uncertain_from = min(here, self.uncertain_from or here)
            ahead.pop()
            mode_set = self._with_main_in_place(matched, self.rivals(mode_set))
            yield mode_set

    def reach(self, mode_set: ModeSet, coefficient: float) -> ModeSet:
        """The modes at a coefficient no less than this set's."""
        for reached in self.walk(mode_set, coefficient):
            mode_set = reached
        return mode_set

    def rivals(self, mode_set: ModeSet) -> list[int]:
        """The other modes of the main mode's sum whose roots are still close to its own."""
        if self._main is None:
            return []
        own, now, bare = self._main.dominant, mode_set.values, self.undamped.values
        reach = _PARTED * np.abs(bare[self._parts] - bare[own]).max() + _TWINS * abs(now[own])
        return [part for part in self._parts if part != own and abs(now[part] - now[own]) <= reach]

    def _with_main_in_place(self, mode_set: ModeSet, rivals: list[int]) -> ModeSet:
        if self._main is None or not rivals:
            return mode_set
        places = [self._main.dominant, *rivals]
        best = places[int(np.argmax(self._main.resemblance(mode_set.shapes[:, places])))]
        order = np.arange(len(mode_set.values))
        order[[places[0], best]] = best, places[0]
        return replace(
            mode_set,
            values=mode_set.values[order],
            shapes=mode_set.shapes[:, order],
            vibrates=mode_set.vibrates[order],
        )

    def _solve(self, coefficient: float) -> ModeSet:
        """The vibrating roots, in the solver's order."""
        roots = self._dampers.roots(coefficient)
        values = roots.values
        swings = values.imag > _REAL * np.abs(values)
        real = values[~swings]
        rates = -real.real.repeat(1 + (real.imag > 0))
        return ModeSet(
            coefficient, values[swings], roots.mixtures[:, swings], swings[swings], rates
        )


def _match(old: ModeSet, new: ModeSet) -> tuple[ModeSet, bool]:
    """The new roots in the order of the old modes, and whether that order is beyond doubt."""
    modes = np.flatnonzero(old.vibrates)
    before, after = old.values[modes], new.values
    sizes = np.abs(after)
    twins = np.abs(after[:, None] - after) <= _TWINS * sizes
    likeness = _likeness(old.shapes[:, modes], new.shapes, twins)
    moves = np.abs(before[:, None] - after) ** 2 / (np.abs(before)[:, None] * sizes)
    distance = 1 - likeness + moves
    rows, columns = linear_sum_assignment(distance)
    own = distance[rows, columns]
    rivals = np.where(twins[columns], np.inf, distance[rows]).min(axis=1, initial=np.inf)
    clear = bool(((own <= _FARTHEST) & (_MARGIN * own <= rivals)).all())

    if len(rows) == len(old.values):
        values, shapes = after[columns], new.shapes[:, columns]
        return ModeSet(new.coefficient, values, shapes, old.vibrates, new.decay_rates), clear
    owners = modes[rows]
    if len(before) > len(after):
        ended = np.delete(before, rows)
        clear = clear and _nearly_critical(ended)
    elif len(after) > len(before):
        # Two real roots have met. Their vibration goes to the overdamped mode most like it.
        idle, born = np.flatnonzero(~old.vibrates), np.delete(np.arange(len(after)), columns)
        clear = clear and _nearly_critical(after[born])
        takers, taken = linear_sum_assignment(-(np.abs(new.shapes[np.ix_(idle, born)]) ** 2))
        owners, columns = np.append(owners, idle[takers]), np.append(columns, born[taken])

    values, shapes, vibrates = old.values.copy(), old.shapes.copy(), np.zeros_like(old.vibrates)
    values[owners], shapes[:, owners] = after[columns], new.shapes[:, columns]
    vibrates[owners] = True
    return ModeSet(new.coefficient, values, shapes, vibrates, new.decay_rates), clear


def _likeness(before: Complex, after: Complex, twins: NDArray[np.bool_]) -> Array:
    """The modal assurance criterion. A repeated root is matched by the span of its shapes."""
    likeness: Array = np.abs(before.conj().T @ after) ** 2
    if np.count_nonzero(twins) > len(twins):
        for group in np.unique(twins[twins.sum(axis=1) > 1], axis=0):
            basis, _ = np.linalg.qr(after[:, group])
            likeness[:, group] = (np.abs(before.conj().T @ basis) ** 2).sum(axis=1, keepdims=True)
    return likeness


def _nearly_critical(roots: Complex) -> bool:
    return bool((-roots.real > _NEARLY_CRITICAL * np.abs(roots)).all())
