"""The design by distributions over HTTP. Without a pushover job it needs no ledger."""

import pytest

from dashpot_api.app import create_app
from dashpot_jobs.schemas.distributions import DistributionsSchema
from dashpot_jobs.settings import Settings
from tests.design.buildings import example

ROUTE = "/v1/designs/distributions"
SIX = {**example("distributions-six-storey"), "distributions": ["SEESPD (2T)"]}
HAZARD = {"kind": "ec8", "ag": "0.25 g", "ground": "C"}
CURVES = {
    "x": {"curve": [[0, 0], [0.11, 1.1e6], [0.5, 1.1e6]]},
    "y": {"curve": [[0, 0], [0.15, 0.9e6], [0.5, 0.9e6]]},
}
ASSESSED = {"roof_displacement": None, "hazard": HAZARD, "capacity": CURVES}


@pytest.fixture(scope="module")
def client():
    return create_app(Settings()).test_client()


def test_the_example_gives_all_seven_and_their_dampers_can_be_analysed(client):
    result = client.post(ROUTE, json=DistributionsSchema.example).json
    assert len(result["designs"]) == 7
    assert result["version"]
    design = result["designs"][-1]
    body = {
        "building": DistributionsSchema.example["building"],
        "dampers": design["dampers"],
        "amplitude": {"roof_displacement": "90 mm"},
    }
    modal = client.post("/v1/analyses/modal", json=body).json
    assert design["achieved_damping"] == {
        "x": pytest.approx(modal["complex_modes"][0]["damping_ratio"] - 0.05)
    }
    assert design["flexible_damping"] == {
        "x": pytest.approx(modal["non_classical"]["classical_added_damping"])
    }


def test_the_designed_dampers_bring_the_building_to_the_assessed_displacement(client):
    options = {"hazard": HAZARD, "hysteresis_factor": 0.3}
    result = client.post(ROUTE, json={**SIX, **ASSESSED, **options}).json
    (design,) = result["designs"]
    assert design["distribution"] == "efficient_storeys(2)"
    assert "frame_yields" in [notice["code"] for notice in result["warnings"]]
    for mode in result["modes"]:
        along = mode["direction"]
        body = {"building": SIX["building"], "capacity": CURVES[along], "direction": along}
        body |= {"dampers": design["dampers"], **options}
        point = client.post("/v1/analyses/capacity-spectrum", json=body).json
        # Both are roots of the same balance, found to the solver's tolerance.
        assert point["roof_displacement"] == pytest.approx(mode["roof_displacement"], rel=1e-5)
        assert point["added_damping"] == pytest.approx(SIX["added_damping"], rel=1e-5)


def test_one_direction_takes_a_plain_capacity(client):
    body = {**SIX, **ASSESSED, "layout": SIX["layout"][3:], "capacity": CURVES["y"]}
    result = client.post(ROUTE, json=body).json
    assert [mode["direction"] for mode in result["modes"]] == ["y"]
    assert result["designs"][0]["total_coefficient"]["x"] == 0


@pytest.mark.parametrize(
    ("change", "pointer", "words"),
    [
        ({"distributions": ["enrgy"]}, "/distributions/0", "did you mean 'energy'"),
        ({"distributions": ["mass", "MPD"]}, "/distributions/1", "a second time"),
        ({"distributions": ["SEESPD(999T)"]}, "/distributions/0", "at most 150"),
        ({"distributions": []}, "/distributions", "from 1 to 16"),
        ({"added_damping": 20}, "/added_damping", "fractions"),
        ({"roof_displacement": None}, "/roof_displacement", "hazard and capacity"),
        ({"roof_displacement": {"x": 0.1}}, "/roof_displacement/y", "is needed"),
        ({"roof_displacement": {"x": 0, "y": 0.1}}, "/roof_displacement/x", "must be from"),
        ({"layout": [{"frame": "ABC", "share": "mass"}]}, "/layout/0/share", "distributions sets"),
        ({"layout": [{"frame": "Z"}]}, "/layout/0/frame", "no frame"),
        ({**ASSESSED, "hazard": None}, "/hazard", "is needed"),
        ({**ASSESSED, "roof_displacement": 0.1}, "/capacity/x", "not both"),
        ({**ASSESSED, "capacity": CURVES["x"]}, "/capacity", "is one curve"),
        ({**ASSESSED, "capacity": {"x": CURVES["x"]}}, "/capacity/y", "is needed"),
        (
            {**ASSESSED, "capacity": {**CURVES, "y": {"curve": [[0, 0], [0.15, 900], [0.5, 900]]}}},
            "/capacity/y/curve",
            "unit",
        ),
    ],
)
def test_bad_input_names_its_field(client, change, pointer, words):
    response = client.post(ROUTE, json={**SIX, **change})
    assert response.status_code == 422
    (error,) = response.json["errors"]
    assert error["pointer"] == pointer
    assert words in error["detail"]


def test_too_many_designs_of_a_large_layout_are_refused(client):
    body = {
        "building": {
            "storeys": [{"height": 3, "mass": 1e5}] * 50,
            "frames": [{"name": "A", "kind": "shear", "stiffness": 1e9}],
        },
        "layout": [{}] * 30,
        "added_damping": 0.1,
        "distributions": [f"efficient_storeys({least})" for least in range(1, 9)],
    }
    assert client.post(ROUTE, json=body).json["errors"] == [
        {"pointer": "/distributions", "detail": "with 1500 positions, ask for at most 7 at once"}
    ]
