import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.service.harness import PATIENCE, serving
from tests.workbench.bench import KEY, Bench

QUIET = [
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH")
    expect.set_options(timeout=PATIENCE * 1000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def service(browser, tmp_path_factory):
    environment = {"DASHPOT_API_KEYS": f"ann:{KEY}", "DASHPOT_UNFINISHED_JOBS": "1"}
    with serving(tmp_path_factory.mktemp("workbench"), 1, environment) as running:
        running.http.headers["Authorization"] = f"Bearer {KEY}"
        yield running


@pytest.fixture
def visit(browser, service):
    """Opens the page in a new profile. No visit may log an error or leave the service."""
    benches = []

    def start(*, key=KEY, **options):
        benches.append(Bench(browser, service.url, key, **options))
        return benches[-1]

    yield start
    for bench in benches:
        bench.context.close()
        assert bench.faults() == []


@pytest.fixture
def bench(visit):
    opened = visit()
    opened.settled()
    return opened
