import json
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from dashpot_jobs.ledger import Work
from tests.api.support import ANN, BODY, ROUTE, SurveyKind, check_documented, refusals

KEY = {"Idempotency-Key": "order 17"}


def test_a_repeat_returns_the_job_as_it_stands(ann, api_store):
    first = ann.post(ROUTE, json={**BODY, "metadata": {"a": 1, "b": 2}}, headers=KEY)
    Work(api_store).claim()
    respelt = json.dumps({"metadata": {"b": 2, "a": 1}, **BODY}, indent=2)
    again = ann.post(ROUTE, data=respelt, content_type="application/json", headers=KEY)
    assert (again.status_code, again.location) == (202, first.location)
    assert again.json["status"] == "running"
    assert len(ann.get("/v1/jobs").json["jobs"]) == 1


def test_concurrent_repeats_make_one_job_even_at_the_limit(ann, calling, api_store, monkeypatch):
    earlier = {ann.post(ROUTE, json=BODY).location for _ in range(2)}
    together, split = Barrier(8), SurveyKind.split

    def split_together(*arguments):
        together.wait(30)  # so each has already looked for the key, and not found it
        return split(*arguments)

    monkeypatch.setattr(SurveyKind, "split", split_together)
    with ThreadPoolExecutor(8) as pool:
        posts = [pool.submit(calling(ANN).post, ROUTE, json=BODY, headers=KEY) for _ in range(8)]
    [(status, path)] = {(each.result().status_code, each.result().location) for each in posts}
    assert status == 202
    assert {job["links"]["self"] for job in ann.get("/v1/jobs").json["jobs"]} == {path, *earlier}
    assert ann.post(ROUTE, json=BODY, headers=KEY).location == path
    with api_store.client() as redis:
        assert redis.scard("dashpot:v1:outstanding") == 3 * 2


def test_a_different_request_is_refused(ann, document):
    job_id = ann.post(ROUTE, json=BODY, headers=KEY).json["id"]
    response = ann.post(ROUTE, json={**BODY, "metadata": {"a": 1}}, headers=KEY)
    assert job_id in refusals(response)["/Idempotency-Key"]
    check_documented(document, ROUTE, response)
    assert len(ann.get("/v1/jobs").json["jobs"]) == 1


def test_each_name_has_its_own_keys(ann, bob):
    anns, bobs = (each.post(ROUTE, json=BODY, headers=KEY).json["id"] for each in (ann, bob))
    assert anns != bobs


def test_a_refusal_or_a_deletion_leaves_the_key_free(ann):
    refusals(ann.post(ROUTE, json={**BODY, "engine": "missing"}, headers=KEY))
    first = ann.post(ROUTE, json=BODY, headers=KEY).location
    ann.delete(first)
    second = ann.post(ROUTE, json={**BODY, "metadata": {}}, headers=KEY)
    assert second.status_code == 202
    assert second.location != first


@pytest.mark.parametrize("key", ["", "k" * 256, "é"])
def test_a_key_that_cannot_be_used(ann, key):
    response = ann.post(ROUTE, json=BODY, headers={"Idempotency-Key": key})
    assert list(refusals(response)) == ["/Idempotency-Key"]
