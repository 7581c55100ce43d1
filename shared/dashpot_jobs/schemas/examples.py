"""Parts of the example bodies that the API's documentation offers."""

from typing import Any

BUILDING: dict[str, Any] = {
    "name": "Three-storey steel frame",
    "p_delta": True,
    "storeys": [
        {"height": "4 m", "mass": "120 t"},
        {"height": "3.5 m", "mass": "120 t"},
        {"height": "3.5 m", "mass": "120 t"},
    ],
    "frames": [
        {
            "name": "A",
            "kind": "moment",
            "bays": ["6 m", "6 m", "6 m"],
            "elastic_modulus": "210 GPa",
            "yield_stress": "355 MPa",
            "columns": "HE320B",
            "beams": "IPE500",
        }
    ],
}
HAZARD: dict[str, Any] = {"kind": "ec8", "ag": "0.2 g", "ground": "C"}
BRIEF: dict[str, Any] = {
    "layout": [{"bay": 2}],
    "target": {"added_damping": "20 %"},
    "exponent": 0.3,
    "sizing_method": "complex_modes",
}
MOTIONS: dict[str, Any] = {"generate": {"count": 3, "seed": 1, "dampings": [0.05, 0.15, 0.3]}}
