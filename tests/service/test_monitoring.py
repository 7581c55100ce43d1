"""Logs, metrics and the OpenAPI document, from the real stack with a key set."""

import json
import subprocess
import sys
from pathlib import Path

import httpx
import pytest
from prometheus_client.parser import text_string_to_metric_families

from tests.service.harness import WITH_PROBE, eventually, serving

KEY = "a-key-that-no-log-may-show"
BEARER = {"Authorization": f"Bearer {KEY}"}
KEYS = {"DASHPOT_API_KEYS": f"acme:{KEY}"}


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("monitored"), 1, WITH_PROBE | KEYS) as running:
        running.http.headers.update(BEARER)
        yield running


def lines(stack):
    return [json.loads(line) for line in stack.log.read_text().splitlines()]


def samples(stack):
    families = text_string_to_metric_families(stack.http.get("/metrics").raise_for_status().text)
    return {
        (sample.name, *sorted(sample.labels.values())): sample.value
        for family in families
        for sample in family.samples
    }


def test_every_line_is_json_and_ties_the_request_to_its_job(stack):
    headers = {"X-Request-Id": "platform-17"}
    response = stack.http.post("/v1/probes", json={"units": [{}]}, headers=headers)
    job_id = response.json()["id"]
    stack.finished(job_id)
    assert response.headers["X-Request-Id"] == "platform-17"
    [line] = [line for line in lines(stack) if line.get("request_id") == "platform-17"]
    assert (line["job_id"], line["owner"], line["status"]) == (job_id, "acme", 202)
    eventually(lambda: ("worker", job_id) in {(x["part"], x.get("job_id")) for x in lines(stack)})


def test_no_key_reaches_the_log_wherever_it_is_put(stack):
    stack.http.get(f"/v1/jobs/{KEY}?key={KEY}", headers={"X-Request-Id": KEY})
    stack.http.get("/v1/jobs", headers={"Authorization": "Bearer a-wrong-key-of-theirs"})
    logged = stack.log.read_text()
    assert '"status": 401' in logged
    assert KEY not in logged
    assert "a-wrong-key" not in logged


def test_metrics_follow_the_queue(stack, trace):
    before = samples(stack)
    job_id = stack.submit("probes", trace.body(trace.held, {}, {}))
    trace.solver(0)
    during = samples(stack)
    assert (during["dashpot_units", "running"], during["dashpot_units", "queued"]) == (1, 2)
    assert during["dashpot_jobs", "running"] == during["dashpot_store_up",] == 1
    trace.open_gate()
    stack.finished(job_id)
    after = samples(stack)
    assert after["dashpot_jobs", "succeeded"] == before["dashpot_jobs", "succeeded"] + 1
    assert after["dashpot_parts", "reconciler"] == 1


def test_requests_are_counted_across_the_apis_processes(stack):
    label = ("dashpot_http_requests_total", "/v1/records/<id>", "404", "GET")
    for _ in range(20):  # a new connection each, so that gunicorn shares them out
        httpx.get(f"{stack.url}/v1/records/none", headers=BEARER, trust_env=False)
    assert samples(stack)[label] == 20


def test_schemathesis_runs_clean(tmp_path):
    with serving(tmp_path, 1, KEYS) as service:
        command = [
            Path(sys.executable).with_name("schemathesis"),
            f"--config-file={Path(__file__).with_name('schemathesis.toml')}",
            "run",
            f"{service.url}/openapi.json",
            "--phases=examples,fuzzing,stateful",  # its coverage phase takes minutes more
            f"--header=Authorization: Bearer {KEY}",
        ]
        ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=600)
    assert ran.returncode == 0, ran.stdout[-20000:]
