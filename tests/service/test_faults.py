"""Processes are killed, frozen and starved, and every job ends as if they had not been."""

from contextlib import contextmanager
from unittest.mock import ANY

import pytest

from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.kinds.base import Split
from dashpot_jobs.ledger import Jobs, Store, Work, presence
from dashpot_jobs.settings import Settings
from tests.ledger.servers import running_server
from tests.service.harness import WITH_PROBE, alive, eventually, frozen, numbers, serving

LEASE = 3
API, WORKER, BROKER = "gunicorn", "dashpot_worker.worker", "valkey-server"


def example(name):
    return EXAMPLES[name].load()


def nearly(document):
    if isinstance(document, dict):
        return {
            name: ANY if name == "solve_seconds" else nearly(each)
            for name, each in document.items()
        }
    if isinstance(document, list):
        return [nearly(each) for each in document]
    if isinstance(document, float):  # a residual drift of zero is all round-off
        return pytest.approx(document, rel=1e-6, abs=1e-9)
    return document


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    settings = {"DASHPOT_LEASE_SECONDS": str(LEASE), "DASHPOT_LOG_LEVEL": "DEBUG"}
    with serving(tmp_path_factory.mktemp("faults"), 1, WITH_PROBE | settings) as service:
        yield service


@pytest.fixture
def busy(stack, trace):
    """A job with one unit done, one running and one waiting."""
    job_id = stack.submit("probes", trace.body({}, trace.held, {}))
    trace.solver(1)
    return job_id


def assert_ends_whole(stack, trace, job_id, starts):
    trace.open_gate()
    eventually(stack.answers)
    assert numbers(stack.result(job_id)) == [0, 1, 2]
    assert stack.job(job_id)["progress"] == {"done": 3, "total": 3}
    assert trace.starts(3) == [1, starts, 1]
    assert len(stack.lines(job_id=job_id, message="The job succeeded")) <= 1


def assert_only_the_store_is_refused(stack):
    for response in (
        stack.http.post("/v1/probes", json={"units": [{}]}),
        stack.http.post("/v1/records?units=m/s2", content=b"0,0\n0.01,1.5\n0.02,-2.5\n"),
    ):
        assert response.status_code == 503
        assert int(response.headers["Retry-After"]) > 0
    assert stack.http.post("/v1/designs/five-step", json=example("five-step-3s90")).is_success


@contextmanager
def accepting_nothing(stack):
    with stack.broker() as broker:
        before = broker.get("dashpot:v1:last-job")
    yield
    with stack.broker() as broker:
        assert broker.get("dashpot:v1:last-job") == before


@pytest.mark.parametrize("generation", [0, 1, 2], ids=["solver", "pool process", "worker"])
def test_the_unit_of_a_killed_process_runs_again(stack, trace, busy, generation):
    solver = trace.solver(1)
    [solver, *solver.parents()][generation].kill()
    eventually(lambda: not alive(solver))
    assert_ends_whole(stack, trace, busy, starts=2)


def test_a_killed_api_disturbs_no_unit(stack, trace, busy):
    api = stack.part(API)
    family = [api, *api.children()]
    api.kill()
    eventually(lambda: not any(map(alive, family)))
    assert_ends_whole(stack, trace, busy, starts=1)


def test_a_worker_woken_after_its_lease_cannot_commit(stack, trace, busy):
    solver = trace.solver(1)
    with frozen(*solver.parents()[:2]), stack.broker() as broker:
        trace.open_gate()  # the solver's output now waits for the frozen process
        eventually(lambda: broker.zcard("dashpot:v1:leases") == 0)
    assert_ends_whole(stack, trace, busy, starts=2)


def test_a_ticket_that_celerys_main_process_holds_strands_no_unit(stack, trace):
    with stack.broker() as broker:
        eventually(lambda: broker.info("clients")["blocked_clients"])
    with frozen(stack.part(WORKER)):
        assert_ends_whole(stack, trace, stack.submit("probes", trace.body({}, {}, {})), starts=1)


def test_a_terminated_worker_hands_its_unit_back_and_exits(stack, trace, busy):
    worker = stack.part(WORKER)
    family = [worker, *worker.children(recursive=True)]
    worker.terminate()
    eventually(lambda: not any(map(alive, family)), seconds=10)  # Docker's grace period
    assert stack.lines(
        job_id=busy, unit="1", attempt=1, message="The unit is handed back: the worker is stopping"
    )
    assert_ends_whole(stack, trace, busy, starts=2)


def test_while_redis_is_down_nothing_is_accepted_and_nothing_is_lost(stack, trace, busy):
    def pauses():
        lines = stack.lines(part="worker", level="WARNING")
        return [
            line["message"].partition(":")[0] for line in lines if "again in" in line["message"]
        ]

    with accepting_nothing(stack):
        with frozen(stack.process):  # or it would start the broker again at once
            stack.part(BROKER).kill()
            assert_only_the_store_is_refused(stack)
            trace.open_gate()
        eventually(stack.answers)
    assert_ends_whole(stack, trace, busy, starts=1)

    with stack.broker() as broker:
        eventually(lambda: broker.info("clients")["blocked_clients"])
    before = len(pauses())
    with frozen(stack.process):
        stack.part(BROKER).kill()
        eventually(lambda: len(pauses()) >= before + 2)
    assert set(pauses()) == {"Waiting for Redis, and trying again in 2 s"}
    eventually(stack.answers)


