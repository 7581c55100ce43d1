"""The energy balance, in motion relative to the ground (Uang and Bertero 1990).

No term is found from the others, so they add up only if the engine kept equilibrium. Work is summed
by the trapezoidal rule, for which average acceleration conserves energy exactly.
"""

import numpy as np

from dashpot.core.numeric import Array
from dashpot.engines._response import EnergyBalance
from dashpot.engines._steps import Steps
from dashpot.engines.problem import TransientModel

TERMS = ("input", "gravity", "kinetic", "strain", "inherent", "hysteretic", "dampers")
_SIGNS = np.array([1.0, 1.0, -1.0, -1.0, -1.0, -1.0, -1.0])


class EnergyAccumulator:
    """Sums the terms of the balance, a block of steps at a time."""

    def __init__(self, problem: TransientModel) -> None:
        self._structure = structure = problem.structure
        self._counts = problem.kinematics.counts
        self._inertias = structure.mass * [structure.influence(d) for d in structure.directions]
        self._last = np.zeros(len(TERMS))
        if problem.start:  # the work of pulling the floors to where they are released
            sway = problem.start.displacements[0]
            self._last[TERMS.index("input")] = sway @ structure.stiffness @ sway / 2
        self._greatest_input = self._greatest_gap = 0.0
        self.absorbed = np.zeros(len(problem.dampers))  # by one device of each damper

    def add(self, steps: Steps) -> Array:
        """Take in a block. Returns a row for each of ``TERMS``, with the columns of ``steps``."""
        structure, sway, speeds = self._structure, steps.displacements, steps.velocities
        moves = sway[:, 1:] - sway[:, :-1]
        absorbed = _means(steps.forces) * steps.travel
        self.absorbed += absorbed.sum(axis=1)

        terms = np.zeros((len(TERMS), len(steps.times)))
        put_in, gravity, kinetic, strain, inherent, hysteretic, dampers = terms
        put_in[1:] = -_dots(_means(steps.ground), self._inertias @ moves)
        inherent[1:] = _dots(structure.damping @ _means(speeds), moves)
        dampers[1:] = self._counts @ absorbed
        terms[:, 0] = self._last
        for work in (put_in, inherent, dampers):
            work.cumsum(out=work)
        if structure.building.p_delta:
            gravity[:] = -_dots(structure.geometric_stiffness @ sway, sway) / 2
        kinetic[:] = structure.mass @ speeds**2 / 2
        strain[:], hysteretic[:] = steps.strain[0], steps.hysteretic[0]

        self._last = terms[:, -1]
        self._greatest_input = max(self._greatest_input, float(put_in.max()))
        self._greatest_gap = max(self._greatest_gap, float(np.abs(_SIGNS @ terms).max()))
        return terms

    def result(self) -> EnergyBalance:
        """The balance after the last block."""
        scale = self._greatest_input or self._greatest_gap
        return EnergyBalance(
            **dict(zip(TERMS, self._last.tolist(), strict=True)),
            closure_error=self._greatest_gap / scale if scale else 0.0,
        )


def _means(history: Array) -> Array:
    means = history[:, 1:] + history[:, :-1]
    means *= 0.5
    return means


def _dots(left: Array, right: Array) -> Array:
    dots: Array = np.einsum("nt,nt->t", left, right)
    return dots
