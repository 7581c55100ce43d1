"""The inputs as they were understood: from the loaded request, so that defaults show."""

from collections.abc import Iterator, Sequence

from dashpot.core.units import Units
from dashpot.core.wording import counted, spans, words
from dashpot.hazard import (
    Asce7Spectrum,
    Ec8Spectrum,
    Hazard,
    SpectralOrdinate,
    TabulatedSpectrum,
)
from dashpot.model import Building, Damper, LayoutEntry
from dashpot.suites import Motions
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Block, Cell, Column, Facts, Section, Table
from dashpot_reports.framework.equations import rich
from dashpot_reports.parts.dampers import brace_column, coefficient_column
from dashpot_reports.parts.places import mounting, place_columns
from dashpot_reports.sections._building import building_blocks

_Fact = tuple[str, Cell]


def inputs(
    u: Units,
    *,
    building: Building | None = None,
    hazard: Hazard | None = None,
    layout: Sequence[LayoutEntry] = (),
    dampers: Sequence[Damper] = (),
    motions: Motions | None = None,
    options: Sequence[_Fact] = (),
    extra: Sequence[Block | None] = (),
) -> Section:
    return Section(
        "Inputs as understood",
        [
            Section("Building", list(building_blocks(building, u))) if building else None,
            Section("Hazard", list(_hazard(hazard, u))) if hazard else None,
            Section("Dampers", [_layout(layout, u), _dampers(dampers, u)]),
            Section("Ground motions", [Facts(list(_motions(motions, u)))]) if motions else None,
            Section("Options", [Facts(options)]) if options else None,
            *extra,
        ],
    )


def _hazard(hazard: Hazard, u: Units) -> Iterator[Block]:
    yield Facts(list(_hazard_facts(hazard, u)))
    if isinstance(hazard, TabulatedSpectrum):
        line = plots.Line("Given", hazard.periods, hazard.accelerations, plots.MAIN)
        yield plots.line_plot(
            "The given spectrum, at 5% damping.",
            [line],
            x=("Period", u.time),
            y=("Acceleration", u.acceleration),
            height=2.0,
        )


def _hazard_facts(hazard: Hazard, u: Units) -> Iterator[_Fact]:
    if isinstance(hazard, SpectralOrdinate | TabulatedSpectrum):
        if isinstance(hazard, SpectralOrdinate):
            yield "At the first period, 5% damped", u.acceleration(hazard.acceleration)
        else:
            yield "Spectrum", f"a table of {len(hazard.periods)} points"
            yield "Periods", f"{u.time(hazard.periods[0])} to {u.time(hazard.periods[-1])}"
            yield "Greatest acceleration", u.acceleration(max(hazard.accelerations))
        yield "End of the plateau", u.time(end) if (end := hazard.corner_period) else "not given"
        return
    if isinstance(hazard, Asce7Spectrum):
        yield "Spectrum", "ASCE 7-16"
        yield rich("$S_DS$"), u.acceleration(hazard.sds)
        yield rich("$S_D1$"), u.acceleration(hazard.sd1)
        corners = ("T_0", "T_S", "T_L")
    else:
        european = isinstance(hazard, Ec8Spectrum)
        yield "Spectrum", "EN 1998-1" if european else "NTC 2018"
        yield rich("Ground acceleration $a_g$"), u.acceleration(hazard.ag)
        yield "Ground", hazard.ground
        if isinstance(hazard, Ec8Spectrum):
            yield "Spectrum type", hazard.spectrum_type
        else:
            yield "Topography", hazard.topography
            yield rich("$F_0$"), u.number(hazard.f0)
            yield rich("$T_C$*"), u.time(hazard.tc_star)
        yield rich("Soil factor $S$"), u.number(hazard._shape[0])
        corners = ("T_B", "T_C", "T_D")
    given = list(zip(corners, hazard.corners, strict=False))
    symbols = ", ".join(f"${symbol}$" for symbol, _ in given)
    yield rich(f"Corners {symbols}"), ", ".join(str(u.time(period)) for _, period in given)


def _layout(layout: Sequence[LayoutEntry], u: Units) -> Table:
    return Table(
        "Where dampers may go",
        [
            Column("Frame", [entry.frame for entry in layout]),
            Column("Storeys", [_storeys(entry) for entry in layout]),
            Column("Mounting", [mounting(entry) for entry in layout]),
            Column("Devices a storey", [entry.count for entry in layout]),
            Column("Relative size", [_share(entry) for entry in layout]),
            Column("Brace", [entry.stiffness or "to be sized" for entry in layout], u.stiffness),
        ],
    )


def _storeys(entry: LayoutEntry) -> str:
    """A list of shares follows the storeys in the order in which they were given."""
    if entry.storeys is None:
        return "all"
    ordered = list(entry.storeys) == sorted(entry.storeys)
    return spans(entry.storeys) if ordered else ", ".join(map(str, entry.storeys))


def _share(entry: LayoutEntry) -> str:
    if isinstance(share := entry.share, str):
        return words(share)
    return ", ".join(f"{each:.4g}" for each in (share if isinstance(share, tuple) else [share]))


def _dampers(dampers: Sequence[Damper], u: Units) -> Table:
    return Table(
        "Dampers, each figure for one device",
        [
            *place_columns(dampers),
            Column("Mounting", [mounting(damper) for damper in dampers]),
            Column("Qty", [damper.count for damper in dampers]),
            coefficient_column(dampers, u),
            Column(rich("$α$"), [u.number(damper.exponent) for damper in dampers]),
            brace_column(dampers, u),
        ],
    )


def _motions(motions: Motions, u: Units) -> Iterator[_Fact]:
    if generate := motions.generate:
        yield (
            "Records",
            counted(generate.count, f"artificial {'pair' if generate.pairs else 'record'}"),
        )
        yield "Seed", generate.seed
        yield "Matched at damping", ", ".join(str(u.percent(each)) for each in generate.dampings)
    else:
        yield "Records", counted(motions.count, "stored record")
    yield "Direction", motions.direction
    yield "Scale on all records", u.number(motions.scale)
    if scaling := motions.scaling:
        over = (
            " to ".join(str(u.time(each)) for each in scaling.periods or ()) or "the rules' range"
        )
        how = "at the first period" if scaling.method == "period" else f"over {over}"
        yield "Scaled to the hazard", how
        yield "Then raised to meet EC8", {None: None, True: "yes", False: "no"}[scaling.lift]
