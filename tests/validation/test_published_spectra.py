"""Response spectra of real records against those that their databases publish."""

import pytest

from tests.validation import ours
from tests.validation.published import ITACA_ERROR, PEER_ERRORS


@pytest.mark.parametrize("shortest", PEER_ERRORS)
def test_peer(shared_records, shortest):
    assert ours.peer_error(shared_records, shortest) < PEER_ERRORS[shortest]


def test_itaca(shared_records):
    assert ours.itaca_error(shared_records) < ITACA_ERROR
