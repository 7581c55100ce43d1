"""What a schedule says in words, since it travels without the result that it came from."""

import itertools
from collections.abc import Iterator, Sequence

from dashpot.core import Conclusion
from dashpot.core.conclusion import having, lowered
from dashpot.core.quantities import quoted
from dashpot.core.wording import first_few
from dashpot.errors import Notice
from dashpot.messages import QuantityKind, Text
from dashpot.schedule._results import DeviceSize, ScheduleBasis
from dashpot.schedule.equations import estimated_motion
from dashpot.schedule.evidence import Evidence
from dashpot.schedule.options import ScheduleOptions

_NEAR = 0.05
_MIN_RECORDS = 3
_MAX_MARKS = 12
_DEVICE_LIMITS: tuple[tuple[str, QuantityKind, str], ...] = (
    ("force", "force", "kN"),
    ("stroke", "displacement", "mm"),
)
# These are about predictions that the runs replace, or the schedule says them itself.
_NOT_PASSED_ON = ("force_underpredicted", "stroke_underpredicted", "dampers_across_shaking")


def basis_of(evidence: Evidence, options: ScheduleOptions, analysed: bool) -> ScheduleBasis:
    lower, upper, margin = (f"{x:g}" for x in (options.lower, options.upper, 1 + options.tolerance))
    whole = options.reliability_factor
    factor = f"{whole:g}, as given" if whole else f"{margin} × {options.velocity_factor:g}^α"
    at_bounds = (
        f"Values at the bounds are the greatest of runs with every C × {lower}, × 1 and × {upper}."
        if analysed
        else f"Values at the bounds are estimated: peak force × {upper};"
        f" {_growths(evidence, options)}."
    )
    ran = bool(evidence.worst_strokes)
    basis = options.stroke_basis if ran else "governing"
    stroke = "the greatest stroke of any run, within" if basis == "greatest" else "the stroke at"
    notes = (
        "Each device follows F = C·|v|^α. Figures are for one device, along its axis, and a size"
        " takes the largest demand among its places.",
        f"The peaks, at nominal C, are {evidence.origin}.",
        f"C may lie between {lower} and {upper} times its nominal value. {at_bounds}",
        f"Design force = reliability factor ({factor}) × the greater of the peak force and the"
        f" force at the bounds ÷ {margin}, so that the tolerance counts once.",
        f"Design stroke = {options.stroke_factor:g} × {stroke} the bounds, each way from rest;"
        " the total travel is twice that. Nothing else is added for temperature, installation or a"
        " stronger earthquake. Design velocity is that at the bounds.",
        "Stroke and velocity are end to end, brace included. Brace stiffness is that analysed, for"
        " the brace, its connections and the device's own elasticity in series.",
    )
    return ScheduleBasis(
        source=evidence.source,
        records=evidence.records,
        bounds="analysed" if analysed else "estimated",
        lower_bound=options.lower,
        upper_bound=options.upper,
        tolerance=options.tolerance,
        velocity_factor=None if whole else options.velocity_factor,
        stroke_factor=options.stroke_factor,
        notes=notes,
        stroke_basis=None if evidence.source == "closed_form" else basis,
    )


def _growths(evidence: Evidence, options: ScheduleOptions) -> str:
    exponents = sorted({damper.exponent for damper in evidence.dampers})
    return _listed(
        [
            f"for α = {each:g}, peak stroke and velocity × {estimated_motion(1, each, options):.4g}"
            for each in exponents
        ]
    )


def notices_of(
    sizes: Sequence[DeviceSize], evidence: Evidence, options: ScheduleOptions, analysed: bool
) -> Iterator[Notice]:
    yield from _of_evidence(evidence, options, analysed)
    yield from _of_sizes(sizes)
    codes = [each.code for each in evidence.source_warnings if each.code not in _NOT_PASSED_ON]
    if codes:
        listed = ", ".join(dict.fromkeys(codes))
        yield Notice("see_analysis_warnings", f"Read the analysis's own warnings too: {listed}.")


