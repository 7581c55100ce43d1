"""The files that a request names: records, a spectrum and capacity curves.

The service takes ids and numbers. So each ``{file: ...}`` is checked before any service is started
or called, and later replaced by what the service needs.
"""

import difflib
import json
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from dashpot_cli.client import Client, ProblemError
from dashpot_cli.exits import Fault
from dashpot_cli.request_file import RequestFile, decode

Json = dict[str, Any]
Role = Literal["record", "spectrum", "curve"]

_MAX_BYTES = {"record": 64_000_000, "spectrum": 1_000_000, "curve": 5_000_000}
_RIVALS = {"record": ("id",), "spectrum": ("periods",), "curve": ("curve", "csv", "job")}
_OPTIONS = {"record": ("dt", "units"), "spectrum": ("units", "corner_period"), "curve": ()}
_FIELDS = {
    "record": ("file", "member", "dt", "units", "channel", "scale", "orthogonal"),
    "spectrum": ("file", "kind", "units", "corner_period"),
}
_MEMBERS_SHOWN = 12


class _FaultError(Exception):
    def __init__(self, field: str, detail: str) -> None:
        self.field = field
        self.detail = detail


@dataclass(frozen=True)
class _Named:
    role: Role
    pointer: str
    entry: Json  # within the body that will be sent
    path: Path


class NamedFiles:
    """Raises CommandError, with every fault that it finds."""

    def __init__(self, request: RequestFile) -> None:
        self._request = request
        self._body: Json = json.loads(json.dumps(request.body))  # aliases become copies
        self._answers: dict[str, Json] = {}
        self._named: list[_Named] = []
        self.warnings: list[str] = []
        faults = []
        for role, pointer, entry in _entries(self._body):
            try:
                if "file" in entry:
                    self._named.append(_Named(role, pointer, entry, self._checked(role, entry)))
            except _FaultError as error:
                faults.append(Fault(f"{pointer}/{error.field}", error.detail))
        if faults:
            raise request.refusal(faults)

    @property
    def paths(self) -> list[Path]:
        return [named.path for named in self._named]

    def stored(self) -> list[str]:
        """The pointers to whatever names a record or a job that a service already keeps."""
        field = {"record": "id", "curve": "job"}
        return [
            f"{pointer}/{field[role]}"
            for role, pointer, entry in _entries(self._request.body)
            if field.get(role) in entry
        ]

    def as_written(self, fault: Fault) -> Fault:
        """A fault in what was put in a file's place is a fault of that file."""
        for named in self._named:
            for field in ("id", "csv", "periods", "accelerations"):
                if f"{fault.pointer}/".startswith(f"{named.pointer}/{field}/"):
                    return Fault(f"{named.pointer}/file", f"{named.path.name}: {fault.detail}")
        return fault

    def resolve(self, client: Client, announce: Callable[[str], object]) -> Json:
        """The body to send. A file that is named twice is uploaded once."""
        faults = []
        for number, named in enumerate(self._named, start=1):
            announce(f"Reading {named.path.name} ({number} of {len(self._named)})")
            name, pointer = named.path.name, named.pointer
            try:
                self._replace(named, client)
            except _FaultError as error:
                faults.append(Fault(f"{pointer}/{error.field}", f"{name}: {error.detail}"))
            except OSError as error:
                faults.append(Fault(f"{pointer}/file", f"cannot read {name}: {error.strerror}"))
            except ProblemError as problem:
                if problem.status not in (413, 422):
                    raise
                causes = [(each.pointer[1:], each.detail) for each in problem.errors]
                for field, detail in causes or [("file", problem.detail)]:
                    field = field if field in _OPTIONS[named.role] else "file"
                    faults.append(Fault(f"{pointer}/{field}", f"{name}: {detail}"))
        if faults:
            raise self._request.refusal(faults)
        return self._body

    def _checked(self, role: Role, entry: Json) -> Path:
        for field, value in entry.items():
            if field in _RIVALS[role]:
                raise _FaultError("file", f"give either file or {field}")
            if role in _FIELDS and field not in _FIELDS[role]:
                near = difflib.get_close_matches(field, _FIELDS[role], 1)
                hint = f"did you mean {near[0]!r}?" if near else f"use {', '.join(_FIELDS[role])}"
                raise _FaultError(field, f"unknown field; {hint}")
            if field in (*_OPTIONS[role], "member") and type(value) not in (str, int, float):
                raise _FaultError(field, "must be a number or text")
        if role == "spectrum" and entry.get("kind", "table") != "table":
            raise _FaultError("kind", "must be table, or left out, for a spectrum from a file")
        return _located(entry["file"], self._request.folder, _MAX_BYTES[role])

    def _replace(self, named: _Named, client: Client) -> None:
        entry = named.entry
        del entry["file"]
        options = {name: entry.pop(name) for name in _OPTIONS[named.role] if name in entry}
        if named.role == "curve":
            try:
                entry["csv"], _ = decode(named.path.read_bytes())
            except ValueError as error:
                raise _FaultError("file", f"{error}; save the curve as CSV") from None
            return
        if named.role == "spectrum":
            answer = client.read_hazard(named.path, **options)
            entry.update(answer["hazard"])
        else:
            upload = repr((named.path, options))
            if upload not in self._answers:
                self._answers[upload] = client.upload_record(named.path, **options)
            answer = _member(self._answers[upload], entry.pop("member", None))
            entry["id"] = answer["id"]
        for notice in answer["warnings"]:
            if (warning := f"{named.path.name}: {notice['message']}") not in self.warnings:
                self.warnings.append(warning)


