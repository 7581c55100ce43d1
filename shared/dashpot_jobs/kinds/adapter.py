"""The one adapter from a workflow of the engineering to the queue's stages.

Each round of a workflow is a stage, and each analysis in it a unit. A generator cannot be stored,
so the job stores the value of each step, and a solver reaches the current round by replaying the
workflow on those values. It then keeps the generator for the job's later units.

Steps are known by their position, which holds only for one program. So a job that another
program began, such as the release before an upgrade, starts again from its first round.
"""

import functools
import hashlib
import importlib
import inspect
import math
import secrets
import time
from collections import OrderedDict
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, get_args, get_type_hints

import msgspec

import dashpot
from dashpot.engines.running import ENGINES, load_engine
from dashpot.errors import EngineUnavailableError, InputError
from dashpot.motions import Record
from dashpot.schedule import Schedule, ScheduleOptions
from dashpot.workflow import Once, Precheck, Round, Workflow
from dashpot.workflow import Workspace as WorkflowSpace
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds.base import JobKind, Json, Records, RequestT, Split, Stage, Workspace
from dashpot_jobs.ledger.work import MAX_UNITS

_UNIT_SECONDS = 0.3  # of short analyses, in one unit: the queue's cost is about 1% of this
_MIN_UNITS = 16  # in a stage with that many analyses, so that no worker idles for long
_REPLAYS_KEPT = 16  # jobs take turns, so a solver's next unit is often another job's

_replays: OrderedDict[bytes, "_Replay"] = OrderedDict()


class WorkflowKind(JobKind[RequestT]):
    """A kind of job that runs a workflow, whose docstring and annotation describe it.

    The workflow's module may also have ``concluded(request, result)``, for results that were stored
    with no conclusion, and ``schedule_of(request, result, options)``, if it sizes devices.
    """

    workflow: Callable[[RequestT, WorkflowSpace], Workflow[Any]]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if workflow := getattr(cls, "workflow", None):
            cls.summary = (inspect.getdoc(workflow) or "").partition("\n")[0]
            cls.result_type = get_args(get_type_hints(workflow)["return"])[-1]

    def split(self, request: RequestT, records: Records) -> Split:
        space = _Preview(records)
        workflow, value = self.workflow(request, space), None
        with suppress(StopIteration):
            while not isinstance(step := workflow.send(value), Round):
                value = step.check() if isinstance(step, Precheck) else step.compute()
            return Split(units=_units(step, 0), record_ids=frozenset(space.used))
        return Split(units=[{}], record_ids=frozenset(space.used))  # combining does it all

    def run(self, request: RequestT, unit: Json, workspace: Workspace) -> Json:
        if unit.get("program") != program():
            return {}
        token, replay = self._replay(request, workspace, unit["round"])
        _remember(token, replay)
        assert replay.round is not None
        batch, outputs, slowest = replay.round.batches[unit["batch"]], [], 0.0
        for index in range(*unit["items"]):
            started = time.perf_counter()
            outputs.append(to_json(batch.work(batch.items[index])))
            slowest = max(slowest, time.perf_counter() - started)
        return unit | {"outputs": outputs, "seconds": slowest if batch.short else None}

    def combine(
        self, request: RequestT, outputs: Sequence[Json], workspace: Workspace
    ) -> Json | Stage:
        ours = all(output.get("program") == program() for output in outputs)
        token, replay = self._replay(request, workspace, outputs[0]["round"] if ours else 0)
        if ours:
            replay.finish_round(outputs)
        if replay.round is None:
            return result_json(replay.result)
        _remember(token, replay)
        seconds = max(output["seconds"] or 0.0 for output in outputs) if ours else 0.0
        return Stage(units=_units(replay.round, replay.number, seconds), phase=replay.round.phase)

    def concluded(self, request: RequestT, result: Any) -> Any:
        return self._beside_workflow("concluded")(request, result)

    def schedule(
        self, request: RequestT, result: Json, options: ScheduleOptions, case: str | None
    ) -> Schedule:
        if (schedule_of := self._beside_workflow("schedule_of")) is None:
            return super().schedule(request, result, options, case)
        if case is not None:
            detail = "is for a job that holds several designs, such as a comparison"
            raise InputError(detail, "case")
        schedule: Schedule = schedule_of(request, from_json(result, self.result_type), options)
        return schedule

    def warm_up(self) -> None:
        for module in ("scipy.signal", "scipy.optimize"):
            importlib.import_module(module)
        for engine in ENGINES:
            with suppress(EngineUnavailableError):  # a job that asks for it is told so
                load_engine(engine)

    def _beside_workflow(self, name: str) -> Any:
        return getattr(inspect.getmodule(self.workflow), name, None)

    def _begin(self, request: RequestT, workspace: Workspace) -> Workflow[Any]:
        """The workflow, in a solver."""
        return self.workflow(request, JobSpace(workspace))

    def _replay(
        self, request: RequestT, workspace: Workspace, number: int
    ) -> tuple[bytes, "_Replay"]:
        """The job's workflow at that round. It is out of the cache, in case it should fail."""
        token = workspace.shared("replay", lambda: secrets.token_bytes(16))
        replay = _replays.pop(token, None)
        if replay is None or replay.number > number:
            replay = _Replay(self._begin(request, workspace), JobSpace(workspace))
        while replay.number < number:
            replay.skip_round()
        return token, replay


