"""The folder that a run's report, result, schedule and files go to."""

import json
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from dashpot_cli.client import DashpotError
from dashpot_cli.exits import CommandError, Exit

RESULT, REPORT, SCHEDULE, FILES = "result.json", "report.html", "schedule.csv", "files"

_PLAIN_NAME = re.compile(r"\w[\w.-]{0,200}")
_OUTPUT = re.compile(rf"{RESULT}|{REPORT}|schedule(-\w+)?\.csv|{FILES}/[^/]+", re.IGNORECASE)

Json = dict[str, Any]


@dataclass(frozen=True)
class Written:
    paths: list[Path]
    missing: dict[str, DashpotError]  # what the service did not give, and why


def job_files(result: Json) -> list[str]:
    """The names of a result's files. One that could lead out of the folder is passed over."""
    names = result.get("files") or (result.get("verification") or {}).get("files", ())
    return [name for name in names if _PLAIN_NAME.fullmatch(name)]


def design_schedules(result: Json) -> dict[str, str]:
    """Where several distributions were designed: each one that has a schedule, by its file."""
    names = [each["distribution"] for each in result.get("designs", ()) if each.get("schedule")]
    return {f"schedule-{name}.csv": name for name in names if _PLAIN_NAME.fullmatch(name)}


def check_folder(folder: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, a folder that cannot be written or that holds an input."""
    try:
        nearest = next(each for each in (folder, *folder.absolute().parents) if each.exists())
        with tempfile.TemporaryFile(dir=nearest):
            pass
    except OSError as error:
        raise _cannot_write(folder, error, Exit.BAD_INPUT) from None
    places = {folder.resolve(): "", (folder / FILES).resolve(): f"{FILES}/"}
    for path in inputs:
        for spelling in (path.resolve(), path.parent.resolve() / path.name):
            place = places.get(spelling.parent)
            if place is not None and _OUTPUT.fullmatch(place + spelling.name):
                message = f"An output could replace the input {path}. Choose another --out."
                raise CommandError(Exit.BAD_INPUT, message)


def write_outputs(folder: Path, result: Json, others: Mapping[str, Callable[[], bytes]]) -> Written:
    """Fetch everything, and only then replace an earlier run's outputs, so that no two mix."""
    missing: dict[str, DashpotError] = {}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(prefix=".dashpot-", dir=folder) as scratch:
            staged = {RESULT: Path(scratch, RESULT)}
            staged[RESULT].write_bytes(json.dumps(result, indent=2).encode() + b"\n")
            for number, (name, fetch) in enumerate(others.items()):
                try:
                    (path := Path(scratch, str(number))).write_bytes(fetch())
                    staged[name] = path
                except DashpotError as error:
                    missing[name] = error
            for name in _earlier_outputs(folder):
                (folder / name).unlink(missing_ok=True)
            with suppress(OSError):
                (folder / FILES).rmdir()
            for name, path in staged.items():
                (folder / name).parent.mkdir(exist_ok=True)
                path.replace(folder / name)
    except OSError as error:
        raise _cannot_write(folder, error, Exit.ERROR) from None
    return Written([folder / name for name in staged], missing)


def _earlier_outputs(folder: Path) -> list[str]:
    """What the folder's result says was written with it. Nothing else is ever removed."""
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError):
        result = json.loads((folder / RESULT).read_bytes())
        if {"version", "warnings"} <= result.keys():
            files = [f"{FILES}/{name}" for name in job_files(result)]
            return [REPORT, SCHEDULE, *design_schedules(result), *files]
    return []


def _cannot_write(folder: Path, error: OSError, code: Exit) -> CommandError:
    cause = os.strerror(error.errno) if error.errno else error
    return CommandError(code, f"Cannot write to {folder}: {cause}.")
