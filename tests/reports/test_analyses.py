"""The reports of the analyses, spectra and suites, in every variant of their results."""

import dataclasses
import math
from dataclasses import replace

import matplotlib as mpl
import pytest
from matplotlib.figure import Figure as Canvas

from dashpot.core.units import SI, US
from dashpot.motions import (
    Channel,
    Record,
    RecordSpectrumRequest,
    record_summary,
)
from dashpot_jobs.encoding import to_json
from dashpot_jobs.kinds import KINDS
from dashpot_reports import drawings
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Step
from tests.reports.analysis_cases import CASES, RECORDS, solved
from tests.reports.support import HOSTILE, blocks, check_steps, number, read

EVERY = [(kind, name) for kind, names in CASES.items() for name in names]
# Laying a figure out takes most of a report's time, so only these are drawn to the end.
LAID_OUT = [
    ("sweep", "one_size"),
    ("pushover", "unstable"),
    ("capacity_spectrum", "beyond"),
    ("spectrum", "ntc"),
]
# Any variant that is not named is "unproven" if an assessment, and otherwise "info".
VERDICTS = {
    "fail": "motion_suite.missed capacity_spectrum.unachievable"
    " capacity_spectrum.beyond capacity_spectrum.no_point capacity_assessment.no_point",
    "unproven": "modal.overdamped sweep.idle sweep.example sweep.single sweep.one_size sweep.plan"
    " snap_back.nonlinear snap_back.overdamped snap_back.plan pushover.elastic"
    " pushover.unstable motion_suite.unchecked",
    "pass": "motion_suite.generated motion_suite.scaled",
}
# The fields that a result of the first release lacks.
LATER = {
    *("area", "elastic_shear", "elastic_displacement", "swings", "decrement", "roof_history"),
    *("nominal_terms", "inherent_damping", "modal_mass", "terms", "eta", "least", "greatest"),
    *("damping_reading", "strength_reading", "velocity_reading", "reference_accelerations"),
}


@pytest.fixture
def plotted(monkeypatch):
    """The canvases of a report's figures, filled but not laid out, less the building's drawings."""
    canvases = []

    def fill(draw, size, settings):

        with mpl.rc_context(settings):
            canvases.append(Canvas(size, layout="constrained"))
            draw(canvases[-1])
        return "<svg></svg>"

    monkeypatch.setattr(plots, "svg_of", fill)
    monkeypatch.setattr(drawings, "sections", lambda *_, **__: [])
    return canvases


def report_and_page(kind, request, result, units=SI):
    found = read(kind, request, result, units)
    return found.report, found.page


def shown(report):
    return {name: value for name, value in report.verdict.key_values if value is not None}


def line(canvases, label):
    lines = (each for canvas in canvases for axes in canvas.axes for each in axes.lines)
    return next(each for each in lines if each.get_label() == label).get_xydata()


def as_first_stored(value):
    if isinstance(value, tuple):
        return tuple(map(as_first_stored, value))
    if not dataclasses.is_dataclass(value):
        return value
    return replace(
        value,
        **{
            field.name: None
            if field.name in LATER and field.default is None
            else as_first_stored(getattr(value, field.name))
            for field in dataclasses.fields(value)
        },
    )


@pytest.mark.parametrize(("kind", "name"), EVERY)
def test_every_variant_has_its_verdict_and_equations_that_a_calculator_confirms(
    kind, name, plotted
):
    request, result = solved(kind, name)
    report, html = report_and_page(kind, request, result)
    usual = "unproven" if kind.startswith("capacity") else "info"
    named = (status for status, names in VERDICTS.items() if f"{kind}.{name}" in names.split())
    assert html.verdict == next(named, usual)
    assert all(
        " ".join(each.message.replace("^", "").split()) in html.text for each in result.warnings
    )
    assert not {"None", "nan", "inf"} & set(html.text.split())
    has_none = (kind, name) in (("snap_back", "overdamped"), ("motion_suite", "unchecked"))
    assert bool(check_steps(report)) != has_none


