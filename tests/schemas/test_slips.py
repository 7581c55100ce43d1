"""Requests that are valid but in the wrong unit or order warn, and ordinary ones do not."""

import copy

import pytest

from dashpot.analysis.plausibility import building_notices
from dashpot.hazard import Asce7Spectrum, Ec8Spectrum
from dashpot.model import Building, MomentFrame, Section, ShearFrame, Storey
from dashpot_api.app import create_app
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.schemas.building import BuildingSchema
from dashpot_jobs.schemas.capacity import CapacitySpectrumSchema
from dashpot_jobs.schemas.hazard import HazardField
from dashpot_jobs.schemas.verification import VerificationSchema
from dashpot_jobs.settings import Settings
from tests.buildings import GRAVITY

FRAME = {"name": "A", "kind": "moment", "columns": "W14X145", "beams": "W21X62"}
US = {
    "building": {
        "storeys": [{"height": "12 ft", "weight": "330 kip"} for _ in range(3)],
        "frames": [FRAME | {"bays": ["30 ft"] * 2, "elastic_modulus": "29000 ksi", "position": 0}],
    },
    "hazard": {"kind": "asce7", "sds": "1.0 g", "sd1": "0.6 g", "tl": 8},
    "motions": {"generate": {"count": 3}},
}
METRIC = US | {
    "building": {
        "storeys": [{"height": height, "mass": "150 t"} for height in ("4 m", 3.5, 3.5)],
        "frames": [FRAME | {"bays": [7, "7000 mm"], "elastic_modulus": "210 GPa"}],
    }
}
STOREY, IN_FRAME = "/building/storeys/0/", "/building/frames/0/"


def changed(body, changes):
    body = copy.deepcopy(body)
    for pointer, value in changes.items():
        *parents, last = (int(part) if part.isdigit() else part for part in pointer.split("/")[1:])
        place = body
        for part in parents:
            place = place[part]
        place[last] = value
    return body


def warnings(body, changes):
    return VerificationSchema().load(changed(body, changes)).building.input_warnings


def dampers(*coefficients, **more):
    return {"/dampers": [{"storey": 1, "bay": 1, "coefficient": c, **more} for c in coefficients]}


@pytest.mark.parametrize(
    ("body", "changes", "code", "named"),
    [
        (US, {STOREY + "height": 13.5}, "bare_length", "/building/storeys/0/height (13.5 m)"),
        (US, {IN_FRAME + "bays": [6, 5, 7, 5]}, "bare_length", "/frames/0/bays (6, 5, 7, 5 m)"),
        (US, {IN_FRAME + "columns": {"width": 2, "depth": "2 ft"}}, "bare_length", "columns/width"),
        (US, {"/limits": {"damper_stroke": 4}}, "bare_length", "/limits/damper_stroke (4 m)"),
        (US, {STOREY + "weight": 330_000}, "bare_quantity", "/storeys/0/weight (330000 N)"),
        (US, {IN_FRAME + "elastic_modulus": 29e6}, "bare_quantity", "elastic_modulus"),
        (US, {IN_FRAME + "beams": {"area": 18, "inertia": 1330}}, "bare_quantity", "beams/inertia"),
        (US, dampers(140, exponent=0.4), "bare_quantity", "/dampers/0/coefficient"),
        (US, {"/hazard/sd1": 0.6}, "hazard_low", "/hazard/sd1 (0.6 m/s²)"),
        (METRIC, {STOREY + "height": "13 ft"}, "bare_length", "/building/storeys/1/height"),
        (METRIC, dampers(3131, 2500), "bare_quantity", "/dampers/1/coefficient"),
        (METRIC, dampers(3e6, stiffness=127_000), "bare_quantity", "/dampers/0/stiffness"),
        (METRIC, {IN_FRAME + "elastic_modulus": 210e6}, "bare_quantity", "elastic_modulus"),
        (METRIC, {IN_FRAME + "yield_stress": 355e3}, "bare_quantity", "yield_stress"),
        (METRIC, {"/limits": {"damper_force": 500}}, "bare_quantity", "/limits/damper_force"),
        (METRIC, {"/limits": {"damper_stroke": 5}}, "bare_quantity", "/limits/damper_stroke"),
        (
            METRIC,
            {"/design": {"layout": [{"stiffness": 1e5}], "target": {"added_damping": 0.2}}},
            "bare_quantity",
            "/design/layout/0/stiffness (100000 N/m)",
        ),
    ],
)
def test_a_bare_number_that_was_meant_in_another_unit_is_named(body, changes, code, named):
    (notice,) = warnings(body, changes)
    assert notice.code == code
    assert named in notice.message


