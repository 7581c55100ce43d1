"""Small designs and studies, computed in this process, and their reports."""

import functools
import json

import numpy as np

from dashpot.core.units import US
from dashpot.motions import read_record
from tests.reports.support import HOSTILE, number, read
from tests.workflows.desk import Desk

HAZARD = {"kind": "ec8", "ag": "0.3 g", "ground": "C"}
SUITE = {"generate": {"count": 3, "seed": 1}, "scale": 1.1}  # enough for a pass to rest on
PLANE = {
    "name": HOSTILE,
    "storeys": [{"height": 3.5, "mass": 1e5}] * 2,
    "frames": [{"name": HOSTILE, "kind": "shear", "stiffness": [3e7, 2e7]}],
}
_SIDES = {HOSTILE: ("x", -8), "N": ("x", 8), "W": ("y", -10), "E": ("y", 10)}
SPATIAL = {
    "storeys": [
        {"height": 3.5, "mass": mass, "mass_centre": [3, 3], "radius_of_gyration": 12}
        for mass in (1e5, 1e5, 1e5, 7e4)
    ],
    "frames": [
        {
            "name": name,
            "kind": "shear",
            "direction": along,
            "position": position,
            "stiffness": list(np.linspace(1, 0.6, 4) * (5e7 if along == "x" else 8e7)),
        }
        for name, (along, position) in _SIDES.items()
    ],
}
EVERY_FRAME = [{"frame": name} for name in _SIDES]


def in_both_units(name, request, result):
    read(name, request, result, US)
    return read(name, request, result)


def column(rows, index):
    return [number(row[index]) for row in rows]


def run(kind, **body):
    """Unless the body has motions, on one short record."""
    return _run(kind, json.dumps(body))


@functools.cache
def _run(kind, body):
    desk, time = Desk(), np.arange(300) * 0.01
    shaking = np.sin(np.pi * time / 3) ** 2 * (2 * np.sin(10 * time) + np.sin(23 * time))
    record = desk.keep(read_record("\n".join(map(str, shaking)).encode(), dt=0.01, units="m/s2"))
    motions = {"records": [{"id": record}]}
    given = {"building": PLANE, "engine": "native", "motions": motions} | json.loads(body)
    if "generate" not in given["motions"]:
        given["motions"] = motions | given["motions"]
    return desk.run(kind, given)