@pytest.mark.parametrize(("kind", "name"), EVERY)
def test_us_units_and_results_stored_without_their_working(kind, name, undrawn):
    request, result = solved(kind, name)
    report, html = report_and_page(kind, request, result, US)
    check_steps(report)
    assert "kN" not in html.text.split("Inputs as understood")[1]
    earlier, _ = report_and_page(kind, request, as_first_stored(result), US)
    check_steps(earlier)
    assert earlier.verdict == report.verdict


@pytest.mark.parametrize(("kind", "name"), LAID_OUT)
def test_figures_are_drawn(kind, name):
    assert report_and_page(kind, *solved(kind, name))[1].drawn


def test_a_users_name_stays_text(undrawn):
    _, html = report_and_page("pushover", *solved("pushover", "unstable"))
    reached, missed = html.table("Limit states")
    assert reached[0] == HOSTILE
    assert "Not reached" in missed[1]


def test_modes_are_those_of_the_result_and_of_the_paper(undrawn):
    request, result = solved("modal", "example")
    report, html = report_and_page("modal", request, result)
    periods = [number(row[1]) for row in html.table("Undamped modes")]
    assert periods == pytest.approx([mode["period"] for mode in to_json(result)["modes"]], abs=5e-5)
    assert shown(report)["Total damping"].si == result.complex_modes[0].damping_ratio
    # Palermo et al. (2022): ωT, ωR and ω1 of the five-storey frame.
    assert [html.table("estimates")[row][1] for row in (0, 1, 3)] == ["8.165", "9.535", "9.001"]


def test_a_sweep_ranks_its_curves_and_marks_the_optimum(plotted):
    request, result = solved("sweep", "forty")
    report, html = report_and_page("sweep", request, result)
    optima = [curve.optimum for curve in result.curves]
    rows = html.table("greatest damping")
    assert len(rows) == 40
    dampings = [100 * optima[int(row[0]) - 1].damping_ratio for row in rows]
    assert [number(row[2]) for row in rows] == pytest.approx(dampings, abs=0.005)
    assert dampings == sorted(dampings, reverse=True)
    best = max(optima, key=lambda optimum: optimum.damping_ratio)
    assert shown(report)["Coefficient"].si == best.coefficient
    marked = line(plotted, "Optimum")[0]
    assert marked == pytest.approx([best.coefficient / 1e3, 100 * best.damping_ratio])


def test_a_snap_back_plots_the_motion_that_it_measured(plotted):
    request, result = solved("snap_back", "example")
    report, _ = report_and_page("snap_back", request, result)
    assert shown(report)["Measured damping"].number == "11.0"  # Palermo et al. (2022), Table 3
    times, motion = line(plotted, "Roof").T
    assert (times[0], motion[0]) == pytest.approx((0, 50))
    first, second = result.storeys[-1].cycles[0].swings
    # At 100 points a period, a sample misses its peak by 0.05% at most.
    assert motion[times > 0.35].max() - motion.min() == pytest.approx(1e3 * first, rel=1e-3)
    assert second < first


@pytest.mark.parametrize("status", ["not_converged", "collapsed"])
def test_a_snap_back_that_stopped_fails(status, plotted):
    request, result = solved("snap_back", "example")
    nothing = dict.fromkeys(("damping_ratio", "roof_history", "strength_ratio"))
    stopped = replace(result, status=status, storeys=(), **nothing)
    report, html = report_and_page(
        "snap_back", request, KINDS["snap_back"].concluded(request, stopped)
    )
    assert html.verdict == "fail"
    assert "Measured damping" not in shown(report)


