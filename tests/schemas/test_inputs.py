import copy
import json
import math
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from marshmallow import ValidationError

from dashpot.core.unit_table import SYMBOLS
from dashpot.hazard import Ec8Spectrum, SpectralOrdinate, TabulatedSpectrum
from dashpot.model import Damper, DamperPrediction, LayoutEntry, RayleighDamping, Section, Storey
from dashpot_jobs.encoding import to_json
from dashpot_jobs.schemas.base import ModelSchema, input_errors
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.dampers import DampersField, LayoutField
from dashpot_jobs.schemas.fields import Nested
from dashpot_jobs.schemas.hazard import HazardField


class BodySchema(ModelSchema):
    model = dict

    building = Nested(BuildingSchema, required=True)
    hazard = HazardField()
    layout = LayoutField()
    dampers = DampersField()


BODY = {
    "building": {
        "name": "Two storeys",
        "storeys": [{"height": "12 ft", "weight": "980.665 kN"}, {"height": 3, "mass": "80 t"}],
        "damping": {"kind": "rayleigh", "ratio": "2 %", "modes": [1, 2]},
        "p_delta": True,
        "fundamental_mode": {"period": 0.8, "shape": [0.5, 1]},
        "frames": [
            {
                "name": "A",
                "kind": "moment",
                "bays": [6],
                "elastic_modulus": "210 GPa",
                "yield_stress": "355 MPa",
                "columns": [["HE300B", {"width": "30 cm", "depth": 0.5}], "W14x145"],
                "beams": {"area": "84.5 cm2", "inertia": "23130 cm4", "plastic_moment": "460 kNm"},
            },
            {"name": "B", "kind": "shear", "stiffness": ["90 kN/mm", 6e7], "yield_shear": "1 MN"},
        ],
    },
    "hazard": {"kind": "ec8", "ag": "0.3 g", "ground": "C", "spectrum_type": 2},
    "layout": [{"frame": "A", "storeys": [1, 2], "bay": 1, "share": [3, 2], "stiffness": "rigid"}],
    "dampers": [{"storey": 1, "coefficient": "471 kN (s/m)^0.15", "exponent": 0.15, "count": 2}],
}
ABSENT = object()
SCHEMA = BodySchema()
STOREY, FRAME = "/building/storeys/0", "/building/frames/0"


def edited(changes):
    body = copy.deepcopy(BODY)
    for pointer, value in changes.items():
        *parents, last = (int(part) if part.isdigit() else part for part in pointer.split("/")[1:])
        target = body
        for part in parents:
            target = target[part]
        if value is ABSENT:
            del target[last]
        else:
            target[last] = value
    return body


def refusals(changes):
    with pytest.raises(ValidationError) as caught:
        SCHEMA.load(edited(changes))
    return {error.pointer: error.detail for error in input_errors(caught.value)}


def test_a_body_loads_into_the_model_in_si_and_is_left_untouched():
    body = copy.deepcopy(BODY)
    loaded = SCHEMA.load(body)
    assert body == BODY
    building = loaded["building"]
    assert building.storeys == (Storey(height=3.6576, mass=1e5), Storey(height=3, mass=8e4))
    assert building.damping == RayleighDamping(ratio=0.02, modes=(1, 2))
    moment, shear = building.frames
    assert [moment.column(1, 1).name, moment.column(2, 2).name] == ["HE300B", "W14x145"]
    assert moment.column(1, 2).inertia == pytest.approx(0.3 * 0.5**3 / 12)
    assert moment.beam(2, 1) == Section(area=84.5e-4, inertia=23130e-8, plastic_moment=460e3)
    assert (shear.stiffness, shear.yield_shear) == ((9e7, 6e7), 1e6)
    assert loaded["hazard"] == Ec8Spectrum(ag=2.941995, ground="C", spectrum_type=2)
    assert loaded["layout"] == (
        LayoutEntry(frame="A", storeys=(1, 2), bay=1, share=(3, 2), stiffness="rigid"),
    )
    assert loaded["dampers"] == (Damper(storey=1, coefficient=471e3, exponent=0.15, count=2),)