@functools.cache
def program() -> str:
    """A digest of the engineering's source, which tells two programs of one version apart."""
    digest = hashlib.sha256(dashpot.__version__.encode())
    for path in [*sorted(Path(dashpot.__file__).parent.rglob("*.py")), Path(__file__)]:
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


def _remember(token: bytes, replay: "_Replay") -> None:
    _replays[token] = replay
    while len(_replays) > _REPLAYS_KEPT:
        _replays.popitem(last=False)


def _units(step: Round, number: int, seconds: float = 0.0) -> list[Json]:
    """``seconds`` is the longest that a short analysis took in the last round, if any ran."""
    total = sum(len(batch.items) for batch in step.batches)
    least = math.ceil(total / (MAX_UNITS + 1 - len(step.batches)))
    grouped = min(int(_UNIT_SECONDS / seconds), total // _MIN_UNITS) if seconds else 1

    def units(index: int) -> Iterator[Json]:
        count = len(step.batches[index].items)
        size = max(least, grouped if step.batches[index].short else 1)
        for first in range(0, count, size):
            items = [first, min(first + size, count)]
            yield {"program": program(), "round": number, "batch": index, "items": items}

    return [unit for index in range(len(step.batches)) for unit in units(index)]


class _Replay:
    """A workflow that waits at round ``number``, or has ended with its ``result``."""

    def __init__(self, workflow: Workflow[Any], space: "JobSpace") -> None:
        self._workflow, self._space = workflow, space
        self._onces, self.number = 0, -1
        self.round: Round | None = None
        self.result: Any = None
        self._send(None)

    def skip_round(self) -> None:
        """Go on with the values that combining the round stored."""
        assert self.round is not None
        stored = msgspec.json.decode(self._space.kept(f"round-{self.number}"))
        pairs = zip(stored, self.round.batches, strict=True)
        self._send([from_json(value, batch.value_type) for value, batch in pairs])

    def finish_round(self, outputs: Sequence[Json]) -> None:
        """Go on with the round's outputs, whose values are stored only if a round follows."""
        assert self.round is not None
        name, values = f"round-{self.number}", []
        for index, batch in enumerate(self.round.batches):
            own = [each for unit in outputs if unit["batch"] == index for each in unit["outputs"]]
            if len(own) != len(batch.items):
                raise RuntimeError(f"{name} has {len(own)} outputs for {len(batch.items)} items")
            values.append(batch.reduce([from_json(each, batch.output_type) for each in own]))
        self._send(values)
        if self.round is not None:
            self._space.shared(name, lambda: _encoded(values))

    def _send(self, value: Any) -> None:
        self.number, self.round = self.number + 1, None
        try:
            while not isinstance(step := self._workflow.send(value), Round):
                value = self._once(step) if isinstance(step, Once) else None
            self.round = step
        except StopIteration as stop:
            self.result = stop.value

    def _once(self, step: Once) -> Any:
        self._onces += 1
        stored = self._space.shared(f"once-{self._onces}", lambda: _encoded(step.compute()))
        return msgspec.json.decode(stored, type=step.value_type)


def _encoded(value: object) -> bytes:
    return msgspec.json.encode(to_json(value))


@dataclass(frozen=True)
class JobSpace:
    """A job's workspace, as its workflow sees it: with only the values that this program shared."""

    job: Workspace
    keeps_files: bool = True

    def record(self, record_id: str) -> Record | None:
        return self.job.records.get(record_id)

    def store(self, record: Record) -> str:
        return self.job.keep(record)

    def shared(self, name: str, compute: Callable[[], bytes]) -> bytes:
        return self.job.shared(f"{program()}-{name}", compute)

    def kept(self, name: str) -> bytes:
        return self.job.kept(f"{program()}-{name}")

    def attach(self, name: str, content: bytes) -> None:
        self.job.attach(name, content)


@dataclass(frozen=True)
class _Preview:
    """The workspace of a job that is being submitted. It notes which records the job uses."""

    records: Records
    used: set[str] = field(default_factory=set)
    keeps_files: bool = True

    def record(self, record_id: str) -> Record | None:
        self.used.add(record_id)
        return self.records.get(record_id)

    def store(self, record: Record) -> str:
        raise RuntimeError("a workflow can store records only from its first batch on")

    def shared(self, name: str, compute: Callable[[], bytes]) -> bytes:
        return compute()

    def attach(self, name: str, content: bytes) -> None:
        raise RuntimeError("a workflow can attach files only from its first batch on")
