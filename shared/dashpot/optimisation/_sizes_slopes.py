"""How the response changes with each position's C, near a design that was run."""

from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array
from dashpot.optimisation._catalogue_order import base_forces
from dashpot.optimisation._design_space import DesignTrial
from dashpot.optimisation._search import Search
from dashpot.verification.checks import DAMPER_LIMITS
from dashpot.workflow import Workflow

_PROBE = 0.12  # of a position's C: long, since the moves that follow are long
_SLIGHT = 0.05  # a ratio to a limit below this counts as this, so that it has a logarithm
_TINY = 1e-12


@dataclass(frozen=True)
class Slopes:
    """The logarithms of the responses, linearised in every coefficient about one design.

    ``figures`` holds the storeys' ratios to their limits, then each device's force over its C, then
    the stroke that it is ordered for. A position with no device keeps those last seen with one.
    """

    design: Array
    figures: Array
    slopes: Array  # a row for each figure, a column for each position
    limited: Array  # each device's stroke as a limit takes it, over the stroke in ``figures``

    @property
    def parts(self) -> tuple[slice, slice, slice]:
        """The rows of the storeys, the forces and the strokes."""
        n = len(self.design)
        return slice(0, -2 * n), slice(-2 * n, -n), slice(-n, None)

    def moved_to(self, search: Search, trial: DesignTrial) -> "Slopes":
        """About a later trial, with Broyden's least change that makes the slopes true of both."""
        design, figures = np.array(trial.design), _figures(search, trial)
        step = design - self.design
        expected = self.figures + self.slopes @ step
        figures = np.where(np.isnan(figures), expected, figures)
        # A short step shows mostly which peak happens to govern, so it changes the slopes little.
        length = step @ step + (_PROBE * design.max()) ** 2
        slopes = self.slopes + np.outer(figures - expected, step / length)
        return Slopes(design, figures, slopes, _limited(search, trial))


def measure(search: Search, base: DesignTrial, stage: str) -> Workflow[Slopes]:
    """Forward differences, in one batch of a design for each position."""
    design, figures = np.array(base.design), _figures(search, base)
    steps = np.diag(
        _PROBE * np.where(design > 0, np.maximum(design, design.max() / 4), design.max())
    )
    probes = yield from search.run(stage, design + steps, probes=True)
    slopes = np.zeros((len(figures), len(design)))
    known = figures.copy()
    for n, probe in enumerate(probes):
        if probe.outcome.failure is None:
            probed = _figures(search, probe)
            slopes[:, n] = np.nan_to_num(probed - figures) / (probe.design[n] - design[n])
            known = np.where(np.isnan(known), probed, known)
    return Slopes(design, np.nan_to_num(known), slopes, _limited(search, base))


def _strokes(search: Search, trial: DesignTrial) -> Array:
    """Only a catalogue makes the stroke of the worst run matter to the choice of sizes."""
    outcome = trial.outcome
    strokes = outcome.ordered_stroke if search.problem.brief.catalogue else outcome.damper_stroke
    return np.array([max(stroke, _TINY) for stroke in strokes])


def _limited(search: Search, trial: DesignTrial) -> Array:
    shares: Array = np.maximum(trial.outcome.damper_stroke, _TINY) / _strokes(search, trial)
    return shares


def _figures(search: Search, trial: DesignTrial) -> Array:
    outcome = trial.outcome
    storeys = [
        np.array(getattr(outcome, name)) / (limit * (1 - getattr(search.margins, name)))
        for name, limit in search.problem.limits.items()
        if name not in DAMPER_LIMITS
    ]
    coefficients = np.array([coefficient or np.nan for coefficient in trial.design])
    forces = np.maximum(base_forces(search, trial), _TINY) / coefficients
    strokes = np.where(np.isnan(coefficients), np.nan, _strokes(search, trial))
    ratios = np.maximum(np.concatenate(storeys), _SLIGHT)
    figures: Array = np.log(np.concatenate([ratios, forces, strokes]))
    return figures
