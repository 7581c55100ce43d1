"""An optimisation's proof: the verifications of its answer, and what follows from their checks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from dashpot.model import Damper
from dashpot.motions import Record
from dashpot.optimisation import Margins, Optimum
from dashpot.optimisation._brief import MARGIN
from dashpot.verification import Check, Verification
from dashpot_jobs.kinds.base import Json, Records, Workspace
from dashpot_jobs.schemas.optimisation import OptimisationRequest
from dashpot_jobs.schemas.verification import VerificationRequest

_SEEDS = 2**53 + 1


def full_proof(request: OptimisationRequest, dampers: Sequence[Damper]) -> VerificationRequest:
    """On the search's records, with the dampers and without."""
    wanted = request.verification
    if dampers:
        return replace(wanted, dampers=tuple(dampers))
    return replace(wanted, limits=replace(wanted.limits, damper_force=None, damper_stroke=None))


def deciding_proof(request: OptimisationRequest, dampers: Sequence[Damper]) -> VerificationRequest:
    """The runs that the limits are checked on. The others wait until these have passed."""
    return replace(full_proof(request, dampers), bare=not dampers)


def fresh_proof(
    request: OptimisationRequest, dampers: Sequence[Damper]
) -> VerificationRequest | None:
    """On as many records again, from the next seed. None if the records were uploaded."""
    wanted = deciding_proof(request, dampers)
    if not (generate := wanted.motions.generate):
        return None
    fresh = replace(generate, seed=(generate.seed + 1) % _SEEDS)
    return replace(wanted, motions=replace(wanted.motions, generate=fresh), bounds=False)


def failed_checks(verification: Verification) -> list[Check]:
    """That the building fails without its dampers is no fault of theirs."""
    excused = "bare_runs" if verification.dampers else None
    return [check for check in verification.checks if not check.passed and check.name != excused]


def wider_margins(optimum: Optimum, failed: Sequence[Check]) -> Margins | None:
    """Margins that allow for what the proof found above the search, or None if none can."""
    searched = {use.name: use.value for use in optimum.best.limits}
    margins = {}
    for check in failed:
        if check.value is None or check.name not in searched:
            return None
        kept = searched[check.name] / check.value * (1 - getattr(Margins(), check.name))
        margins[check.name] = round(1 - kept, 5)
    return None if max(margins.values()) > MARGIN.high else replace(optimum.margins, **margins)


@dataclass(frozen=True)
class Aside:
    """A workspace for a verification other than the job's own, whose files are not kept.

    With a ``prefix`` it shares no values with the job either, and so makes its own records.
    """

    workspace: Workspace
    prefix: str = ""

    @property
    def records(self) -> Records:
        return self.workspace.records

    @property
    def state(self) -> Json:
        return self.workspace.state

    def shared(self, name: str, compute: Callable[[], bytes]) -> bytes:
        return self.workspace.shared(self.prefix + name, compute)

    def kept(self, name: str) -> bytes:
        return self.workspace.kept(self.prefix + name)

    def attach(self, name: str, content: bytes) -> None:
        pass

    def keep(self, record: Record) -> str:
        return self.workspace.keep(record)
