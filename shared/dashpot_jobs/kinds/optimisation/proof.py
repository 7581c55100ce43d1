"""An optimisation's proof: the verifications of its answer, and what follows from their checks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from dashpot.model import Damper
from dashpot.motions import Record
from dashpot.optimisation import Margins, Optimum
from dashpot.optimisation.brief import MARGIN
from dashpot.optimisation.catalogue_order import rated_rows, rating_notices
from dashpot.verification import Check, Verification, checks
from dashpot_jobs.kinds.base import Json, Records, Workspace
from dashpot_jobs.kinds.verification import VerificationResult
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
    return checks.failed_checks(verification.checks, damped=bool(verification.dampers))


def shortfalls(optimum: Optimum, verification: VerificationResult) -> list[Check]:
    """The failed checks, and the catalogue's ratings that the proof's schedule exceeds."""
    return failed_checks(verification) + [
        Check(name="rating", passed=False, message=notice.message)
        for notice in rating_notices(optimum.sizing, verification.schedule)
    ]


def wider_margins(optimum: Optimum, verification: VerificationResult) -> Margins | None:
    """Margins that allow for what a failed proof found above the search, or None if none can."""
    searched = {use.name: use.value for use in optimum.best.limits}
    shares = []  # the search's figure over the proof's
    for check in failed_checks(verification):
        if check.value is None or check.name not in searched:
            return None
        shares.append((check.name, searched[check.name] / check.value))
    for size, row, force, stroke in rated_rows(optimum.sizing, verification.schedule):
        if force > 1 and row.force:
            shares.append(("damper_force", size.design_force / row.force))
        if stroke > 1 and row.stroke:
            shares.append(("damper_stroke", size.design_stroke / row.stroke))
    margins = dict(vars(optimum.margins))
    for name, share in shares:
        wanted = round(1 - share * (1 - getattr(Margins(), name)), 5)
        margins[name] = max(margins[name], wanted)
    if margins == vars(optimum.margins) or max(margins.values()) > MARGIN.high:
        return None
    return Margins(**margins)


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
