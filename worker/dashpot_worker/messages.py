"""What a solver sends: ``WARM`` once it has started, then a reply to each claim."""

from dataclasses import dataclass

from dashpot_jobs.ledger import Failure, JobError

WARM = b"warm"


@dataclass(frozen=True)
class Done:
    output: bytes  # JSON
    conclusion: bytes = b""  # JSON, if the output is a job's result


@dataclass(frozen=True)
class Advanced:
    """Combining gave another stage instead of the result."""

    units: tuple[bytes, ...]  # JSON
    state: bytes  # JSON
    phase: str | None = None


@dataclass(frozen=True)
class Failed:
    """Another attempt would fail in the same way."""

    error: JobError
    traceback: str = ""  # for the log, when the fault is ours


@dataclass(frozen=True)
class Interrupted:
    """The unit could not go on, through no fault of its own."""

    reason: str


@dataclass(frozen=True)
class Crashed:
    """Never sent: it stands for the reply of a solver that died."""

    cause: str
    last_words: str


@dataclass(frozen=True)
class Overran:
    """The unit passed its limit of time or of memory."""

    limit: Failure


Outcome = Done | Advanced | Failed | Interrupted | Crashed | Overran


@dataclass(frozen=True)
class Reply:
    outcome: Outcome
    worn_out: bool = False  # the solver has grown, and asks to be replaced