def test_a_pushover_gives_its_strength_and_fails_if_it_stopped(undrawn):
    request, result = solved("pushover", "example")
    report, html = report_and_page("pushover", request, result)
    assert shown(report)["Greatest base shear"].number == "1600"  # beam sway, by virtual work
    assert shown(report)["Yield shear"].si == result.bilinear.yield_shear
    assert len(html.table("Hinges")) == len(result.hinges)
    stopped = KINDS["pushover"].concluded(
        request, replace(result, ending="not_converged", bilinear=None)
    )
    assert report_and_page("pushover", request, stopped)[1].verdict == "fail"


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        ("capacity_spectrum", "dampers"),
        ("capacity_spectrum", "just_yielding"),
        ("capacity_assessment", "dampers"),
    ],
)
def test_the_performance_point_is_the_results(kind, name, plotted):
    request, result = solved(kind, name)
    report, _ = report_and_page(kind, request, result)
    point = result.performance_point
    assert shown(report)["Roof displacement"].si == result.roof_displacement
    assert shown(report)["Effective damping"].si == result.effective_damping
    spot = [1e3 * point.displacement, point.acceleration / 9.80665]
    assert line(plotted, "Performance point")[0] == pytest.approx(spot)
    assert (report.schedule is not None) == (name == "dampers")
    worked = {step.title: step.result.si for step in blocks(report, Step) if step.values}
    assert worked["Demand"] == result.oscillator.yield_acceleration
    assert worked["The oscillator’s peak velocity"] == point.velocity


def test_the_dampers_terms_sum_to_the_added_damping():
    _, result = solved("capacity_spectrum", "plan")
    terms = [term.added_damping for term in result.damper_damping.terms]
    assert math.fsum(terms) == pytest.approx(result.added_damping)


def test_several_intersections_are_all_marked(plotted):
    request, result = solved("capacity_spectrum", "ratio")
    several = replace(result, intersections=(0.2, 0.25, *result.intersections))
    report, _ = report_and_page("capacity_spectrum", request, several)
    assert "furthest of 3" in report.verdict.finding
    assert len(line(plotted, "Other intersections")) == 2


def test_direct_runs_past_the_capacity_overrule_the_mean_spectrum(undrawn):
    request, result = solved("capacity_assessment", "dampers")
    further = replace(result, direct=replace(result.direct, roof_displacement=0.7))
    further = KINDS["capacity_assessment"].concluded(request, further)
    _, html = report_and_page("capacity_assessment", request, further)
    assert html.verdict == "fail"
    assert "Beyond" in html.table("Direct runs")[-1][-1]


def test_a_spectrum_is_listed_by_rising_period(undrawn):
    request, result = solved("spectrum", "ntc")
    rows = report_and_page("spectrum", request, result)[1].table("Ordinates")
    expected = [
        a / 9.80665 for _, a in sorted(zip(result.periods, result.accelerations, strict=True))
    ]
    assert [number(row[2]) for row in rows] == pytest.approx(expected, abs=5e-5)


def test_a_long_records_plot_keeps_its_peak(plotted):
    samples = [0.1] * 50_001
    samples[33_333] = -9.80665
    record = Record("csv", (Channel("long", 0.001, samples),), HOSTILE)
    report, _ = report_and_page("record", record, record_summary(record))
    assert shown(report)["Peak acceleration"].number == "1"
    drawn = plotted[0].axes[0].lines[0].get_xydata()
    assert len(drawn) <= 2000
    assert drawn[drawn[:, 1].argmin()] == pytest.approx([33.333, -1])


@pytest.mark.parametrize("periods", [[0], [1, 0.2], [0, 0.01, 0.1, 1, 10]])
def test_a_records_spectrum_is_of_the_channel_asked_for(periods, plotted):
    record = Record("csv", tuple(each.channels[0] for each in RECORDS.values()), HOSTILE)
    request = RecordSpectrumRequest(record=record, periods=periods, channel=2)
    result = request.run()
    report, html = report_and_page("record_spectrum", request, result)
    assert shown(report)["Peak ground acceleration"].si == record.channels[1].pga
    assert shown(report)["Greatest pseudo-acceleration"].si == max(result.accelerations)
    assert len(html.table("Ordinates")) == len(periods)
    assert check_steps(report) == 1
