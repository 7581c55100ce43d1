"""A whole sweep from its parts, with its ranking and warnings."""

from collections.abc import Iterator, Sequence

from dashpot.analysis.plausibility import building_notices
from dashpot.core.wording import first_few
from dashpot.errors import Notice
from dashpot.sweeps._curve import NO_GAIN
from dashpot.sweeps._results import Curve, FrameComparison, RankedPosition, Sweep
from dashpot.sweeps.conclusion import concluded
from dashpot.sweeps.plan import Plan

_NAMED = 10  # curves in one warning


def summary(plan: Plan, curves: Sequence[Curve], family: Sequence[FrameComparison]) -> Sweep:
    """The sweep that these curves, or this family of frames, make up."""
    combined = plan.main.notices() if plan.main else ()
    notices = (*combined, *_curve_notices(plan, curves), *_family_notices(family))
    result = Sweep(
        direction=plan.direction,
        mode=plan.mode + 1,
        undamped_frequencies=tuple(plan.structure.frequencies[: plan.modes].tolist()),
        curves=tuple(curves),
        ranking=_ranking(curves),
        frame_family=tuple(family),
        warnings=(*building_notices(plan.building), *notices),
        inherent_damping=float(plan.structure.damping_ratios[plan.mode]),
    )
    return concluded(result)


def _ranking(curves: Sequence[Curve]) -> tuple[RankedPosition, ...]:
    """The most damping first; among equals, the smallest damper."""
    placed = [(n, curve, curve.position) for n, curve in enumerate(curves, 1) if curve.position]
    placed.sort(key=lambda row: (-row[1].optimum.damping_ratio, row[1].optimum.coefficient))
    return tuple(
        RankedPosition(
            rank=rank,
            curve=number,
            position=position,
            brace_stiffness=curve.brace_stiffness,
            coefficient=curve.optimum.coefficient,
            damping_ratio=curve.optimum.damping_ratio,
            at_range_end=curve.optimum.at_range_end,
        )
        for rank, (number, curve, position) in enumerate(placed, 1)
    )


def _curve_notices(plan: Plan, curves: Sequence[Curve]) -> Iterator[Notice]:
    inherent, mode = plan.structure.damping_ratios[plan.mode], plan.mode + 1
    idle = [curve.optimum.damping_ratio < inherent + NO_GAIN for curve in curves]
    at_end = [c.optimum.at_range_end and not i for c, i in zip(curves, idle, strict=True)]
    for code, flags, text in (
        ("no_added_damping", idle, f"the dampers add no damping to mode {mode} in this range."),
        (
            "optimum_at_range_end",
            at_end,
            f"mode {mode} is best damped at an end of the range, so that optimum is not a peak."
            " Widen the range past that end.",
        ),
        (
            "overdamped",
            [curve.optimum.overdamped for curve in curves],
            f"mode {mode} stops vibrating. The optimum is the least size in the range at which it"
            " does; look at the other modes, which then govern the response.",
        ),
        (
            "modes_uncertain",
            [curve.uncertain_from is not None for curve in curves],
            "two modes come too close to tell apart, and may have changed places past"
            " uncertain_from.",
        ),
    ):
        if numbers := [str(number) for number, flag in enumerate(flags, 1) if flag]:
            noun = "curves" if len(numbers) > 1 else "curve"
            yield Notice(code, f"In {noun} {first_few(numbers, _NAMED)}, {text}")


def _family_notices(family: Sequence[FrameComparison]) -> Iterator[Notice]:
    frames = [frame for row in family for frame in (row.rigid_columns, row.real_columns)]
    shares = [f.rho_damping / f.rho_period for f in frames if f.rho_damping is not None]
    if len(shares) < len(frames):
        message = "Some frames are overdamped, or have no damping, and so have no rho_damping."
        yield Notice("no_damping_ratio", message)
    if min(shares, default=1) < 0.995:
        message = (
            f"ρξ falls to {min(shares):.2f} of ρT, so ρT is not the lower bound that Palermo et al."
            " (2012) found for frames with rigid braces and columns that do not shorten."
        )
        yield Notice("damping_below_period_ratio", message)
    if any(row.uncertain for row in family):
        message = "In the rows marked uncertain, two modes come too close to tell apart."
        yield Notice("modes_uncertain", message)
