"""A request, as a user saved it: JSON or YAML, in any usual encoding."""

import functools
import json
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from dashpot_cli import strict_yaml
from dashpot_cli.exits import CommandError, Exit, Fault

MAX_BYTES = 8_000_000  # as the service has it
YAML_SUFFIXES = (".yaml", ".yml")


@dataclass(frozen=True)
class RequestFile:
    path: Path | None  # None for standard input
    text: str
    body: dict[str, Any]
    warnings: tuple[str, ...] = ()

    @property
    def folder(self) -> Path:
        """What the files that it names are relative to."""
        return self.path.parent if self.path else Path()

    def refusal(self, faults: Iterable[Fault]) -> CommandError:
        """The faults, each with the line of its field or of the nearest field around it."""
        return _refusal(self.path, [replace(f, line=self._line(f.pointer)) for f in faults])

    def _line(self, pointer: str) -> int | None:
        while pointer and pointer not in self._lines:
            pointer = pointer.rpartition("/")[0]
        return self._lines[pointer] if pointer else None

    @functools.cached_property
    def _lines(self) -> dict[str, int]:
        with suppress(strict_yaml.YamlError):  # nearly all JSON is YAML too
            return strict_yaml.load(self.text)[1]
        return {}


def read_request(name: str) -> RequestFile:
    """From a path, or from standard input if it is ``-``."""
    path = None if name == "-" else Path(name)
    try:
        with path.open("rb") if path else sys.stdin.buffer as file:
            data = file.read(MAX_BYTES + 1)
    except OSError as error:
        raise CommandError(Exit.BAD_INPUT, f"Cannot read {name}: {error.strerror}.") from None
    return parse_request(data, path)


def parse_request(data: bytes, path: Path | None = None) -> RequestFile:
    try:
        if len(data) > MAX_BYTES:
            raise ValueError(f"is larger than {MAX_BYTES / 1e6:g} MB")
        text, guessed = decode(data)
        body = _parsed(text, path.suffix.lower() if path else "")
        if not isinstance(body, dict):
            empty = body is None
            raise ValueError(
                "is empty" if empty else "must be an object of fields, in JSON or YAML"
            )
    except strict_yaml.YamlError as error:
        raise _refusal(path, [Fault("", error.detail, error.line)]) from None
    except json.JSONDecodeError as error:
        raise _refusal(path, [Fault("", _json_fault(error), error.lineno)]) from None
    except ValueError as error:
        raise _refusal(path, [Fault("", f"the file {error}")]) from None
    note = "The request is not UTF-8, and was read as Windows-1252. Check any accents in its names."
    return RequestFile(path, text, body, (note,) if guessed else ())


def decode(data: bytes) -> tuple[str, bool]:
    """The text with plain line endings, and whether its code page had to be guessed."""
    encoding, guessed = json.detect_encoding(data), False
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        if not encoding.startswith("utf-8"):
            raise ValueError(f"is not valid {encoding.upper()}: save it as UTF-8") from None
        text, guessed = data.removeprefix(b"\xef\xbb\xbf").decode("cp1252", "replace"), True
    text = text.lstrip("\ufeff").rstrip("\0\x1a")  # padding, and DOS's end-of-file mark
    if "\0" in text:
        raise ValueError("is not text")
    return re.sub(r"\r{1,2}\n|\r", "\n", text), guessed


def _parsed(text: str, suffix: str) -> Any:
    if text.lstrip().startswith("{") or (suffix == ".json" and text.strip()):
        try:
            return _json(text)
        except json.JSONDecodeError:
            if suffix not in YAML_SUFFIXES:
                raise
    return strict_yaml.load(text)[0]


def _json(text: str) -> Any:
    def without_duplicates(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        members: dict[str, Any] = {}
        for name, value in pairs:
            if name in members:
                raise _duplicate(name, text)
            members[name] = value
        return members

    try:
        return json.loads(text, object_pairs_hook=without_duplicates, parse_int=_whole)
    except RecursionError:
        raise ValueError(f"is nested more than {strict_yaml.MAX_LEVELS} levels deep") from None


def _whole(digits: str) -> float:
    """Python refuses a very long integer. As a float, the service refuses it by its field."""
    return int(digits) if len(digits) <= 400 else float(digits)


def _duplicate(name: str, text: str) -> strict_yaml.YamlError:
    """Python's JSON parser does not say where it is, but the YAML one does."""
    with suppress(strict_yaml.YamlError):
        try:
            strict_yaml.load(text)
        except strict_yaml.DuplicateError as error:
            return error
    return strict_yaml.DuplicateError(f"the field {name[:80]!r} is given twice", None)


def _json_fault(error: json.JSONDecodeError) -> str:
    before, rest = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    detail = f"not valid JSON at column {error.colno}: {error.msg.removesuffix(' at')}"
    if rest.startswith(("//", "/*", "#")):
        return f"{detail}; JSON has no comments, but a .yaml file may have them after #"
    if before.endswith(",") and rest.startswith(("}", "]")):
        return f"{detail}; remove the comma before {rest[0]}"
    if rest.startswith(("'", "“", "”")):
        return f'{detail}; use straight double quotes (")'
    return detail


def _refusal(path: Path | None, faults: list[Fault]) -> CommandError:
    return CommandError(Exit.BAD_INPUT, f"{path or 'The request'} cannot be used:", faults)
