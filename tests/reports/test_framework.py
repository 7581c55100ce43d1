import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dashpot.core.conclusion import failed, informative
from dashpot.core.units import SI, US, Unit
from dashpot.errors import Notice
from dashpot_reports.framework import equations, plots
from dashpot_reports.framework.document import (
    Bullets,
    Column,
    Context,
    Facts,
    Figure,
    Mark,
    Paragraph,
    Report,
    Section,
    Step,
    Table,
    Verdict,
)
from dashpot_reports.framework.page import render
from tests.reports.support import HOSTILE, check_page, check_steps, number

CONTEXT = Context(units=SI, version="1")


def report_with(*blocks, **fields):
    fields = {"title": "A", "verdict": Verdict(informative("B")), **fields}
    return Report(sections=[Section("C", blocks)], **fields)


def plot(label):
    lines = [plots.Line(label, [0.1, 1], [1, 2]), plots.Line("other", [0.1, 1], [2, None])]
    return plots.line_plot(label, lines, x=("x", SI.time), y=("y", SI.force), log_x=True)


def test_every_unit_is_the_size_that_pint_gives_its_label():
    registry = pint.UnitRegistry()
    for system in (SI, US):
        units = [unit for unit in vars(system).values() if isinstance(unit, Unit) and unit.label]
        for unit in [*units, system.coefficient(), system.coefficient(0.15)]:
            label = {"g": "standard_gravity", "°": "deg"}.get(unit.label, unit.label)
            size = registry(f"1 {label}").to_base_units().magnitude
            assert unit.size == pytest.approx(1 if unit is system.degrees else size), unit


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (SI.force(1e6), "1000 kN"),
        (SI.force(999_970), "1000 kN"),
        (SI.force(12_345_678), "12 346 kN"),
        (SI.percent(0.2), "20%"),
        (SI.percent(0.20001), "20.0%"),
        (SI.displacement(-0.0123456), "−12.35 mm"),
        (SI.force(None), "–"),
        (SI.number(-0.0), "0"),
        (SI.number(2.5e-12), "2.500×10⁻¹²"),
        (US.force(444_822.16152605), "100 kip"),
    ],
)
def test_a_value_is_printed_as_engineers_write_it(value, text):
    assert " ".join(str(value).split()) == text


@given(st.floats(1e-20, 1e20), st.sampled_from([-1, 1]))
def test_a_printed_number_keeps_four_figures(size, sign):
    assert number(SI.number(sign * size).number) == pytest.approx(sign * size, rel=5.001e-4, abs=0)


def test_a_column_shares_its_decimals_but_hides_no_small_value():
    assert SI.force.column([123_400, 5_000, 21, 1e-12, None]) == [
        "123.4",
        "5.0",
        "0.021",
        "0.0",
        "–",
    ]


@pytest.mark.parametrize(
    ("expression", "text"),
    [
        ("a - (b - c)", "−2 − (3 kN − 4)"),
        ("(b + c) * a", "(3 kN + 4) × (−2)"),
        ("b**2", "(3 kN)2"),
        ("c**(1 / (c + 1))", "41/(4 + 1)"),
        ("cos(c)**2 * abs(a)", "cos2(4) × |−2|"),
    ],
)
def test_numbers_get_the_brackets_that_keep_their_meaning(expression, text):
    html = equations.substituted(expression, {"a": -2, "b": SI.force(3000), "c": 4})
    assert html.striptags() == text


def test_the_check_by_hand_sees_a_result_that_is_a_thousandth_out():
    def step(force):
        values = {"c": SI.coefficient()(2e6), "v": SI.velocity(0.25)}
        return report_with(Step(title="F", equation="F = c * v", values=values, result=force))

    assert check_steps(step(SI.force(500e3))) == 1
    with pytest.raises(AssertionError):
        check_steps(step(SI.force(500.5e3)))


def test_users_text_stays_text_in_every_block():
    blocks = [
        Paragraph(equations.rich("$T_1$ of {}", HOSTILE)),
        Bullets([HOSTILE]),
        Facts([(HOSTILE, Mark(HOSTILE, "fail"))]),
        Table(HOSTILE, [Column(HOSTILE, [HOSTILE], group=HOSTILE)], HOSTILE),
        Step(title=HOSTILE, equation="a = b", source=HOSTILE, note=HOSTILE),
        *[plot(HOSTILE)] * 2,
        Figure(plot("\a\0").svg, "control characters"),
    ]
    verdict = Verdict(
        failed(HOSTILE, Notice(HOSTILE, f"So {HOSTILE}")), [(HOSTILE, HOSTILE)], HOSTILE
    )
    report = report_with(*blocks, subject=HOSTILE, verdict=verdict, warnings=[Notice("a", HOSTILE)])
    page = check_page(render(report, CONTEXT))
    assert page.table(HOSTILE) == [[HOSTILE]]
    assert page.drawn.count("\N{ZERO WIDTH SPACE}" + plots.shortened(HOSTILE)[1:]) == 2
    assert {"0.1", "1"} <= set(page.drawn)


def test_a_long_table_says_what_it_leaves_out_and_an_empty_one_vanishes():
    long = Table("long", [Column("n", range(5)), Column("none", [None] * 5)], max_rows=2)
    empty = Section("Nothing", [Table("empty", [Column("n", [])]), None])
    page = check_page(render(report_with(long, empty), CONTEXT))
    assert list(page.tables.values()) == [[["0"], ["1"]]]
    assert "3 more rows are not shown" in page.text
    assert "Nothing" not in page.text


def test_a_long_table_of_dampers_keeps_the_greatest_forces_in_order():
    table = Table("dampers", [Column("n", range(100))], forces=range(100))
    page = check_page(render(report_with(table), CONTEXT))
    assert page.table("dampers") == [[str(n)] for n in range(40, 100)]


def test_threads_draw_the_same_bytes_and_leave_matplotlib_as_it_was():
    import matplotlib

    before = matplotlib.rcParams["svg.fonttype"]
    with ThreadPoolExecutor(4) as pool:
        assert len({figure.svg for figure in pool.map(plot, "aaaa")}) == 1
    assert matplotlib.rcParams["svg.fonttype"] == before


def test_matplotlib_loads_late_and_needs_no_home(tmp_path):
    (home := tmp_path / "home").write_text("a file, so that nothing can be made under it")
    code = """if True:
        import sys
        import dashpot_api.app
        from dashpot_reports.framework import plots
        assert "matplotlib" not in sys.modules
        assert "地" in plots.drawn(lambda canvas: canvas.text(0, 0, "地"), "").svg
    """
    environment = {"HOME": str(home), "TMPDIR": str(tmp_path), "PYTHONUTF8": "1"}
    done = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_an_axis_raises_the_power_in_a_unit():
    line = plots.Line("", [0, 1], [0, 1])
    svg = plots.line_plot("", [line], x=("C", SI.coefficient(0.5)), y=("", SI.force)).svg
    assert "^" not in svg
    assert '>C (kN·(s/m)<tspan dy="-3" font-size="75%">0.5</tspan><tspan dy="3">)</tspan>' in svg


@pytest.mark.parametrize(("label", "count"), [("Energy", 7), ("W" * 14, 4), ("m" * 40, 3)])
def test_a_legend_stays_inside_its_figure(label, count):
    def draw(canvas):
        axes = canvas.subplots()
        for index in range(count):
            axes.plot([], [], label=f"{label}{index}")
        plots.legend(canvas)
        assert canvas.legends[0].get_window_extent().width <= canvas.bbox.width

    plots.drawn(draw, "")
