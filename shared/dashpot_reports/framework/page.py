"""A report as one HTML file, which runs no script and fetches nothing."""

import functools
import itertools
from collections.abc import Iterable
from dataclasses import dataclass

import jinja2

from dashpot.core.conclusion import STATUS_NAMES
from dashpot_reports.framework import _svg, equations
from dashpot_reports.framework.document import (
    Block,
    Column,
    Context,
    Mark,
    Report,
    Section,
    Table,
)

POLICY = "default-src 'none'; style-src 'unsafe-inline'; base-uri 'none'; form-action 'none'"

_MAX_DEVICES = 60


def render(report: Report, context: Context) -> str:
    return _template().render(
        report=report,
        context=context,
        sections=_present([report.schedule, *report.sections]),
        figure_numbers=itertools.count(1),
        table_numbers=itertools.count(1),
    )


@dataclass(frozen=True)
class _Grid:
    """A table, row by row."""

    columns: list[Column]
    numeric: list[bool]
    units: list[str]  # empty if no column has any
    groups: list[tuple[str, int]]
    rows: list[tuple[str | Mark, ...]]
    left_out: int


def _grid(table: Table) -> _Grid:
    columns = _filled(table)
    rows = list(zip(*(column.cells() for column in columns), strict=True))
    groups = [(name, len(list(run))) for name, run in itertools.groupby(c.group for c in columns)]
    units = [column.unit.label if column.unit else "" for column in columns]
    kept = list(range(len(rows)))[: table.max_rows]
    if table.forces:
        kept = sorted(range(len(rows)), key=lambda index: -table.forces[index])[:_MAX_DEVICES]
    return _Grid(
        columns,
        [column.numeric for column in columns],
        units if any(units) else [],
        groups if any(name for name, _ in groups) else [],
        [rows[index] for index in sorted(kept)],
        len(rows) - len(kept),
    )


def _filled(table: Table) -> list[Column]:
    return [each for each in table.columns if any(value is not None for value in each.values)]


def _present(blocks: Iterable[Block | None]) -> list[Block]:
    return [
        block
        for block in blocks
        if block is not None
        and not (isinstance(block, Section) and not _present(block.blocks))
        and not (isinstance(block, Table) and not _filled(block))
    ]


@functools.cache
def _template() -> jinja2.Template:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader(__package__, "template"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(
        text=equations.text,
        sides=equations.sides,
        symbolic=equations.symbolic,
        substituted=equations.substituted,
        numbered=_svg.numbered,
        present=_present,
        grid=_grid,
        kind=lambda block: type(block).__name__,
        next=next,
    )
    return environment.get_template(
        "report.html", globals={"policy": POLICY, "status_words": STATUS_NAMES}
    )
