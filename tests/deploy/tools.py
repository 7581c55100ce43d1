"""The real tools that read the deployment files."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
COMPOSE_FILE = ROOT / "docker-compose.yml"
KUBERNETES = ROOT / "deploy" / "kubernetes"
MANUAL = ROOT / "docs" / "operations.md"
SECRETS = {
    "DASHPOT_REDIS_PASSWORD": "0123456789abcdef" * 4,
    "DASHPOT_API_KEYS": f"platform:{'fedcba9876543210' * 4}",
}


def require(name, path=None):
    if found := shutil.which(name, path=path):
        return found
    give_up = pytest.fail if os.environ.get("CI") else pytest.skip
    return give_up(f"{name} is missing: run tests/deploy/install-tools, and install Redis")


def tool(name, *arguments, stdin=None, environment=None):
    return subprocess.run(
        [require(name, ROOT / ".venv/deploy-tools/bin"), *arguments],
        input=stdin,
        env={"PATH": os.defpath, **(environment or {})},
        capture_output=True,
        text=True,
        timeout=120,
    )


def compose_config(variables, text=None):
    """``docker compose config``, with .env.example in place of the developer's own .env."""
    return tool(
        "docker-compose",
        f"--project-directory={ROOT}",
        f"--env-file={ROOT / '.env.example'}",
        "--file=-",
        "config",
        "--format=json",
        stdin=text or COMPOSE_FILE.read_text(),
        environment=variables,
    )


def compose_services(variables):
    ran = compose_config(variables)
    assert ran.returncode == 0, ran.stderr
    return json.loads(ran.stdout)["services"]