@pytest.mark.parametrize(
    ("hazard", "expected"),
    [
        ({"kind": "ordinate", "acceleration": "1 g"}, SpectralOrdinate(acceleration=9.80665)),
        (
            {"kind": "table", "periods": [0, "500 ms"], "accelerations": [3, "200 gal"]},
            TabulatedSpectrum(periods=(0, 0.5), accelerations=(3, 2)),
        ),
    ],
)
def test_other_hazards(hazard, expected):
    assert SCHEMA.load(edited({"/hazard": hazard}))["hazard"] == expected


def test_a_rectangle_takes_a_strength_and_a_stiffness_factor():
    section = {"width": 0.3, "depth": 0.5, "plastic_moment": "200 kN m", "stiffness_factor": "50 %"}
    beam = SCHEMA.load(edited({f"{FRAME}/beams": section}))["building"].frames[0].beam(1, 1)
    assert (beam.area, beam.plastic_moment, beam.stiffness_factor) == (0.15, 2e5, 0.5)


@pytest.mark.parametrize(
    "pointer",
    ["/building/damping", "/building/p_delta", "/layout/0/share", "/dampers/0/count", "/hazard"],
)
def test_null_is_the_same_as_absent(pointer):
    assert SCHEMA.load(edited({pointer: None})) == SCHEMA.load(edited({pointer: ABSENT}))


def test_a_damper_may_say_that_its_brace_is_rigid():
    assert SCHEMA.load(edited({"/dampers/0/stiffness": "rigid"})) == SCHEMA.load(BODY)


positive = st.floats(1e-3, 1e12)
common = {
    "frame": st.none() | st.just("A"),
    "storey": st.integers(1, 150),
    "count": st.integers(1, 1000),
    "placement": st.sampled_from(["inter_storey", "fixed_point"]),
    "coefficient": positive,
    "exponent": st.floats(0.01, 2),
    "stiffness": st.none() | positive,
    "predicted": st.none()
    | st.builds(DamperPrediction, **dict.fromkeys(vars(DamperPrediction()), st.none() | positive)),
}


@given(
    st.builds(Damper, bay=st.integers(1, 30), **common)
    | st.builds(Damper, angle_deg=st.none() | st.floats(0, 85), **common)
)
def test_a_returned_damper_loads_unchanged(damper):
    assert DampersField().deserialize(json.loads(json.dumps(to_json([damper])))) == (damper,)


