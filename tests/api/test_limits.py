from contextlib import ExitStack

import pytest

from dashpot_api.waiting import MAX_WAITING, WaitingRoom
from dashpot_cli import gunicorn_config
from dashpot_jobs.kinds.base import Split
from dashpot_jobs.ledger import Work
from tests.api.support import BODY, ROUTE, SurveyKind, check_documented, problem, refusals

FRAME = {
    "name": "A",
    "kind": "moment",
    "bays": [6] * 5,
    "elastic_modulus": "210 GPa",
    "columns": {"area": 1, "inertia": 0.5},
    "beams": {"area": 0.2, "inertia": 0.2},
}


def tower(storeys=100, frames=1, records=500):
    return {
        "building": {
            "storeys": [{"height": 3.5, "mass": "100 t"}] * storeys,
            "frames": [{**FRAME, "name": str(number)} for number in range(frames)],
        },
        "hazard": {"kind": "ec8", "ag": "0.2 g", "ground": "C"},
        "dampers": [{"storey": n + 1, "bay": 3, "coefficient": 1e6} for n in range(100)],
        "motions": {"generate": {"count": records}},
    }


def test_a_hundred_storeys_and_a_thousand_runs_are_accepted(client):
    response = client.post("/v1/verifications", json=tower())
    assert response.status_code == 202, response.text
    assert response.json["progress"]["total"] == 1000


@pytest.mark.parametrize(
    ("size", "pointer", "limit"),
    [
        ({"storeys": 151}, "/building/storeys", "150"),
        ({"frames": 61}, "/building/frames", "60"),
        ({"records": 1001}, "/motions/generate/count", "1000"),
    ],
)
def test_a_size_past_its_limit(client, size, pointer, limit):
    assert limit in refusals(client.post("/v1/verifications", json=tower(**size)))[pointer]


def test_too_many_samples(client):
    header = b"PEER\nA long record\nACCELERATION IN UNITS OF G\nNPTS=2000010, DT=.005 SEC\n"
    response = client.post("/v1/records", data=header + b"1 0 1 0 1 0 1 0 1 0\n" * 200_001)
    assert "2000000 samples" in refusals(response)["/file"]


@pytest.mark.parametrize(("lists", "pointer"), [(31, "/a"), (32, "")])
def test_nesting(client, lists, pointer):
    body = '{"a": ' + "[" * lists + "]" * lists + "}"
    found = refusals(client.post(ROUTE, data=body, content_type="application/json"))
    assert ("32 levels" in found[pointer]) == (lists == 32)


def test_too_many_units_of_any_kind(client, api_store, monkeypatch):
    monkeypatch.setattr(SurveyKind, "split", lambda *_: Split(units=[{}] * 10_001))
    assert "at most 10000 units" in refusals(client.post(ROUTE, json=BODY))[""]
    with api_store.client() as redis:
        assert redis.keys() == []


def test_unfinished_jobs_are_counted_for_each_name(ann, bob, api_store, document):
    jobs = [ann.post(ROUTE, json=BODY).json for _ in range(3)]
    Work(api_store).claim()
    refused = ann.post(ROUTE, json={**BODY, "engine": "faulty"})  # so it is never split
    assert "3 unfinished jobs" in problem(refused, 429)["detail"]
    assert refused.headers["Retry-After"] == "5"
    check_documented(document, ROUTE, refused)
    assert bob.post(ROUTE, json=BODY).status_code == 202
    ann.post(jobs[0]["links"]["cancel"])
    assert [ann.post(ROUTE, json=BODY).status_code for _ in range(2)] == [202, 429]


def test_long_polls_leave_places_for_others_and_threads_for_all():
    room = WaitingRoom()
    for _ in range(2):  # the second time, every place has been given back
        with ExitStack() as polls:
            held = [
                sum(polls.enter_context(room.place(owner)) for _ in range(50))
                for owner in "abcdefg"
            ]
        assert held == [12, 6, 3, 2, 1, 0, 0]
    assert gunicorn_config.threads >= MAX_WAITING + 8
