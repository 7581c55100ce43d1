"""Two columns, time and acceleration, under any heading."""

import re
from collections.abc import Sequence

import numpy as np

from dashpot._numeric import Array
from dashpot.motions._readers.contents import Contents, Trace, fault
from dashpot.motions._readers.table import Table, read_table
from dashpot.motions._readers.text import Line, heading_text
from dashpot.motions._readers.units import refuse_other_quantities, stated_units

_EXPECTED = "give a PEER AT2 file, or two columns of time and acceleration"
_SPECTRUM = re.compile(r"spectr|spettr|period|frequenc|(?<![a-z])(?:p?sa|se)(?![a-z])")
_MILLISECONDS = re.compile(r"(?<![a-z/])(?:ms|msec|millisec[a-z]*)(?![a-z0-9^*/-])")
_VERTICAL = re.compile(r"(?<![a-z])(?:vertical|vert|up|ud|u-d)(?![a-z])")


def read(lines: Sequence[Line]) -> Contents:
    """The one channel of a two-column file. Its first row becomes time zero."""
    table = read_table(lines, 2, _EXPECTED)
    if not (finite := np.isfinite(table.values).all(axis=1)).all():
        raise fault(f"{table.lines[int(finite.argmin())]} has a number that is too large")
    table = _without_count_row(table)
    times, samples = table.values.T

    heading = heading_text(table.heading)
    # Columns are named on the last line of a heading, or on two with the units below.
    labels = " ".join(heading[-2:]).lower()
    refuse_other_quantities(heading)
    if (samples >= 0).all() and _SPECTRUM.search(" ".join(heading).lower()):
        raise fault("the file holds a spectrum, not an acceleration history")
    step = _step(times, table.lines)
    trace = Trace(
        name="acceleration",
        samples=samples,
        dt=step / 1000 if _MILLISECONDS.search(labels) and step > 0.1 else step,
        units=stated_units(heading),
        vertical=bool(_VERTICAL.search(labels)),
    )
    title = heading[0].strip('#%!/,;" \t') if len(heading) > 1 else ""
    return Contents(format="two_column", title=title, traces=(trace,))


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
    return Table(table.heading, table.lines[1:], rest)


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
