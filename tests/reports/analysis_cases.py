"""A body for every variant of the analyses' results, and each one's result without a service."""

import functools
from dataclasses import replace

import numpy as np

from dashpot.motions import Channel, Record
from dashpot.pushover import push_over
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.schemas.capacity import CapacitySpectrumSchema
from dashpot_jobs.schemas.modal import ModalSchema
from dashpot_jobs.schemas.pushover import PushoverSchema
from dashpot_jobs.schemas.spectra import ElasticSpectrumSchema
from tests.reports.support import HOSTILE, TWISTING
from tests.workflows.desk import Desk


def _example(name):
    return EXAMPLES[name].load()


def _noise(seed):
    times = np.arange(400) * 0.02
    samples = np.random.default_rng(seed).normal(size=400) * times * np.exp(-0.6 * times)
    smooth = np.convolve(samples, np.hanning(7), "same")
    return Record("columns", (Channel(f"{HOSTILE} {seed}", 0.02, smooth),))


RECORDS = {f"{seed:032x}": _noise(seed) for seed in range(1, 5)}
FRAME = _example("pushover-3s90")["building"] | {"p_delta": False}
SHEAR = _example("modal-five-storey")["building"]
PLAN = _example("distributions-six-storey")["building"]
TOWER = {
    "storeys": [{"height": 3.2, "mass": "400 t"}] * 40,
    "frames": [{"name": HOSTILE, "kind": "shear", "stiffness": 9e8, "yield_shear": 1.2e7}],
}
EC8 = {"kind": "ec8", "ag": "0.35 g", "ground": "C"}
TABLE = {"kind": "table", "periods": [0, 0.2, 0.6, 1, 2, 5], "accelerations": [3, 8, 8, 5, 2.4, 1]}
CURVE = _example("capacity-3s90")["capacity"]
_USES = [{"id": each} for each in RECORDS]
_BRACED = [
    {"storey": n, "bay": 2, "coefficient": "500 kN (s/m)^0.3", "exponent": 0.3, "stiffness": 2e8}
    for n in (1, 2, 3)
]
_IN_PLAN = [
    {"frame": frame, "storey": n, "bay": 1, "coefficient": "900 kN s/m"}
    for frame in ("ADG", "CFI")
    for n in (1, 2, 3, 4)
]
_LOCKING = [{"storey": n, "placement": "fixed_point", "coefficient": 3e6} for n in range(1, 6)]
_ASSESS = {"building": FRAME, "hazard": EC8, "capacity": CURVE}
_INELASTIC = _ASSESS | {"method": "inelastic_spectra"}
_STRONG = EC8 | {"ag": "0.6 g"}
_ON_RECORDS = {
    "building": FRAME,
    "capacity": CURVE,
    "motions": {"records": [use | {"scale": 4} for use in _USES[:2]]},
    "periods": [0.8, 1.2, 2.5],
    "ductilities": [2],
}
_SIZES = {"from": 0.01, "to": 1, "steps": 25}

