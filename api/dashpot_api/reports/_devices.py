"""Columns and names that the reports of damper designs share."""

from collections.abc import Sequence

from dashpot.model import Damper, Position
from dashpot.schedule import Schedule
from dashpot.verification import Limits
from dashpot_api.reports.document import Cell, Column
from dashpot_api.reports.drawings import marks_of
from dashpot_api.reports.equations import rich
from dashpot_api.reports.sections import _places
from dashpot_api.reports.sections._schedule import coefficients
from dashpot_api.reports.units import Unit, Units


def place_columns(dampers: Sequence[Position], schedule: Schedule | None = None) -> list[Column]:
    """With the bay, the placement and the count, where these tell something."""
    columns = _places.place_columns(dampers, marks_of(schedule))
    if len({damper.bay for damper in dampers}) > 1:
        columns.append(Column("Bay", [damper.bay for damper in dampers]))
    if any(damper.placement == "fixed_point" for damper in dampers):
        columns.append(Column("Placement", [words(damper.placement) for damper in dampers]))
    if any(damper.count > 1 for damper in dampers):
        columns.append(Column("Devices", [damper.count for damper in dampers]))
    return columns


def brace_column(dampers: Sequence[Damper], u: Units) -> Column:
    return Column("Brace", [damper.stiffness or "rigid" for damper in dampers], u.stiffness)


def coefficient_column(dampers: Sequence[Damper], u: Units) -> Column:
    exponents = [damper.exponent for damper in dampers]
    return coefficients(rich("$C$"), [damper.coefficient for damper in dampers], exponents, u)


def predicted(dampers: Sequence[Damper], name: str) -> list[float | None]:
    return [getattr(damper.predicted, name, None) for damper in dampers]


def words(name: str) -> str:
    return name.replace("_", " ")


def unit_of(name: str, u: Units) -> Unit:
    """Of a limit, or of a measure of the response."""
    if name.endswith("ratio"):
        return Unit(u.percent.label, u.percent.size)
    if name == "acceleration":
        return u.acceleration
    return u.force if name.endswith(("force", "shear")) else u.displacement


def limit_facts(limits: Limits, u: Units) -> list[tuple[str, Cell]]:
    return [
        (f"Limit on {words(name)}", unit_of(name, u)(limit))
        for name, limit in vars(limits).items()
        if limit is not None and name != "engine_disagreement"
    ]
