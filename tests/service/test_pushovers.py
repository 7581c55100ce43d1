"""Pushovers on the real stack."""

import numpy as np
import pytest

from dashpot_jobs.examples import EXAMPLES

BODY = EXAMPLES["pushover-3s90"].load()


def test_the_example_gives_its_curve_limit_states_and_files(service):
    first_order = BODY | {"building": BODY["building"] | {"p_delta": False}}  # for virtual work
    job_id = service.submit("pushovers", first_order)
    result = service.result(job_id)
    assert result["curve"][0] == [0, 0]
    assert result["curve"][-1][1] == pytest.approx(1600e3, rel=5e-3)
    assert result["bilinear"]["yield_shear"] < result["bilinear"]["peak_shear"]
    assert [state["reached"] for state in result["limit_states"]] == [True, True]
    tables = {
        name: service.http.get(f"/v1/jobs/{job_id}/files/{name}").text.splitlines()[1:]
        for name in result["files"]
    }
    assert np.loadtxt(tables["curve.csv"], delimiter=",") == pytest.approx(
        np.array(result["curve"])
    )
    last = np.loadtxt(tables["drifts.csv"], delimiter=",")[-1]
    assert last[2:] == pytest.approx(result["shapes"][-1]["drift_ratios"])


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"direction": "y"}, "/direction"),
        ({"roof_drift_ratio": 5}, "/roof_drift_ratio"),
        (
            {"limit_states": [{"name": "LS", "capacities": [{"beams": [0.02]}]}]},
            "/limit_states/0/capacities/0/beams",
        ),
    ],
)
def test_bad_input_is_refused_before_it_is_queued(service, change, pointer):
    answer = service.http.post("/v1/pushovers", json=BODY | change)
    assert answer.status_code == 422
    assert [error["pointer"] for error in answer.json()["errors"]] == [pointer]
