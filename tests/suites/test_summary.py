"""What a job says of its generated records at high damping."""

import pytest

from dashpot.core.units import SI
from dashpot.hazard import Ec8Spectrum
from dashpot.motions import generate_channel
from dashpot.suites import Generate, Motions, UsedSuite, assembly
from dashpot.suites.assembly import SuiteSource
from dashpot.suites.summary import summarise_suite
from dashpot.workflow import LocalWorkspace
from dashpot_jobs.encoding import from_json, to_json
from dashpot_reports import sections

HAZARD = Ec8Spectrum(ag=2.5, ground="C")


def summary(damping, dampings=(0.05,), scale=1.0):
    motions = Motions(generate=Generate(count=1, seed=1, dampings=dampings), scale=scale)
    source = SuiteSource(motions, HAZARD, 1.5, LocalWorkspace())
    suite, notices = summarise_suite(source, damping)
    assert from_json(to_json(suite), UsedSuite) == suite
    return suite, {notice.code: notice.message for notice in notices}


def test_with_no_damping_given_nothing_is_added():
    suite, warnings = summary(None)
    assert suite.damped is suite.fits is None
    assert "records_flatter_dampers" not in warnings


@pytest.mark.parametrize(("scale", "warned"), [(1, True), (1.3, False), (1.5, True)])
def test_a_small_scale_is_a_margin_and_a_large_one_another_level(scale, warned):
    _, warnings = summary(0.3, scale=scale)
    assert ("generate.dampings" in warnings.get("records_flatter_dampers", "")) is warned


def test_the_report_gives_the_ratio_and_plots_it():
    suite, _ = summary(0.3)
    blocks = sections.suite(suite, SI, 1.5).blocks
    [text] = [block.text for block in blocks if hasattr(block, "text")]
    assert f"is {suite.damped.ratio:.2f} times the target" in text
    assert "underestimated" in text
    assert any("mean spectrum at 30" in getattr(block, "caption", "") for block in blocks)


def test_matching_at_high_damping_ends_the_warning():
    suite, warnings = summary(0.34, (0.05, 0.15, 0.3))
    assert 0.9 <= suite.damped.ratio <= 1.15
    assert not {"records_flatter_dampers", "poor_spectrum_fit"} & set(warnings)


def test_a_poor_fit_is_told_at_its_damping(monkeypatch):
    def at_five_percent_alone(spectrum, **which):
        return generate_channel(spectrum, **which | {"dampings": [0.05]})

    monkeypatch.setattr(assembly, "generate_channel", at_five_percent_alone)
    _, warnings = summary(None, (0.05, 0.3))
    assert "at 30% damping runs from 0." in warnings["poor_spectrum_fit"]
