from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_records():
    """The folder of real, public records beside the checkout. They are not ours to ship."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "records"
    if not (folder / "manifest.json").exists():
        pytest.skip("there is no shared/records folder beside the checkout")
    return folder
