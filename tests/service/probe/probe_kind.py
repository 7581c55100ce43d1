"""A kind of job whose units do as they are told: wait, crash, fail, grow or print."""

import ctypes
import os
import resource
import secrets
import signal
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from marshmallow import Schema, fields

from dashpot.errors import EngineUnavailableError, InputError
from dashpot_jobs.kinds.base import JobKind, Split, Stage

_ballast = []


class ProbeSchema(Schema):
    units = fields.List(fields.Dict(), required=True)
    # Later stages: each has "units", and may hold the combining before it "until" a file exists.
    stages = fields.List(fields.Dict(), load_default=list)
    # A folder in which each attempt at unit N adds its process id to the file N.
    trace = fields.String(load_default=None)


@dataclass(frozen=True)
class ProbeResult:
    outputs: list[dict[str, Any]]


class Probe(JobKind):
    name = "probe"
    route = "probes"
    summary = "Exercise the queue."
    schema = ProbeSchema
    result_type = ProbeResult

    def split(self, request, records):
        units = [{**unit, "number": n} for n, unit in enumerate(request["units"])]
        record_ids = frozenset(unit["record"] for unit in units if "record" in unit)
        return Split(units=units, record_ids=record_ids)

    def run(self, request, unit, workspace):
        attempt = _note_attempt(request["trace"], unit["number"])
        output = {"number": unit["number"], "pid": os.getpid(), "started": time.time()}
        if "grow_mb" in unit:
            _ballast.append(b"x" * (unit["grow_mb"] << 20))
        _wait(unit)
        if "block" in unit:  # whole seconds in native code that keeps the interpreter's lock
            ctypes.PyDLL(None).sleep(unit["block"])
        if "sleep" in unit:
            time.sleep(unit["sleep"])
        if "print" in unit:
            os.write(1, b"chatter\n" * unit["print"])
            os.write(2, b"chatter\n" * unit["print"])
        if attempt <= unit.get("crashes", 0):
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
            os.kill(os.getpid(), signal.SIGSEGV)
        if "share" in unit:
            output["shared"] = workspace.shared(unit["share"], lambda: secrets.token_bytes(8)).hex()
        if "record" in unit:
            output["pga"] = workspace.records.get(unit["record"]).channel().pga
        match unit.get("fault"):
            case "input":
                raise InputError("is too heavy", "storeys", 2, "mass")
            case "engine":
                raise EngineUnavailableError("OpenSeesPy is not installed.")
            case "bug":
                raise ZeroDivisionError("a private detail")
            case "nan":
                output["drift"] = float("nan")
        return output

    def combine(self, request, outputs, workspace):
        stage = workspace.state.get("stage", 0)
        outputs = [*workspace.state.get("outputs", []), *outputs]
        if stage == len(request["stages"]):
            return {"outputs": outputs}
        following = request["stages"][stage]
        _note_attempt(request["trace"], f"combine-{stage}")
        _wait(following)
        units = [{**unit, "number": n} for n, unit in enumerate(following["units"], len(outputs))]
        return Stage(units=units, state={"stage": stage + 1, "outputs": outputs})


def _wait(orders):
    while "until" in orders and not Path(orders["until"]).exists():
        time.sleep(0.02)


def _note_attempt(trace, number):
    if trace is None:
        return 1
    path = Path(trace, str(number))
    with path.open("a") as file:
        file.write(f"{os.getpid()}\n")
    return len(path.read_text().split())
