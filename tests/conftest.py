import pytest
from hypothesis import settings

from tests.real_records import records_folder

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")

# Searching it for doctests would import it, and so add the probe to this process's kinds.
collect_ignore = ["service/probe"]

# Files are handed to pytest's processes in this order, and then the rest. A long one that started
# last would run alone, with a core idle.
LONGEST_FIRST = (
    "tests/service/test_faults.py",
    "tests/service/test_monitoring.py",
    "tests/service/test_serve.py",
    "tests/workbench/",
    "tests/release/test_pins.py",
    "tests/service/",
    "tests/deploy/",
    "tests/docs/",
    "tests/cli/",
    "tests/engines/",
    "tests/reports/",
    "tests/optimisation/",
    "tests/validation/",
)


def pytest_collection_modifyitems(items):
    def rank(item):
        places = (n for n, start in enumerate(LONGEST_FIRST) if item.nodeid.startswith(start))
        return next(places, len(LONGEST_FIRST))

    items.sort(key=rank)


@pytest.fixture(scope="session")
def shared_records():
    if (folder := records_folder()) is None:
        pytest.skip("there is no shared/records folder beside the checkout")
    return folder
