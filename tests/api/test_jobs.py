import codecs
import json
import math
import threading
import time
from datetime import UTC, datetime

import pytest

from dashpot_jobs.ledger import Failure, JobError, Work
from tests.api.support import BODY, check_documented, problem, refusals

ROUTE = "/v1/storey-surveys"
CONCLUSION = {"status": "informative", "summary": "It has two storeys.", "reasons": []}
RESULT = {"storeys": 2, "version": "1", "conclusion": CONCLUSION}


@pytest.fixture
def work(api_store):
    return Work(api_store)


@pytest.fixture
def links(client):
    return client.post(ROUTE, json=BODY).json["links"]


def finish(work):
    while claim := work.claim():
        work.commit(claim, json.dumps(RESULT, separators=(",", ":")).encode())


def nested(levels):
    return {"a": nested(levels - 1) if levels > 1 else 1}


def test_a_job_from_submission_to_result(client, work, document):
    metadata = {"project": "P-2041 <b>Città</b>", "tags": [1.5, None, 10**30], "deep": nested(7)}
    accepted = client.post(ROUTE, json={**BODY, "metadata": metadata})
    job = accepted.json
    assert (accepted.status_code, accepted.location) == (202, f"/v1/jobs/{job['id']}")
    assert (job["kind"], job["status"], job["metadata"]) == ("survey", "queued", metadata)
    assert job["progress"] == {"done": 0, "total": 2}
    assert datetime.fromisoformat(job["created_at"]).tzinfo == UTC
    check_documented(document, ROUTE, accepted)

    work.commit(work.claim(), b"{}")
    running = client.get(job["links"]["self"])
    assert (running.json["status"], running.json["progress"]["done"]) == ("running", 1)
    early = client.get(job["links"]["result"])
    assert "1 of 2" in problem(early, 409)["detail"]
    assert running.headers["Retry-After"] == early.headers["Retry-After"] == "1"
    check_documented(document, "/v1/jobs/{id}/result", early)

    finish(work)
    done = client.get(job["links"]["self"])
    assert done.json["status"] == "succeeded"
    assert "Retry-After" not in done.headers
    check_documented(document, "/v1/jobs/{id}", done)
    result = client.get(job["links"]["result"])
    assert result.json == RESULT
    check_documented(document, "/v1/jobs/{id}/result", result)


def test_the_request_comes_back_as_it_was_posted(client):
    posted = json.dumps({**BODY, "metadata": None}, indent=3).encode()
    job = client.post(ROUTE, data=codecs.BOM_UTF8 + posted, content_type="application/json").json
    assert job["metadata"] == {}
    assert client.get(job["links"]["request"]).data == posted


@pytest.mark.parametrize("link", ["self", "result"])
def test_a_long_poll_ends_when_the_job_does(client, links, work, link):
    worker = threading.Timer(0.2, finish, [work])
    worker.start()
    started = time.monotonic()
    response = client.get(f"{links[link]}?wait=60")
    worker.join()
    assert time.monotonic() - started < 30
    assert response.json == RESULT or response.json["status"] == "succeeded"


def test_a_long_poll_ends_when_its_time_is_up(client, links):
    started = time.monotonic()
    assert client.get(f"{links['self']}?wait=0.2").json["status"] == "queued"
    assert time.monotonic() - started >= 0.2


@pytest.mark.parametrize("query", ["wait=61", "wait=-1", "wait=nan", "wait=soon", "wiat=1"])
def test_a_bad_wait(client, links, query):
    assert list(refusals(client.get(f"{links['self']}?{query}"))) == [f"/{query[:4]}"]


def test_cancelling_twice(client, links, work):
    assert [client.post(links["cancel"]).json["status"] for _ in range(2)] == ["cancelled"] * 2
    assert work.claim() is None
    refused = client.get(links["result"])
    assert "cancelled" in problem(refused, 409)["detail"]
    assert "Retry-After" not in refused.headers


def test_cancelling_too_late_keeps_the_result(client, links, work):
    finish(work)
    assert client.post(links["cancel"]).json["status"] == "succeeded"
    assert client.get(links["result"]).json == RESULT


def test_a_failed_job_says_why(client, links, work, document):
    error = {"code": Failure.INVALID_INPUT, "message": "is too soft", "pointer": "/building"}
    work.fail(work.claim(), JobError(**error))
    failed = client.get(links["self"])
    assert failed.json["error"] == error
    check_documented(document, "/v1/jobs/{id}", failed)
    assert "/building: is too soft" in problem(client.get(links["result"]), 409)["detail"]


@pytest.mark.parametrize("job_id", ["0" * 32, "nonsense"])
def test_an_unknown_job(client, job_id):
    for path in ("", "?wait=60", "/result", "/request"):
        problem(client.get(f"/v1/jobs/{job_id}{path}"), 404)
    problem(client.post(f"/v1/jobs/{job_id}/cancel"), 404)


SOFT = [{"name": "A", "kind": "shear", "stiffness": [1e-3, 1e15]}]


@pytest.mark.parametrize(
    ("change", "pointer", "cause"),
    [
        ({"building": {**BODY["building"], "damping": 20}}, "/building/damping", "20 %"),
        ({"building": {**BODY["building"], "frames": SOFT}}, "/building/frames", "mechanism"),
        ({"engine": "missing"}, "/engine", "not installed"),
        ({"metdata": {}}, "/metdata", "did you mean 'metadata'"),
        ({"a/b~": 1}, "/a~1b~0", "unknown field"),
        ({"metadata": "P-2041"}, "/metadata", "must be an object"),
        ({"metadata": {"a": [math.nan]}}, "/metadata/a/0", "finite"),
        ({"metadata": {"a": "é" * 8000}}, "/metadata", "at most 16000 bytes"),
        ({"metadata": nested(9)}, "/metadata", "8 levels"),
    ],
)
def test_a_refused_body_stores_nothing(client, api_store, document, change, pointer, cause):
    response = client.post(ROUTE, json={**BODY, **change})
    assert list(refusals(response)) == [pointer]
    assert cause in refusals(response)[pointer]
    check_documented(document, ROUTE, response)
    with api_store.client() as redis:
        assert redis.keys() == []


def test_the_envelope_and_the_body_are_refused_together(client):
    assert set(refusals(client.post(ROUTE, json={"metadata": 1}))) == {"/building", "/metadata"}
