"""What a platform relies on, through gunicorn and real workers."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.api.support import ANN, BOB
from tests.service.harness import WITH_PROBE, alive, eventually, serving


@pytest.fixture(scope="module")
def platform(tmp_path_factory):
    environment = {**WITH_PROBE, "DASHPOT_API_KEYS": f"ann:{ANN},bob:{BOB}"}
    with serving(tmp_path_factory.mktemp("platform"), 1, environment) as service:
        assert service.http.get("/v1/jobs").status_code == 401
        service.http.headers["Authorization"] = f"Bearer {ANN}"
        yield service


def test_concurrent_repeats_run_once(platform, trace):
    def post(_):
        headers = {"Idempotency-Key": "once"}
        response = platform.http.post("/v1/probes", json=trace.body({}), headers=headers)
        return response.raise_for_status().json()["id"]

    with ThreadPoolExecutor(12) as pool:
        [job_id] = set(pool.map(post, range(12)))
    platform.result(job_id)
    assert len(trace.attempts(0)) == 1


def test_more_long_polls_than_threads_hold_up_nobody(platform, trace):
    path = "/v1/jobs/" + platform.submit("probes", trace.body(trace.held))
    bob = {"Authorization": f"Bearer {BOB}"}
    bobs = platform.http.post("/v1/probes", json={"units": [{}]}, headers=bob).headers["Location"]
    with ThreadPoolExecutor(80) as pool:
        polls = [pool.submit(platform.http.get, f"{path}?wait=50") for _ in range(80)]
        # Each of the two processes lets one name hold 12 of its 32 threads.
        eventually(lambda: sum(poll.done() for poll in polls) >= 80 - 2 * 12, 30)
        assert platform.http.get("/healthz", timeout=10).status_code == 200
        assert platform.http.get(bobs, headers=bob, timeout=10).status_code == 200
        trace.open_gate()
    answers = [poll.result().raise_for_status() for poll in polls]
    early = [each for each in answers if each.json()["status"] != "succeeded"]
    assert 12 <= len(answers) - len(early) <= 24
    assert all(each.headers["Retry-After"] == "1" for each in early)


def test_deleting_a_running_job_stops_its_solver(platform, trace):
    path = "/v1/jobs/" + platform.submit("probes", trace.body({"block": 600}))
    solver = trace.solver(0)
    assert platform.http.delete(path).status_code == 204
    eventually(lambda: not alive(solver))
    platform.result(platform.submit("probes", {"units": [{}]}))
    assert platform.http.get(path).status_code == 404
    assert ANN not in platform.log.read_text()
