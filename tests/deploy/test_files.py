"""Each file passes a real validator, which refuses a spoiled copy; and the files agree."""

import json
import re

import pytest
import yaml

from dashpot_jobs.settings import Settings
from tests.deploy.manifests import FILES, RESOURCES, TRIGGER, container, pod, variables
from tests.deploy.tools import (
    COMPOSE_FILE,
    KUBERNETES,
    MANUAL,
    ROOT,
    SECRETS,
    compose_config,
    compose_services,
    tool,
)

PARTS = ("api", "worker", "reconciler")
# The models are generated from KEDA's CRDs. They drop an unknown field, hence the comparison.
KEDA_CHECK = """
import json, sys
from cloudcoil.models.keda import v1alpha1
for given in json.load(sys.stdin):
    model = getattr(v1alpha1, given["kind"]).model_validate(given)
    if model.model_dump(by_alias=True, exclude_unset=True) != given:
        sys.exit("unknown field")
"""


def names_in(*paths):
    text = "".join((ROOT / path).read_text() for path in paths)
    return set(re.findall(r"DASHPOT_[A-Z_]*[A-Z]", text))


@pytest.fixture(scope="module")
def services():
    return compose_services(SECRETS)


def test_compose_refuses_a_misspelt_field():
    ran = compose_config(SECRETS, COMPOSE_FILE.read_text().replace("healthcheck:", "healthchek:"))
    assert ran.returncode != 0
    assert "healthchek" in ran.stderr


@pytest.mark.parametrize("missing", SECRETS)
def test_no_secret_has_a_default(missing, services):
    ran = compose_config({name: text for name, text in SECRETS.items() if name != missing})
    assert ran.returncode != 0
    assert missing in ran.stderr
    assert services["api"]["environment"]["DASHPOT_WEBHOOK_SECRET"] == ""


def test_only_the_api_is_published_and_workers_can_be_scaled(services):
    assert [name for name, service in services.items() if "ports" in service] == ["api"]
    assert [port["host_ip"] for port in services["api"]["ports"]] == ["127.0.0.1"]
    assert "container_name" not in services["worker"]
    assert [(each["type"], each["target"]) for each in services["redis"]["volumes"]] == [
        ("volume", "/data")
    ]


def test_compose_leaves_every_default_to_dashpot(services):
    environment = {**services["api"]["environment"], "DASHPOT_API_KEYS": ""}
    url = environment["DASHPOT_REDIS_URL"]
    assert Settings.from_environment(environment) == Settings(redis_url=url)


def test_every_setting_reaches_the_parts_that_need_it_and_secrets_no_others():
    settings = names_in("shared/dashpot_jobs/settings.py") - {"DASHPOT_REDIS_URL"}
    services = compose_services({**SECRETS, **{name: name.lower() for name in settings}})
    for name in settings:
        expected = {"api", "reconciler"} if "WEBHOOK" in name else set(PARTS)
        reached = {p for p in PARTS if services[p]["environment"].get(name) == name.lower()}
        assert reached == ({"api"} if name == "DASHPOT_API_KEYS" else expected), name
    assert [p for p in PARTS if "DASHPOT_API_KEYS" in variables(p)] == ["api"]
    assert [p for p in PARTS if "DASHPOT_WEBHOOK_SECRET" in variables(p)] == ["api", "reconciler"]


def test_the_manual_lists_every_setting_and_no_other():
    listed = set(re.findall(r"^\| `(DASHPOT_\w+)`", MANUAL.read_text(), re.MULTILINE))
    sources = ("shared/dashpot_jobs/settings.py", "cli/dashpot_cli/services.py", COMPOSE_FILE)
    assert listed == names_in(*sources)


def test_the_dockerfile_passes_hadolint_and_would_not_as_root():
    text = (ROOT / "deploy/Dockerfile").read_text()
    ran = tool("hadolint", "-", stdin=text)
    assert ran.returncode == 0, ran.stdout
    as_root, count = re.subn(r"(?m)^USER 10001\b.*", "USER root", text)
    assert count == 1
    assert "DL3002" in tool("hadolint", "-", stdin=as_root).stdout


def test_the_manifests_pass_the_kubernetes_schemas(tmp_path):
    assert {path.name for path in KUBERNETES.iterdir()} == {*FILES, "kustomization.yaml"}
    native = [each for each in RESOURCES.values() if "keda" not in each["apiVersion"]]
    path = tmp_path / "all.yaml"
    path.write_text(yaml.safe_dump_all(native))
    ran = tool("kubernetes-validate", "--strict", path)
    assert ran.returncode == 0, ran.stdout
    assert ran.stdout.count("passed") == len(native)  # an unknown kind would only warn

    path.write_text((KUBERNETES / "worker.yaml").read_text().replace("livenessProbe", "liveProbe"))
    ran = tool("kubernetes-validate", "--strict", path)
    assert ran.returncode != 0
    assert "liveProbe" in ran.stdout


def test_the_scaler_passes_kedas_schemas():
    text = json.dumps([each for each in RESOURCES.values() if "keda" in each["apiVersion"]])
    ran = tool("python", "-c", KEDA_CHECK, stdin=text)
    assert ran.returncode == 0, ran.stderr
    ran = tool("python", "-c", KEDA_CHECK, stdin=text.replace("maxReplicaCount", "maxReplicas"))
    assert "unknown field" in ran.stderr


def test_the_scaler_is_wired_to_redis_and_the_worker():
    namespace = yaml.safe_load((KUBERNETES / "kustomization.yaml").read_text())["namespace"]
    [port] = RESOURCES["Service", "redis"]["spec"]["ports"]
    assert TRIGGER["metadata"]["address"] == f"redis.{namespace}.svc:{port['port']}"
    assert TRIGGER["metadata"]["listLength"] == variables("worker")["DASHPOT_WORKERS"]
    authentication = RESOURCES["TriggerAuthentication", TRIGGER["authenticationRef"]["name"]]
    password = variables("redis")["REDISCLI_AUTH"]["secretKeyRef"]
    assert authentication["spec"]["secretTargetRef"] == [{"parameter": "password", **password}]
    target = RESOURCES["ScaledObject", "worker"]["spec"]["scaleTargetRef"]["name"]
    assert "replicas" not in RESOURCES["Deployment", target]["spec"]
    for name in ("api", "redis"):
        assert RESOURCES["Service", name]["spec"]["selector"] == pod(name)["metadata"]["labels"]


@pytest.mark.parametrize("name", ["redis", *PARTS])
def test_kubernetes_runs_what_compose_runs(name, services):
    password = SECRETS["DASHPOT_REDIS_PASSWORD"]
    command = [word.replace("$(REDISCLI_AUTH)", password) for word in container(name)["command"]]
    assert command == services[name]["command"]
    assert pod(name)["spec"]["securityContext"]["runAsNonRoot"]
    if name != "redis":
        url = variables(name)["DASHPOT_REDIS_URL"].replace("$(DASHPOT_REDIS_PASSWORD)", password)
        assert url == services[name]["environment"]["DASHPOT_REDIS_URL"]
    if name != "api":
        probe = container(name)["readinessProbe"]
        assert ["CMD", *probe["exec"]["command"]] == services[name]["healthcheck"]["test"]
