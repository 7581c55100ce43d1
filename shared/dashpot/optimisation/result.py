"""An optimisation's result: the search's answer, with its verification and schedule."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from dashpot.core.conclusion import having, shortfalls_among
from dashpot.errors import Notice
from dashpot.messages import Text
from dashpot.optimisation._catalogue_order import rating_notices
from dashpot.optimisation._optimum import Optimum
from dashpot.optimisation._schedule import ordering_schedule
from dashpot.optimisation.brief import Margins
from dashpot.optimisation.conclusion import conclusion_of
from dashpot.schedule import Schedule
from dashpot.schedule.build import with_conclusion
from dashpot.suites import UsedSuite
from dashpot.verification import (
    Check,
    Verification,
    VerificationRequest,
    VerificationResult,
    checks,
)
from dashpot.verification.checks import limit_missed
from dashpot.verification.workflow import concluded as concluded_verification

ENGINE_NAMES = {"opensees": "OpenSees", "native": "the native engine"}
# These depend on the schedule's options, so each schedule says them afresh.
_SCHEDULE_CODES = ("fresh_suite_exceeds_schedule", "rating_exceeded")


@dataclass(frozen=True, kw_only=True)
class ProofAttempt:
    """One answer of the search, and the outcome of its verification on the search's records.

    After a failure the search widens its margins and tries again, up to three attempts.

    Attributes:
        margins: Fraction of each limit that the search left unused in this attempt.
        passed: Whether the verification met every limit, and every chosen device's ratings.
        checks: The verification's checks, with one for each rating that was exceeded.
    """

    margins: Margins
    passed: bool
    checks: tuple[Check, ...]


@dataclass(frozen=True, kw_only=True)
class Proof(VerificationResult):
    """Verification of an optimisation's answer on the search's records, and on independent ones.

    Attributes:
        fresh_suite: A second verification, on as many new records from the next seed and at nominal
            damper properties. Only if the records were generated and the first verification passed.
    """

    fresh_suite: VerificationResult | None = None


@dataclass(frozen=True, kw_only=True)
class OptimisationResult(Optimum):
    """Result of an optimisation: the least costly dampers found, their verification and schedule.

    Attributes:
        verdict: How it ended: `optimised`; `bare_passes` if no dampers are needed; `infeasible` if
            no design that was tried meets the requirements; or `unproven` if the search's answer
            failed its last verification.
        passed: Whether the verification meets the limits on the search's records, and on the
            independent records if any were run.
        search_seconds [s]: Duration of the search by the clock. It includes waits for workers, but
            not the making of the records or the verification.
        proofs: Each answer of the search that was verified, in order.
        verification: Verification of the last answer. Absent if the verdict is `infeasible`.
        schedule: The devices to order, from the verification's peaks. Absent without dampers.
        suite: The records that the search ran on. Only if there is no verification, which otherwise
            lists them.
    """

    verdict: Literal["optimised", "bare_passes", "infeasible", "unproven"]  # type: ignore[assignment]
    passed: bool
    search_seconds: float
    proofs: tuple[ProofAttempt, ...]
    verification: Proof | None
    schedule: Schedule | None
    suite: UsedSuite | None = None


def failed_checks(verification: Verification) -> list[Check]:
    return checks.failed_checks(verification.checks, damped=bool(verification.dampers))


def shortfalls(optimum: Optimum, verification: VerificationResult) -> list[Check]:
    """The failed checks, and the catalogue ratings that the verification's schedule exceeds."""
    return failed_checks(verification) + [
        Check(name="rating", passed=False, message=notice.text)
        for notice in rating_notices(optimum.sizing, verification.schedule)
    ]


