"""A job of several stages ends whole, though its processes are killed within and between them."""

import pytest

from tests.service.harness import WITH_PROBE, alive, eventually, numbers, serving


@pytest.fixture(scope="module")
def stack(tmp_path_factory):
    settings = WITH_PROBE | {"DASHPOT_LEASE_SECONDS": "3"}
    with serving(tmp_path_factory.mktemp("stages"), 1, settings) as service:
        yield service


def test_kills_within_and_between_stages_repeat_only_what_was_running(stack, trace, tmp_path):
    between = tmp_path / "gate"
    stages = [{"units": [{}, trace.held]}, {"units": [{}, {}], "until": str(between)}]
    job_id = stack.submit("probes", trace.body({}) | {"stages": stages})
    solver = trace.solver(2)
    assert stack.job(job_id)["progress"] == {"done": 2, "total": 3}
    solver.kill()
    eventually(lambda: not alive(solver))
    trace.open_gate()

    solver = trace.solver("combine-1")
    solver.parent().kill()  # it holds the lease, which must now lapse
    eventually(lambda: not alive(solver))
    between.touch()

    assert numbers(stack.result(job_id)) == [0, 1, 2, 3, 4]
    assert stack.job(job_id)["progress"] == {"done": 5, "total": 5}
    assert trace.starts(5) == [1, 1, 2, 1, 1]
    assert [len(trace.attempts(f"combine-{stage}")) for stage in (0, 1)] == [1, 2]
    assert eventually(lambda: len(stack.lines(job_id=job_id, message="The job succeeded"))) == 1


def test_a_job_cancelled_between_stages_starts_no_other(stack, trace):
    job_id = stack.submit("probes", trace.body({}) | {"stages": [{"units": [{}], **trace.held}]})
    solver = trace.solver("combine-0")
    stack.http.post(f"/v1/jobs/{job_id}/cancel").raise_for_status()
    eventually(lambda: not alive(solver))
    job = stack.job(job_id)
    assert (job["status"], job["progress"]["total"]) == ("cancelled", 1)
    assert trace.starts(2) == [1, 0]