def test_a_frozen_redis_is_refused_like_a_dead_one_and_costs_no_lease(stack, trace, busy):
    with accepting_nothing(stack), frozen(stack.part(BROKER)):
        assert_only_the_store_is_refused(stack)  # the first reply alone is awaited for a lease
    assert_ends_whole(stack, trace, busy, starts=1)


def test_a_full_redis_accepts_nothing_and_finishes_what_it_has(stack, trace, busy):
    with stack.broker() as broker, accepting_nothing(stack):
        broker.set("ballast", bytes(20 << 20))
        try:
            broker.config_set("maxmemory", round(broker.info("memory")["used_memory"] / 0.95))
            assert_only_the_store_is_refused(stack)
            assert broker.set("ballast:more", 1)  # Redis itself still had room

            broker.config_set("maxmemory", 1)
            assert_only_the_store_is_refused(stack)
            broker.delete("dashpot:v1:tickets")
            solver = trace.solver(1)
            stack.part(WORKER).terminate()  # the next one cannot even subscribe to the queue
            eventually(lambda: not alive(solver))
            trace.open_gate()
            assert numbers(stack.result(busy)) == [0, 1, 2]
        finally:
            broker.config_set("maxmemory", 0)
            broker.delete("ballast", "ballast:more")
    assert_ends_whole(stack, trace, busy, starts=2)


def test_a_verification_is_the_same_after_everything_is_killed_at_once(stack):
    body = example("verification-3s90") | {"engine": "opensees"}
    body["motions"]["generate"]["count"] = 2
    undisturbed = stack.result(stack.submit("verifications", body))

    job_id = stack.submit("verifications", body)
    eventually(lambda: stack.lines(job_id=job_id, unit="2", message="Started"))
    family = stack.family()[1:]
    with frozen(*family):
        for process in reversed(family):
            process.kill()
    eventually(stack.answers)
    # OpenSees's eigenvalues differ in their last bits from one call to the next, even undisturbed.
    # A run that yields carries that into the ninth digit.
    assert stack.result(job_id) == nearly(undisturbed)
    started = [line["unit"] for line in stack.lines(job_id=job_id, message="Started")]
    assert [started.count(unit) for unit in "01"] == [1, 1]
    assert len({line["pid"] for line in stack.lines(job_id=job_id, message="Started")}) == 2


def test_every_line_of_the_log_is_json_through_all_of_that(stack):
    assert [line for line in stack.log.read_text().splitlines() if not line.startswith("{")] == []
    assert stack.lines(part="worker")


def test_a_unit_past_a_limit_fails_its_job_alone(tmp_path, trace):
    # A busy machine can take over 2 s to fill the memory, and the time limit must not come first.
    limits = {"DASHPOT_UNIT_SECONDS": "8", "DASHPOT_UNIT_MEMORY_MB": "500"}
    with serving(tmp_path, 2, WITH_PROBE | limits | {"PROBE_WARM_UP": "1"}) as stack:
        # Each overrun costs a solver, and the next one's start must not count against a unit.
        slow = stack.submit("probes", trace.body({"block": 600}))
        large = stack.submit("probes", trace.body({}, {"grow_mb": 500, "block": 600}))
        other = stack.submit("probes", {"units": [{"sleep": 0.5}] * 2})
        errors = [stack.finished(job_id)["error"] for job_id in (slow, large)]
        assert [error["code"] for error in errors] == ["time_limit", "memory_limit"]
        assert "8 s (DASHPOT_UNIT_SECONDS) 2 times on unit 1" in errors[0]["message"]
        assert "500 MB (DASHPOT_UNIT_MEMORY_MB) 2 times on unit 2" in errors[1]["message"]
        assert trace.starts(2) == [2 + 1, 2]  # both jobs have a first unit
        assert numbers(stack.result(other)) == [0, 1]
        assert not stack.lines(job_id=other, level="WARNING")
        store = Store(Settings(redis_url=stack.redis_url))
        eventually(lambda: presence.count(store, "worker") == 2)


def test_a_claim_whose_reply_was_lost_is_given_again(tmp_path):
    with running_server(tmp_path) as url:
        store = Store(Settings(redis_url=url))
        Jobs(store).submit("ann", kind="probe", body=b"{}", split=Split(units=[{}] * 3))
        work = Work(store)
        lost = work.claim("first")
        assert work.claim("first") == lost
        assert work.claim("second").unit == "1"
        assert work.commit(lost, b"{}")
        assert work.claim("first").unit == "2"
