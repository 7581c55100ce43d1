import json

import pytest
from click.testing import CliRunner

from dashpot_cli.client import Client
from dashpot_cli.main import main
from tests.cli.support import KEY, Proxy
from tests.service.harness import WITH_PROBE, Trace, eventually, serving


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """The real stack, with a key and one worker process."""
    environment = {**WITH_PROBE, "DASHPOT_API_KEYS": f"acme:{KEY}"}
    with serving(tmp_path_factory.mktemp("cli"), 1, environment) as running:
        running.http.headers["Authorization"] = f"Bearer {KEY}"
        yield running


@pytest.fixture
def client(service):
    with Client(service.url, KEY) as connected:
        yield connected


@pytest.fixture
def proxy(service):
    with Proxy(service.url) as running:
        yield running


@pytest.fixture
def busy(service, tmp_path_factory):
    """Holds the one worker process, so that other jobs stay queued. Calling it lets go."""
    trace = Trace(tmp_path_factory.mktemp("trace"))
    service.submit("probes", trace.body(trace.held))
    eventually(lambda: trace.attempts(0))
    yield trace.open_gate
    trace.open_gate()


@pytest.fixture
def dashpot(tmp_path, monkeypatch):
    """Runs the command in an empty folder. With --json, ``json`` is all of its stdout."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("DASHPOT_URL", raising=False)
    monkeypatch.delenv("DASHPOT_API_KEY", raising=False)

    def run(*arguments, input=None):
        outcome = CliRunner().invoke(main, arguments, input=input, catch_exceptions=False)
        if "--json" in arguments:
            outcome.json = json.loads(outcome.stdout)
        return outcome

    return run


@pytest.fixture
def connected(dashpot, service, monkeypatch):
    """The same, with the environment pointing at the shared service."""
    monkeypatch.setenv("DASHPOT_URL", service.url)
    monkeypatch.setenv("DASHPOT_API_KEY", KEY)
    return dashpot
