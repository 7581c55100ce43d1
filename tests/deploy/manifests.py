"""The Kubernetes resources, by kind and name."""

import yaml

from tests.deploy.tools import KUBERNETES

FILES = yaml.safe_load((KUBERNETES / "kustomization.yaml").read_text())["resources"]
RESOURCES = {
    (each["kind"], each["metadata"]["name"]): each
    for name in FILES
    for each in yaml.safe_load_all((KUBERNETES / name).read_text())
}
[TRIGGER] = RESOURCES["ScaledObject", "worker"]["spec"]["triggers"]


def pod(name):
    return RESOURCES["StatefulSet" if name == "redis" else "Deployment", name]["spec"]["template"]


def container(name):
    [only] = pod(name)["spec"]["containers"]
    return only


def variables(name):
    return {each["name"]: each.get("value") or each["valueFrom"] for each in container(name)["env"]}