@pytest.mark.parametrize(
    ("pointer", "value", "cause"),
    [
        ("/building", ABSENT, "is required"),
        ("/building", [], "must be an object"),
        ("/building/storeys/1/mass", -1e5, "kg, got -100000"),
        ("/building/storeys/1/mass", "-80 t", "kg, got -80000"),
        ("/building/storeys/1/mass", ABSENT, "or else weight"),
        ("/building/storeys/1/mass", "800 kN", "must be a mass"),
        ("/building/storeys/1/weight", 1e6, "not both"),
        (f"{STOREY}/weight", "-5 kN", "N, got -5000"),
        (f"{STOREY}/height", math.nan, "finite number, got NaN"),
        (f"{STOREY}/height", -math.inf, "finite number, got -Infinity"),
        (f"{STOREY}/height", 10**400, "finite number"),
        (f"{STOREY}/height", True, "must be a number, got true"),
        (f"{STOREY}/height", None, "must not be null"),
        (f"{STOREY}/height", 3500, "from 0.1 to 100 m"),
        (f"{STOREY}/hieght", 3, "did you mean 'height'?"),
        (f"{STOREY}/colour", 3, "known are height, mass"),
        (f"{STOREY}/mass_centre", [1], "must be [x, y]"),
        ("/building/storeys", [], "from 1 to 150"),
        ("/building/storeys", {"height": 3}, "must be a list"),
        ("/building/damping", 20, 'write 0.2 or "20 %"'),
        ("/building/damping/ratio", 5, 'write 0.05 or "5 %"'),
        ("/building/damping/modes/1", 3, "from 1 to 2"),
        ("/building/damping/kind", ABSENT, "one of rayleigh"),
        ("/building/p_delta", 1, "true or false"),
        ("/building/p_delta", "false", "true or false"),
        ("/building/name", 7, "must be text"),
        ("/building/fundamental_mode/shape", [1], "needs 2"),
        (f"{FRAME}/kind", "braced", "one of shear, moment"),
        (f"{FRAME}/kind", ["moment"], "one of shear, moment"),
        (f"{FRAME}/direction", "z", "one of x, y"),
        (f"{FRAME}/columns", ["W14x145"] * 3, "needs 2, one for each storey"),
        (f"{FRAME}/columns/0", ["W14x145"] * 3, "needs 2, one for each column line"),
        (f"{FRAME}/columns/1", "W14x146", "unknown section"),
        (f"{FRAME}/columns/0/0", ["HE300B"], "must be a section's name"),
        (f"{FRAME}/columns/0/1/width", 300, "from 0.01 to 30 m"),
        (f"{FRAME}/columns/0/1/area", 0.15, "not both"),
        (f"{FRAME}/beams/inertia", "23130 cm3", "must be a second moment of area"),
        ("/building/frames/1/stiffness", [1e7], "needs 2"),
        ("/building/frames/1/stiffness/1", 0, "N/m, got 0"),
        ("/hazard/kind", "ec9", "one of ec8, ntc2018, asce7, table, ordinate"),
        ("/hazard/ground", "F", "one of A, B"),
        ("/hazard/ag", "0.3 m/s", "must be an acceleration"),
        ("/layout/0/bay", 1.7, "whole number, got 1.7"),
        ("/layout/0/bay", "1", "whole number"),
        ("/layout/0/bay", True, "whole number"),
        ("/layout/0/share", "weight", "one of uniform, mass, stiffness"),
        ("/layout/0/stiffness", "stiff", '"rigid"'),
        ("/dampers/0/exponent", 15, "from 0.01 to 2"),
        ("/dampers/0/coefficient", "471 kN s/m", "the exponent is 0.15"),
    ],
)
def test_bad_input_is_refused_at_the_field_that_was_written(pointer, value, cause):
    found = refusals({pointer: value})
    assert list(found) == [pointer]
    assert cause in found[pointer]


def test_frames_that_leave_a_mechanism():
    assert "mechanism" in refusals({"/building/frames/1/position": 10})["/building/frames"]


def test_errors_are_reported_together():
    changes = {
        f"{STOREY}/weight": -1,
        "/building/storeys/1/height": "3 kg",
        f"{FRAME}/beams": "IPE401",
        "/hazard/ag": 300,
        "/layout/0/count": 0,
        "/extra": 1,
    }
    assert set(refusals(changes)) == set(changes)


def test_a_long_list_is_refused_unread():
    assert refusals({"/building/storeys": [None] * 151}) == {
        "/building/storeys": "must have at most 150 entries, got 151"
    }


def test_reading_stops_once_there_are_errors_enough():
    frame = BODY["building"]["frames"][0] | {"columns": [["W14x1"] * 31] * 150}
    assert 50 <= len(refusals({"/building/frames": [frame] * 60})) <= 200
    assert list(refusals({STOREY: {f"field{n}": n for n in range(10_000)}})) == [STOREY]


def pointers(value, prefix=""):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield f"{prefix}/{key}"
            yield from pointers(value[key], f"{prefix}/{key}")


any_json = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner),
    max_leaves=5,
)


@settings(max_examples=400)
@given(st.sampled_from(list(pointers(BODY))), any_json)
def test_any_value_anywhere_loads_or_is_refused_within_its_part(pointer, value):
    try:
        SCHEMA.load(edited({pointer: value}))
    except ValidationError as error:
        parts = {found.path[0] for found in input_errors(error)}
    else:
        return
    assert parts == {pointer.split("/")[1]}


def test_the_manual_shows_a_valid_building_and_every_unit():
    manual = (Path(__file__).parents[2] / "docs" / "inputs.md").read_text(encoding="utf-8")
    example = json.loads(manual.split("```json")[1].split("```")[0])
    assert BuildingSchema().load(example).frames[0].column(1, 2).name == "HE400B"
    assert [symbol for symbol in SYMBOLS if f"`{symbol}`" not in manual] == []
