"""Capacity assessments on records, on the real stack."""

import numpy as np
import pytest

from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.schemas.capacity_assessment import CapacityAssessmentSchema

ROUTE = "capacity-assessments"
BODY = CapacityAssessmentSchema.example
PUSHOVER = EXAMPLES["pushover-3s90"].load()


def test_the_example_gives_a_point_on_its_demand_curve_and_its_files(service):
    job_id = service.submit(ROUTE, BODY | {"motions": {"generate": {"count": 3, "seed": 1}}})
    result = service.result(job_id)
    point, spectra = result["performance_point"], result["spectra"]
    assert result["effective_damping"] == spectra["damping"] == pytest.approx(0.2)
    assert result["ductility"] > 1.2
    own = spectra["periods"].index(result["oscillator"]["period"])
    # The curve's ordinates are run again, to 0.2% of the ductility.
    assert result["curves"]["demand"][own] == pytest.approx(
        [point["displacement"], point["acceleration"]], rel=5e-3
    )
    # The records match the hazard at 5% and are not held to the code's η, like those that B and R
    # were fitted to. So the fitted ones must come near.
    closed_form = {name: BODY[name] for name in ("building", "hazard", "capacity", "added_damping")}
    fitted = service.http.post(
        "/v1/analyses/capacity-spectrum", json=closed_form | {"method": "inelastic_spectra"}
    ).json()
    assert result["roof_displacement"] == pytest.approx(fitted["roof_displacement"], rel=0.2)
    assert set(fitted) - set(result) == {"reduction_rule"}
    mean, each = (
        np.loadtxt(
            service.http.get(f"/v1/jobs/{job_id}/files/{name}").text.splitlines()[1:], delimiter=","
        )
        for name in ("spectra.csv", "record-spectra.csv")
    )
    by_period = mean[np.lexsort((mean[:, 1], mean[:, 0]))]
    assert each[:, 1:].reshape(3, -1, 5).mean(axis=0) == pytest.approx(by_period)
    assert len(result["suite"]["records"]) == len(result["direct"]["records"]) == 3


def test_records_matched_at_high_damping_give_the_code_s_damping_factor(service):
    result = service.result(service.submit(ROUTE, BODY | {"periods": [0.5], "ductilities": [2]}))
    eta = (10 / (5 + 20)) ** 0.5  # EC8, Eq. 3.6
    assert (
        0.9 <= 1 / result["performance_point"]["damping_factor"] / eta <= 1.15
    )  # the match's band


def test_a_limit_state_is_met_after_its_pushover_is_deleted(service):
    pushover = service.submit("pushovers", PUSHOVER)
    state = service.result(pushover)["limit_states"][0]
    body = {
        "building": PUSHOVER["building"],
        "hazard": BODY["hazard"] | {"ag": "0.35 g"},
        "capacity": {"job": pushover},
        "target": {"limit_state": state["name"]},
        "motions": {"generate": {"count": 1}},
        "periods": [],
        "ductilities": [],
    }
    job_id = service.submit(ROUTE, body)
    assert service.http.delete(f"/v1/jobs/{pushover}").is_success
    result = service.result(job_id)
    assert result["required"]["roof_displacement_limit"] == state["roof_displacement"]
    assert result["required"]["achievable"]
    assert result["roof_displacement"] <= state["roof_displacement"]
    assert service.http.post(f"/v1/{ROUTE}", json=body).status_code == 422


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"periods": [1, 0.001]}, "/periods/1"),
        ({"ductilities": [0.5]}, "/ductilities/0"),
        ({"hazard": None}, "/hazard"),
        ({"method": "equivalent_damping"}, "/method"),
        ({"capacity": {"job": "0" * 32}}, "/capacity/job"),
        ({"motions": {"generate": {"count": 201}}}, "/motions"),
        ({"motions": {"generate": {"pairs": True}}}, "/motions/generate/pairs"),
        (
            {"motions": {"generate": {"count": 200}}, "periods": np.arange(1, 5, 0.1).tolist()},
            "/periods",
        ),
        ({"added_damping": None, "target": {"limit_state": "LS"}}, "/target/limit_state"),
    ],
)
def test_bad_input_is_refused_before_it_is_queued(service, change, pointer):
    answer = service.http.post(f"/v1/{ROUTE}", json=BODY | change)
    assert answer.status_code == 422
    assert [error["pointer"] for error in answer.json()["errors"]] == [pointer]
