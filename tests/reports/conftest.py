import pytest

from dashpot_reports.framework import figures


@pytest.fixture
def undrawn(monkeypatch):
    """For a test of words and numbers: figures take nine tenths of a report's time."""
    monkeypatch.setattr(figures, "svg_of", lambda *_: "")
