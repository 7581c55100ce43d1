"""Jobs through the real API, broker, worker and solvers."""

import pytest

from tests.service.harness import WITH_PROBE, alive, eventually, numbers, serving

LEASE = 3


@pytest.fixture(scope="module")
def queue(tmp_path_factory):
    settings = {"DASHPOT_LEASE_SECONDS": str(LEASE), "DASHPOT_SOLVER_GROWTH_MB": "64"}
    with serving(tmp_path_factory.mktemp("queue"), environment=WITH_PROBE | settings) as service:
        yield service


def test_outputs_are_combined_in_order_on_warm_solvers(queue):
    units = [{"sleep": 0.2}] + [{}] * 99
    job_id = queue.submit("probes", {"units": units, "metadata": {"project": "7"}})
    result = queue.result(job_id)
    assert numbers(result) == list(range(100))
    assert len({output["pid"] for output in result["outputs"]}) <= 2
    assert queue.job(job_id)["progress"] == {"done": 100, "total": 100}


def test_units_run_side_by_side_and_progress_shows(queue, trace):
    job_id = queue.submit("probes", trace.body({}, trace.held, trace.held))
    assert trace.solver(1) != trace.solver(2)
    job = queue.job(job_id)
    assert (job["status"], job["progress"]) == ("running", {"done": 1, "total": 3})
    trace.open_gate()
    assert numbers(queue.result(job_id)) == [0, 1, 2]


def test_units_share_one_value(queue):
    result = queue.result(queue.submit("probes", {"units": [{"share": "suite"}] * 6}))
    assert len({output["shared"] for output in result["outputs"]}) == 1


def test_a_unit_reads_an_uploaded_record(queue):
    upload = queue.http.post("/v1/records?units=m/s2", content=b"0,0\n0.01,1.5\n0.02,-2.5\n")
    job_id = queue.submit("probes", {"units": [{"record": upload.json()["id"]}]})
    assert queue.result(job_id)["outputs"][0]["pga"] == 2.5


def test_what_a_solver_prints_goes_nowhere(queue):
    assert numbers(queue.result(queue.submit("probes", {"units": [{"print": 100_000}]}))) == [0]
    assert "chatter" not in queue.log.read_text()


@pytest.mark.parametrize(
    ("fault", "code", "words"),
    [
        ("input", "invalid_input", "is too heavy"),
        ("engine", "engine_unavailable", "OpenSeesPy is not installed"),
        ("bug", "internal_error", "ZeroDivisionError"),
        ("nan", "internal_error", "ValueError"),
    ],
)
def test_each_fault_fails_the_job_in_its_own_way_and_at_once(queue, trace, fault, code, words):
    job = queue.finished(queue.submit("probes", trace.body({"fault": fault})))
    assert (job["status"], job["error"]["code"]) == ("failed", code)
    assert words in job["error"]["message"]
    assert job["error"].get("pointer") == ("/storeys/2/mass" if fault == "input" else None)
    assert len(trace.attempts(0)) == 1


def test_the_details_of_our_own_bug_go_to_the_log_and_not_to_the_client(queue):
    job = queue.finished(queue.submit("probes", {"units": [{"fault": "bug"}]}))
    assert "a private detail" not in str(job)
    assert "a private detail" in queue.log.read_text().partition(job["id"])[2]


def test_a_crash_is_retried_and_finished_units_are_not(queue, trace):
    assert numbers(queue.result(queue.submit("probes", trace.body({}, {"crashes": 1})))) == [0, 1]
    assert [len(trace.attempts(unit)) for unit in (0, 1)] == [1, 2]


def test_a_unit_that_always_crashes_fails_its_job_alone(queue, trace):
    doomed = queue.submit("probes", trace.body({"crashes": 99}))
    other = queue.submit("probes", {"units": [{}] * 5})
    error = queue.finished(doomed)["error"]
    assert error["code"] == "solver_crashed"
    assert "SIGSEGV" in error["message"]
    assert len(trace.attempts(0)) == 3
    assert numbers(queue.result(other)) == list(range(5))


def test_a_solver_that_died_while_idle_costs_the_next_unit_nothing(queue, trace):
    queue.result(queue.submit("probes", trace.body({})))
    solver = trace.solver(0)
    solver.kill()
    eventually(lambda: not alive(solver))
    crashes = queue.log.read_text().count("the solver was ended")
    assert numbers(queue.result(queue.submit("probes", {"units": [{"sleep": 0.1}] * 2}))) == [0, 1]
    assert queue.log.read_text().count("the solver was ended") == crashes


def test_a_solver_that_has_grown_is_replaced(queue, trace):
    job_id = queue.submit("probes", trace.body({**trace.held, "grow_mb": 100}))
    solver = trace.solver(0)
    trace.open_gate()
    queue.result(job_id)
    eventually(lambda: not alive(solver))


def test_cancelling_stops_solvers_deep_in_native_code_and_starts_no_queued_unit(queue, trace):
    running = queue.submit("probes", trace.body({"block": 600}, {"block": 600}, {}))
    solvers = [trace.solver(0), trace.solver(1)]
    queued = queue.submit("probes", trace.body({}, {}, {}, {}))
    for job_id in (queued, running):
        queue.http.post(f"/v1/jobs/{job_id}/cancel").raise_for_status()
    eventually(lambda: not any(map(alive, solvers)), seconds=2)
    queue.result(queue.submit("probes", {"units": [{}] * 4}))
    assert [queue.job(each)["status"] for each in (queued, running)] == ["cancelled"] * 2
    assert trace.starts(4) == [1, 1, 0, 0]


def test_a_small_job_does_not_wait_for_a_large_one(queue):
    large = queue.submit("probes", {"units": [{"sleep": 0.3}] * 200})
    before = eventually(lambda: queue.job(large)["progress"]["done"])
    small = queue.submit("probes", {"units": [{"sleep": 0.3}] * 3})
    assert numbers(queue.result(small)) == [0, 1, 2]
    after = queue.http.post(f"/v1/jobs/{large}/cancel").json()["progress"]["done"]
    # Taking turns lets about five through. The rest is room for slow requests.
    assert after - before < 20


def test_a_unit_that_outlasts_several_leases_starts_once(queue, trace):
    queue.result(queue.submit("probes", trace.body({"block": 2 * LEASE + 1})))
    assert len(trace.attempts(0)) == 1


def test_lost_tickets_are_replaced(queue, trace):
    job_id = queue.submit("probes", trace.body(trace.held, trace.held, {}, {}))
    trace.solver(0), trace.solver(1)
    with queue.broker() as broker:
        eventually(lambda: broker.delete("dashpot:v1:tickets"))
        eventually(lambda: broker.llen("dashpot:v1:tickets") == 2)
    trace.open_gate()
    assert numbers(queue.result(job_id)) == [0, 1, 2, 3]
    assert trace.starts(4) == [1, 1, 1, 1]


def test_a_unit_runs_on_through_a_restart_of_the_broker(queue, trace):
    job_id = queue.submit("probes", trace.body(trace.held, trace.held, {}))
    trace.solver(0), trace.solver(1)
    broker = queue.part("valkey-server")
    broker.kill()
    trace.open_gate()
    eventually(lambda: not alive(broker) and queue.http.get("/readyz").is_success)
    assert numbers(queue.result(job_id)) == [0, 1, 2]
    assert [len(trace.attempts(unit)) for unit in range(3)] == [1, 1, 1]
