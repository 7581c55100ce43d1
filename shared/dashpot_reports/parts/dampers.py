"""The columns of a table with a row for each damper."""

from collections.abc import Sequence

from dashpot.core.units import Units
from dashpot.core.wording import words
from dashpot.model import Damper, Position
from dashpot.schedule import DeviceSize, Schedule
from dashpot_reports.drawings import marks_of
from dashpot_reports.framework.document import Column
from dashpot_reports.framework.equations import rich
from dashpot_reports.parts.places import place_columns


def detailed_place_columns(
    dampers: Sequence[Position], schedule: Schedule | None = None
) -> list[Column]:
    """With the bay, the placement and the count, where these tell something."""
    columns = place_columns(dampers, marks_of(schedule))
    if len({damper.bay for damper in dampers}) > 1:
        columns.append(Column("Bay", [damper.bay for damper in dampers]))
    if any(damper.placement == "fixed_point" for damper in dampers):
        columns.append(Column("Placement", [words(damper.placement) for damper in dampers]))
    if any(damper.count > 1 for damper in dampers):
        columns.append(Column("Devices", [damper.count for damper in dampers]))
    return columns


def brace_column(dampers: Sequence[Damper | DeviceSize], u: Units) -> Column:
    return Column("Brace", [damper.stiffness or "rigid" for damper in dampers], u.stiffness)


def coefficient_column(dampers: Sequence[Damper | DeviceSize], u: Units) -> Column:
    """The unit of C follows α, so it stands in each cell if the exponents differ."""
    exponents = {damper.exponent for damper in dampers}
    if len(exponents) == 1:
        return Column(rich("$C$"), [d.coefficient for d in dampers], u.coefficient(*exponents))
    return Column(rich("$C$"), [u.coefficient(d.exponent)(d.coefficient) for d in dampers])


def predicted(dampers: Sequence[Damper], name: str) -> list[float | None]:
    return [getattr(damper.predicted, name, None) for damper in dampers]
