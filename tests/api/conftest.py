import subprocess

import pytest

from dashpot_api.app import create_app
from dashpot_cli.valkey import embedded_valkey
from dashpot_jobs.kinds import KINDS
from dashpot_jobs.ledger import LedgerUnavailableError, Store
from dashpot_jobs.settings import Settings
from tests.api.support import SurveyKind
from tests.service.harness import eventually


def _app(settings):
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(KINDS, SurveyKind.name, SurveyKind())
        return create_app(settings)


def _answers(store):
    try:
        store.ping()
    except LedgerUnavailableError:
        return False
    return True


@pytest.fixture(scope="session")
def api_store(tmp_path_factory):
    """A real Valkey with no worker, so a job stays as a test leaves it."""
    with (
        embedded_valkey(tmp_path_factory.mktemp("api")) as (part, url),
        subprocess.Popen(part.command) as server,
    ):
        try:
            store = Store(Settings(redis_url=url))
            eventually(lambda: _answers(store))
            yield store
        finally:
            server.kill()


@pytest.fixture(scope="session")
def app(api_store):
    return _app(api_store.settings)


@pytest.fixture
def client(app, api_store):
    with api_store.client() as redis:
        redis.flushall()
    return app.test_client()


@pytest.fixture(scope="session")
def document(app):
    return app.test_client().get("/openapi.json").json


@pytest.fixture(scope="session")
def client_without_store(tmp_path_factory):
    socket = tmp_path_factory.mktemp("down") / "absent.sock"
    return _app(Settings(redis_url=f"unix://{socket}")).test_client()
