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
    """A building's time histories under a suite of records, and the checks on them.

    The limits are checked with the dampers, or on the building alone if there are none.

    Attributes:
        passed: Whether every limit is met and the runs completed. Only ``conclusion`` also weighs
            the evidence.
        checks: Each limit's check, and whether the runs completed.
        governing: Whether the limits were checked on the mean of the records' peaks, or on their
            maximum.
        warnings: Warnings about the input, the model and the runs.
        direction: Direction of the main component of ground motion.
        period [s]: First period in that direction, without dampers.
        dampers: The dampers that were analysed.
        design: The five-step design that sized them, if the verification made one.
        damped: Response with the dampers, at nominal properties.
        bare: Response without dampers, if it was run.
        predictions: The design's predicted peaks beside the computed means, if the dampers have
            predictions.
        reduction: Share of the mean peak response that the dampers remove, if both cases were run.
        bounds: Response at the lower and upper bounds on C, if they were run.
        damping: Equivalent damping ratio at the dampers' mean peak strokes.
        conclusion: Whether the design passes, on evidence that a checking engineer would accept.
    """

    passed: bool
    checks: tuple[Check, ...]
    governing: Governing
    warnings: tuple[Notice, ...]
    direction: Direction
    period: float
    dampers: tuple[Damper, ...]
    design: FiveStepDesign | None = None
    damped: Case | None = None
    bare: Case | None = None
    predictions: Predictions | None = None
    reduction: Reduction | None = None
    bounds: Bounds | None = None
    damping: ReachedDamping | None = None
    conclusion: Conclusion | None = None