@pytest.mark.parametrize(
    ("body", "changes"),
    [
        (US, {}),
        (METRIC, {}),
        (US, {"/time_step": 0.005, "/limits": {"drift_ratio": 0.02}, "/building/damping": 0.02}),
        (US, {STOREY + "height": "4 m"}),
        (US, dampers(8e5, 3e3, stiffness=1e8, predicted={"stroke": 0.03, "force": 5e5})),
        (US, {"/hazard": {"kind": "table", "periods": [0, 4], "accelerations": [9.8, 1.5]}}),
        (US, {"/hazard/sd1": 5.9}),
        (METRIC, {IN_FRAME + "yield_stress": "50 ksi"}),
        (METRIC, {"/limits": {"damper_stroke": "4 in", "damper_force": "300 kip"}}),
        (METRIC, {"/limits": {"damper_stroke": 0.05, "damper_force": 5e5, "acceleration": 3}}),
        (METRIC, {IN_FRAME + "elastic_modulus": 1.1e10, IN_FRAME + "yield_stress": 2.4e7}),
        (METRIC, dampers("3131 N·s/m")),
        (METRIC, dampers(3e3, stiffness=3e5) | {"/building/storeys": [{"height": 2, "mass": 2e3}]}),
    ],
)
def test_an_ordinary_request_is_not_doubted(body, changes):
    assert warnings(body, changes) == ()


def test_a_curve_with_its_own_units_is_not_bare():
    curve = {"curve": [[0, 0], [4, 300], [16, 330]], "displacement_unit": "in", "force_unit": "kip"}
    body = {"building": US["building"], "hazard": US["hazard"], "capacity": curve}
    assert CapacitySpectrumSchema().load(body).building.input_warnings == ()


DESIGN = {"hazard": US["hazard"], "layout": [{"bay": 1}]}
CURVE = {"curve": [[0, 0], ["4 in", "300 kip"], ["16 in", "330 kip"]]}


@pytest.mark.parametrize(
    ("route", "more"),
    [
        ("designs/five-step", DESIGN | {"target": {"added_damping": 0.2}}),
        ("designs/distributions", {"layout": [{"bay": 1}], "added_damping": 0.2}),
        ("analyses/modal", {}),
        ("analyses/capacity-spectrum", {"hazard": US["hazard"], "capacity": CURVE}),
    ],
)
def test_a_route_warns_the_request_that_is_bare_and_no_other_of_that_building(route, more):
    client = create_app(Settings()).test_client()
    for height, warned in (("4 m", False), (4, True), ("4 m", False)):
        body = changed({"building": US["building"], **more}, {STOREY + "height": height})
        answer = client.post(f"/v1/{route}", json=body).json
        assert ("bare_length" in [each["code"] for each in answer["warnings"]]) == warned, answer


def test_a_message_stays_short_however_many_numbers_are_bare():
    storeys = [{"height": 12, "weight": "330 kip"}] * 150
    (notice,) = warnings(US, {"/building/storeys": storeys})
    assert "and 144 more" in notice.message


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_example_is_doubted(name):
    body = EXAMPLES[name].load()
    if "building" in body:
        body = US | {key: body[key] for key in ("building", "dampers", "limits") if key in body}
        building = VerificationSchema().load(body).building
        assert building == BuildingSchema().load(body["building"])
        assert "storeys_reversed" not in [notice.code for notice in building_notices(building)]


