"""What the commands that use the service share: options, errors, signals and ``--json``.

Heavy modules are imported where they are used, here and in each command, so that ``--help`` and
the containers' health checks stay quick.
"""

import json
import os
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from dashpot_cli.exits import CommandError, Exit, Fault

if TYPE_CHECKING:
    from dashpot_cli.client import Client

_RETRIES = 4  # someone is watching: a wrong address should show in a few seconds
_BAD_REQUEST = (400, 413, 422)
_NO_SUCH_JOB = "There is no such job."

url_option = click.option(
    "--url",
    envvar="DASHPOT_URL",
    show_envvar=True,
    metavar="URL",
    help="The service. Its key, if it needs one, is read from DASHPOT_API_KEY.",
)
json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object and nothing else, errors too."
)


class ClientCommand(click.Command):
    """Turns every failure into its exit code and a message, or JSON if that was asked for."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        as_json = "--json" in args
        try:
            return super().parse_args(ctx, args)
        except click.UsageError as error:
            if not as_json:
                raise
            _report(as_command_error(error), as_json)
            ctx.exit(Exit.BAD_INPUT)

    def invoke(self, ctx: click.Context) -> None:
        with interruptible():
            try:
                code = super().invoke(ctx) or Exit.OK
            except (Exception, KeyboardInterrupt) as error:
                failure = as_command_error(error)
                _report(failure, ctx.params["as_json"])
                code = failure.code
        ctx.exit(code)


@contextmanager
def interruptible() -> Iterator[None]:
    """SIGTERM and SIGHUP act as Ctrl-C. Only the first counts, so that cleaning up finishes."""
    signals = [
        each
        for each in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)
        if signal.getsignal(each) != signal.SIG_IGN  # as under nohup
    ]

    def interrupt(*_: object) -> None:
        for each in signals:
            signal.signal(each, lambda *_: None)
        raise KeyboardInterrupt

    before = {each: signal.signal(each, interrupt) for each in signals}
    try:
        yield
    finally:
        for each, handler in before.items():
            signal.signal(each, handler)


def connect(url: str | None) -> "Client":
    """A client of the user's own service."""
    from dashpot_cli.client import Client

    if not url:
        raise CommandError(
            Exit.BAD_INPUT,
            "Say which service, with --url or DASHPOT_URL."
            " 'dashpot serve' starts one at http://localhost:8000.",
        )
    with as_bad_input():
        return Client(url, os.environ.get("DASHPOT_API_KEY"), retries=_RETRIES)


@contextmanager
def as_bad_input() -> Iterator[None]:
    """For a call that refuses its arguments with ValueError."""
    try:
        yield
    except ValueError as error:
        raise CommandError(Exit.BAD_INPUT, str(error)) from None


def print_json(document: Any) -> None:
    import msgspec

    click.echo(json.dumps(document, indent=2, default=msgspec.to_builtins))


def as_command_error(error: BaseException) -> CommandError:
    """What a failure means to the user. One that is a bug of ours is raised again."""
    from dashpot_cli import client

    match error:
        case CommandError():
            return error
        case KeyboardInterrupt():
            return CommandError(Exit.INTERRUPTED, "Interrupted.")
        case click.UsageError():
            return CommandError(Exit.BAD_INPUT, error.format_message())
        case click.ClickException():  # the temporary service did not start
            return CommandError(Exit.SERVICE, error.format_message())
        case client.ProblemError(status=status) if status in _BAD_REQUEST:
            faults = [Fault(each.pointer, each.detail) for each in error.errors]
            faults = faults or [Fault("", error.detail)]
            return CommandError(Exit.BAD_INPUT, "The service refused the request:", faults)
        case client.ProblemError(status=404) if error.detail == _NO_SUCH_JOB:
            return CommandError(Exit.BAD_INPUT, error.detail)
        case client.ProblemError(status=401):
            return CommandError(Exit.SERVICE, f"{error} Set DASHPOT_API_KEY to your key.")
        case client.ProblemError(status=404):
            return CommandError(Exit.SERVICE, f"{error} Check the URL: it ends before /v1.")
        case client.JobFailedError(job=client.Job(error=client.JobError() as why)) if (
            why.code == "invalid_input"
        ):
            faults = [Fault(why.pointer or "", why.message)]
            return CommandError(Exit.BAD_INPUT, f"Job {error.job.id} failed on its input:", faults)
        case client.JobFailedError() | client.JobCancelledError():
            return CommandError(Exit.JOB_FAILED, str(error))
        case client.WaitTimeoutError():
            return CommandError(Exit.TIMEOUT, str(error))
        case client.DashpotError():
            return CommandError(Exit.SERVICE, str(error))
    raise error


def error_json(error: CommandError) -> dict[str, Any]:
    return {
        "code": error.code.name.lower(),
        "message": error.message.removesuffix(":"),
        "errors": [asdict(fault) for fault in error.faults],
        "job_id": error.job_id,
        "idempotency_key": error.idempotency_key,
    }


def _report(error: CommandError, as_json: bool) -> None:
    if as_json:
        print_json({"error": error_json(error)})
    else:
        print_error(error)


def print_error(error: CommandError) -> None:
    from dashpot_cli.terminal import plain

    prefix = "" if error.code is Exit.INTERRUPTED else "Error: "
    lines = [*f"{prefix}{error.message}".split("\n"), *(f"  {fault}" for fault in error.faults)]
    click.echo("\n".join(map(plain, lines)), err=True)