def verified_result(
    optimum: Optimum,
    verification: VerificationResult | None,
    fresh: VerificationResult | None,
    proofs: Sequence[ProofAttempt],
    search_seconds: float,
) -> OptimisationResult:
    """Join the search's optimum to its verifications, on its own and on independent records.

    ``verification`` is None if the search found no design.
    """
    fields: dict[str, Any] = vars(optimum) | {
        "passed": False,
        "verification": None,
        "schedule": None,
    }
    warnings = list(optimum.warnings)
    if verification is None:
        if proofs:
            missed = _messages([check for check in proofs[-1].checks if not check.passed])
            fields["message"] = (
                "The search's answer failed its verification. "
                + missed
                + " With margins that allow for this, the search found nothing. "
                + optimum.text
            )
    else:
        engine = ENGINE_NAMES[verification.engine]
        warnings += verification.warnings
        if failed := shortfalls(optimum, verification):
            message = (
                f"No design is verified. The search's answer, given in best, fails in {engine}. "
                + _messages(failed)
            )
            fields |= {"verdict": "unproven", "message": message, "dampers": ()}
            fields |= {"saving": None, "sizing": None}
        else:
            message = optimum.text + " " + _verified_in_words(engine, verification, fresh)
            warnings = [*_notices(verification, fresh), *warnings]
            if schedule := verification.schedule:
                message += _unsized(schedule)
            fields |= {"passed": fresh is None or fresh.passed, "message": message}
        fields["verification"] = Proof(**vars(verification), fresh_suite=fresh)
    fields["warnings"] = tuple(dict.fromkeys(warnings))
    return OptimisationResult(**fields, search_seconds=search_seconds, proofs=tuple(proofs))


def with_order(request: VerificationRequest, result: OptimisationResult) -> OptimisationResult:
    """The result with its conclusion, and its schedule under the request's options."""
    if result.verification is None:
        return replace(result, conclusion=conclusion_of(result))
    proof = concluded_verification(request, result.verification)
    fresh = proof.fresh_suite
    fresh = fresh and replace(concluded_verification(request, fresh), schedule=None)
    schedule = proof.schedule and ordering_schedule(
        proof, request.schedule, result.sizing, fresh, result.warnings
    )
    general = tuple(notice for notice in result.warnings if notice.code not in _SCHEDULE_CODES)
    shortfalls = shortfalls_among(schedule.warnings) if schedule else []
    conclusion = conclusion_of(replace(result, warnings=general), proof, fresh, shortfalls)
    schedule = schedule and with_conclusion(schedule, conclusion)
    exceeded = having(shortfalls, *_SCHEDULE_CODES)
    return replace(
        result,
        warnings=(*exceeded, *general),
        verification=replace(proof, schedule=schedule, fresh_suite=fresh),
        schedule=schedule if result.dampers else None,
        conclusion=conclusion,
    )


def _verified_in_words(
    engine: str, verification: VerificationResult, fresh: VerificationResult | None
) -> str:
    line = f"In {engine} every limit is met, with a drift ratio of {_drift(verification):.3%}."
    if fresh is None:
        return line
    if failed := failed_checks(fresh):
        return f"{line} On independent records it does not pass. " + _messages(failed)
    records = "independent records" + (", run at nominal C only" if verification.bounds else "")
    return f"{line} It also passes on {records}, with a drift ratio of {_drift(fresh):.3%}."


def _unsized(schedule: Schedule) -> str:
    count = sum(size.count for size in schedule.sizes if not size.sized)
    if not count:
        return ""
    return f" These records do not size {count} of the devices: see the schedule before ordering."


def _notices(
    verification: VerificationResult, fresh: VerificationResult | None
) -> Iterator[Notice]:
    if fresh is None:
        message = (
            "The verification is on the records that the search was tuned to. Verify the design on"
            " independent records too."
        )
        yield Notice("no_fresh_suite", message)
    elif failed := failed_checks(fresh):
        missed = Text(" ").join(
            check.text if check.value is None else limit_missed(check, fresh.governing)
            for check in failed
        )
        message = (
            f"The design fails on independent records (seed {fresh.suite.seed}). "
            + missed
            + " The search tunes a design to its own records, and suites differ by chance: use more"
            " records, or wider margins."
        )
        yield Notice("fresh_suite_fails", message)
    if verification.engine == "native":
        message = "The verification ran on the search's own engine, so no other has confirmed it."
        yield Notice("proof_not_independent", message)


def _drift(verification: VerificationResult) -> float | None:
    return next(check.value for check in verification.checks if check.name == "drift_ratio")


def _messages(missed: Sequence[Check]) -> str:
    return Text(" ").join(check.text for check in missed)
