import socket
from contextlib import nullcontext

import click
import pytest
from click.testing import CliRunner

from dashpot_api.app import create_app
from dashpot_cli import services
from dashpot_cli.listener import listen
from dashpot_jobs.settings import Settings
from tests.api.support import (
    ANN,
    ANNS_NEXT,
    BODY,
    COLUMNS,
    ROUTE,
    check_documented,
    problem,
    refusals,
)


def test_every_route_needs_a_key_but_health_and_the_pages(keyed_app):
    client, answered = keyed_app.test_client(), set()
    for rule in keyed_app.url_map.iter_rules():
        path = rule.rule.replace("<id>", "0" * 32).replace("<path:path>", "swagger-ui.css")
        path = path.replace("/workbench/<path:name>", "/workbench/main.js")
        for method in rule.methods - {"OPTIONS"}:
            with client.open(path, method=method) as response:
                if response.status_code != 401:
                    answered.add((path, response.status_code))
    paths = ["/healthz", "/readyz", "/openapi.json", "/docs/", "/docs/swagger-ui.css"]
    paths += ["/", "/workbench/main.js", "/workbench/units.js"]
    assert {each for each in answered if "/docs/dist/" not in each[0]} == {(p, 200) for p in paths}


@pytest.mark.parametrize(
    "header",
    ["", "Bearer", ANN, f"Basic {ANN}", f"Bearer {ANN[:-1]}", f"Bearer {ANN}x", "Bearer é"],
)
def test_a_wrong_key(keyed_app, document, header):
    response = keyed_app.test_client().get("/v1/jobs", headers={"Authorization": header})
    assert ANN[:-1] not in str(problem(response, 401))
    assert response.headers["WWW-Authenticate"].startswith('Bearer realm="Dashpot"')
    check_documented(document, "/v1/jobs", response)


def test_the_document_says_where_a_key_is_needed(ann):
    document = ann.get("/openapi.json").json
    assert document["components"]["securitySchemes"]["bearer"]["scheme"] == "bearer"
    assert document["paths"]["/v1/jobs"]["get"]["security"] == [{"bearer": []}]
    assert "security" not in document["paths"]["/healthz"]["get"]


def test_a_job_is_its_names_alone(ann, bob, calling):
    job = ann.post(ROUTE, json=BODY).json
    links = job["links"]
    unknown = bob.get(f"/v1/jobs/{'0' * 32}").json
    for response in (
        bob.get(links["self"]),
        bob.get(links["self"] + "?wait=60"),
        bob.get(links["result"]),
        bob.get(links["request"]),
        bob.post(links["cancel"]),
        bob.delete(links["self"]),
    ):
        assert problem(response, 404) == unknown
    assert bob.get("/v1/jobs").json["jobs"] == []
    assert calling(ANNS_NEXT).get(links["self"]).json == job


def test_a_record_is_its_names_alone(ann, bob):
    upload = ann.post("/v1/records?units=m/s2", data=COLUMNS)
    problem(bob.get(upload.location), 404)
    body = {**BODY, "motions": {"records": [{"id": upload.json["id"]}]}}
    assert list(refusals(bob.post("/v1/verifications", json=body))) == ["/motions/records/0/id"]
    assert ann.post("/v1/verifications", json=body).status_code == 202


def test_jobs_from_before_the_keys_belong_to_the_name_default(client, api_store, ann):
    path = client.post(ROUTE, json=BODY).location
    problem(ann.get(path), 404)
    later = create_app(
        Settings(redis_url=api_store.settings.redis_url, api_keys=(("default", ANN),))
    )
    assert (
        later.test_client().get(path, headers={"Authorization": f"bearer {ANN}"}).status_code == 200
    )


def test_a_short_key_is_warned_of_and_not_shown(caplog):
    create_app(Settings(api_keys=(("ann", ANN), ("bob", "tiny-key"))))
    [warning] = [text for text in caplog.messages if "DASHPOT_API_KEYS" in text]
    assert "'bob'" in warning
    assert "tiny-key" not in warning


@pytest.mark.parametrize(
    ("host", "origin", "status"),
    [
        ("localhost:8000", None, 200),
        ("LOCALHOST", None, 200),
        ("127.0.0.1:8000", "http://127.0.0.1:8000", 200),
        ("[::1]:8000", "http://[::1]:8000", 200),
        ("site.example", None, 403),
        ("localhost.site.example", None, 403),
        ("127.0.0.1.site.example:8000", None, 403),
        ("site.example:8000", "http://site.example:8000", 403),
        ("localhost:8000", "https://site.example", 403),
        ("localhost:8000", "http://localhost:3000", 403),
        ("localhost:8000", "null", 403),
    ],
)
def test_foreign_headers_are_refused_only_without_keys(client, ann, document, host, origin, status):
    headers = {"Host": host} | ({"Origin": origin} if origin else {})
    response = client.get("/v1/jobs", headers=headers)
    assert response.status_code == status
    check_documented(document, "/v1/jobs", response)
    assert ann.get("/v1/jobs", headers=headers).status_code == 200


@pytest.fixture
def bound(monkeypatch):
    """The addresses that would have been listened on. No socket is opened."""
    addresses = []

    def create_server(address, **options):
        addresses.append(address[0])
        return nullcontext()

    monkeypatch.setattr(socket, "create_server", create_server)
    return addresses


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "0"])
def test_beyond_loopback_needs_keys(bound, host):
    with pytest.raises(click.ClickException, match="DASHPOT_API_KEYS"):
        listen(host, 0, has_keys=False)
    assert bound == []
    listen(host, 0, has_keys=True)
    assert bound in (["0.0.0.0"], ["::"])


def test_loopback_needs_none(bound):
    for host in ("localhost", "127.0.0.1", "::1"):
        listen(host, 0, has_keys=False)
    assert bound == ["127.0.0.1", "127.0.0.1", "::1"]


@pytest.mark.parametrize("command", [services.serve, services.api])
def test_both_commands_refuse(bound, tmp_path, command):
    environment = {"DASHPOT_API_KEYS": "", "DASHPOT_REDIS_URL": f"unix://{tmp_path}/absent"}
    result = CliRunner().invoke(command, ["--host=0.0.0.0"], env=environment)
    assert (result.exit_code, bound) == (1, [])
    assert "Set DASHPOT_API_KEYS" in result.output
