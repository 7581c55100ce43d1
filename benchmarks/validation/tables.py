"""One function for each table of the page."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks import capacity_study, distribution_study
from benchmarks.validation.page import MISS, Row, beside, markdown, signed, verdict
from tests.engines.cases import ENGINES, column
from tests.real_records import records_folder
from tests.validation import ours, published

SEEDS = 3
RANGE_GAP = 3  # points, at each end of a range: our records and strengths are not the paper's


class NoRecordsError(Exception):
    """A table needs real records that are not here."""


def _records() -> Path:
    if (folder := records_folder()) is None:
        raise NoRecordsError("there is no shared/records folder beside the checkout")
    return folder


def five_step() -> str:
    examples = (
        (1, published.THREE_STOREYS, ours.three_storeys()),
        (2, published.TEN_STOREYS, ours.ten_storeys()),
    )
    return beside(
        (f"Example {number}: {figure}", printed, found[figure])
        for number, figures, found in examples
        for figure, printed in figures.items()
    )


def distributions() -> str:
    rows = [
        (f"Along {axis}, {method}: from uniform", printed, ours.change_from_uniform(method, axis))
        for (method, axis), printed in published.CHANGE_FROM_UNIFORM.items()
    ]
    label = "Along y, extended: uniform and those six, from simplified uniform"
    rows.append((label, published.CHANGE_FROM_SIMPLIFIED, ours.change_from_simplified()))
    for (least, axes), printed in published.LEAST_NUMBER.items():
        label = f"Along {' and '.join(axes)}: {least}T, from efficient storeys"
        rows.append((label, printed, ours.least_number(least, axes)))
    return beside(rows)


def _holds(claim: distribution_study.Claim, figures: list[float]) -> bool:
    if claim.paper == distribution_study.PLOTTED:
        return max(figures) < 0
    paper = [int(end) for end in re.findall(r"[+-]?\d+", claim.paper)]
    gaps = round(min(figures)) - paper[0], round(max(figures)) - paper[-1]
    return max(map(abs, gaps)) <= RANGE_GAP


def distribution_histories() -> str:
    studies = distribution_study.run_studies(SEEDS)

    def rows() -> Iterator[Row]:
        for conclusion, claims in distribution_study.CLAIMS.items():
            for number, claim in enumerate(claims):
                figures = [figure for study in studies for figure in claim.figures(study)]
                ranges = map(signed, (claim.paper, distribution_study.span(figures)))
                text = claim.text.replace("_", " ")
                yield ("" if number else conclusion, text, *ranges, verdict(_holds(claim, figures)))

    return markdown(("The paper concludes", "Change, %", "Published", "Dashpot", ""), rows())


def velocity_factors() -> str:
    return beside(
        (
            f"Bv at {period} s and {damping:.1%}, for μ = {', '.join(map(str, ductilities))}",
            printed,
            ours.velocity_factors(period, damping, ductilities),
        )
        for (period, damping, ductilities), printed in published.VELOCITY_FACTORS.items()
    )


def capacity_means() -> str:
    studies = capacity_study.studies()
    return beside(
        (
            f"{frame.capitalize()}: {figure}",
            printed,
            studies[frame]["inelastic_spectra, modal", figure].governing.mean(),
        )
        for (frame, figure), printed in published.CAPACITY_OVER_HISTORIES.items()
    )


def capacity_histories() -> str:
    low, high = capacity_study.TARGET

    def cell(ratios: capacity_study.Ratios) -> str:
        each = ratios.governing
        mark = "" if low <= each.mean() <= high else f" {MISS}"
        return f"{each.mean():.2f} ({each.min():.2f} to {each.max():.2f}){mark}"

    rows = [
        (
            frame.capitalize(),
            method,
            *(cell(found[method, figure]) for figure in capacity_study.FIGURES),
            *(capacity_study.extremes(found[method, f].all_storeys) for f in ("drift", "force")),
        )
        for frame, found in capacity_study.studies().items()
        for method in capacity_study.METHODS
    ]
    storeys = ("Any storey's drift (which)", "Any storey's force (which)")
    return markdown(("Frame", "Method", "Roof", "Drift", "Force", *storeys), rows)


def complex_modes() -> str:
    rows = [("ω1, ωR and ωT, rad/s", published.FREQUENCIES, ours.frequencies())]
    for (system, total), printed in published.PROPORTIONAL_DAMPERS.items():
        label = f"Table 3, {system} of {total} kN·s/m: ξR, ξT and the first mode's"
        rows.append((label, printed, ours.proportional_dampers(system, total)))
    for (system, storey), printed in published.SINGLE_DAMPERS.items():
        label = f"Table 5, {system}-{storey} at 10% and 30%: the first mode's"
        rows.append((label, printed, ours.single_damper_modes(system, storey)))
    for (floor, nominal), printed in published.SNAP_BACKS.items():
        found = 100 * column(ours.fixed_point_snap_back(floor, nominal).storeys, "damping_ratio")
        rows.append((f"Table 5, FP-{floor} at {nominal:.0%}: snap-back, by floor", printed, found))
    return beside(rows)


def flexible_beams() -> str:
    storeys, ratios = (2, 4, 6), (0.5, 2, 10)
    family = ours.frame_family(storeys, ratios).frame_family
    rows = []
    for columns in ("rigid", "real"):
        for count in storeys:
            frames = [getattr(row, f"{columns}_columns") for row in family if row.storeys == count]
            found = [frame.rho_damping / frame.rho_period for frame in frames]
            cells = ", ".join(f"{ratio:.3f}" for ratio in found)
            label = f"{count} storeys, {columns} columns"
            rows.append((label, "at least 1", cells, verdict(min(found) >= 1)))
    return markdown(("ρξ/ρT", "Published", "Dashpot", ""), rows)


def chopra() -> str:
    records = _records()
    rows = [("By the response spectrum", published.EL_CENTRO, ours.el_centro_spectrum(records))]
    for engine in ENGINES:
        found = ours.el_centro_runs(records, engine)
        rows.append((f"By the `{engine}` engine", published.EL_CENTRO_STEPPED, found))
    return beside(rows)


def mastodon() -> str:
    return beside(
        (f"α = {alpha}, `{engine}`", printed, ours.sine_stroke(alpha, size, engine).force / 1e3)
        for (alpha, size), printed in published.MASTODON.items()
        for engine in ENGINES
    )


def reference_runs() -> str:
    records, rows = _records(), []
    for case, figures in published.REFERENCE_RUNS.items():
        for engine in ENGINES:
            found = ours.reference_run(records, case, engine)
            name = f"{case[0].partition('_')[0]}, `{engine}`"
            rows += [(f"{name}: {what}", printed, found[what]) for what, printed in figures.items()]
    return beside(rows, source="Reference")


def spectra() -> str:
    records = _records()
    errors = [
        (f"PEER, RSN 8883, 5% damping, from {least} s", ours.peer_error(records, least), allowed)
        for least, allowed in published.PEER_ERRORS.items()
    ]
    for substeps, allowed in published.ITACA_ERRORS.items():
        label = "ITACA, 16858, 5 to 30% damping, from 0.1 s"
        label += f", at 1/{substeps} of the record's step" if substeps > 1 else ""
        errors.append((label, ours.itaca_error(records, substeps), allowed))
    return markdown(
        ("Pseudo-acceleration", "Greatest difference", "Allowed", ""),
        (
            (label, f"{100 * error:.3f}%", f"{100 * allowed:g}%", verdict(error < allowed))
            for label, error, allowed in errors
        ),
    )


# These take a moment, so a test holds the page to them.
QUICK: dict[str, Callable[[], str]] = {
    "five-step": five_step,
    "distributions": distributions,
    "velocity-factors": velocity_factors,
    "complex-modes": complex_modes,
    "flexible-beams": flexible_beams,
}
TABLES = QUICK | {
    "chopra": chopra,
    "mastodon": mastodon,
    "reference-runs": reference_runs,
    "spectra": spectra,
    "capacity-means": capacity_means,
    "capacity-histories": capacity_histories,
    "distribution-histories": distribution_histories,
}
