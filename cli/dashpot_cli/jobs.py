"""``dashpot jobs`` and ``dashpot cancel``."""

import itertools
import json
from typing import TYPE_CHECKING

import click

from dashpot_cli.command import (
    ClientCommand,
    as_bad_input,
    as_command_error,
    connect,
    error_json,
    json_option,
    print_error,
    print_json,
    url_option,
)
from dashpot_cli.exits import CommandError, Exit
from dashpot_jobs.kinds import kind_named

if TYPE_CHECKING:
    from dashpot_cli.client import Job

_STATUSES = ("queued", "running", "succeeded", "failed", "cancelled")
_LONGEST_NOTE = 60  # characters of a job's metadata in the table


@click.command(cls=ClientCommand)
@click.option(
    "--status", type=click.Choice(_STATUSES), multiple=True, help="Repeat it for any of several."
)
@click.option("--kind", metavar="KIND", multiple=True, help="Repeat it for any of several.")
@click.option(
    "--metadata",
    metavar="NAME:VALUE",
    multiple=True,
    help="Such as project:P-2041. Repeat it to require several.",
)
@click.option(
    "--limit",
    type=click.IntRange(1, 100_000),
    default=20,
    show_default=True,
    help="The most jobs to list.",
)
@url_option
@json_option
def jobs(
    status: tuple[str, ...],
    kind: tuple[str, ...],
    metadata: tuple[str, ...],
    limit: int,
    url: str | None,
    as_json: bool,
) -> None:
    """List your jobs on a service, newest first."""
    from dashpot_cli.terminal import Terminal

    with as_bad_input():
        kinds = [kind_named(each).name for each in kind]
    with connect(url) as client:
        listing = client.jobs(status=status, kind=kinds, metadata=_wanted(metadata))
        found = list(itertools.islice(listing, limit + 1))
    found, more = found[:limit], len(found) > limit
    if as_json:
        print_json({"jobs": found, "more": more})
        return
    terminal = Terminal()
    headings = ("id", "kind", "status", "conclusion", "units", "created, UTC", "metadata")
    terminal.table(headings, map(_row, found), words=(0, 1, 2, 3, 6))
    if more or not found:
        terminal.say("There are more: raise --limit." if more else "No jobs.")


def _wanted(metadata: tuple[str, ...]) -> dict[str, str]:
    wanted: dict[str, str] = {}
    for pair in metadata:
        name, colon, value = pair.partition(":")
        if not colon or wanted.setdefault(name, value) != value:
            message = "--metadata takes name:value, such as project:P-2041, once for each name."
            raise CommandError(Exit.BAD_INPUT, message)
    return wanted


def _row(job: "Job") -> tuple[str, ...]:
    note = ", ".join(
        f"{name}:{value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)}"
        for name, value in job.metadata.items()
    )
    return (
        job.id,
        job.kind.replace("_", "-"),
        f"{job.status} ({job.error.code})" if job.error else job.status,
        job.conclusion.status.replace("_", " ") if job.conclusion else "",
        f"{job.progress.done}/{job.progress.total}",
        f"{job.created_at:%Y-%m-%d %H:%M}",
        note if len(note) <= _LONGEST_NOTE else f"{note[: _LONGEST_NOTE - 3]}...",
    )


@click.command(cls=ClientCommand)
@click.argument("job_ids", metavar="JOB...", nargs=-1, required=True)
@url_option
@json_option
def cancel(job_ids: tuple[str, ...], url: str | None, as_json: bool) -> Exit:
    """Cancel jobs. One that has finished stays as it is."""
    from dashpot_cli.client import DashpotError
    from dashpot_cli.terminal import plain

    answered, failures = [], []
    with connect(url) as client:
        for job_id in job_ids:
            try:
                with as_bad_input():
                    answered.append(job := client.cancel(job_id))
            except (DashpotError, CommandError) as error:
                failures.append(failure := as_command_error(error))
                failure.job_id, failure.message = job_id, f"{job_id}: {failure.message}"
                if not as_json:
                    print_error(failure)
                if failure.code is Exit.SERVICE:
                    break
            else:
                state = "is cancelled" if job.status == "cancelled" else f"had already {job.status}"
                if not as_json:
                    click.echo(plain(f"Job {job.id} {state}."))
    if as_json:
        print_json({"jobs": answered, **({"error": error_json(failures[-1])} if failures else {})})
    return failures[-1].code if failures else Exit.OK
