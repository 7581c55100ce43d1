"""``dashpot run`` and ``dashpot fetch``: from a request or a job to a summary and a folder."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, Literal

import click

from dashpot_cli.command import ClientCommand, as_bad_input, json_option, url_option
from dashpot_cli.exits import Exit
from dashpot_jobs.kinds import REGISTRY, kind_named


def _kinds(queued: bool) -> str:
    names = [kind.name for kind in REGISTRY if kind.queued == queued]
    rows = (", ".join(names[start : start + 6]) for start in range(0, len(names), 6))
    return "  " + ",\n  ".join(rows)


_EXITS = """\b
Exit codes:
  0 done, and it did not fail   4 the job failed or was cancelled; or,
  2 bad input                     with --strict, it is not verified
  3 done, and it failed         5 the service is unreachable, or refused
                                6 --timeout passed"""
_KINDS = f"\b\nKinds answered at once:\n{_kinds(False)}\nKinds queued as jobs:\n{_kinds(True)}"


def _seconds(_context: click.Context, _option: click.Parameter, value: float | None) -> Any:
    if value is not None and not value >= 0:
        raise click.BadParameter("must be 0 or more seconds")
    return value


def _out(default: str) -> Callable[[Any], Any]:
    return click.option(
        "-o",
        "--out",
        type=click.Path(file_okay=False, path_type=Path),
        show_default=default,
        help="The folder for the report, result, schedule and files.",
    )


_units = click.option(
    "--units",
    type=click.Choice(["si", "us"], case_sensitive=False),
    default="si",
    show_default=True,
    help="Of the summary and the report: kN and mm, or kip and in.",
)
_timeout = click.option(
    "--timeout",
    type=float,
    callback=_seconds,
    metavar="SECONDS",
    help="Stop waiting for the job after this long.",
)
_strict = click.option(
    "--strict", is_flag=True, help="Exit with 4, and not 0, if the conclusion is not_verified."
)


@click.command(cls=ClientCommand, epilog=f"{_KINDS}\n\n{_EXITS}")
@click.argument("kind")
@click.argument("file")
@_out("FILE's name, with -results")
@_units
@url_option
@click.option("--no-wait", is_flag=True, help="Submit the job and print its id. Needs --url.")
@_timeout
@click.option(
    "--idempotency-key",
    metavar="KEY",
    help="Running again with the same key and request gives the same job.",
)
@_strict
@json_option
def run(
    kind: str,
    file: str,
    out: Path | None,
    units: Literal["si", "us"],
    url: str | None,
    no_wait: bool,
    timeout: float | None,
    idempotency_key: str | None,
    strict: bool,
    as_json: bool,
) -> Exit:
    """Run a request, and write its report and result.

    FILE is JSON or YAML, or - for standard input. The records, spectrum and capacity curves that
    it names with 'file' are uploaded. Without --url, a service is started for this run alone.
    """
    from dashpot_cli.running import Presentation, run_request

    with as_bad_input():
        known = kind_named(kind)
    folder = out or Path(f"{known.name if file == '-' else Path(file).stem}-results")
    presentation = Presentation(folder=folder, units=units, as_json=as_json, strict=strict)
    return run_request(
        known, file, url, presentation, wait=not no_wait, timeout=timeout, key=idempotency_key
    )


@click.command(cls=ClientCommand, epilog=_EXITS)
@click.argument("job")
@_out("JOB-results")
@_units
@url_option
@_timeout
@_strict
@json_option
def fetch(
    job: str,
    out: Path | None,
    units: Literal["si", "us"],
    url: str | None,
    timeout: float | None,
    strict: bool,
    as_json: bool,
) -> Exit:
    """Wait for a job, and write its report and result."""
    from dashpot_cli.running import Presentation, fetch_job

    folder = out or Path(f"{job}-results")
    presentation = Presentation(folder=folder, units=units, as_json=as_json, strict=strict)
    return fetch_job(job, url, presentation, timeout)
