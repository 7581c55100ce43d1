"""Every kind's result, as the first release stored it, must still open whole.

``results-1.json.gz`` has that release's request and result for each kind's ``example``, the
capacity assessment's with dampers. Never change it: freeze a later release's in a new file.
"""

import copy
import gzip
import io
import json
from pathlib import Path

import pytest
from rich.console import Console

from dashpot.core.units import SI
from dashpot.schedule import ScheduleOptions
from dashpot_cli.summary import print_design, print_verification
from dashpot_jobs.conclusions import add_conclusions
from dashpot_jobs.encoding import from_json, to_json
from dashpot_jobs.kinds import KINDS
from dashpot_reports.finding import report_of
from dashpot_reports.framework import page, plots
from dashpot_reports.framework.document import Context
from tests.reports.support import check_page, check_steps

JOBS = json.loads(gzip.decompress((Path(__file__).parent / "results-1.json.gz").read_bytes()))


def opened(name):
    kind, job = KINDS[name], JOBS[name]
    request, result = kind.schema().load(job["request"]), copy.deepcopy(job["result"])
    add_conclusions(kind, request, result)
    return request, from_json(result, kind.result_type)


def part_of(now, stored):
    """``now``, less any fields that ``stored`` has not."""
    if isinstance(stored, dict):
        return {name: part_of(now[name], value) for name, value in stored.items()}
    if isinstance(stored, list):
        return [part_of(*pair) for pair in zip(now, stored, strict=True)]
    return now


@pytest.mark.parametrize("name", JOBS)
def test_no_figure_is_lost(name):
    stored = JOBS[name]["result"]
    now = to_json(opened(name)[1]) | {"version": stored["version"]}
    assert part_of(now, stored) == stored


@pytest.mark.parametrize("name", JOBS)
def test_it_gets_a_report(name, monkeypatch):
    monkeypatch.setattr(plots, "svg_of", lambda *_: "")  # figures take nine tenths of the time
    context = Context(units=SI, version=JOBS[name]["result"]["version"])
    report = report_of(name, *opened(name), context)
    check_steps(report)
    assert report.title in check_page(page.render(report, context)).text


@pytest.mark.parametrize("name", ["verification", "calibration", "capacity_assessment"])
def test_its_dampers_get_a_schedule(name):
    stored = JOBS[name]["result"]
    schedule = KINDS[name].schedule(opened(name)[0], stored, ScheduleOptions(), None)
    assert sum(size.count for size in schedule.sizes) == len(stored["dampers"]) == 3


def test_it_prints_on_a_callers_console():
    stored, text = JOBS["verification"]["result"], io.StringIO()
    console = Console(file=text, width=200)
    print_design(console, "Frame A", stored["design"])
    print_verification(console, stored)
    assert f"Frame A: T1 {stored['design']['period']:.2f} s" in text.getvalue()
    assert stored["checks"][0]["message"] in text.getvalue()
