"""The pins can fail: each removal or change is caught, and each addition passes."""

import ast
import copy
import sys
import types

import click
import pytest

from tests.release import commands, examples, http_api, python_names
from tests.release.compare import Correction, Difference, differences
from tests.release.frozen import load

MODULE = """
import enum
from dataclasses import dataclass, field
from typing import Literal

__all__ = ["Brief", "Engine", "LIMIT", "NAMES", "Refusal", "Status", "design"]
Engine = Literal["native", "opensees"]
LIMIT = 0.02
NAMES = ("uniform", "energy")

class Status(enum.Enum):
    DONE = "done"

class Refusal(ValueError):
    def __init__(self, detail):
        self.detail = detail

@dataclass(frozen=True)
class Point:
    roof: float

@dataclass(frozen=True)
class Brief:
    damping: float
    exponent: float = 1.0
    levels: tuple = field(default_factory=lambda: (1, 2))
    # more fields
    @property
    def total(self): ...
    def scaled(self, factor=2): ...

def design(building, brief=Brief(0.2), *, engine="native") -> Point | None: ...
"""


def python_changes(monkeypatch, old, new):
    def described(source, names=None):
        module = types.ModuleType("specimen")
        monkeypatch.setitem(sys.modules, "specimen", module)
        exec(source, vars(module))
        return python_names.describe(names or [f"specimen.{n}" for n in module.__all__], "specimen")

    assert old in MODULE
    released = described(MODULE)
    return differences(released, described(MODULE.replace(old, new), released))


@pytest.mark.parametrize(
    ("old", "new", "path"),
    [
        (', "design"]', "]", "design"),
        ("(building, brief", "(model, brief", "design/takes/building"),
        ("(building, brief", "(building, site=None, brief", "design/takes/brief/position"),
        ("brief=Brief(0.2), *,", "*, brief=Brief(0.2),", "design/takes/brief/position"),
        ("(building, brief", "(building, /, brief", "design/takes/building/by name"),
        ('engine="native"', 'engine="opensees"', "design/takes/engine/default"),
        ('engine="native"', "engine", "design/engine"),
        ('engine="native"', 'engine="native", hazard', "design/hazard"),
        ("roof: float", "top: float", "design/gives/has/roof"),
        ("exponent: float = 1.0", "exponent: float = 0.3", "Brief/takes/exponent/default"),
        ("lambda: (1, 2)", "lambda: (1, 2, 3)", "Brief/takes/levels/default"),
        ("def total", "def whole", "Brief/has/total"),
        ("    @property\n", "", "Brief/has/total/read"),
        ("factor=2", "factor=3", "Brief/has/scaled/takes/factor/default"),
        ("frozen=True", "frozen=False", "Brief/frozen"),
        ("self.detail =", "self.text =", "Refusal/has/detail"),
        ("(ValueError)", "(Exception)", "Refusal/is a/ValueError"),
        ('"done"', '"finished"', "Status/members/DONE"),
        ('"native", "opensees"', '"native"', "Engine/choices/opensees"),
        ("0.02", "0.021", "LIMIT/value"),
        ('"uniform", "energy"', '"energy", "uniform"', "NAMES/value/0"),
    ],
)
def test_a_change_to_python_is_caught(monkeypatch, old, new, path):
    assert f"/specimen.{path}" in [each.path for each in python_changes(monkeypatch, old, new)]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"design"]', '"design", "Point"]'),
        ("Point", "PerformancePoint"),
        ('engine="native"', 'hazard=None, engine="native"'),
        ("(building, brief", "(building=None, brief"),
        ("# more fields", "conclusion: str | None = None"),
        ("    roof: float", "    @property\n    def roof(self) -> float: ..."),
        ('DONE = "done"', 'KEPT = "kept"\n    DONE = "done"'),
        ('"native", "opensees"', '"both", "native", "opensees"'),
        ('"uniform", "energy"', '"uniform", "energy", "drift"'),
    ],
)
def test_an_addition_to_python_passes(monkeypatch, old, new):
    assert python_changes(monkeypatch, old, new) == []


GONE = object()
SCHEMAS = "components schemas"
STOREY, JOBS = f"{SCHEMAS} StoreyInput", "paths /v1/jobs get"


def edited(original, path, value):
    """A copy with the value at the path, whose keys are parted by spaces. ``+`` appends."""
    changed = node = copy.deepcopy(original)
    *keys, last = (int(key) if key.isdecimal() else key for key in path.split())
    for key in keys:
        node = node[key]
    if value is GONE:
        del node[last]
    elif last == "+":
        node.append(value)
    else:
        node[last] = value
    return changed


