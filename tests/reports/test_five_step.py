import copy
from dataclasses import replace

import pytest

from dashpot.core.units import SI, US
from dashpot_jobs.examples import EXAMPLES
from dashpot_jobs.schemas.five_step import FiveStepSchema
from dashpot_reports.framework.document import Context, Figure, Step
from dashpot_reports.framework.page import render
from dashpot_reports.kinds import five_step
from tests.reports.support import TWISTING, blocks, check_page, check_steps, number

PAPER = EXAMPLES["five-step-3s90"].load()
FRAMED = {**PAPER, "building": EXAMPLES["verification-3s90"].load()["building"]}
FIXED = {"placement": "fixed_point", "storeys": [2]}
BODIES = {
    "the paper's first": PAPER,
    "the paper's second": EXAMPLES["five-step-ten-storey"].load(),
    "a reduction, with yielding": {
        **PAPER,
        "target": {"reduction": 0.7},
        "behaviour_factor": 1.5,
        "coupling": 1.1,
        "exponent": 0.3,
        "velocity_factor": [1.7, 1.2, 1],
        "inelastic_factor": 0.8,
        "schedule": {"reliability_factor": 2, "stroke_factor": 1.2},
    },
    "fixed points": {**PAPER, "layout": [FIXED], "exponent": 0.2, "working_velocity": "average"},
    "both placements": {**PAPER, "layout": [FIXED, {"count": 2, "share": [3, 2, 1]}]},
    "complex modes": {**FRAMED, "sizing_method": "complex_modes", "exponent": 0.3},
    "complex modes, both placements": {
        **FRAMED,
        "layout": [FIXED, {"bay": 2, "share": [3, 2, 1]}],
        "sizing_method": "complex_modes",
    },
    "torsion": {
        "building": TWISTING,
        "hazard": PAPER["hazard"],
        "layout": [{"frame": "S", "angle_deg": 30}, {"frame": "N", "share": 0.5}],
        "target": {"added_damping": 0.213456},
        "exponent": 0.15,
        "working_velocity": "average",
    },
}


def drawn_up(body, units=SI, **changes):
    request = FiveStepSchema().load(copy.deepcopy(body))
    design = replace(request.run(), **changes)
    context = Context(units=units, version="1")
    report = five_step.report(request, design, context)
    return design, report, context


@pytest.mark.usefixtures("undrawn")
@pytest.mark.parametrize("units", [SI, US], ids=["si", "us"])
@pytest.mark.parametrize("name", BODIES)
def test_the_numbers_put_into_each_equation_give_its_result(name, units):
    _, report, _ = drawn_up(BODIES[name], units)
    assert check_steps(report) == len(blocks(report, Step)) >= 19


@pytest.mark.usefixtures("undrawn")
def test_the_scale_on_eq_3_is_stated_and_put_into_the_coefficient():
    design, report, context = drawn_up(BODIES["complex modes"])
    [step] = [each for each in blocks(report, Step) if each.equation.startswith("c_L =")]
    assert step.equation.startswith("c_L = f * w")
    assert f"f = {design.sizing_scale:.4g}." in check_page(render(report, context)).text


def test_the_page_shows_the_design_and_the_papers_figures():
    design, report, context = drawn_up(PAPER)
    page = check_page(render(report, context))
    assert page.verdict == "unproven"
    assert "Passed" not in page.text
    assert len(blocks(report, Figure)) == 3
    order = [
        "Informative",
        "Warnings",
        "Device schedule",
        "Inputs as",
        "Step 1",
        "Step 5",
        "Assump",
    ]
    assert sorted(order, key=page.text.index) == order
    # Palermo et al. (2018), Example 1, prints 3131 kN·s/m from a rounded frequency.
    assert number(page.table("3 devices")[0][3]) == pytest.approx(3131, rel=0.005)
    for row, storey in zip(page.table("on the whole building"), design.storeys, strict=True):
        forces = [f"{each / 1000:.1f}" for each in (storey.esa1_force, storey.esa2_force)]
        assert [number(cell) for cell in row[3:5]] == [float(each) for each in forces]
        assert set(row[3:5]) <= set(page.drawn)


@pytest.mark.usefixtures("undrawn")
def test_us_units_convert_the_coefficient_by_its_exponent():
    design, report, context = drawn_up(BODIES["fixed points"], US)
    page = check_page(render(report, context))
    [row], [size] = page.table("1 device"), design.schedule.sizes
    # The force in kips at one inch a second.
    assert number(row[3]) == pytest.approx(size.coefficient * 0.0254**0.2 / 4448.22, rel=5e-4)
    assert number(row[6]) == pytest.approx(size.stroke / 0.0254, rel=5e-4)
    assert "kN" not in page.text


@pytest.mark.usefixtures("undrawn")
def test_a_design_short_of_its_target_says_so_first():
    _, report, _ = drawn_up({**BODIES["torsion"], "layout": [{"frame": "N", "storeys": [3]}]})
    assert "damping_below_target" in {reason.code for reason in report.verdict.conclusion.reasons}
    assert report.verdict.key_values[0][1].status == "fail"


@pytest.mark.usefixtures("undrawn")
def test_a_design_stored_without_its_sums_keeps_the_other_numbers():
    _, report, context = drawn_up(PAPER, sums=None, sizing_method=None, sizing_scale=None)
    assert check_steps(report) == len(blocks(report, Step)) - 4
    assert check_page(render(report, context)).text.count("did not keep the sums") == 4
