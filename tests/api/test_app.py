import json
import math
import re
import subprocess
import sys

import pytest
from jsonschema import Draft202012Validator, ValidationError

from dashpot_jobs.examples import EXAMPLES
from tests.api.support import BODY, check_documented, check_schema, problem, refusals

DESIGN = "/v1/designs/five-step"
EXAMPLE = EXAMPLES["five-step-3s90"].read()
FRAME = {"name": "A", "kind": "moment", "bays": [6], "elastic_modulus": "210 GPa"}
FRAMED = json.loads(EXAMPLE)
FRAMED["building"]["frames"] = [FRAME | {"columns": "HE400B", "beams": "IPE500"}]
FRAMED["layout"] = [{"bay": 1, "count": None}]


def test_unknown_routes_and_methods(client):
    assert "/docs" in problem(client.get("/v1/nothing"), 404)["detail"]
    response = client.get(DESIGN)
    assert "POST" in problem(response, 405)["detail"]
    assert "POST" in response.headers["Allow"]


@pytest.mark.parametrize(
    ("data", "status", "cause"),
    [
        (b"", 400, "not valid JSON"),
        (b'{"building": }', 400, "line 1 column 14"),
        (b'{"a": 1, "a": 2}', 400, "more than once"),
        (b'{"a": "\x81"}', 400, "UTF-8"),
        (b'{"\\ud800": 1}', 400, "UTF-8"),
        (b"[" * 100_000, 422, "nested too deeply"),
        (b"1" * 5000, 400, "too many digits"),
        (b"[]", 422, "must be a JSON object"),
        (b" " * 8_000_001, 413, "at most 8 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_body_that_cannot_be_read(client, document, data, status, cause):
    response = client.post(DESIGN, data=data, content_type="application/json")
    assert cause in problem(response, status)["detail"]
    check_documented(document, DESIGN, response)


def test_a_body_that_is_not_declared_as_json(client):
    response = client.post(DESIGN, data=EXAMPLE, content_type="application/x-www-form-urlencoded")
    assert "Content-Type: application/json" in problem(response, 415)["detail"]


def test_bare_nan_is_refused_at_its_field(client):
    found = refusals(client.post(DESIGN, json={**FRAMED, "exponent": math.nan}))
    assert found == {"/exponent": "must be a finite number, got NaN"}


def test_a_bay_that_is_not_there(client):
    found = refusals(client.post(DESIGN, json={**FRAMED, "layout": [{"bay": 2}]}))
    assert "no bay 2" in found["/layout/0/bay"]


def test_a_bug_is_logged_and_not_shown(client, caplog):
    response = client.post("/v1/storey-surveys", json={**BODY, "engine": "faulty"})
    assert "a private detail" not in str(problem(response, 500))
    assert "a private detail" in caplog.text


def test_health(client):
    assert client.get("/healthz").json["status"] == client.get("/readyz").json["status"] == "ok"


def test_without_the_store_only_closed_form_routes_answer(client_without_store):
    client = client_without_store
    assert client.get("/healthz").status_code == 200
    assert client.post(DESIGN, json=FRAMED).status_code == 200
    for response in (
        client.get("/readyz"),
        client.post("/v1/storey-surveys", json=BODY),
        client.get(f"/v1/jobs/{'0' * 32}"),
        client.post("/v1/records?units=m/s2", data=b"0 0\n0.01 1\n0.02 -1\n"),
    ):
        assert "absent.sock" not in problem(response, 503)["detail"]
        assert response.headers["Retry-After"] == "5"


def test_the_document_is_whole(document):
    assert document["openapi"] == "3.1.0"
    components = document["components"]
    references = set(re.findall(r'"#/components/(\w+)/([^"]+)"', json.dumps(document)))
    groups = set(components) - {"securitySchemes"}
    assert references == {(group, name) for group in groups for name in components[group]}
    for schema in components["schemas"].values():
        Draft202012Validator.check_schema(schema)
    assert "metadata" in components["schemas"]["SurveyInput"]["properties"]


@pytest.mark.parametrize("body", [json.loads(EXAMPLE), FRAMED])
def test_a_design_is_as_documented(client, document, body):
    operation = document["paths"][DESIGN]["post"]
    schema = operation["requestBody"]["content"]["application/json"]["schema"]
    check_schema(document, schema, body)
    with pytest.raises(ValidationError):
        check_schema(document, schema, {**body, "hazard": {"kind": "ec8"}})
    response = client.post(DESIGN, json=body)
    assert response.status_code == 200
    check_documented(document, DESIGN, response)


def test_every_json_route_offers_an_example_that_it_accepts(client, document):
    offered = {
        route: media
        for route, item in document["paths"].items()
        if (body := item.get("post", {}).get("requestBody"))
        and (media := body["content"].get("application/json"))
    }
    assert {DESIGN, "/v1/storey-surveys"} <= set(offered)
    for route, media in offered.items():
        assert "example" in media, f"the schema of {route} has no example"
        check_schema(document, media["schema"], media["example"])
        response = client.post(route, json=media["example"])
        assert response.status_code in (200, 202), response.text
        codes = {warning["code"] for warning in response.json.get("warnings", ())}
        assert codes == ({"not_verified"} if route == "/v1/schedules" else set())


def test_the_docs_page_needs_nothing_from_elsewhere(client):
    page = client.get("/docs").text
    assert '"validatorUrl": null' in page
    assets = re.findall(r'(?:src|href)="([^"]+)"', page)
    assert assets
    for asset in assets:
        assert asset.startswith("/docs/")
        with client.get(asset) as response:
            assert response.status_code == 200


def test_the_api_loads_no_solver():
    script = f"""
import sys
from dashpot_api.app import create_app
from dashpot_jobs.settings import Settings

client = create_app(Settings()).test_client()
assert client.post({DESIGN!r}, json={FRAMED!r}).status_code == 200
print(*sys.modules)
"""
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "dashpot_jobs.kinds" in modules
    assert [name for name in modules if name.startswith(("opensees", "numba", "llvmlite"))] == []
