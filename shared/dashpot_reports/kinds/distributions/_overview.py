"""The distributions side by side."""

from collections.abc import Sequence

from dashpot.core.units import Units
from dashpot.core.wording import words
from dashpot.distributions import DistributionDesign, Distributions
from dashpot_reports.framework.document import Column, Mark, Paragraph, Section, Table
from dashpot_reports.framework.plots import Profile, Series, storey_profiles
from dashpot_reports.parts import landi


def overview(result: Distributions, asked: Sequence[str], storeys: int, u: Units) -> Section:
    designs, unit = result.designs, u.coefficient(result.exponent)
    panels = [
        Profile(
            "C, summed over the storey",
            unit,
            [
                Series(words(d.distribution), _by_storey(d, mode.direction, storeys))
                for d in designs
            ],
            title=f"Along {mode.direction}",
        )
        for mode in result.modes
    ]
    return Section(
        "The distributions side by side",
        [
            _totals(result, asked, u),
            *(
                Paragraph(f"No design by {words(each.distribution)}. {each.reason}", "fail")
                for each in result.unsolved
            ),
            storey_profiles("Where each distribution puts its damping.", panels),
            landi.damping_table(
                "Distribution",
                [words(design.distribution) for design in designs],
                [(d.estimated_damping, d.flexible_damping, d.achieved_damping) for d in designs],
                result.modes,
                result.added_damping,
                u,
            ),
        ],
    )


def _by_storey(design: DistributionDesign, direction: str, storeys: int) -> list[float]:
    sums = [0.0] * storeys
    for damper, sizing in zip(design.dampers, design.sizing, strict=True):
        if sizing.direction == direction:
            sums[damper.storey - 1] += damper.count * damper.coefficient
    return sums


def _totals(result: Distributions, asked: Sequence[str], u: Units) -> Table:
    solved = {design.distribution: design for design in result.designs}
    rows, along = [solved.get(name) for name in asked], [mode.direction for mode in result.modes]

    def of(field: str, part: str) -> list[float | None]:
        return [getattr(getattr(row, field, None), part, None) for row in rows]

    devices = [
        u.number(sum(d.count for d in row.dampers)) if row else Mark("No design", "fail")
        for row in rows
    ]
    columns = [
        Column("Distribution", [words(name) for name in asked]),
        Column("Devices", devices, u.number),
    ]
    for group, field, unit, parts in (
        ("Total C", "total_coefficient", u.coefficient(result.exponent), along),
        ("Saving on uniform", "saving_on_uniform", u.percent, along + ["total"] * (len(along) - 1)),
        ("Total predicted force", "total_force", u.force, along),
    ):
        columns += [Column(part, of(field, part), unit, group) for part in parts]
    note = "A saving is 1 − ΣC over the uniform design's ΣC. It is negative where more is needed."
    return Table("Totals over the devices along each axis.", columns, note)
