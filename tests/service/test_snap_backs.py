"""Snap-back tests on the real stack."""

import numpy as np
import pytest

from dashpot_jobs.examples import EXAMPLES

BODY = EXAMPLES["snap-back-five-storey"].load()


def test_the_example_gives_its_damping_and_files(service):
    job_id = service.submit("snap-backs", BODY)
    result = service.result(job_id)
    # Palermo et al. (2022), Table 3, which prints whole percents.
    ratios = [storey["damping_ratio"] for storey in result["storeys"]]
    assert [*ratios, result["complex_damping_ratio"]] == pytest.approx([0.11] * 6, abs=0.005)
    tables = {
        name: np.genfromtxt(
            service.http.get(f"/v1/jobs/{job_id}/files/{name}").text.splitlines(),
            delimiter=",",
            names=True,
        )
        for name in result["files"]
    }
    assert tables["histories.csv"]["floor_5_displacement_x_m"][0] == pytest.approx(0.05)
    assert tables["cycles.csv"]["damping_ratio"] == pytest.approx(0.11, abs=0.005)


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"direction": "y"}, "/direction"),
        ({"roof_displacement": 50}, "/roof_displacement"),
        ({"dampers": [{"storey": 6, "coefficient": 1e6}]}, "/dampers/0/storey"),
    ],
)
def test_bad_input_is_refused_before_it_is_queued(service, change, pointer):
    answer = service.http.post("/v1/snap-backs", json=BODY | change)
    assert answer.status_code == 422
    assert [error["pointer"] for error in answer.json()["errors"]] == [pointer]
