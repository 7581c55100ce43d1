"""What a kind of job must say: how it splits into units, how one runs, and how they combine."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Generic, Protocol, TypeVar

from marshmallow import Schema

from dashpot.motions import Record
from dashpot.schedule import NoScheduleError, Schedule, ScheduleOptions

if TYPE_CHECKING:
    from dashpot_jobs.ledger import Jobs

Json = dict[str, Any]
RequestT = TypeVar("RequestT")


class Records(Protocol):
    """The stored records of the job's owner."""

    def get(self, record_id: str) -> Record | None:
        """The record, or None if the owner has no such record."""


class Workspace(Protocol):
    """What a running unit can reach."""

    @property
    def records(self) -> Records: ...

    @property
    def state(self) -> Json:
        """In ``combine`` only: the state of the stage being combined. It is empty in the first."""

    def shared(self, name: str, compute: Callable[[], bytes]) -> bytes:
        """A value that the units of one job share. The first to be stored is the one all get."""

    def kept(self, name: str) -> bytes:
        """A shared value that an earlier stage, or its ``combine``, has stored."""

    def attach(self, name: str, content: bytes) -> None:
        """Keep a .csv or .zip file, to be served under the job once it has succeeded."""

    def keep(self, record: Record) -> str:
        """Store a record for the owner, for at least as long as the job, and return its id."""


@dataclass(frozen=True, kw_only=True)
class Split:
    """A request, cut into units that can run in any order."""

    units: Sequence[Json]
    record_ids: frozenset[str] = frozenset()  # the stored records that the job must keep alive


@dataclass(frozen=True, kw_only=True)
class Stage:
    """More units, at least one, to run before the job is combined again."""

    units: Sequence[Json]
    state: Json = field(default_factory=dict)  # the next ``combine``'s ``workspace.state``
    phase: str | None = None  # a line for whoever watches the job's ``progress``


class JobKind(ABC, Generic[RequestT]):
    """One kind of job. The queue stores the body as posted and loads it again in each solver."""

    name: str  # the job's ``kind``
    route: str  # submitted at POST /v1/{route}
    summary: str  # one line for the API's documentation
    schema: type[Schema]  # loads a body, less the envelope (``metadata``), into a RequestT
    result_type: type  # the dataclass whose JSON form ``combine`` returns

    def resolve(self, request: RequestT, jobs: "Jobs", owner: str) -> RequestT:
        """The request for ``split``, with any jobs that it names looked up.

        Solvers get the request as it was posted, so the units must carry what was found.
        """
        return request

    @abstractmethod
    def split(self, request: RequestT, records: Records) -> Split:
        """Runs in the API, so it is quick. Raises InputError for all that it can foresee."""

    @abstractmethod
    def run(self, request: RequestT, unit: Json, workspace: Workspace) -> Json:
        """Runs in a solver process, perhaps more than once, and gives the same output each time."""

    @abstractmethod
    def combine(
        self, request: RequestT, outputs: Sequence[Json], workspace: Workspace
    ) -> Json | Stage:
        """The result, or the next stage. Like ``run``, it may run more than once, in a solver.

        ``outputs`` are those of the latest stage alone, in the order of its units.
        """

    def concluded(self, request: RequestT, result: Any) -> Any:
        """A ``result_type`` of any release, with the conclusion that the engineering draws."""
        raise NotImplementedError

    def schedule(
        self, request: RequestT, result: Json, options: ScheduleOptions, case: str | None
    ) -> Schedule:
        """Runs in the API, on a result of any release. ``case`` chooses among several designs."""
        raise NoScheduleError("This kind of job sizes no devices.")

    def warm_up(self) -> None:
        """Load, once in each solver process, whatever would slow the first unit."""
