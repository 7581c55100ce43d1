"""Warnings about a damping ratio that was measured in a snap-back test."""

from collections.abc import Iterable

from dashpot.core.quantities import quoted
from dashpot.errors import Notice
from dashpot.snap_back._results import SnapBack, StoreyDecay

_APART, _MIN_APART = 0.1, 1e-3  # as a share of the complex mode's damping, and in damping


def snap_back_notices(result: SnapBack, failure: str | None) -> list[Notice]:
    found: dict[str, str] = {}
    if failure:
        found[result.status] = (
            f"The run stopped at {result.time_reached:.4g} s, so it gives no damping. {failure}"
        )
    if (ratio := result.strength_ratio) and ratio > 1:
        found["yields"] = (
            f"The building would yield at this amplitude: a force reaches {ratio:.3g} times its"
            " strength. The frames were kept elastic, so the damping leaves out all hysteresis."
            " It stays elastic up to a roof displacement of about "
            + quoted("displacement", result.roof_displacement / ratio, "m")
            + "."
        )
    if where := _name(storey for storey in result.storeys if not storey.cycles):
        found["too_few_cycles"] = (
            f"There are too few cycles to measure at {where}: no damping is given without three"
            " evenly spaced peaks after the release. The motion dies too quickly, the dampers"
            " hold it to one side, or the run is too short."
        )
    if where := _name(storey for storey in result.storeys if len(storey.cycles) == 1):
        found["one_cycle"] = (
            f"Only one cycle could be measured at {where}, so nothing shows whether the decay is"
            " exponential."
        )
    if where := _name(storey for storey in result.storeys if storey.exponential is False):
        cause = "Other modes take part in the motion"
        if result.linearised_at is not None:
            cause = "Nonlinear dampers give each amplitude its own damping"
        found["not_exponential"] = (
            f"The decay is not exponential at {where}: a cycle's damping is over 10% from the"
            f" mean. {cause}, so read the cycles one by one."
        )
    if result.linearised_at is not None:
        found["nonlinear_dampers"] = (
            "The damping holds for this amplitude only. The complex mode is that of linear dampers"
            " that absorb as much at a roof amplitude of "
            + quoted("displacement", result.linearised_at, "m")
            + "."
        )
    if (exact := result.complex_damping_ratio) is None:
        found["overdamped"] = (
            "No complex mode that vibrates is like the released one. Any damping that was measured"
            " belongs to another motion."
        )
    elif where := _name(
        storey
        for storey in result.storeys
        if storey.damping_ratio is not None
        and abs(storey.damping_ratio - exact) > _APART * exact + _MIN_APART
    ):
        found["differs_from_complex_mode"] = (
            f"The measured damping is over 10% from the complex mode's {exact:.1%} at {where}."
            " The motion there is not that of one linear mode."
        )
    return [Notice(*each) for each in found.items()]


def _name(storeys: Iterable[StoreyDecay]) -> str:
    numbers = [str(storey.storey) for storey in storeys]
    return f"storey{'s' * (len(numbers) > 1)} {', '.join(numbers)}" if numbers else ""
