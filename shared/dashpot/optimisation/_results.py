"""What an optimisation returns. Its figures are the governing ones of the search's own runs."""

from dataclasses import dataclass
from typing import Literal

from dashpot.core import Conclusion
from dashpot.errors import Notice
from dashpot.model import Damper, Direction
from dashpot.optimisation._sizes_results import Sizing
from dashpot.optimisation.brief import Margins, Objective
from dashpot.verification import Governing

Verdict = Literal["optimised", "bare_passes", "infeasible"]


@dataclass(frozen=True, kw_only=True)
class HistoryStep:
    """One design that was tried. If a run failed, it has neither cost nor ratio."""

    stage: str
    runs: int  # so far, those that measured slopes included
    feasible: bool  # inside the limits and their margins
    cost: float | None = None  # the objective
    limit_ratio: float | None = None  # the greatest of any figure over its limit
    failure: str | None = None


@dataclass(frozen=True, kw_only=True)
class LimitUse:
    """Where one limit is nearest to being passed, or passed by the most."""

    name: str  # a field of the limits
    value: float
    limit: float
    ratio: float
    storey: int
    frame: str | None = None  # None at the mass centres


@dataclass(frozen=True, kw_only=True)
class StoreyProfile:
    storey: int
    drift_ratio: float  # the greatest of any frame
    total_coefficient: float  # of all the storey's devices
    total_force: float  # N
    residual_drift_ratio: float | None = None  # these two only if they have a limit
    acceleration: float | None = None


@dataclass(frozen=True, kw_only=True)
class TriedDesign:
    """A design that was run on the whole suite. If a run failed, it has no response."""

    dampers: tuple[Damper, ...]
    passed: bool  # inside the limits
    total_coefficient: float
    total_force: float | None = None  # N
    limit_ratio: float | None = None  # the greatest in ``limits``
    limits: tuple[LimitUse, ...] = ()  # the governing one first
    storeys: tuple[StoreyProfile, ...] = ()
    forces: tuple[float, ...] = ()  # N, of one device of each of ``dampers``
    strokes: tuple[float, ...] = ()  # m
    failure: str | None = None


@dataclass(frozen=True, kw_only=True)
class Optimum:
    """``dampers`` is empty unless the verdict is ``optimised``."""

    verdict: Verdict
    message: str
    dampers: tuple[Damper, ...]
    objective: Objective
    governing: Governing
    direction: Direction
    margins: Margins
    best: TriedDesign  # the answer or, if nothing passed, the nearest to passing
    bare: TriedDesign
    history: tuple[HistoryStep, ...]
    designs_tried: int
    runs: int
    warnings: tuple[Notice, ...]
    uniform: TriedDesign | None = None  # the smallest that passes with one C for every device
    saving: float | None = None  # the share of the uniform design's objective that is saved
    sizing: Sizing | None = None  # with max_sizes or a catalogue
    conclusion: Conclusion | None = None
