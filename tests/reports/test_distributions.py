"""The reports of designs by distribution, and of a schedule by itself."""

import pytest

from dashpot.core import Conclusion
from dashpot.schedule.build import with_conclusion
from dashpot_api.app import create_app
from dashpot_jobs.schemas.distributions import DistributionsSchema
from dashpot_jobs.settings import Settings
from dashpot_reports.framework.document import Step
from tests.reports.design_cases import EVERY_FRAME, PLANE, SPATIAL, column, in_both_units
from tests.reports.support import HOSTILE, blocks, check_page, number, read

TWISTING = {
    "building": SPATIAL,
    "layout": EVERY_FRAME,
    "added_damping": 0.15,
    "exponent": 0.5,
    "roof_displacement": 0.1,
}
LINEAR = {"building": PLANE, "layout": [{}], "added_damping": 0.2}
UNFRAMED = {"storeys": PLANE["storeys"], "fundamental_mode": {"period": 0.6}}
SHARED = [{"count": 2, "share": [1.5, 1], "angle_deg": 30}, {"placement": "fixed_point"}]
# Every figure has four digits at its column's largest, so half a unit is at most this.
PRINTED = {"rel": 5e-4, "abs": 0.5}


def designed(body):
    request = DistributionsSchema().load(body)
    return request, request.run()


@pytest.fixture(scope="module")
def client():
    return create_app(Settings()).test_client()


def test_the_page_has_the_figures_of_the_json(client):
    body = TWISTING | {"distributions": ["uniform", "energy"]}
    result = client.post("/v1/designs/distributions", json=body).json
    html = client.post("/v1/designs/distributions", json=body, headers={"Accept": "text/html"}).text
    page = check_page(html)
    assert page.verdict == "unproven"
    for index, along in ((2, "x"), (3, "y")):
        totals = [design["total_coefficient"][along] / 1e3 for design in result["designs"]]
        assert column(page.table("Totals over"), index) == pytest.approx(totals, **PRINTED)
    sizes = [damper["coefficient"] / 1e3 for damper in result["designs"][1]["dampers"]]
    assert column(page.table("energy design's sizes"), -1) == pytest.approx(sizes, **PRINTED)
    assert HOSTILE in page.text


@pytest.mark.parametrize(
    "body",
    [
        TWISTING,
        TWISTING | {"method": "simplified"},
        TWISTING | {"layout": EVERY_FRAME[2:]},
        LINEAR | {"layout": SHARED, "exponent": 0.3, "roof_displacement": 0.05},
        LINEAR | {"building": UNFRAMED, "roof_displacement": 0.05},
    ],
)
def test_every_distribution_is_worked_through(body, undrawn):
    request, result = designed(body)
    assert in_both_units("distributions", request, result).steps >= 4 * len(result.designs)


def test_the_tables_add_up_to_the_sums_in_the_equations(undrawn):
    found = read("distributions", *designed(TWISTING | {"distributions": ["shear"]}))
    steps = {step.title: step for step in blocks(found.report, Step)}
    rows = found.page.table("shear design's sizes")[8:]  # the dampers along y
    work = sum(number(row[-4]) * number(row[-3]) ** 1.5 for row in rows)
    # Each term has three or four figures.
    assert steps["The constant along x"].values["A_xy"].si / 1e3 == pytest.approx(work, rel=3e-3)
    floors = [list(map(number, row)) for row in found.page.table("The mode along y")]
    mass = sum(m * (x**2 + y**2 + (r * turn) ** 2) for _, m, y, x, turn, r in floors)
    assert steps["Generalised mass"].result.si / 1e3 == pytest.approx(mass, rel=1e-3)


def test_an_unsolved_distribution_is_shown_as_such(undrawn):
    body = TWISTING | {"exponent": 0.2, "roof_displacement": {"x": 0.056, "y": 0.1}}
    request, result = designed(body)
    found = read("distributions", request, result)
    missing = [row[0] for row in found.page.table("Totals over") if row[1] == "No design"]
    assert missing == [each.distribution.replace("_", " ") for each in result.unsolved] != []
    assert "distribution_unsolved" in {reason.code for reason in result.conclusion.reasons}


def test_a_linear_design_with_no_roof_has_sizes_but_no_demands(undrawn):
    request, result = designed(LINEAR)
    page = in_both_units("distributions", request, result).page
    assert "There is no schedule" in page.text
    assert page.table("uniform design's sizes")
    assert not any("demands" in caption for caption in page.tables)


def test_a_schedule_from_predictions_is_not_a_pass(client):
    dampers = [
        {"frame": HOSTILE, "storey": 1, "coefficient": 4e5, "exponent": exponent, "count": 2}
        | {"predicted": {"stroke": 0.03, "velocity": 0.25}}
        for exponent in (0.5, 1)
    ]
    answer = client.post(
        "/v1/schedules", json={"dampers": dampers}, headers={"Accept": "text/html"}
    )
    page = check_page(answer.text)
    assert page.verdict == "unproven"
    # 400 kN × 0.25^α × 1.15 × 1.5^α.
    assert column(page.table("4 devices in 2 sizes"), -5) == [281.7, 172.5]


@pytest.mark.parametrize("status", ["passed", "failed", "not_verified", "informative"])
def test_a_job_s_schedule_shows_its_conclusion_on_every_row(status):
    schedule = designed(LINEAR | {"roof_displacement": 0.05})[1].designs[0].schedule
    run = with_conclusion(schedule, Conclusion(status=status, summary="So it is."))
    page = in_both_units("schedule", None, run).page
    assert {row[-1] for row in page.table("devices in")} == {status.replace("_", " ").capitalize()}
    assert ("do not order" in page.text.lower()) == (status in ("failed", "not_verified"))
