"""The same building with every device at its lower bound, and at its upper."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from dashpot.engines import Response, Run
from dashpot.errors import error_path
from dashpot.model import Building, Damper
from dashpot.schedule.options import LOWER_BOUND, UPPER_BOUND
from dashpot.verification.cases import Case, Governing, case_of, over_runs
from dashpot.verification.checks import Bound, Check, Limits, limit_checks

_WHERE = {"nominal": "nominal properties", "lower": "the lower bound", "upper": "the upper bound"}


@dataclass(frozen=True, kw_only=True)
class BoundRuns:
    """The time histories at one bound on the dampers' properties.

    Attributes:
        factor [-]: Factor on every damper's C, as given to ``scaled_dampers``.
        runs: One run for each record.
        second: The same runs on a second engine, if there is one.
    """

    factor: float
    runs: Sequence[Run]
    second: Sequence[Run] = ()


@dataclass(frozen=True, kw_only=True)
class Bounds:
    """The response with every damper's C at its lower bound, and at its upper bound.

    The braces keep their stiffness.

    Attributes:
        lower_factor [-]: Factor on every C at the lower bound.
        upper_factor [-]: Factor on every C at the upper bound.
        lower: Response to the suite at the lower bound.
        upper: Response to the suite at the upper bound.
        envelope: For each peak, the greatest governing value at the lower, nominal and upper
            properties. It has no energy, and is None if any of those runs did not complete.
    """

    lower_factor: float
    upper_factor: float
    lower: Case
    upper: Case
    envelope: Response | None


def scaled_dampers(dampers: Sequence[Damper], factor: float) -> tuple[Damper, ...]:
    """The same dampers with every C multiplied by a factor, and without their predictions.

    Args:
        dampers: The dampers at nominal properties.
        factor [-]: Factor on C.
    """
    scaled = []
    for index, damper in enumerate(dampers):
        with error_path("dampers", index):
            scaled.append(replace(damper, coefficient=factor * damper.coefficient, predicted=None))
    return tuple(scaled)


def bounds_of(nominal: Case, lower: BoundRuns, upper: BoundRuns, governing: Governing) -> Bounds:
    LOWER_BOUND.check(lower.factor, "lower_bound", "factor")
    UPPER_BOUND.check(upper.factor, "upper_bound", "factor")
    low, high = case_of(lower.runs), case_of(upper.runs)
    envelope = over_runs([case.response(governing) for case in (nominal, low, high)], max)
    return Bounds(
        lower_factor=lower.factor,
        upper_factor=upper.factor,
        lower=low,
        upper=high,
        envelope=envelope and replace(envelope, energy=None),
    )


def enveloped_checks(
    building: Building, nominal: Case, bounds: Bounds, limits: Limits, governing: Governing
) -> Iterator[Check]:
    """Each limit's check at whichever properties are worst for it."""
    cases: dict[Bound, Case] = {"nominal": nominal, "lower": bounds.lower, "upper": bounds.upper}
    checked = (limit_checks(building, case, limits, governing) for case in cases.values())
    for checks in zip(*checked, strict=True):
        if unknown := [check for check in checks if check.value is None]:
            yield unknown[0]
            continue
        bound, check = max(zip(cases, checks, strict=True), key=lambda each: each[1].value or 0.0)
        yield replace(check, bound=bound, message=check.text + f" That is at {_WHERE[bound]}.")
