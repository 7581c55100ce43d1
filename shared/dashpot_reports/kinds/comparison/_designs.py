"""Where a comparison's dampers came from: the user's own sets, and the designs' basis."""

from collections.abc import Iterator

from dashpot.comparison import ComparisonRequest, ComparisonResult
from dashpot.core.units import Units
from dashpot.core.wording import spans
from dashpot_reports.framework.document import Block, Column, Paragraph, Section, Table
from dashpot_reports.kinds.comparison._measures import in_order, name_of
from dashpot_reports.parts import landi
from dashpot_reports.parts.dampers import (
    brace_column,
    coefficient_column,
    detailed_place_columns,
)
from dashpot_reports.parts.sources import LANDI

_MAX_SETS = 12


def given_sets(request: ComparisonRequest, u: Units) -> Iterator[Block]:
    for each in request.sets[:_MAX_SETS]:
        columns = [
            *detailed_place_columns(each.dampers),
            coefficient_column(each.dampers, u),
            Column("α", [damper.exponent for damper in each.dampers], u.number),
            brace_column(each.dampers, u),
        ]
        yield Table(f"The set “{each.name}”, for one device.", columns)
    if (more := len(request.sets) - _MAX_SETS) > 0:
        yield Paragraph(f"{more} more sets are not listed. The job's request holds them all.")


def section(request: ComparisonRequest, result: ComparisonResult, u: Units) -> Section | None:
    if request.study is None or not result.designs:
        return None
    building, alpha, factor = (
        request.building,
        request.study.exponent,
        result.designs[0].energy_factor,
    )
    cases = {case.name: case for case in result.cases}
    blocks: list[Block | None] = [
        Paragraph(
            f"Each design follows {LANDI}: its coefficients are scaled until they provide W"
            " in each direction's mode. A distributions report at the same level, method and roof"
            " displacements works out every damper."
        ),
        landi.energy_factor_step(alpha, factor, u),
    ]
    described = set()
    for basis in result.designs:
        twists = basis.method == "extended" and building.is_3d
        steps: list[Block] = []
        for mode in basis.modes:
            if (twists, mode.direction) not in described:
                described.add((twists, mode.direction))
                steps += landi.mode_blocks(mode, building, twists, u)
            steps += [
                landi.roof_paragraph(mode, u),
                landi.work_step(mode, basis.added_damping, alpha, factor, twists, u),
            ]
        table = landi.damping_table(
            "Distribution",
            [name_of(cases[each.case]).partition(",")[0] for each in basis.cases],
            [(c.estimated_damping, c.flexible_damping, c.achieved_damping) for c in basis.cases],
            basis.modes,
            basis.added_damping,
            u,
        )
        title = f"{u.percent(basis.added_damping)} added damping, {basis.method} method"
        blocks.append(Section(title, [*steps, table]))
    return Section("The designs", blocks)


def case_warnings(result: ComparisonResult) -> Section:
    """The first page has each kind of warning once, and refers to these."""
    found: dict[str, list[int]] = {}
    for number, case in enumerate(in_order(result), start=1):
        for notice in case.warnings:
            found.setdefault(notice.message, []).append(number)
    columns = [
        Column("Cases", [spans(each) for each in found.values()]),
        Column("Warning", [*found]),
    ]
    return Section(
        "Warnings of each case", [Table("By the cases' numbers in the ranking.", columns)]
    )
