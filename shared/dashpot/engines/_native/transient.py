"""Driving the kernel through a record, with smaller steps where one fails."""

import functools
from collections.abc import Generator

import numpy as np

from dashpot.core.numeric import Array
from dashpot.engines._native.arrays import StepRows
from dashpot.engines._native.condensed import CondensedModel
from dashpot.engines._native.kernel import advance
from dashpot.engines.problem import Shaking, StepBlock, TransientModel
from dashpot.model.simplified import oscillator
from dashpot.motions import Channel

_BLOCK = 1500  # steps
_MAX_SWEEPS = 5000
_PARTS = 4  # a step that fails is cut into this many,
_CUTS = 4  # and again, this many times at most


def integrate(problem: TransientModel) -> Generator[StepBlock, None, None]:
    """The steps of a run, a block at a time."""
    run = _Run(problem)
    for start in range(0, problem.steps, _BLOCK):
        rows = slice(start, start + _BLOCK + 1)
        if not (yield from run.cross(problem.times[rows].astype(float), problem.ground[rows], 0)):
            return


def warm_up() -> None:
    """Compile the kernel, or load it from the cache, by running the smallest building."""
    building = oscillator(mass=1e4, stiffness=1e6)
    for _ in integrate(TransientModel(building, (), Shaking(Channel("", 0.01, np.ones(2))))):
        pass


class _Run:
    def __init__(self, problem: TransientModel) -> None:
        self._problem, self._condensed = problem, CondensedModel(problem)
        self._state = self._condensed.at_rest()
        if problem.start:
            self._condensed.displace(self._state, problem.start)
        self._stepping = functools.cache(self._condensed.stepping)
        self._retried = 0

    def cross(self, times: Array, ground: Array, cuts: int) -> Generator[StepBlock, None, bool]:
        """From the first row to the last. Returns whether it got there."""
        stepping = self._stepping(self._problem.step / _PARTS**cuts)
        while len(times) > 1:
            out = self._room(len(times) - 1)
            done = advance(self._condensed.system, stepping, self._state, ground, out, _MAX_SWEEPS)
            if done:
                yield self._block(times[1 : done + 1], StepRows(*(each[:done] for each in out)))
            if done < len(times) - 1:
                self._retried += cuts == 0
                fine = [
                    np.linspace(each[done], each[done + 1], _PARTS + 1) for each in (times, ground)
                ]
                if cuts == _CUTS or not (yield from self.cross(fine[0], fine[1], cuts + 1)):
                    return False
            times, ground = times[done + 1 :], ground[done + 1 :]
        return True

    def _room(self, steps: int) -> StepRows:
        structure, dampers = self._problem.structure, len(self._problem.dampers)
        return StepRows(
            displacements=np.empty((steps, structure.size)),
            velocities=np.empty((steps, structure.size)),
            accelerations=np.empty((steps, structure.size)),
            shears=np.empty((steps, self._condensed.system.first_column[-1])),
            forces=np.empty((steps, dampers)),
            strokes=np.empty((steps, dampers)),
            strain_energies=np.empty(steps),
            hysteretic_energies=np.empty(steps),
        )

    def _block(self, times: Array, out: StepRows) -> StepBlock:
        output_peaks, plastic_peaks = self._condensed.peaks(self._state)
        retried, self._retried = self._retried, 0
        return StepBlock(
            times=times,
            **out._replace(forces=out.forces / self._problem.kinematics.counts)._asdict(),
            output_peaks=output_peaks,
            plastic_peaks=plastic_peaks,
            retried_steps=retried,
        )
