"""The steps of ``run`` and ``fetch``: find a service, send, wait, collect and present."""

import logging
import shlex
import sys
import uuid
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from http import HTTPStatus
from pathlib import Path
from typing import Any, Literal

from dashpot_cli import outputs
from dashpot_cli.client import Client, Job, ProblemError
from dashpot_cli.command import (
    as_bad_input,
    as_command_error,
    connect,
    error_json,
    print_error,
    print_json,
)
from dashpot_cli.exits import CommandError, Exit, Fault
from dashpot_cli.named_files import NamedFiles
from dashpot_cli.request_file import read_request
from dashpot_cli.stack import temporary_api, temporary_stack
from dashpot_cli.summary import Sheet, print_summary
from dashpot_cli.summary.verdicts import conclusion_in, verdict_of
from dashpot_cli.terminal import Terminal, plain
from dashpot_jobs.kinds import Kind, kind_named

Json = dict[str, Any]

_UNFINISHED = (Exit.INTERRUPTED, Exit.TIMEOUT, Exit.SERVICE, Exit.ERROR)


@dataclass(frozen=True, kw_only=True)
class Presentation:
    folder: Path
    units: Literal["si", "us"]
    as_json: bool
    strict: bool = False


@dataclass(frozen=True, kw_only=True)
class _Outcome:
    kind: str
    job: Job | None
    result: Json
    schedule: Json | None
    written: outputs.Written


def run_request(
    kind: Kind,
    file: str,
    url: str | None,
    shown: Presentation,
    *,
    wait: bool,
    timeout: float | None,
    key: str | None,
) -> Exit:
    wait = wait or not kind.queued
    if not (wait or url):
        raise CommandError(
            Exit.BAD_INPUT, "--no-wait needs --url or DASHPOT_URL: a service that keeps the job."
        )
    request = read_request(file)
    files = NamedFiles(request)
    if not url and (stored := files.stored()):
        detail = "is kept by a service: give its --url, or name a file instead"
        raise request.refusal(Fault(pointer, detail) for pointer in stored)
    if wait:
        outputs.check_folder(shown.folder, filter(None, [request.path, *files.paths]))

    status, job = Terminal(stderr=True), None
    try:
        with _service(url, kind, status) as client:
            with status.activity("Sending the request") as announce:
                body = files.resolve(client, announce)
                job = _submit(client, kind, body, key, url) if kind.queued else None
            warnings = [*request.warnings, *files.warnings]
            if job is None:
                return _present(_compute(client, kind, body, shown, status), warnings, shown)
            if url and not wait:
                return _present_submission(job, url, warnings, shown)
            if not url and kind.name == "motion-suite":
                warnings.append("The records' ids go with the temporary service: use the files.")
            return _present(_collect(client, job.id, url, shown, timeout, status), warnings, shown)
    except (Exception, KeyboardInterrupt) as error:
        failure = as_command_error(error)
        if failure.faults:
            failure = request.refusal(map(files.as_written, failure.faults))
        elif failure.code is Exit.INTERRUPTED and not (job or failure.idempotency_key):
            failure.message += " No job is left."
        failure.job_id = job.id if job else None
        raise failure from None


def fetch_job(job_id: str, url: str | None, shown: Presentation, timeout: float | None) -> Exit:
    status = Terminal(stderr=True)
    with connect(url) as client, _showing_retries(status):
        with as_bad_input():
            client.job(job_id)
        outputs.check_folder(shown.folder)
        outcome = _collect(client, job_id, url, shown, timeout, status)
    return _present(outcome, [], shown)


@contextmanager
def _service(url: str | None, kind: Kind, status: Terminal) -> Iterator[Client]:
    """The user's service, or one of this run's own, which never sees their key."""
    with ExitStack() as resources:
        resources.enter_context(_showing_retries(status))
        if url:
            client = connect(url)
        elif kind.queued:
            with status.activity("Starting a temporary service"):
                client = Client(resources.enter_context(temporary_stack()).url)
        else:
            client = Client(resources.enter_context(temporary_api()), retries=0)
        yield resources.enter_context(client)


