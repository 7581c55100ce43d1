"""A column of time beside one or several of acceleration, or named columns with no time."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dashpot.core.numeric import Array
from dashpot.errors import Notice
from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.heading import refuse_spectrum, stated_count, stated_step, title_of
from dashpot.motions._readers.labels import Labels, accelerations, read_labels
from dashpot.motions._readers.samples import refuse_cut_ending
from dashpot.motions._readers.table import Table, glimpse, read_table
from dashpot.motions._readers.text import Line, heading_text
from dashpot.motions._readers.units import is_vertical, refuse_other_quantities, stated_units
from dashpot.motions.record import MAX_CHANNELS

_EXPECTED = "give columns of time and acceleration, all of one length"
_MILLISECONDS = re.compile(r"(?<![a-z/])(?:ms|msec|millisec[a-z]*)(?![a-z0-9^*/-])")


def recognises(lines: Sequence[Line]) -> bool:
    """Whether the file is a table whose first column rises, or whose columns have names."""
    table = glimpse(lines)
    return table is not None and (_rises(table.values[:, 0]) or all(_labels(table).names))


def read(lines: Sequence[Line]) -> Contents:
    """A channel for each column of accelerations. The first row becomes time zero."""
    seen = glimpse(lines)
    width = 2 if seen is None else seen.values.shape[1]
    if width > MAX_CHANNELS + 1:
        raise fault(f"a record has at most {MAX_CHANNELS} channels, got {width} columns")
    table = read_table(lines, width, _EXPECTED)
    if not (usable := (np.abs(table.values) < 1e30).all(axis=1)).all():
        raise fault(f"{table.lines[int(usable.argmin())]} has a number that is too large")
    refuse_cut_ending(_last_column(table))
    table = _without_count_row(table) if width == 2 else table
    heading, labels, values = heading_text(table.heading), _labels(table), table.values
    refuse_spectrum(heading, values[:, 1:])
    if (count := stated_count(heading)) and count > len(values):
        raise fault(f"the file is truncated: {count} samples are announced, {len(values)} follow")
    time = labels.time
    if time is None and (_rises(values[:, 0]) or not all(labels.names)):
        time = 0

    if (width, time) == (2, 0):
        # Columns are named on the last line of a heading, or on two with the units below.
        refuse_other_quantities(heading)
        kept = {1: stated_units(heading)}
        names = {1: "acceleration"}
        directions = {1: " ".join(heading[-2:])}
    else:
        kept = accelerations(labels, values, time)
        names = directions = {i: labels.names[i] or f"column {i + 1}" for i in kept}
    dt = stated_step(heading) if time is None else _seconds(table, time, heading)
    traces = tuple(
        Trace(
            name=names[i],
            samples=values[:, i],
            dt=dt,
            units=units,
            vertical=is_vertical(directions[i]),
        )
        for i, units in kept.items()
    )
    left = [labels.names[i] or f"column {i + 1}" for i in range(width) if i not in (time, *kept)]
    notice = Notice("columns_skipped", f"Not read as accelerations: {', '.join(left)}.")
    warnings = (notice,) if left else ()
    return Contents(format="two_column", title=title_of(heading), traces=traces, warnings=warnings)


def _labels(table: Table) -> Labels:
    return read_labels(heading_text(table.heading), table.values.shape[1], table.separator)


def _rises(column: Array) -> bool:
    """Whether a column rises nearly throughout, so that faulty times are still seen as times."""
    rises, falls = (column[1:] > column[:-1]).sum(), (column[1:] < column[:-1]).sum()
    return bool(rises > 3 * falls and rises > 0.25 * len(column) and column.max() > 0)


def _last_column(table: Table) -> list[Line]:
    rows = table.lines[-30:]
    return [row._replace(text=row.text.split(table.separator)[-1]) for row in rows]


def _seconds(table: Table, time: int, heading: Sequence[str]) -> float | None:
    """The step of the time column in s. None if the column only counts the rows."""
    step = _step(table.values[:, time], table.lines)
    if step > 0.1 and _MILLISECONDS.search(" ".join(heading[-2:]).lower()):
        return step / 1000
    if math.isclose(step, 1) and _labels(table).time is None:
        return stated_step(heading)
    return step


def _without_count_row(table: Table) -> Table:
    """Drop a first row that holds the count and the step, in either order, once it is checked."""
    if len(table.values) < 4:
        return table
    first, rest = table.values[0].tolist(), table.values[1:]
    step = float(rest[1, 0]) - float(rest[0, 0])
    count, stated_step = max(first), min(first)
    if count < 3 or not count.is_integer() or abs(stated_step - step) > 0.02 * step:
        return table
    continues_the_times = abs(float(rest[0, 0]) - first[0] - step) <= 0.02 * step
    if continues_the_times and count != len(rest):
        return table
    if count != len(rest):
        cut = "the file is truncated: " if count > len(rest) else ""
        raise fault(f"{cut}{table.lines[0]} announces {count:.0f} rows but {len(rest)} follow")
    return replace(table, lines=table.lines[1:], values=rest)


def _step(times: Array, lines: Sequence[Line]) -> float:
    """The even step of the times, allowing for the rounding with which they were printed."""
    if len(times) < 2:
        raise fault(f"{lines[0]} is the only row of numbers: {_EXPECTED}")
    if np.abs(times).max() > 1e13:
        raise fault(f"the first column is too large to be time: {_EXPECTED}")
    steps = np.diff(times)
    if steps.min() <= 0:
        line = lines[int(np.argmax(steps <= 0)) + 1]
        raise fault(f"the first column must be time, but it does not rise at {line}")
    step = float(times[-1] - times[0]) / len(steps)
    # A last printed digit near the step's own size could hide a missing row.
    digit = _last_digit(times)
    tolerance = 0.02 * step + (digit if digit < 0.3 * step else 0)
    if np.abs(times - times[0] - step * np.arange(len(times))).max() > tolerance:
        usual = float(np.median(steps))
        worst = int(np.abs(steps - usual).argmax())
        raise fault(
            f"the time steps are uneven: {steps[worst]:.6g} s up to {lines[worst + 1]}, "
            f"against {usual:.6g} s elsewhere; resample the record at one step"
        )
    return float(f"{step:.10g}")


def _last_digit(times: Array) -> float:
    """The value of the last decimal place that the times use."""
    for decimals in range(8):
        if np.abs(times - times.round(decimals)).max() < 1e-10:
            return 10.0**-decimals
    return 0.0