def _entries(body: Json) -> Iterator[tuple[Role, str, Json]]:
    """Every object that may name a file. What has another shape is for the service to refuse."""
    records = _field(body.get("motions"), "records")
    capacity = body.get("capacity")
    places: list[tuple[Role, str, Any]] = [
        ("spectrum", "/hazard", body.get("hazard")),
        ("curve", "/capacity", capacity),
        ("curve", "/capacity/x", _field(capacity, "x")),
        ("curve", "/capacity/y", _field(capacity, "y")),
    ]
    for index, record in enumerate(records if isinstance(records, list) else ()):
        pointer = f"/motions/records/{index}"
        places.append(("record", pointer, record))
        places.append(("record", f"{pointer}/orthogonal", _field(record, "orthogonal")))
    return (place for place in places if isinstance(place[2], dict))


def _field(value: Any, name: str) -> Any:
    return value.get(name) if isinstance(value, dict) else None


def _located(name: Any, folder: Path, most_bytes: int) -> Path:
    if not isinstance(name, str) or not name or "\0" in name:
        raise _FaultError("file", "must be a path, as text")
    path = folder / os.path.expanduser(name)  # noqa: PTH111 (it leaves an unknown ~user as it is)
    try:
        if "\\" in name and not path.exists():  # written on Windows
            path = folder / name.replace("\\", "/")
        size = path.stat().st_size
    except OSError as error:
        raise _FaultError("file", f"cannot read {path}: {error.strerror}") from None
    except UnicodeError:
        raise _FaultError("file", "must be a path, as text") from None
    if not path.is_file():
        raise _FaultError("file", f"{path} is not a file")
    if size > most_bytes:
        raise _FaultError("file", f"{path} is larger than {most_bytes / 1e6:g} MB")
    return path


def _member(answer: Json, wanted: object) -> Json:
    """One record of an upload. A zip holds verticals and pairs too, so none is taken unasked."""
    records: list[Json] = answer.get("records", [answer])
    if wanted is None and len(records) == 1:
        return records[0]
    if "records" not in answer:
        raise _FaultError("member", "is for a zip or a workbook, and this is neither")

    def name_of(record: Json) -> str:
        return str(record.get("sheet") or record["file"])

    def named(listed: list[Json]) -> list[Json]:
        return [
            each
            for each in listed
            if wanted is not None and f"/{name_of(each)}".endswith(f"/{wanted}")
        ]

    if len(found := named(records)) == 1:
        return found[0]
    if not found and (skipped := named(answer["skipped"])):
        raise _FaultError("member", f"{wanted} was skipped: {skipped[0]['reason']}")
    names = [name_of(record) for record in found or records]
    listed = ", ".join(names[:_MEMBERS_SHOWN]) + (", ..." if len(names) > _MEMBERS_SHOWN else "")
    raise _FaultError("member", f"must name just one of its records: {listed}")