@contextmanager
def _showing_retries(status: Terminal) -> Iterator[None]:
    class Handler(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            if status.interactive:
                print(plain(record.getMessage()), file=sys.stderr)

    log, handler = logging.getLogger("dashpot_cli.client"), Handler()
    log.setLevel(logging.INFO)
    log.addHandler(handler)
    try:
        yield
    finally:
        log.removeHandler(handler)


def _submit(client: Client, kind: Kind, body: Json, key: str | None, url: str | None) -> Job:
    key = str(uuid.uuid4()) if key is None else key
    try:
        with as_bad_input():
            return client.submit(kind.name, body, idempotency_key=key)
    except (Exception, KeyboardInterrupt) as error:
        failure = as_command_error(error)
        refused = isinstance(error, ProblemError) and error.status < 500
        if url and failure.code in _UNFINISHED and not refused:
            failure.idempotency_key = key
            failure.message += (
                "\nThe job may have been stored. To be sure of just one,"
                f" run again with --idempotency-key {shlex.quote(key)}"
            )
        raise failure from None


def _compute(
    client: Client, kind: Kind, body: Json, shown: Presentation, status: Terminal
) -> _Outcome:
    def report() -> bytes:
        return client.compute_report(kind.name, body, units=shown.units).encode()

    with status.activity("Computing") as announce:
        result = client.compute(kind.name, body)
        others: dict[str, Callable[[], bytes]] = {outputs.REPORT: report}
        designs = result.get("designs", ())
        schedule = result if kind.name == "schedule" else result.get("schedule")
        if len(designs) == 1:
            schedule = designs[0].get("schedule")
        if schedule:
            others[outputs.SCHEDULE] = partial(client.compute_schedule_csv, kind.name, body)
        else:
            for name, distribution in outputs.design_schedules(result).items():
                alone = body | {"distributions": [distribution]}
                others[name] = partial(client.compute_schedule_csv, kind.name, alone)
        announce("Drawing the report")
        written = outputs.write_outputs(shown.folder, result, others)
    return _Outcome(kind=kind.name, job=None, result=result, schedule=schedule, written=written)


def _collect(
    client: Client,
    job_id: str,
    url: str | None,
    shown: Presentation,
    timeout: float | None,
    status: Terminal,
) -> _Outcome:
    try:
        with status.progress("Running") as show:
            watcher = show if status.interactive else None
            job = client.wait(job_id, timeout=timeout, on_progress=watcher)
        with status.activity("Fetching the report and files"):
            result, schedule = client.result(job_id), _schedule(client, job_id)
            others: dict[str, Callable[[], bytes]] = {
                outputs.REPORT: lambda: client.report(job_id, units=shown.units).encode()
            }
            if schedule:
                others[outputs.SCHEDULE] = partial(client.schedule_csv, job_id)
            for name in outputs.job_files(result):
                others[f"{outputs.FILES}/{name}"] = partial(client.file, job_id, name)
            written = outputs.write_outputs(shown.folder, result, others)
    except (Exception, KeyboardInterrupt) as error:
        failure = as_command_error(error)
        failure.job_id = job_id
        if failure.code in _UNFINISHED:
            failure.message += f"\n{_fate(job_id, url)}"
        raise failure from None
    try:
        kind = kind_named(job.kind).name
    except ValueError:
        message = f"The outputs are in {shown.folder}, but this release cannot show a {job.kind}."
        raise CommandError(Exit.ERROR, message) from None
    return _Outcome(kind=kind, job=job, result=result, schedule=schedule, written=written)


def _schedule(client: Client, job_id: str) -> Json | None:
    try:
        return client.schedule(job_id)
    except ProblemError as problem:
        if problem.status == HTTPStatus.CONFLICT:
            return None
        raise


def _fate(job_id: str, url: str | None) -> str:
    if not url:
        return "The job was discarded with the temporary service."
    return f"Job {job_id} was not cancelled, and stays on the service.\n{_next_steps(job_id, url)}"


def _next_steps(job_id: str, url: str) -> str:
    arguments = shlex.join([job_id, "--url", url])
    return f"  dashpot fetch {arguments}\n  dashpot cancel {arguments}"


def _present_submission(job: Job, url: str, warnings: list[str], shown: Presentation) -> Exit:
    """Standard output gets the id alone, for a script to keep."""
    if shown.as_json:
        print_json({"job": job, "input_warnings": warnings})
        return Exit.OK
    notes = [f"Warning: {warning}" for warning in warnings]
    notes += f"The job is {job.status}. Next:\n{_next_steps(job.id, url)}".split("\n")
    print(plain(job.id), flush=True)
    print(*map(plain, notes), sep="\n", file=sys.stderr)
    return Exit.OK


def _present(outcome: _Outcome, warnings: list[str], shown: Presentation) -> Exit:
    verdict, written = verdict_of(outcome.kind, outcome.result), outcome.written
    conclusion, failure = conclusion_in(outcome.result), None
    if conclusion is None:
        message = "The service is older than this command, and gives no conclusion. Upgrade it."
        failure = CommandError(Exit.SERVICE, message)
    if written.missing:
        causes = [Fault("", f"{name}: {error}") for name, error in written.missing.items()]
        failure = CommandError(Exit.SERVICE, "Some outputs could not be fetched:", causes)
    if failure:
        failure.job_id = outcome.job.id if outcome.job else None
    if shown.as_json:
        print_json(
            {
                "kind": outcome.kind,
                "conclusion": outcome.result.get("conclusion"),
                "passed": verdict.passed,
                "status": verdict.status,
                "verdict": verdict.message,
                "job": outcome.job,
                "written": [str(path) for path in written.paths],
                "input_warnings": warnings,
                "result": outcome.result,
                **({"error": error_json(failure)} if failure else {}),
            }
        )
    else:
        sheet = Sheet(shown.units)
        print_summary(sheet, outcome.kind, outcome.result, outcome.schedule, warnings)
        names = [path.name for path in written.paths if path.parent == shown.folder]
        if more := len(written.paths) - len(names):
            names.append(f"{more} more in {outputs.FILES}/")
        sheet.say(f"Written to {shown.folder}: {', '.join(names)}")
        if failure:
            print_error(failure)
    if failure:
        return failure.code
    assert conclusion is not None
    if conclusion.status == "not_verified" and shown.strict:
        return Exit.NOT_VERIFIED
    return Exit.CHECK_FAILED if conclusion.status == "failed" else Exit.OK
