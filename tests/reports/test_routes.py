import importlib

import pytest

from dashpot_api.app import create_app
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.kinds import KINDS
from dashpot_jobs.ledger import Store
from dashpot_jobs.settings import Settings
from tests.api.support import ANN, BOB, KEYS, problem, refusals
from tests.ledger.frozen import thaw
from tests.ledger.servers import running_server
from tests.ledger.test_stored_format import KEYS as STORED
from tests.reports.support import check_page, number

ROUTE, BODY = "/v1/designs/five-step", EXAMPLES["five-step-3s90"].load()
HTML = {"Accept": "text/html"}
CHROME = "text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,*/*;q=0.8"


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    """Of a service that holds what the first release stored."""
    with running_server(tmp_path_factory.mktemp("reports")) as url:
        settings = Settings(redis_url=url, api_keys=KEYS)
        with Store(settings).client() as redis:
            thaw(redis, STORED)
        client = create_app(settings).test_client()
        client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {ANN}"
        yield client


@pytest.fixture(scope="module")
def jobs(client):
    return {job["status"]: job for job in client.get("/v1/jobs").json["jobs"]}


@pytest.mark.usefixtures("undrawn")
@pytest.mark.parametrize(
    ("accept", "answer"),
    [
        (None, "application/json"),
        ("*/*", "application/json"),
        ("text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2", "application/json"),
        ("text/html, image/gif, image/jpeg, */*; q=0.2", "application/json"),
        ("text/html, application/json", "application/json"),
        ("text/html;q=0.5, */*", "application/json"),
        ("text/html;q=0", "application/json"),
        ("text/csv", "text/csv"),
        ("text/*", "text/csv"),
        ("text/html;q=0.5, text/csv", "text/csv"),
        ("text/html", "text/html"),
        ("Text/HTML; charset=utf-8", "text/html"),
        ("text/html, application/json;q=0.9", "text/html"),
        (CHROME, "text/html"),
    ],
)
def test_only_a_client_that_prefers_html_gets_it(client, accept, answer):
    response = client.post(ROUTE, json=BODY, headers={"Accept": accept} if accept else {})
    assert (response.status_code, response.mimetype) == (200, answer)
    assert "Accept" in response.vary


@pytest.mark.usefixtures("undrawn")
def test_every_route_that_computes_at_once_has_a_report(client, jobs):
    paths = client.get("/openapi.json").json["paths"]
    posts = {path: item["post"] for path, item in paths.items() if "post" in item}
    at_once = {
        path: post["requestBody"]["content"]["application/json"]["example"]
        for path, post in posts.items()
        if "200" in post["responses"]
        and "application/json" in post.get("requestBody", {}).get("content", {})
    }
    assert len(at_once) >= 6
    record = "/v1/records/" + client.get("/v1/records").json["records"][0]["id"]
    schedule = f"/v1/jobs/{jobs['succeeded']['id']}/schedule"
    responses = [
        *(client.post(f"{path}?units=us", json=at_once[path], headers=HTML) for path in at_once),
        *(
            client.get(f"{p}?units=us", headers=HTML)
            for p in (record, f"{record}/spectrum", schedule)
        ),
    ]
    for response in responses:
        assert response.content_type == "text/html; charset=utf-8", response.request.path
        page, policy = check_page(response.text), response.headers["Content-Security-Policy"]
        assert "US units" in page.text
        assert policy.startswith("default-src 'none'")
        assert policy in [attributes.get("content") for _, attributes in page.elements]
    for path in at_once:
        assert "text/html" in posts[path]["responses"]["200"]["content"]
        assert "units" in [each["name"] for each in posts[path]["parameters"]]


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_job_has_a_report(kind):
    assert callable(importlib.import_module(f"dashpot_reports.kinds.{kind}").report)


def test_a_result_of_the_first_release_has_a_report_without_what_it_lacks(client, jobs):
    job = jobs["succeeded"]
    result = client.get(job["links"]["result"]).json
    page = check_page(client.get(job["links"]["report"]).text)
    peak = result["damped"]["max"]["dampers"][0]["force"]
    assert number(page.table("Peaks of one device")[0][-4]) == pytest.approx(peak / 1000, rel=5e-4)
    assert page.table("Metadata") == [["frozen", "succeeded"]]
    assert job["id"] in page.text
    assert "None was stored with this result" in page.text
    assert "loops" not in page.text


@pytest.mark.parametrize("status", ["queued", "running", "failed", "cancelled"])
def test_a_job_that_has_not_succeeded_has_no_report(client, jobs, status):
    problem(client.get(jobs[status]["links"]["report"], headers=HTML), 409)


def test_a_report_is_its_owners_alone(client, jobs):
    link = jobs["succeeded"]["links"]["report"]
    problem(client.get(link, headers={"Authorization": f"Bearer {BOB}"}), 404)


def test_unknown_units_are_refused_where_they_would_matter(client, jobs):
    assert "/units" in refusals(client.get(jobs["succeeded"]["links"]["report"] + "?units=cgs"))
    assert "/units" in refusals(client.post(f"{ROUTE}?units=cgs", json=BODY, headers=HTML))
    assert client.post(f"{ROUTE}?units=us", json=BODY).json == client.post(ROUTE, json=BODY).json