CASES = {
    "modal": {
        "example": _example("modal-five-storey"),
        "bare": {"building": FRAME},
        "nonlinear": {
            "building": FRAME,
            "dampers": _BRACED,
            "amplitude": {"roof_displacement": 0.1},
        },
        "overdamped": {
            "building": SHEAR,
            "dampers": _LOCKING,
            "shape": [1, -3, 1, -1, 1],
        },
        "plan": {"building": PLAN, "dampers": _IN_PLAN, "direction": "y", "shape": "modal"},
        "tower": {
            "building": TOWER,
            "dampers": [{"storey": n, "coefficient": 5e7} for n in range(1, 21)],
            "added_damping": 0.1,
        },
    },
    "sweep": {
        "example": _example("sweep-five-storey") | {"nominal_damping": _SIZES},
        "one": {
            "building": FRAME,
            "layout": [{"bay": 2, "stiffness": "40 kN/mm"}],
            "coefficients": {"from": 1e5, "to": 1e8, "steps": 25, "spacing": "logarithmic"},
        },
        "forty": {
            "building": SHEAR,
            "layouts": [[{"storeys": [n]}] for n in range(1, 6)],
            "brace_stiffness": [5e7 * 1.5**n for n in range(8)],
            "coefficients": {"from": 0, "to": 2e7, "steps": 9},
            "modes": 1,
        },
        "single": {"building": SHEAR, "single_damper": {}, "nominal_damping": _SIZES},
        "one_size": {"building": FRAME, "single_damper": {}, "coefficients": 3e6},
        "plan": {
            "building": PLAN,
            "direction": "y",
            "layout": [{"frame": "CFI", "bay": 1}],
            "nominal_damping": [0.02, 0.05, 0.1],
        },
        "idle": {
            "building": TWISTING,
            "mode": 2,  # along y
            "layout": [{"frame": "S"}],
            "coefficients": [1e4, 1e5],
        },
        "family": {
            "building": FRAME,
            "layout": [{"bay": 2}],
            "nominal_damping": 0.05,
            "frame_family": {"stiffness_ratios": [0.5, 1, 2, 10], "storeys": [2, 4]},
        },
    },
    "snap_back": {
        "example": _example("snap-back-five-storey") | {"engine": "native"},
        "nonlinear": {
            "building": FRAME,
            "dampers": [each | {"coefficient": 6e4} for each in _BRACED],
            "roof_displacement": 0.25,
            "engine": "native",
        },
        "overdamped": {
            "building": SHEAR,
            "dampers": _LOCKING,
            "engine": "native",
        },
        "plan": {"building": PLAN, "dampers": _IN_PLAN, "direction": "y", "engine": "native"},
        "tower": {"building": TOWER, "cycles": 3, "engine": "native"},
    },
    "pushover": {
        "example": _example("pushover-3s90") | {"building": FRAME},
        "elastic": {"building": SHEAR, "roof_drift_ratio": 0.005},
        "unstable": {
            "building": TOWER | {"p_delta": True},
            "sense": "negative",
            "limit_states": [
                {"name": HOSTILE, "capacities": [{"drift_ratio": 0.003}]},
                {"name": "collapse", "capacities": [{"drift_ratio": 0.4}]},
            ],
        },
        "plan": {"building": PLAN, "direction": "y", "roof_drift_ratio": 0.015},
    },
    "capacity_spectrum": {
        "ratio": _ASSESS | {"hazard": _STRONG, "added_damping": 0.1, "exponent": 0.5},
        "dampers": _ASSESS | {"hazard": _STRONG, "dampers": _BRACED, "reduction_rule": "ec8"},
        "inelastic": _INELASTIC | {"hazard": _STRONG, "added_damping": 0.08},
        "just_yielding": _INELASTIC | {"added_damping": 0.07, "adaptive_damping": True},
        "elastic": _INELASTIC | {"hazard": {"kind": "asce7", "sds": 5, "sd1": 2}},
        "required": _example("capacity-3s90"),
        "not_needed": _ASSESS | {"target": {"roof_displacement": 0.5}, "hazard": TABLE},
        "unachievable": _ASSESS | {"target": {"roof_displacement": 0.02}},
        "beyond": _INELASTIC
        | {
            "hazard": _STRONG,
            "capacity": CURVE | {"ultimate_displacement": 0.2},
            "dampers": [{"storey": 1, "bay": 2, "coefficient": 1e6}],
        },
        "no_point": _ASSESS
        | {
            "hazard": {"kind": "asce7", "sds": 70, "sd1": 70},
            "dampers": [{"storey": 1, "bay": 2, "coefficient": 1e4}],
        },
        "stiff": {
            "building": {
                "storeys": [{"height": 3, "mass": 1e5}],
                "fundamental_mode": {"period": 0.1},
            },
            "hazard": EC8,
            "capacity": {"curve": [[0, 0], [0.002, 8e5], [0.02, 8e5]]},
            "added_damping": 0.2,
        },
        "plan": {
            "building": PLAN,
            "hazard": EC8,
            "direction": "y",
            "capacity": {"job": "a" * 32},
            "dampers": _IN_PLAN,
        },
    },
    "capacity_assessment": {
        "dampers": _ON_RECORDS | {"dampers": [{"storey": 1, "bay": 2, "coefficient": 2e6}]},
        "no_point": _ON_RECORDS
        | {"motions": {"records": [_USES[0] | {"scale": 20}]}, "periods": [], "ductilities": []}
        | {"capacity": {"curve": [[0, 0], [0.001, 9e3], [0.01, 9e3]]}},
    },
    "spectrum": {
        "ec8": {"hazard": EC8, "damping": 0.2},
        "ntc": {
            "hazard": {"kind": "ntc2018", "ag": 2.5, "f0": 2.4, "tc_star": 0.3, "ground": "C"},
            "periods": [3, 0, 0.1, 0.3, 1],
            "damping": 0.4,
        },
        "asce": {"hazard": {"kind": "asce7", "sds": 10, "sd1": 6, "tl": 3}, "damping": 0.25},
        "table": {"hazard": TABLE, "eta": 0.7},
        "ordinate": {"hazard": {"kind": "ordinate", "acceleration": 4}, "periods": [1.2]},
    },
    "motion_suite": {
        "generated": {"hazard": EC8, "period": 1.2, "motions": {"generate": {"count": 3}}},
        "scaled": {
            "hazard": EC8,
            "building": SHEAR,
            "motions": {"records": _USES, "scaling": {"method": "range"}},
        },
        "missed": {"hazard": EC8, "motions": {"records": [_USES[0] | {"orthogonal": _USES[1]}]}},
        "unchecked": {
            "hazard": {"kind": "ordinate", "acceleration": 4},
            "period": 0.8,
            "motions": {"records": _USES, "scaling": {"method": "period"}},
        },
    },
}


def _source(request):
    if request.capacity.job:
        pushover = PushoverSchema().load(CASES["pushover"]["plan"])
        return replace(request.capacity, pushover=push_over(pushover.building, pushover))
    return request.capacity


@functools.cache
def solved(kind, name):
    """The loaded request, and its result."""
    body = CASES[kind][name]
    if kind == "modal":
        request = ModalSchema().load(body)
        return request, request.run()
    if kind == "spectrum":
        request = ElasticSpectrumSchema().load(body)
        return request, request.run()
    if kind == "capacity_spectrum":
        request = CapacitySpectrumSchema().load(body)
        return request, replace(request, capacity=_source(request)).run()
    desk = Desk()
    desk.records |= RECORDS
    if kind == "capacity_assessment":
        return desk.run(kind, body, lambda request: replace(request, capacity=_source(request)))
    return desk.run(kind, body)
