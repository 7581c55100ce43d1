from dataclasses import replace

import pytest

from dashpot_api.app import create_app
from dashpot_jobs.kinds import REGISTRY, queued
from dashpot_jobs.ledger import Store
from dashpot_jobs.settings import Settings
from tests.api.support import ANN, BOB, KEYS, SurveyKind
from tests.ledger.servers import running_server


def _app(settings):
    REGISTRY.append(queued("survey", SurveyKind.route, "tests.api.support:SurveyKind"))
    try:
        return create_app(settings)
    finally:
        REGISTRY.pop()


@pytest.fixture(scope="session")
def api_store(tmp_path_factory):
    """A real Valkey with no worker, so a job stays as a test leaves it."""
    with running_server(tmp_path_factory.mktemp("api")) as url:
        yield Store(Settings(redis_url=url))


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


@pytest.fixture(scope="session")
def keyed_app(api_store):
    return _app(replace(api_store.settings, api_keys=KEYS, unfinished_jobs=3))


@pytest.fixture
def calling(keyed_app, client):
    """Makes clients of an empty service that has keys, and takes three unfinished jobs a name."""

    def client_with(key):
        caller = keyed_app.test_client()
        caller.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {key}"
        return caller

    return client_with


@pytest.fixture
def ann(calling):
    return calling(ANN)


@pytest.fixture
def bob(calling):
    return calling(BOB)
