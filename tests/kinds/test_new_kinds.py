"""Two made-up kinds are added to a copy of the packages, and reached in every way there is.

``added/`` holds all their files. No file that was there changes, but for the registry.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import dashpot_jobs
import dashpot_reports
from tests.service.harness import serving

ADDED = Path(__file__).parent / "added"
LINES = """
    immediate("weigh", "scales/weigh", ".schemas.weigh:WeighSchema",
              examples={"weigh-two-storey": "Two storeys: weigh them"}),
    queued("slow-study", "slow-studies", ".schemas.weigh:WeighSchema",
           ".schemas.weigh:slow_study"),"""
EXAMPLE = ADDED / "dashpot_jobs/examples/weigh-two-storey.json"
BODY, MASS = json.loads(EXAMPLE.read_text()), 180_000
PATHS = {"weigh": "/v1/scales/weigh", "slow-study": "/v1/slow-studies"}


@pytest.fixture(scope="module")
def environment(tmp_path_factory):
    copy = tmp_path_factory.mktemp("packages")
    for package in (dashpot_jobs, dashpot_reports):
        shutil.copytree(package.__path__[0], copy / package.__name__)
    shutil.copytree(ADDED, copy, dirs_exist_ok=True)
    registry = copy / "dashpot_jobs/kinds/__init__.py"
    start, source = "\nREGISTRY = [", registry.read_text(encoding="utf-8")
    registry.write_text(source.replace(start, start + LINES), encoding="utf-8")
    return {"PYTHONPATH": os.pathsep.join(filter(None, [str(copy), os.environ.get("PYTHONPATH")]))}


@pytest.fixture(scope="module")
def stack(tmp_path_factory, environment):
    with serving(tmp_path_factory.mktemp("added"), 1, environment) as running:
        yield running


@pytest.fixture
def python(environment, tmp_path):
    def run(*arguments):
        return subprocess.check_output(
            [sys.executable, *arguments], cwd=tmp_path, env=os.environ | environment, text=True
        )

    return run


def test_the_routes_answer_and_refuse(stack):
    assert stack.http.post(PATHS["weigh"], json=BODY).json()["total_mass"] == MASS
    assert stack.result(stack.submit("slow-studies", BODY))["total_mass"] == MASS
    low = {"building": BODY["building"] | {"storeys": BODY["building"]["storeys"][:1]}}
    refusal = stack.http.post(PATHS["weigh"], json=low)
    assert refusal.status_code == 422
    assert refusal.json()["errors"][0]["pointer"] == "/building/storeys"


def test_openapi_describes_them(stack):
    document = stack.http.get("/openapi.json").json()
    weigh, study = (document["paths"][path]["post"] for path in PATHS.values())
    assert (weigh["operationId"], study["operationId"]) == ("compute_weigh", "submit_slow_studies")
    assert [weigh["x-kind"], study["x-kind"]] == list(PATHS)
    assert (weigh["summary"], weigh["tags"]) == ("Add up the floors' masses.", ["analyses"])
    assert set(weigh["responses"]["200"]["content"]) == {"application/json", "text/html"}
    assert "202" in study["responses"]
    assert (
        document["components"]["schemas"]["Weighing"]["properties"]["total_mass"]["x-unit"] == "kg"
    )


def test_the_example_is_served_and_printed(stack, python):
    listed = {each["name"]: each for each in stack.http.get("/v1/examples").json()["examples"]}
    assert listed["weigh-two-storey"]["route"] == PATHS["weigh"]
    assert stack.http.get(listed["weigh-two-storey"]["request"]).json() == BODY
    assert json.loads(python("-m", "dashpot_cli", "examples", "weigh-two-storey")) == BODY


def test_the_client_takes_them(stack, python):
    code = f"""
from dashpot_cli.client import Client
client = Client({stack.url!r})
job = client.wait(client.submit("slow-study", {BODY!r}).id)
print(client.compute("weigh", {BODY!r})["total_mass"], client.result(job.id)["total_mass"])
print(job.id in [each.id for each in client.jobs(kind="slow-study")])
"""
    assert python("-c", code).split() == ["180000.0", "180000.0", "True"]


@pytest.mark.parametrize("kind", PATHS)
def test_the_command_line_runs_them_with_no_summary_written(kind, stack, python, tmp_path):
    assert kind in python("-m", "dashpot_cli", "run", "--help")
    printed = python("-m", "dashpot_cli", "run", kind, EXAMPLE, "--url", stack.url, "-o", "out")
    lines = [" ".join(line.split()) for line in printed.splitlines()]
    assert "total mass 180000" in lines
    assert "Warning: No basement was counted." in lines
    assert lines[-2].endswith(". It was weighed.")
    assert "No basement was counted." in (tmp_path / "out/report.html").read_text(encoding="utf-8")