def limit_notices(sizes: Sequence[DeviceSize], evidence: Evidence) -> Iterator[Notice]:
    """About a limit on the devices that their peaks meet, but their design values do not."""
    for name, kind, unit in _DEVICE_LIMITS:
        limit = evidence.limits.get(f"damper_{name}")
        value, mark = max((getattr(size, name) or 0.0, size.mark) for size in sizes)
        if limit and value > limit and not evidence.failures:
            message = (
                f"The design {name} of {mark} is "
                + quoted(kind, value, unit, ".4g")
                + ", against a limit of "
                + quoted(kind, limit, unit, ".4g")
                + f". The peaks meet that limit, but a device is ordered for its design {name}."
                f" Choose larger devices and raise limits.damper_{name}, or change the design."
            )
            yield Notice("device_limit_exceeded", message)


def stored_strokes_conclusion(conclusion: Conclusion) -> Conclusion:
    """For a stored schedule whose design strokes are means, which some of its runs exceed."""
    message = (
        "This schedule was stored with the mean of the runs' strokes, which some runs exceed. Order"
        " from the job's schedule route, which covers every run."
    )
    return lowered(conclusion, [Notice("stroke_below_runs", message)])


def _of_evidence(evidence: Evidence, options: ScheduleOptions, analysed: bool) -> Iterator[Notice]:
    if evidence.failures:
        failures = Text(" ").join(evidence.failures)
        yield Notice("checks_failed", "Do not order: this design failed its checks. " + failures)
    yield from evidence.warnings
    if evidence.source == "closed_form":
        message = (
            "These demands are closed-form predictions, whose forces can be 40% too low and whose"
            " velocities more. Use them for a budget, and order from a verification."
        )
        yield Notice("not_verified", message)
    elif not analysed and (options.lower, options.upper) != (1, 1):
        ran = " and ".join(f"{factor:g}" for factor in evidence.scaled)
        message = (
            f"The runs were at {f'{ran} times C, not at these bounds' if ran else 'nominal C only'}"
            ", so the values at the bounds are estimates, and no limit was checked there. A device"
            " that barely moves can exceed its estimates. Verify with bounds to order."
        )
        yield Notice("bounds_estimated", message)
    if having(evidence.source_warnings, "records_flatter_dampers"):
        message = (
            "The records are weaker than the hazard at this design's damping, so these strokes and"
            " forces are too low, whatever the margin on the limits. Order from a verification on"
            " records that match at that damping."
        )
        yield Notice("records_flatter_dampers", message)
    if evidence.records and evidence.records < _MIN_RECORDS:
        message = f"The demands rest on fewer than {_MIN_RECORDS} records."
        yield Notice("few_records", message)


def _of_sizes(sizes: Sequence[DeviceSize]) -> Iterator[Notice]:
    if marks := [s.mark for s in sizes if (s.greatest_stroke or 0) > (s.stroke or 0) * (1 + 1e-9)]:
        message = (
            f"The worst run needs more than the design stroke of {_listed(marks)}, and the model"
            " has no end stop. Set stroke_basis to greatest, or raise stroke_factor."
        )
        yield Notice("stroke_below_runs", message)
    if marks := [size.mark for size in sizes if not size.sized]:
        message = f"This analysis gives no demand to order from for {_listed(marks)}."
        yield Notice("devices_not_sized", message)
    if marks := [
        size.mark
        for size in sizes
        if size.force and size.at_bounds and size.force < size.at_bounds.force * (1 - 1e-9)
    ]:
        message = f"The reliability factor leaves {_listed(marks)} below the force at the bounds."
        yield Notice("force_below_bound", message)
    if marks := [size.mark for size in sizes if size.stiffness is None]:
        message = (
            f"The braces of {_listed(marks)} were taken as rigid. A real brace gives, which lessens"
            " the damping: verify with its stiffness."
        )
        yield Notice("rigid_braces", message)
    if pairs := [
        f"{larger.mark} and {smaller.mark}"
        for larger, smaller in itertools.pairwise(sizes)
        if (larger.exponent, larger.note) == (smaller.exponent, smaller.note)
        and smaller.coefficient >= (1 - _NEAR) * larger.coefficient
    ]:
        message = (
            f"Some sizes are within {_NEAR:.0%} in C: {_listed(pairs)}. To buy them as one, give"
            " them one C and verify again."
        )
        yield Notice("near_equal_sizes", message)


def _listed(marks: Sequence[str]) -> str:
    return first_few(marks, _MAX_MARKS)
