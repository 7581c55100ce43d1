"""The page's files and the examples, without a browser."""

import re
from importlib import resources
from pathlib import Path

import pytest

from dashpot_api.app import create_app
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.settings import Settings


@pytest.fixture(scope="module")
def client():
    return create_app(Settings()).test_client()


def test_every_example_file_is_listed_and_served_for_a_real_route(client):
    listed = client.get("/v1/examples").json["examples"]
    files = Path(str(resources.files("dashpot_jobs.examples"))).glob("*.json")
    assert {each["name"] for each in listed} == {path.stem for path in files}
    paths = client.get("/openapi.json").json["paths"]
    for each in listed:
        assert client.get(each["request"]).json == EXAMPLES[each["name"]].load()
        assert "post" in paths[each["route"]]
    assert "GET /v1/examples" in client.get("/v1/examples/none").json["detail"]


def test_only_the_report_viewer_may_have_inline_styles_and_no_page_inline_scripts(client):
    for path, inline in (("/", []), ("/workbench/report.html", ["style-src"])):
        with client.get(path) as response:
            policy = response.headers["Content-Security-Policy"]
        assert response.mimetype == "text/html"
        assert policy.startswith("default-src 'none'; script-src 'self';")
        assert re.findall(r"([a-z-]+) [^;]*unsafe", policy) == inline


@pytest.mark.parametrize("name", ["none.js", "../app.py", "forms"])
def test_nothing_but_the_pages_files_is_served(client, name):
    assert client.get(f"/workbench/{name}").status_code == 404
