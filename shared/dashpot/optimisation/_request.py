"""The request for an optimisation, and the verification requests that follow from it."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from dashpot.errors import InputError, error_path
from dashpot.model import Damper, Direction
from dashpot.optimisation.brief import OptimisationBrief
from dashpot.verification import VerificationRequest
from dashpot.verification.request import TimeHistoryRequest

_SEEDS = 2**53 + 1


@dataclass(frozen=True, kw_only=True)
class OptimisationRequest(TimeHistoryRequest):
    """A building whose dampers are to be optimised on a suite of records, and then verified.

    Attributes:
        engine: The engine that verifies the answer: `opensees`, or `native`, which is quicker but
            is no independent check. The search itself always runs on the native engine.
        brief: Where dampers may go, the limits, and what to minimise.
    """

    brief: OptimisationBrief

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.brief.limits.engine_disagreement is not None:
            detail = "is for a verification on both engines"
            raise InputError(detail, "limits", "engine_disagreement")
        shaken, designed = self.motions.direction, self.brief.direction
        if shaken and designed and shaken != designed:
            detail = f"is {shaken}, but the design is for {designed}"
            raise InputError(detail, "motions", "direction")
        _ = self.direction  # which refuses one that the building does not have

    @property
    def direction(self) -> Direction:
        """The direction of the records: by default the one that all the layout's frames have."""
        names = {entry.frame for entry in self.brief.layout}
        damped = {frame.direction for frame in self.building.frames if frame.name in names}
        given = self.brief.direction or self.motions.direction
        with error_path("motions"):
            return self.building.resolve_direction(
                given or (damped.pop() if len(damped) == 1 else None)
            )

    @property
    def verification(self) -> VerificationRequest:
        """The verification of the search's answer, still without its dampers."""
        brief = self.brief
        shared = {each.name: getattr(self, each.name) for each in fields(TimeHistoryRequest)}
        shared["motions"] = replace(self.motions, direction=self.direction)
        return VerificationRequest(
            **shared,
            limits=brief.limits,
            governing=brief.governing,
            schedule=brief.schedule,
            bounds=brief.bounds,
        )


def on_search_records(
    wanted: VerificationRequest, dampers: Sequence[Damper]
) -> VerificationRequest:
    """The verification of an answer on the search's records, with its dampers and without."""
    if dampers:
        return replace(wanted, dampers=tuple(dampers))
    return replace(wanted, limits=replace(wanted.limits, damper_force=None, damper_stroke=None))


def deciding(full: VerificationRequest) -> VerificationRequest:
    """The request cut down to the runs that the limits are checked on, which are run first."""
    return replace(full, bare=not full.dampers)


def on_independent_records(full: VerificationRequest) -> VerificationRequest | None:
    """The request on as many new records, from the next seed. None unless records are generated."""
    if not (generate := full.motions.generate):
        return None
    others = replace(generate, seed=(generate.seed + 1) % _SEEDS)
    return replace(deciding(full), motions=replace(full.motions, generate=others), bounds=False)
