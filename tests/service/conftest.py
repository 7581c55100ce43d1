import pytest

from tests.service.harness import Trace, serving


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    """The real stack, as users run it, with two worker processes. Tests share it."""
    with serving(tmp_path_factory.mktemp("service")) as running:
        yield running


@pytest.fixture
def trace(tmp_path_factory):
    trace = Trace(tmp_path_factory.mktemp("trace"))
    yield trace
    trace.open_gate()
