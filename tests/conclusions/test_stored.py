"""Results of the first release get today's conclusion when they are read, and keep their figures.

``results-1.json.xz`` has that release's answers to some of the cases. Never change it.
"""

import copy
import json
import lzma
from pathlib import Path

import pytest

from dashpot.schedule import ScheduleOptions
from dashpot_jobs.conclusions import add_conclusions
from dashpot_jobs.kinds import KINDS
from tests.conclusions.support import case
from tests.ledger.test_stored_results import part_of

STORED = json.loads(lzma.decompress((Path(__file__).parent / "results-1.json.xz").read_bytes()))


def opened(name):
    kind = KINDS["optimisation" if name.startswith("optimum") else "verification"]
    request, result = kind.schema().load(case(name)), copy.deepcopy(STORED[name])
    add_conclusions(kind, request, result)
    return kind, request, result


@pytest.mark.parametrize(
    ("name", "status", "reason"),
    [
        ("cannot-yield", "not_verified", "cannot_yield"),
        ("device-limits", "not_verified", "device_limit_exceeded"),
        ("floor-edge", "not_verified", "floor_edge_unchecked"),
        ("generated-records", "not_verified", "records_flatter_dampers"),
        ("p-delta-off", "not_verified", "p_delta_ignored"),
        ("optimum-fails-fresh-suite", "failed", "fresh_suite_fails"),
    ],
)
def test_what_the_release_passed_wrongly_does_not_pass(name, status, reason):
    result = opened(name)[2]
    assert STORED[name]["passed"]
    assert result["conclusion"]["status"] == result["schedule"]["conclusion"]["status"] == status
    assert reason in [each["code"] for each in result["conclusion"]["reasons"]]
    assert part_of(result, STORED[name]) == STORED[name]


def test_a_stored_schedule_of_mean_strokes_says_so_and_the_route_covers_every_run():
    kind, request, result = opened("stroke-generated")
    assert result["conclusion"]["status"] == "passed"
    for size in result["schedule"]["sizes"]:
        assert [each["code"] for each in size["conclusion"]["reasons"]] == ["stroke_below_runs"]
    today = kind.schedule(request, STORED["stroke-generated"], ScheduleOptions(), None)
    runs = result["bounds"]["lower"]["runs"]
    assert today.conclusion.status == "passed"
    assert max(size.stroke for size in today.sizes) == max(
        damper["stroke"] for run in runs for damper in run["dampers"]
    )
