"""What a verification reports."""

from dataclasses import dataclass

from dashpot.core import Conclusion
from dashpot.design import FiveStepDesign
from dashpot.errors import Notice
from dashpot.model import Damper, Direction
from dashpot.verification._bounds import Bounds
from dashpot.verification.cases import Case, Governing
from dashpot.verification.checks import Check
from dashpot.verification.damping import ReachedDamping
from dashpot.verification.predictions import Predictions, Reduction


@dataclass(frozen=True, kw_only=True)
class Verification:
    """Time histories of a building under a suite of records, and the checks on them.

    The limits are checked with the dampers, or on the bare building if there are none.
    """

    passed: bool  # no limit is missed and the runs completed; ``conclusion`` weighs the evidence
    checks: tuple[Check, ...]
    governing: Governing  # which of the suite's mean and max the limits were checked on
    warnings: tuple[Notice, ...]
    direction: Direction
    period: float  # s, the bare building's first in that direction
    dampers: tuple[Damper, ...]
    design: FiveStepDesign | None = None
    damped: Case | None = None
    bare: Case | None = None
    predictions: Predictions | None = None
    reduction: Reduction | None = None
    bounds: Bounds | None = None
    damping: ReachedDamping | None = None  # that the dampers add at the mean peak strokes
    conclusion: Conclusion | None = None