def hazard_codes(hazard, period=1.5):
    return [notice.code for notice in HazardField().read(hazard).notices(period)]


HAZARDS = {
    "ec8": lambda at: {"kind": "ec8", "ground": "C", "ag": at(1)},
    "ntc": lambda at: {"kind": "ntc2018", "ground": "C", "f0": 2.4, "tc_star": 0.3, "ag": at(1)},
    "asce7": lambda at: {"kind": "asce7", "sds": at(4), "sd1": at(2)},
    "table": lambda at: {"kind": "table", "periods": [0.3, 1.5], "accelerations": [at(4), at(3)]},
    "ordinate": lambda at: {"kind": "ordinate", "acceleration": at(1.5)},
}


@pytest.mark.parametrize("kind", HAZARDS)
@pytest.mark.parametrize("ground", [0.02, 0.05, 0.35, 0.7])
def test_a_hazard_in_g_warns_only_if_it_lacks_its_unit(kind, ground):
    written = HAZARDS[kind]
    assert "hazard_low" in hazard_codes(written(lambda factor: factor * ground))
    for unit in ("g", "m/s^2"):
        assert "hazard_low" not in hazard_codes(written(lambda f, u=unit: f"{f * ground} {u}"))


def test_a_weak_hazard_converted_from_g_in_python_is_taken_as_meant():
    assert Ec8Spectrum(ag=0.05 * GRAVITY, ground="C").notices(1) == ()
    assert Asce7Spectrum(sds=0.167 * GRAVITY, sd1=0.067 * GRAVITY).notices(1) == ()


def building_of(tonnes, columns, heights=None):
    if isinstance(columns[0], str):
        frame = MomentFrame(
            name="A",
            bays=(7, 7),
            elastic_modulus=210e9,
            columns=[Section.named(f"HE{size}B") for size in columns],
            beams=Section.named("IPE450"),
        )
    else:
        frame = ShearFrame(name="A", stiffness=[1e8 * each for each in columns])
    heights = heights or [3.5] * len(tonnes)
    storeys = [Storey(height=h, mass=1e3 * t) for h, t in zip(heights, tonnes, strict=True)]
    return Building(storeys=storeys, frames=[frame])


def is_reversed(*description):
    return "storeys_reversed" in [each.code for each in building_notices(building_of(*description))]


@pytest.mark.parametrize(
    ("tonnes", "columns", "heights"),
    [
        ([150, 150, 60], ["400", "340", "300"], [4, 3.5, 3.5]),
        ([150, 150, 150, 110], ["400", "400", "340", "340"], [6, 3.5, 3.5, 3.5]),
        ([100] * 4, ["400", "400", "300", "300"], [3.5] * 4),
        ([150, 90], ["340", "300"], [3.5] * 2),
        ([200, 200, 200, 30], [2, 1.7, 1.4, 0.3], [3.5] * 4),
    ],
)
def test_a_building_warns_from_the_top_down_and_not_from_the_ground_up(tonnes, columns, heights):
    assert not is_reversed(tonnes, columns, heights)
    assert is_reversed(tonnes[::-1], columns[::-1], heights[::-1])


@pytest.mark.parametrize(
    ("tonnes", "columns", "heights"),
    [
        ([100] * 3, [0.3, 1, 1], None),
        ([90, 100, 100, 100], [0.3, 1, 1, 1], None),
        ([150, 150, 100], [0.5, 0.8, 1], None),
        ([40, 150, 150], ["340"] * 3, [6, 3.5, 3.5]),
        ([40, 150, 150], ["400", "340", "300"], None),
        ([100, 100, 180], ["340"] * 3, None),
        ([100], [1], None),
    ],
    ids=["soft", "open", "light roof", "tall lobby", "mezzanine", "roof plant", "one storey"],
)
def test_a_soft_or_light_ground_storey_is_ordinary(tonnes, columns, heights):
    assert not is_reversed(tonnes, columns, heights)