@pytest.mark.parametrize(
    ("path", "value", "ending"),
    [
        (JOBS, GONE, "GET /v1/jobs: is gone"),
        (f"{JOBS} parameters 0", GONE, "is gone"),
        (f"{JOBS} parameters 0 required", True, "is newly required"),
        (f"{JOBS} responses default", GONE, "default: is gone"),
        (f"{STOREY} properties mass", GONE, "/building/storeys/*/mass: is gone"),
        (f"{STOREY} required +", "mass", "/mass: is newly required"),
        (f"{STOREY} properties height type", "number", "/height: can no longer be string"),
        (f"{SCHEMAS} ShearFrameInput properties kind enum", ["lumped"], "no longer be shear"),
        (f"{SCHEMAS} BuildingInput properties p_delta default", True, "False, and has True"),
        (f"{SCHEMAS} BuildingInput properties storeys maxItems", 100, "has a tighter maxItems"),
        (f"{SCHEMAS} Job properties kind", GONE, "/kind: is gone"),
        (f"{SCHEMAS} Job properties id type", ["string", "null"], "/id: can now be null"),
        (f"{SCHEMAS} Job required 0", GONE, "/id: may now be absent"),
        (f"{SCHEMAS} Status enum 0", GONE, "/status: can no longer be cancelled"),
        (f"{SCHEMAS} PushoverResult properties hinges", GONE, "/hinges: is gone"),
    ],
)
def test_a_change_to_the_api_is_caught(path, value, ending):
    released = load("0.1.0", "http")
    found = http_api.differences(released, edited(released, path, value))
    assert any(str(each).endswith(ending) for each in found), found


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("paths /v1/imports", {"post": {"responses": {}}}),
        (f"{JOBS} parameters +", {"in": "query", "name": "kept", "schema": {"type": "boolean"}}),
        (f"{STOREY} properties basement", {"type": "boolean"}),
        (f"{STOREY} required", []),
        (f"{SCHEMAS} BuildingInput properties frames items oneOf +", {"type": "object"}),
        (f"{SCHEMAS} BuildingInput properties storeys maxItems", 200),
        (f"{SCHEMAS} Job properties conclusion", {"type": ["object", "null"]}),
        (f"{SCHEMAS} Status enum +", "kept"),
    ],
)
def test_an_addition_to_the_api_passes(path, value):
    released = load("0.1.0", "http")
    assert http_api.differences(released, edited(released, path, value)) == []


def test_a_component_may_be_renamed():
    released = load("0.1.0", "http")
    renamed = ast.literal_eval(repr(released).replace("StoreyInput", "LevelInput"))
    assert renamed != released
    assert http_api.differences(released, renamed) == []


def command_changes(*parameters):
    def described(*takes):
        return commands.describe(click.Group(commands=[click.Command("run", params=list(takes))]))

    return [each.path for each in differences(described(FILE, units()), described(*parameters))]


def units(*flags, choices=("si", "us"), default="si"):
    return click.Option(flags or ["-u", "--units"], type=click.Choice(choices), default=default)


FILE = click.Argument(["file"])


@pytest.mark.parametrize(
    ("parameters", "paths"),
    [
        ([FILE, units("--units")], ["takes/-u"]),
        ([FILE, units(choices=["si"])], ["takes/-u/choices/us", "takes/--units/choices/us"]),
        ([FILE, units(default="us")], ["takes/-u/default", "takes/--units/default"]),
        ([units()], ["takes/argument 0"]),
        ([FILE, units(), click.Option(["--url"], required=True)], ["--url"]),
        ([FILE, units(choices=["si", "us", "mks"]), click.Option(["--strict"], is_flag=True)], []),
    ],
)
def test_a_flag_may_be_added_and_not_changed(parameters, paths):
    assert command_changes(*parameters) == [f"/commands/run/{path}" for path in paths]


RESULT = {
    "passed": True,
    "drifts": [0.04, 0.02, 1e-6],
    "residual": 2e-17,
    "count": 3,
    "solve_seconds": 1.5,
    "checks": [{"name": "drift_ratio", "value": 0.008, "message": "It is met."}],
    "warnings": [{"code": "p_delta_ignored", "message": "P-delta is off."}],
}


@pytest.mark.parametrize(
    ("path", "value", "paths"),
    [
        ("drifts 1", 0.02003, ["/drifts/1"]),
        ("drifts 1", float("nan"), ["/drifts/1"]),
        ("drifts 1", None, ["/drifts/1"]),
        ("drifts 2", 1e-5, ["/drifts/2"]),
        ("drifts 2", GONE, ["/drifts"]),
        ("residual", 1e-6, ["/residual"]),
        ("residual", GONE, ["/residual"]),
        ("passed", False, ["/passed"]),
        ("count", 4, ["/count"]),
        ("checks 0 value", 0.009, ["/checks/drift_ratio/value"]),
        ("warnings 0", GONE, ["/warnings/p_delta_ignored"]),
        ("drifts", [0.04003, 0.01999, 2e-6], []),
        ("residual", -5e-16, []),
        ("solve_seconds", 9.0, []),
        ("checks 0 message", "The limit is met.", []),
        ("checks", [{"name": "stroke"}, *RESULT["checks"]], []),
        ("warnings +", {"code": "suite_under_hazard"}, []),
        ("conclusion", {"status": "passed"}, []),
    ],
)
def test_a_result_may_grow_and_its_numbers_stay(path, value, paths):
    released, now = examples.pinned(RESULT), examples.pinned(edited(RESULT, path, value))
    assert [each.path for each in differences(released, now, examples.STEPPED)] == paths


STROKE = Difference("/schedule/sizes/0/stroke", "was 0.03, and is 0.04")


@pytest.mark.parametrize(
    ("example", "path", "excused"),
    [
        ("demo", "/schedule/sizes/*/stroke", True),
        ("de*", "/schedule", True),
        ("other", "/schedule", False),
        ("demo", "/schedule/size", False),
        ("demo", "/schedule/sizes/*/force", False),
    ],
)
def test_a_correction_excuses_only_what_it_names(example, path, excused):
    assert Correction(example, path, "Why.").excuses("demo", STROKE) == excused


@pytest.mark.parametrize(
    ("names", "paths", "idle"),
    [
        ("demo", "/schedule", []),
        ("demo", ("/schedule", "/period"), ["/period"]),
        (("demo", "sound", "misspelt"), "/schedule", ["sound", "misspelt"]),
        ("long", "/period", []),
    ],
)
def test_a_correction_that_excuses_nothing_is_found(names, paths, idle):
    found = {"demo": [STROKE], "sound": []}
    assert Correction(names, paths, "Why.").idle(found, not_run=["long"]) == idle
