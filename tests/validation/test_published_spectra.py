"""Response spectra of real records against those that their databases publish."""

import pytest

from tests.validation import ours
from tests.validation.published import ITACA_ERRORS, PEER_ERRORS


@pytest.mark.parametrize("shortest", PEER_ERRORS)
def test_peer(shared_records, shortest):
    assert ours.peer_error(shared_records, shortest) < PEER_ERRORS[shortest]


@pytest.mark.parametrize("substeps", ITACA_ERRORS)
def test_itaca(shared_records, substeps):
    assert ours.itaca_error(shared_records, substeps) < ITACA_ERRORS[substeps]
