"""A tabulated spectrum from a file of two columns, period and acceleration."""

import re
from collections.abc import Sequence

from dashpot.errors import InputError
from dashpot.hazard import TabulatedSpectrum
from dashpot.motions._readers.contents import fault
from dashpot.motions._readers.table import read_table
from dashpot.motions._readers.text import decode_lines, heading_text
from dashpot.motions._readers.units import UNITS, refuse_other_quantities, stated_units, unit_named

_EXPECTED = "give a spectrum as two columns, period in s and acceleration, not a time history"
_SYMBOL = re.compile(r"(?<![a-z])(?:p?s_?a|s_?e)(?![a-z])(?: ?\(t\))?")
_PERIOD = re.compile(r"period|période|período")
_TIME = re.compile(r"(?<![a-z])(?:time|tempo|temps|tiempo|zeit)(?![a-z])")
_NOT_THE_COLUMNS = {
    "frequencies, not periods": re.compile(r"frequen|(?<![a-z])(?:hz|freq)(?![a-z])"),
    "periods in ms, not in s": re.compile(r"[(\[_]ms(?:ec)?(?:$|[)\],;\t\"])"),
    "the period second": re.compile(r"^\W*(?:p?sa|se|acc[a-z]*)(?![a-z])[^,;\t]*[,;\t]\W*period"),
    "spectral velocities": re.compile(r"(?<![a-z])p?s_?v(?![a-z])"),
    "displacements or a reduced design spectrum": re.compile(r"(?<![a-z])s_?de?(?![a-z0-9])"),
    "a normalised shape": re.compile(r"(?<![a-z])(?:p?sa|se) ?/ ?\(?(?:ag|pga)"),
}
_VALUE = r"([0-9]+(?:[.,][0-9]+)?)"
_DAMPING = re.compile(
    rf"(?<![0-9.]){_VALUE} ?%[ -]*(?:of critical )?damp"
    rf"|(?:damp[a-z]*(?: ratio)?|smorzamento|[ξζ])(?: of)?[ =:]*{_VALUE}"
)


def read_spectrum(
    data: bytes, *, units: str | None = None, corner_period: float | None = None
) -> TabulatedSpectrum:
    """Read a 5%-damped elastic spectrum from a text file, however it is encoded and separated.

    Args:
        data: Contents of the file: two columns, period in s and acceleration.
        units: Unit of the accelerations, such as g, m/s2 or cm/s2. Needed unless the file's heading
            states it.
        corner_period [s]: Period at the end of the plateau (TC or Ts), for the methods that use it.

    >>> read_spectrum(b"T [s];Sa [cm/s2]\\n0;200\\n0,5;500\\n").accelerations
    (2.0, 5.0)
    """
    table = read_table(decode_lines(data), 2, _EXPECTED)
    heading = [line.lower() for line in heading_text(table.heading)]
    periods, values = table.values.T
    if (values < 0).any():
        line = table.lines[int((values < 0).argmax())]
        raise fault(f"{line} is negative, as in a time history and never in a spectrum")
    _check_columns(heading)
    _check_damping(heading)
    named = [_SYMBOL.sub("acc", line) for line in heading]
    refuse_other_quantities(named)
    unit = _settle_units(stated_units(named), units)
    try:
        return TabulatedSpectrum(
            periods=tuple(periods.tolist()),
            accelerations=tuple(value * UNITS[unit] for value in values.tolist()),
            corner_period=corner_period,
        )
    except InputError as error:
        match error.path:
            case ("corner_period",):
                raise
            case ("periods", int(row)):
                raise fault(f"the period at {table.lines[row]} {error.detail}") from None
            case (_, int(row)):
                where = f"the acceleration at {table.lines[row]}, read in {unit},"
                raise fault(f"{where} {error.detail}") from None
        raise fault(f"the table {error.detail}") from None


def _check_columns(heading: Sequence[str]) -> None:
    """Columns are named on the last line of a heading, or on two with the units below."""
    if not heading:
        return
    last = heading[-1]
    labels = last if _PERIOD.search(last) or _SYMBOL.search(last) else " ".join(heading[-2:])
    if _TIME.search(labels) and not (_PERIOD.search(labels) or _SYMBOL.search(labels)):
        raise fault("the file holds a time history, not a spectrum: upload it as a record")
    for what, pattern in _NOT_THE_COLUMNS.items():
        if pattern.search(labels):
            raise fault(
                f"the heading {labels[:60]!r} names {what}: give period in s, then the elastic "
                "acceleration"
            )


def _check_damping(heading: Sequence[str]) -> None:
    for line in heading:
        for before, after in _DAMPING.findall(line):
            if float((before or after).replace(",", ".")) not in (5, 0.05):
                raise fault(f"a hazard is given at 5% damping, but the heading says {line[:60]!r}")


def _settle_units(stated: str | None, supplied: str | None) -> str:
    known = ", ".join(UNITS)
    if supplied is None:
        if stated is None:
            raise InputError(f"is required, as the file does not state them: {known}", "units")
        return stated
    unit = unit_named(supplied)
    if unit is None:
        raise InputError(f"must be one of {known}, got {supplied[:40]!r}", "units")
    if stated not in (None, unit):
        raise InputError(f"is {unit}, but the file says {stated}", "units")
    return unit
