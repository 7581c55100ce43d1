"""The modal analysis over HTTP. It needs no ledger."""

import pytest

from dashpot_api.app import create_app
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.schemas.five_step import FiveStepSchema
from dashpot_jobs.schemas.modal import ModalSchema
from dashpot_jobs.settings import Settings

ROUTE = "/v1/analyses/modal"
BODY = EXAMPLES["modal-five-storey"].load()
NONLINEAR = [{"storey": 1, "coefficient": 4e5, "exponent": 0.3}]


@pytest.fixture(scope="module")
def client():
    return create_app(Settings()).test_client()


def test_the_example_is_the_spd_system_of_table_3(client):
    result = client.post(ROUTE, json=BODY).json
    assert result["complex_modes"][0]["damping_ratio"] == pytest.approx(0.10, abs=0.005)
    assert result["generalised"]["rotational"]["added_damping"] == pytest.approx(0.09, abs=0.005)
    assert result["warnings"] == []


def test_the_documented_example_is_answered(client):
    assert len(client.post(ROUTE, json=ModalSchema.example).json["complex_modes"]) == 3


def test_a_design_s_dampers_are_taken_unchanged(client):
    design = client.post("/v1/designs/five-step", json=FiveStepSchema.example).json
    body = {
        "building": FiveStepSchema.example["building"],
        "dampers": design["dampers"],
        "amplitude": {"velocity": [each["predicted"]["velocity"] for each in design["dampers"]]},
    }
    exact = client.post(ROUTE, json=body).json["generalised"]["exact"]
    # The design converts with 0.8^(1−α), which is 1% from π/λ(α), and ignores the brace's share.
    assert exact["added_damping"] == pytest.approx(design["achieved_damping"], rel=0.03)


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"dampers": NONLINEAR}, "/amplitude"),
        ({"amplitude": {"stroke": 0.01, "velocity": 0.1}}, "/amplitude"),
        ({"dampers": NONLINEAR, "amplitude": {"stroke": [0.01, 0.02]}}, "/amplitude/stroke"),
        ({"dampers": [{"storey": 6, "coefficient": 1e6}]}, "/dampers/0/storey"),
        ({"dampers": [{"storey": 2, "coefficient": 1e15}]}, "/dampers"),
        ({"shape": "cubic"}, "/shape"),
        ({"shape": [1, 2]}, "/shape"),
        ({"shape": [0, 0, 0, 0, 0]}, "/shape"),
        ({"direction": "y"}, "/direction"),
        ({"added_damping": 20}, "/added_damping"),
    ],
)
def test_bad_input_is_refused_at_its_field(client, change, pointer):
    response = client.post(ROUTE, json={**BODY, **change})
    assert response.status_code == 422
    assert [error["pointer"] for error in response.json["errors"]] == [pointer]
