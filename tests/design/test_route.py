"""The five-step design over HTTP. It needs no ledger."""

import pytest

from dashpot_api.app import create_app
from dashpot_jobs.settings import Settings
from tests.design.buildings import example


@pytest.fixture(scope="module")
def client():
    return create_app(Settings()).test_client()


def test_an_example_is_answered_at_once(client):
    response = client.post("/v1/designs/five-step", json=example("five-step-3s90"))
    assert response.status_code == 200
    assert response.json["dampers"][0]["coefficient"] == pytest.approx(3123e3, rel=1e-3)
    assert response.json["version"]


def test_a_fault_that_only_the_design_can_see_is_a_422(client):
    body = {**example("five-step-3s90"), "layout": [{"storeys": [4]}]}
    response = client.post("/v1/designs/five-step", json=body)
    assert response.status_code == 422
    assert [error["pointer"] for error in response.json["errors"]] == ["/layout/0/storeys/0"]
