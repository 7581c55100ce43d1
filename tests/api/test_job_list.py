import pytest

from dashpot_jobs.ledger import Work, search
from tests.api.support import BODY, ROUTE, check_documented, problem, refusals


def submit(client, /, **metadata):
    return client.post(ROUTE, json={**BODY, "metadata": metadata}).json["id"]


def pages(client, path):
    while path:
        page = client.get(path).json
        yield [job["id"] for job in page["jobs"]]
        path = page["next"]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", [2, 1, 0]),
        ("status=queued", [2]),
        ("status=running&status=queued&status=queued", [2, 0]),
        ("status=failed", []),
        ("kind=survey", [2, 1, 0]),
        ("kind=verification", []),
        ("metadata=project:P-7", [1, 0]),
        ("metadata=project:P", []),
        ("metadata=project:P-7&status=cancelled", [1]),
        ("metadata=project:P-7&metadata=phase:2", [0]),
        ("metadata=client.name:Citt%C3%A0+%26+Co", [2, 1]),
        ("metadata=tags:at:12", [2]),
    ],
)
def test_filters_hold_from_page_to_page(client, api_store, document, query, expected):
    ids = [
        submit(client, project="P-7", phase=2),
        submit(client, project="P-7", client={"name": "Città & Co"}),
        submit(client, tags=["x", "at:12"], client={"name": "Città & Co"}),
    ]
    Work(api_store).claim()
    client.post(f"/v1/jobs/{ids[1]}/cancel")
    found = list(pages(client, f"/v1/jobs?limit=1&{query}"))
    assert found == ([[ids[each]] for each in expected] or [[]])
    check_documented(document, "/v1/jobs", client.get(f"/v1/jobs?limit=2&{query}"))


def test_a_cursor_outlasts_arrivals_and_deletions(client):
    ids = [submit(client) for _ in range(5)]
    walk = pages(client, "/v1/jobs?limit=2")
    assert next(walk) == [ids[4], ids[3]]
    submit(client)
    client.delete(f"/v1/jobs/{ids[3]}")
    assert list(walk) == [[ids[2], ids[1]], [ids[0]]]


def test_a_long_search_goes_on_in_the_next_page(client, monkeypatch):
    monkeypatch.setattr(search, "MAX_SEARCHED_JOBS", 3)
    monkeypatch.setattr(search, "_BATCH", 2)
    ids = [submit(client, n=n) for n in range(7)]
    assert list(pages(client, "/v1/jobs?metadata=n:0")) == [[], [], [ids[0]]]
    assert list(pages(client, "/v1/jobs")) == [ids[:3:-1], ids[3:0:-1], ids[:1]]


@pytest.mark.parametrize(
    ("query", "pointer"),
    [
        ("status=done", "/status/0"),
        ("kind=surveys", "/kind/0"),
        ("metadata=P-7", "/metadata/0"),
        ("metadata.project=P-7", "/metadata.project"),
        ("metadata=a:b&" * 21, "/metadata"),
        ("limit=0", "/limit"),
        ("limit=201", "/limit"),
        ("limit=2.5", "/limit"),
        ("limit=1&limit=2", "/limit"),
        ("cursor=", "/cursor"),
        ("cursor=-1", "/cursor"),
    ],
)
def test_a_bad_query(client, document, query, pointer):
    response = client.get(f"/v1/jobs?{query}")
    assert list(refusals(response)) == [pointer]
    check_documented(document, "/v1/jobs", response)


def test_deleting_a_running_job(client, api_store):
    path, work = f"/v1/jobs/{submit(client)}", Work(api_store)
    claim = work.claim()
    response = client.delete(path)
    assert (response.status_code, response.data, response.content_type) == (204, b"", None)
    assert not work.renew(claim)
    for response in (client.get(path), client.get(f"{path}/request"), client.delete(path)):
        problem(response, 404)
    assert list(pages(client, "/v1/jobs")) == [[]]
