"""The documented units are true: mechanics does not depend on the size of a kg, a m or a s.

Each request is run twice, the second time with every input converted to other base units by its
documented unit. Every number of the result must then have changed as its own unit says.
"""

import dataclasses
from collections import defaultdict

import numpy as np
import pytest

import dashpot
from dashpot.core.docstrings import NO_UNIT, VARIES, described
from dashpot.motions import Channel, Record
from dashpot.snap_back import snap_back
from dashpot_jobs.kinds import REGISTRY
from dashpot_jobs.schemas.examples import BRIEF

KG, M, S = 5.0, 1.7, 1.2
# The two results differ only by where iterations stop. A wrong power is out by a sixth.
TOLERANCE = 0.01
N = KG * M / S**2
ALPHA = 0.5  # of every nonlinear damper here
FACTORS = {
    **dict.fromkeys((NO_UNIT, "rad", "degrees", "currency"), 1.0),
    **{"kg": KG, "kg·m": KG * M, "kg·m²": KG * M**2, "m": M, "m²": M**2, "m³": M**3, "m⁴": M**4},
    **{"s": S, "1/s": 1 / S, "rad/s": 1 / S, "Hz": 1 / S, "m/s": M / S, "m/s²": M / S**2},
    **{"N": N, "Pa": N / M**2, "J": N * M, "N/m": N / M, "N·m": N * M, "N·s/m": N * S / M},
    "N·(s/m)^α": N * (S / M) ** ALPHA,
}
NOT_MECHANICS = (
    *("SuiteCheck.", "DampedCheck.", "CapacityCurves.", "TableReading.period"),  # at fixed periods
    "_seconds",  # by the clock
)

# With no P-delta, and with the corners and the time step given, no constant has a dimension.
HAZARD = {"kind": "ec8", "ag": "0.5 g", "ground": "C", "tb": 0.2, "tc": 0.6, "td": 2}
STEP = {"engine": "native", "time_step": 0.004}
RUNS = {"motions": {"records": [{"id": "noise"}]}, **STEP}
DESIGN = BRIEF | {"exponent": ALPHA}
DAMPERS = [
    {"storey": storey, "bay": 2, "coefficient": 9e5, "exponent": ALPHA, "stiffness": 2e8}
    for storey in (1, 2, 3)
]
# What to change in each kind's example, and how to run it if not by its own method.
CASES = {
    "five-step": ({"exponent": ALPHA}, None),
    "distributions": ({"exponent": ALPHA}, None),
    "modal": ({"dampers": DAMPERS, "amplitude": {"roof_displacement": 0.05}}, None),
    "capacity-spectrum": ({"dampers": DAMPERS, "added_damping": None}, None),
    "spectrum": ({}, None),
    "sweep": ({}, lambda request, records: dashpot.sweep(request.building, request)),
    "pushover": ({}, lambda request, records: dashpot.push_over(request.building, request)),
    "snap-back": (
        {"dampers": [each | {"coefficient": 5e4} for each in DAMPERS], **STEP},
        lambda request, records: snap_back(request.building, request.dampers, request),
    ),
    "verification": ({"design": DESIGN, "bounds": True, **RUNS}, dashpot.verify),
    "calibration": (
        {"design": DESIGN | {"target": {"reduction": 0.2}}, **RUNS},
        dashpot.calibrate_and_verify,
    ),
    "comparison": (
        {"exponent": ALPHA, "added_damping": 0.1, "roof_displacement": 0.08, **RUNS},
        dashpot.run_comparison,
    ),
    "optimisation": (
        {"exponent": ALPHA, "max_sizes": 2, "limits": {"drift_ratio": 0.004}, **RUNS},
        dashpot.optimise_and_verify,
    ),
}


def walk(value, visit, unit=None, place=""):
    """The value with each real number replaced by ``visit(number, unit, place)``."""
    if dataclasses.is_dataclass(value):
        entries, fields = described(type(value)), {}
        for name in (each.name for each in dataclasses.fields(value)):
            own = entries[name].unit if name in entries else None
            if own == VARIES:
                own = unit  # that of the field that holds this value, if it has one
            elif own == "N·(s/m)^α" and getattr(value, "exponent", None) == 1:
                own = "N·s/m"
            fields[name] = walk(getattr(value, name), visit, own, f"{type(value).__name__}.{name}")
        return dataclasses.replace(value, **fields)
    if isinstance(value, tuple | list):
        point = unit and ", " in unit and np.ndim(value) == 1
        units = unit.split(", ") if point and value else [unit] * len(value)
        return tuple(walk(v, visit, u, place) for v, u in zip(value, units, strict=True))
    return visit(value, unit, place) if unit and isinstance(value, float | np.ndarray) else value


def converted(value):
    return walk(value, lambda number, unit, _: number * FACTORS[unit])


def numbers(result):
    found = defaultdict(list)

    def collect(number, unit, place):
        if not any(each in place for each in NOT_MECHANICS):
            found[f"{place} [{unit}]"].append(number)
        return number

    walk(result, collect)
    return found


def request_of(name, changes):
    kind = next(each for each in REGISTRY if each.name == name)
    schema = kind.loaded.schema if kind.queued else kind.loaded
    body = schema.example | changes
    if "building" in body:
        body["building"] = body["building"] | {"p_delta": False}
    return schema().load(body | ({"hazard": HAZARD} if "hazard" in body else {}))


def noise():
    smooth = np.convolve(np.random.default_rng(1).normal(size=400), np.ones(6) / 6, "same")
    return Record("noise", (Channel("noise", 0.02, 5 * smooth * np.hanning(400)),))


@pytest.mark.parametrize("name", CASES)
def test_a_change_of_base_units_changes_each_number_as_its_unit_says(name):
    changes, run = CASES[name]
    request, record = request_of(name, changes), noise()
    first, second = (
        run(each, records={"noise": motion}) if run else each.run()
        for each, motion in ((request, record), converted((request, record)))
    )
    expected, found = numbers(converted(first)), numbers(second)
    assert found.keys() == expected.keys()
    assert len(found) > 5
    wrong = [
        place
        for place, values in expected.items()
        if found[place] != pytest.approx(values, abs=TOLERANCE * np.abs(values).max() + 1e-9)
    ]
    assert wrong == []
