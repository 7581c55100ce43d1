"""Sweeps on the real stack."""

import csv

import pytest

from dashpot.sweeps.workflow import SweepResult
from dashpot_jobs.encoding import from_json
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.schemas.sweep import SweepSchema

BODY = EXAMPLES["sweep-five-storey"].load()


def run(service, body):
    job_id = service.submit("sweeps", body)
    result = service.result(job_id)
    from_json(result, SweepResult)  # raises unless the result is as documented
    texts = {n: service.http.get(f"/v1/jobs/{job_id}/files/{n}").text for n in result["files"]}
    return result, {name: list(csv.DictReader(text.splitlines())) for name, text in texts.items()}


def test_the_example_gives_the_papers_curves_and_their_tables(service):
    result, tables = run(service, BODY)
    first = [[p["modes"][0]["damping_ratio"] for p in c["points"]] for c in result["curves"]]
    # Palermo et al. (2022), Table 5 and Figure 18, in whole percents.
    assert [first[index][29] for index in (0, 2, 3)] == pytest.approx([0.04, 0.4, 0.24], abs=0.01)
    assert result["curves"][1]["optimum"]["damping_ratio"] == pytest.approx(0.33, abs=0.01)
    column = [float(row["mode 1 damping ratio"]) for row in tables["curves.csv"]]
    assert column == pytest.approx([ratio for curve in first for ratio in curve])
    assert [row["layout"] for row in tables["optima.csv"]] == ["1", "2", "3", "4"]


def test_positions_from_several_units_are_ranked_together(service):
    result, tables = run(service, BODY | {"layouts": None, "single_damper": {}})
    ranked = [row["damping_ratio"] for row in result["ranking"]]
    assert ranked == sorted((c["optimum"]["damping_ratio"] for c in result["curves"]), reverse=True)
    assert [float(row["damping ratio"]) for row in tables["ranking.csv"]] == pytest.approx(ranked)
    assert len(ranked) == 10


def test_a_frame_family_has_a_row_for_each_frame(service):
    family = {"stiffness_ratios": {"from": 0.5, "to": 2, "steps": 2}, "storeys": [2, 5]}
    body = SweepSchema.example | {"nominal_damping": "10 %", "frame_family": family}
    result, tables = run(service, body)
    rows = [(row["storeys"], row["stiffness_ratio"]) for row in result["frame_family"]]
    assert rows == [(2, 0.5), (2, 2), (5, 0.5), (5, 2)]
    assert len(tables["frame-family.csv"]) == 4


def test_bad_input_is_refused_before_it_is_queued(service):
    answer = service.http.post("/v1/sweeps", json=BODY | {"layouts": [[{"storeys": [6]}]]})
    assert answer.status_code == 422
    assert [error["pointer"] for error in answer.json()["errors"]] == ["/layouts/0/0/storeys/0"]
