"""The limits that a design must meet, and whether it does."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from dashpot.core.numeric import rounded
from dashpot.core.quantities import quoted
from dashpot.core.ranges import Range
from dashpot.core.wording import words
from dashpot.engines import Response
from dashpot.messages import HasMessage, Quantity, QuantityKind
from dashpot.model import Building
from dashpot.verification.cases import Case, Governing

Bound = Literal["lower", "nominal", "upper"]

_RANGES = {
    "drift_ratio": Range(1e-5, 0.2, fraction=True),
    "residual_drift_ratio": Range(1e-5, 0.2, fraction=True),
    "acceleration": Range(0.01, 200, "m/s²"),
    "damper_force": Range(1e-3, 1e10, "N"),
    "damper_stroke": Range(1e-5, 10, "m"),
}
_QUOTED: dict[str, tuple[QuantityKind, str, str]] = {
    "acceleration": ("acceleration", "m/s²", ".4g"),
    "damper_force": ("force", "kN", ".5g"),
    "damper_stroke": ("displacement", "m", ".4g"),
}
DAMPER_LIMITS = ("damper_force", "damper_stroke")
AGREEMENT = "engine_disagreement"


@dataclass(frozen=True, kw_only=True)
class Limits:
    """The acceptance criteria on peak response. Only those that are given are checked.

    Each holds in every storey, at every frame and at the mass centre, or for every device.

    Attributes:
        drift_ratio [-]: Limit on the peak inter-storey drift over the storey height.
        residual_drift_ratio [-]: Limit on the residual inter-storey drift over the storey height.
        acceleration [m/s²]: Limit on the peak absolute floor acceleration.
        damper_force [N]: Limit on the peak axial force of one device.
        damper_stroke [m]: Limit on the peak stroke of one device, each way from rest.
        engine_disagreement [-]: Limit on the relative difference between two engines' peak drifts
            and damper forces, where both ran; by default 0.01.
    """

    drift_ratio: float | None = None
    residual_drift_ratio: float | None = None
    acceleration: float | None = None
    damper_force: float | None = None
    damper_stroke: float | None = None
    engine_disagreement: float | None = None

    def __post_init__(self) -> None:
        for name, allowed in _RANGES.items():
            allowed.check(getattr(self, name), name)
        Range(1e-6, 0.5, fraction=True).check(self.engine_disagreement, "engine_disagreement")


@dataclass(frozen=True, kw_only=True)
class Check(HasMessage):
    """The check of one limit, or of whether a set of runs completed.

    Attributes:
        name: A field of the limits; or a case and ``_runs``, as in ``damped_runs``.
        passed: Whether the limit is met, or the runs completed.
        message: The check in words.
        value [varies]: Greatest governing value found: in m/s² for ``acceleration``, N for
            ``damper_force`` and m for ``damper_stroke``, and otherwise a ratio.
        limit [varies]: The limit, in the unit of ``value``.
        frame: Frame in which the value was found. With a storey but no frame, it is at the mass
            centre.
        storey [-]: Storey in which it was found, from 1 at the bottom.
        damper [-]: Index in ``dampers`` of the device in which it was found, from 0.
        case: For ``engine_disagreement``, the case in which the engines differ most, such as
            ``damped``.
        record [-]: Index of that run in the case's ``runs``, from 0.
        bound: The dampers' properties that govern, if the bounds were run.
        quantities: The dimensional quantities that the message quotes, if any.
    """

    name: str
    passed: bool
    message: str
    value: float | None = None
    limit: float | None = None
    frame: str | None = None
    storey: int | None = None
    damper: int | None = None
    case: str | None = None
    record: int | None = None
    bound: Bound | None = None
    quantities: tuple[Quantity, ...] | None = field(default=None, compare=False, repr=False)


def response_limits(checks: Sequence[Check]) -> list[Check]:
    """The checks of the limits on the building's response and its devices'."""
    return [check for check in checks if check.limit is not None and check.name != AGREEMENT]


def failed_checks(checks: Sequence[Check], *, damped: bool) -> list[Check]:
    """The checks that a design fails. A collapse without its dampers is not one of them."""
    return [c for c in checks if not c.passed and not (damped and c.name == "bare_runs")]


def limit_missed(check: Check, governing: Governing) -> str:
    """By how much, in words that hold in any system of units."""
    value, limit = check.value or 0.0, check.limit or 1.0
    place = f"damper {check.damper + 1}" if check.damper is not None else f"storey {check.storey}"
    place += f" of frame {check.frame}" if check.frame else ""
    place += f", at the {check.bound} bound," if check.bound in ("lower", "upper") else ""
    found = f"is {_percent(value / limit - 1, 2)} over its limit"
    if _RANGES[check.name].fraction:
        found = f"is {_percent(value)}, which {found} of {_percent(limit)}"
    return (
        f"The {'mean' if governing == 'mean' else 'worst'} {words(check.name)} in {place} {found}."
    )


def within_reach(checks: Sequence[Check], growth: float) -> str:
    """A sentence on a limit that is met, but not by a response ``growth`` times as great, or ""."""
    met = [check for check in response_limits(checks) if check.passed]
    used, name = max((((c.value or 0) / (c.limit or 1), c.name) for c in met), default=(0, ""))
    if used * growth <= 1:
        return ""
    return (
        f"The {words(name)} uses {used:.0%} of its limit, which leaves too little margin for this."
    )


def _percent(ratio: float, figures: int = 4) -> str:
    return f"{rounded(100 * ratio, figures):g}%"


def completion_check(name: str, case: Case) -> Check:
    failed = [(n, run) for n, run in enumerate(case.runs, start=1) if run.status != "completed"]
    kind = name.replace("_", "-")
    if not failed:
        return Check(name=f"{name}_runs", passed=True, message=f"Every {kind} run completed.")
    number, run = failed[0]
    message = (
        f"{len(failed)} of {len(case.runs)} {kind} runs did not complete. The first, on record"
        f" {number}, stopped at {run.time_reached:.3f} s. {run.failure}"
    )
    return Check(name=f"{name}_runs", passed=False, message=message)


def limit_checks(
    building: Building, case: Case, limits: Limits, governing: Governing
) -> Iterator[Check]:
    response = case.response(governing)
    for name in _RANGES:
        limit = getattr(limits, name)
        if limit is None:
            continue
        if response is None:
            message = "It cannot be checked, because a run did not complete."
            yield Check(name=name, passed=False, limit=limit, message=message)
            continue
        value, frame, storey, damper = max(
            limited_values(name, building, response), key=lambda v: v[0]
        )
        place = f"damper {damper + 1}" if damper is not None else f"storey {storey}"
        if building.is_3d and damper is None:
            place += f" of frame {frame}" if frame else " at the mass centre"
        message = "The " + against_limit(name, governing, value, limit, place) + "."
        yield Check(
            name=name,
            passed=value <= limit,
            message=message,
            value=value,
            limit=limit,
            frame=frame,
            storey=storey,
            damper=damper,
        )


def limited_values(
    name: str, building: Building, response: Response
) -> Iterator[tuple[float, str | None, int | None, int | None]]:
    """Each value that a limit covers, with its frame and storey, or its damper."""
    if name in DAMPER_LIMITS:
        for index, damper in enumerate(response.dampers):
            yield getattr(damper, name.removeprefix("damper_")), None, None, index
        return
    lines = [(frame.name, frame.storeys) for frame in response.frames]
    for frame, storeys in [*lines, (None, response.storeys)]:
        for storey, built in zip(storeys, building.storeys, strict=True):
            if name == "residual_drift_ratio":
                yield storey.residual_drift / built.height, frame, storey.storey, None
            else:
                yield getattr(storey, name), frame, storey.storey, None


def against_limit(name: str, governing: Governing, value: float, limit: float, place: str) -> str:
    """
    >>> against_limit("drift_ratio", "max", 0.012, 0.01, "storey 2")
    'worst drift ratio is 1.2 % in storey 2, against a limit of 1 %'
    """
    return (
        f"{'mean' if governing == 'mean' else 'worst'} {name.replace('_', ' ')} is "
        + _shown(name, value)
        + f" in {place}, against a limit of "
        + _shown(name, limit)
    )


def _shown(name: str, value: float) -> str:
    if _RANGES[name].fraction:
        return f"{100 * value:.4g} %"
    kind, unit, spec = _QUOTED[name]
    return quoted(kind, value, unit, spec)
