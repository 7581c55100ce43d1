import pytest

from dashpot_reports.framework import plots


@pytest.fixture
def undrawn(monkeypatch):
    """For a test of words and numbers: figures take nine tenths of a report's time."""
    monkeypatch.setattr(plots, "svg_of", lambda *_: "")
