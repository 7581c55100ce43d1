"""How far two engines disagree about the same runs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from dashpot.engines import Run
from dashpot.verification.checks import AGREEMENT, Check

DEFAULT_LIMIT = 0.01
# A smaller figure is compared with this share of the run's largest of its kind,
_SMALL = 0.05
# and a damper's force with at least this share of the base shear, in case all dampers stand idle.
_IDLE = 0.001


@dataclass(frozen=True, kw_only=True)
class Gap:
    """The difference in one peak, as a share of the first engine's."""

    share: float
    frame: str | None = None
    storey: int | None = None
    damper: int | None = None


def gaps(run: Run, other: Run) -> Iterator[Gap]:
    """In every storey drift of every frame, and every damper force, of two completed runs."""
    least = _SMALL * max(storey.drift_ratio for frame in run.frames for storey in frame.storeys)
    for frame, twin in zip(run.frames, other.frames, strict=True):
        for ours, theirs in zip(frame.storeys, twin.storeys, strict=True):
            share = _share(ours.drift_ratio, theirs.drift_ratio, least)
            yield Gap(share=share, frame=frame.name, storey=ours.storey)
    forces = [damper.force for damper in run.dampers]
    least = max(_SMALL * max(forces, default=0.0), _IDLE * (run.base_shear or 0.0))
    for index, (force, damper) in enumerate(zip(forces, other.dampers, strict=True)):
        yield Gap(share=_share(force, damper.force, least), damper=index)


def agreement_check(
    cases: Mapping[str, tuple[Sequence[Run], Sequence[Run]]], limit: float | None
) -> Check:
    """``cases`` holds each case's runs, and the same runs on a second engine."""
    limit = limit or DEFAULT_LIMIT
    retrofit = any(runs for case, (runs, _) in cases.items() if case != "bare")
    found: list[tuple[Gap, str, int]] = []
    for case, (runs, others) in cases.items():
        for record, (run, other) in enumerate(zip(runs, others, strict=True)):
            stopped = "completed" not in (run.status, other.status)
            if stopped and case == "bare" and retrofit:
                continue  # how the bare building fails says nothing about its retrofit
            if run.status != other.status:
                message = (
                    f"The {case} run on record {record + 1} is {run.status} on {run.engine}, but"
                    f" {other.status} on {other.engine}."
                )
                return Check(
                    name=AGREEMENT,
                    passed=False,
                    message=message,
                    limit=limit,
                    case=case,
                    record=record,
                )
            if run.status == "completed":
                found.append((max(gaps(run, other), key=lambda gap: gap.share), case, record))
    if not found:
        message = "It cannot be checked, because no run completed."
        return Check(name=AGREEMENT, passed=False, message=message, limit=limit)
    gap, case, record = max(found, key=lambda each: each[0].share)
    figure = f"drift of storey {gap.storey} of frame {gap.frame}"
    if gap.damper is not None:
        figure = f"force of damper {gap.damper + 1}"
    return Check(
        name=AGREEMENT,
        passed=gap.share <= limit,
        message=(
            f"The engines differ by at most {100 * gap.share:.2g} %, in the {figure} in the {case}"
            f" run on record {record + 1}, against a limit of {100 * limit:.4g} %."
        ),
        value=gap.share,
        limit=limit,
        frame=gap.frame,
        storey=gap.storey,
        damper=gap.damper,
        case=case,
        record=record,
    )


def _share(ours: float, theirs: float, least: float) -> float:
    return abs(theirs - ours) / (max(ours, least) or theirs) if ours != theirs else 0.0
