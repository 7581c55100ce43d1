"""What the dampers did in a verification: their peaks, their loops and the energy balance."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from dashpot.core.units import Units
from dashpot.engines import EnergyBalance
from dashpot.verification import VerificationResult
from dashpot_reports.drawings import marks_of
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Column, Figure, Section, Step, Table
from dashpot_reports.framework.plots import Line, Profile, Series
from dashpot_reports.parts.limits import basis_of
from dashpot_reports.parts.places import place_columns

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas

_ENERGY_TERMS = (
    ("dampers", "Dampers", plots.BLUE, ""),
    ("inherent", "Inherent damping", plots.PALE, ""),
    ("hysteretic", "Yielding", plots.ORANGE, "////"),
)


def devices(result: VerificationResult, u: Units) -> Section | None:
    peaks = result.damped.response(result.governing) if result.damped else None
    if peaks is None:
        return None
    fields = (("force", u.force), ("stroke", u.displacement), ("velocity", u.velocity))
    table = Table(
        f"Peaks of one device at nominal properties, for {basis_of(result)}",
        [
            *place_columns(result.dampers, marks_of(result.schedule)),
            *(
                Column(name.capitalize(), [getattr(each, name) for each in peaks.dampers], unit)
                for name, unit in (*fields, ("energy", u.energy))
            ),
        ],
        "Stroke and velocity are end to end, brace included. Energy is over the whole record.",
        forces=[each.force for each in peaks.dampers],
    )
    limits = {check.name: check.limit for check in result.checks}
    panels = [
        Profile(f"Damper {name}", unit, _series(result, name), limits.get(f"damper_{name}"))
        for name, unit in fields
    ]
    caption = f"The greatest peak of one device in each storey, for {basis_of(result)}."
    return Section("Dampers", [plots.storey_profiles(caption, panels), _loops(result, u), table])


def energy(result: VerificationResult, u: Units) -> Section | None:
    cases = {"With dampers": result.damped, "Bare": result.bare}
    means = {name: c.mean.energy for name, c in cases.items() if c and c.mean and c.mean.energy}
    if not means:
        return None
    terms = ("input", "gravity", "dampers", "inherent", "hysteretic", "kinetic", "strain")
    gaps = [
        run.energy.closure_error
        for case in cases.values()
        for run in (case.runs if case else ())
        if run.energy
    ]
    gap = u.percent(max(gaps), 2) if max(gaps) >= 1e-5 else "under 0.001%"
    step = Step(
        title="At the end of a record, in motion relative to the ground",
        equation="E_input + E_gravity = E_dampers + E_inherent + E_yielding + E_kinetic + E_strain",
        source="Uang and Bertero (1990)",
        note="Each term comes from its own forces and motions, so they add up only if equilibrium"
        f" was kept. The widest gap at any step of any run is {gap}"
        " of the input.",
    )
    columns = [Column("Case", list(means))]
    for term in terms:
        head = "Yielding" if term == "hysteretic" else term.capitalize()
        values = [_rounded(getattr(each, term), each) for each in means.values()]
        columns.append(Column(head, values, u.energy))
    table = Table("Energy at the end of a record, as the mean of the records", columns)
    return Section("Energy balance", [step, _energy_bars(means, u), table])


def _rounded(term: float, balance: EnergyBalance) -> float:
    """Less than a ten-thousandth of the input is the tail of the free vibration."""
    return term if abs(term) > 1e-4 * balance.input else 0.0


def _series(result: VerificationResult, name: str) -> list[Series]:
    assert result.damped is not None
    storeys = len(result.damped.runs[0].storeys)

    def by_storey(peaks: Sequence[object]) -> list[float | None]:
        found: list[list[float]] = [[] for _ in range(storeys)]
        for damper, each in zip(result.dampers, peaks, strict=True):
            if (value := getattr(each, name, None)) is not None:
                found[damper.storey - 1].append(value)
        return [max(values, default=None) for values in found]

    responses = [
        ("Time histories", result.damped.response(result.governing), plots.MAIN),
        ("Worst of the bounds", result.bounds.envelope if result.bounds else None, plots.BOUNDS),
    ]
    predicted = by_storey([damper.predicted for damper in result.dampers])
    return [
        *(Series(label, by_storey(r.dampers), style) for label, r, style in responses if r),
        Series("Predicted", predicted, plots.PREDICTED),
    ]


def _loops(result: VerificationResult, u: Units) -> Figure | None:
    if not (loops := result.loops):
        return None
    marks = marks_of(result.schedule)

    def draw(canvas: "Canvas") -> None:
        row = canvas.subplots(1, len(loops), sharex=True, sharey=True, squeeze=False)[0]
        for axes, loop in zip(row, loops, strict=True):
            line = Line("", loop.strokes, loop.forces, {"color": plots.BLUE, "linewidth": 0.6})
            plots.plot_lines(axes, [line], x=("Stroke", u.displacement), y=("Force", u.force))
            mark = f" ({marks[loop.damper]})" if marks else ""
            storey = result.dampers[loop.damper].storey
            axes.set_title(f"No. {loop.damper + 1}{mark}, storey {storey}")
            axes.label_outer()

    record = loops[0].record
    caption = (
        f"Force against stroke of one device, under record {record + 1}"
        f" ({result.suite.records[record].name}). The loops are thinned, and keep their peaks."
    )
    return plots.drawn(draw, caption, height=2.3, width=min(plots.WIDTH, 1 + 2.5 * len(loops)))


def _energy_bars(means: dict[str, EnergyBalance], u: Units) -> Figure:
    def draw(canvas: "Canvas") -> None:
        axes = canvas.subplots()
        left = [0.0] * len(means)
        for term, label, colour, hatch in _ENERGY_TERMS:
            widths = [u.energy.convert(getattr(each, term)) for each in means.values()]
            style: plots.Style = {
                "color": colour,
                "hatch": hatch,
                "edgecolor": "white",
                "linewidth": 0,
            }
            if any(widths):
                axes.barh(list(means), widths, 0.6, left, label=label, **style)
            left = [start + width for start, width in zip(left, widths, strict=True)]
        supplied = [u.energy.convert(each.input + each.gravity) for each in means.values()]
        axes.plot(supplied, list(means), label="Put in", **plots.POINT)
        axes.set_xlim(0, 1.05 * max(*left, *supplied) or 1)
        axes.set_xlabel(u.energy.head("Energy"))
        axes.grid(axis="y", visible=False)
        axes.invert_yaxis()
        plots.legend(canvas)

    caption = "Where the earthquake's energy goes, as the mean of the records."
    return plots.drawn(draw, caption, height=0.95 + 0.35 * len(means))
