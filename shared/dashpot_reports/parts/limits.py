"""Limits, what was found against them, and the runs that they are checked on."""

from dataclasses import replace

from dashpot.core.units import Unit, Units, Value
from dashpot.core.wording import words
from dashpot.engines import Response, Run
from dashpot.verification import Case, Check, Limits, Verification
from dashpot_reports.framework.document import Cell

_MAX_DIGITS = 9
_ROUND_OFF = 1e-9  # of a limit: the residual drift of an elastic frame, say


def unit_of(name: str, u: Units) -> Unit:
    """Of a limit, or of a measure of the response. Even a percentage has four digits."""
    return replace(_unit(name, u), digits=4)


def limit_facts(limits: Limits, u: Units) -> list[tuple[str, Cell]]:
    return [
        (f"Limit on {words(name)}", unit_of(name, u)(limit))
        for name, limit in vars(limits).items()
        if limit is not None and name != "engine_disagreement"
    ]


def checked_case(result: Verification) -> Case:
    case = result.damped or result.bare
    assert case is not None
    return case


def basis_of(result: Verification) -> str:
    count = len(checked_case(result).runs)
    if count == 1:
        return "the one record"
    return f"the {'mean' if result.governing == 'mean' else 'worst'} of {count} records"


def greatest(peaks: Response | Run, name: str) -> float:
    """In any storey, of any frame or at the mass centres."""
    lines = [peaks.storeys, *(frame.storeys for frame in peaks.frames)]
    return float(max(getattr(storey, name) for line in lines for storey in line))


def against(check: Check, u: Units) -> tuple[Value | None, Value | None]:
    """What a check found, and its limit."""
    if check.limit is None:
        return None, None
    unit = _unit(check.name, u)
    if check.value is None:
        return None, unit(check.limit)
    return value_and_limit(check.value, check.limit, unit)


def value_and_limit(value: float, limit: float, unit: Unit) -> tuple[Value, Value]:
    """With digits enough that a value just past its limit does not print as the limit."""
    value = value if value > _ROUND_OFF * limit else 0.0
    for digits in range(unit.digits, _MAX_DIGITS):
        printed = {f"{unit.convert(each):.{digits}g}" for each in (value, limit)}
        if value <= limit or len(printed) == 2:
            break
    return unit(value, digits), unit(limit, digits)


def _unit(name: str, u: Units) -> Unit:
    if name == "acceleration":
        return u.acceleration
    if name.endswith(("force", "shear")):
        return u.force
    return u.percent if name.endswith(("ratio", "disagreement")) else u.displacement
