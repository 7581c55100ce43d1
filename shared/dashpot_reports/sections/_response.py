"""A verification's storey profiles: bare, predicted and verified."""

from collections.abc import Callable, Iterator, Sequence

from dashpot.core.units import Unit, Units
from dashpot.engines import Response, Run, StoreyResponse
from dashpot.model import Building
from dashpot.verification import Verification
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Column, Figure, Paragraph, Section, Table
from dashpot_reports.framework.plots import Profile, Series
from dashpot_reports.parts.limits import basis_of, checked_case, greatest

_Line = Callable[[Response | Run], Sequence[StoreyResponse]]

_MAX_RECORDS = 30  # drawn one by one
_MAX_FRAMES = 12
_NEGLIGIBLE_DRIFT = 1e-6  # a drift ratio below this is round-off


def response(result: Verification, building: Building, u: Units) -> Section:
    missing = [
        Paragraph(f"There are no profiles {name} dampers, since a run did not complete.", "fail")
        for name, case in (("with", result.damped), ("without", result.bare))
        if case and case.mean is None
    ]
    where = " at the mass centres" if building.is_3d else ""
    panels = [
        _panel(result, name, head, unit, lambda peaks: peaks.storeys, predicted=True)
        for name, head, unit in (
            ("drift_ratio", "Drift ratio", u.percent),
            ("acceleration", "Floor acceleration", u.acceleration),
            ("shear", "Shear in the frames", u.force),
        )
    ]
    profiles = plots.storey_profiles(f"Peaks{where}, for {basis_of(result)}.", panels)
    by_frame = list(_by_frame(result, u)) if building.is_3d else []
    tables = [_storeys(result, where, u), _frames(result, u) if building.is_3d else None]
    return Section("Response", [*missing, profiles, *by_frame, *tables, _reduction(result, u)])


def _governing(result: Verification) -> tuple[Response | None, Response | None]:
    """With dampers, and without."""
    damped, bare = (
        c.response(result.governing) if c else None for c in (result.damped, result.bare)
    )
    return damped, bare


def _panel(
    result: Verification,
    name: str,
    head: str,
    unit: Unit,
    line: _Line,
    *,
    title: str = "",
    predicted: bool = False,
) -> Profile:
    def series(label: str, peaks: Response | Run, style: plots.Style) -> Series:
        return Series(label, [getattr(storey, name) for storey in line(peaks)], style)

    damped, bare = _governing(result)
    case = checked_case(result)
    shown = [series("Bare", bare, plots.BARE)] if bare else []
    if damped:
        shown.append(series("With dampers", damped, plots.MAIN))
    if result.bounds and result.bounds.envelope:
        shown.append(series("Worst of the bounds", result.bounds.envelope, plots.BOUNDS))
    if predicted and result.design and name == "drift_ratio" and shown:
        drifts = [storey.drift_ratio for storey in result.design.storeys]
        shown.append(Series("Predicted", drifts, plots.PREDICTED))
    if not title and case.mean and 1 < len(case.runs) <= _MAX_RECORDS:
        shown += [series("Each record", run, plots.FAINT) for run in case.runs]
    limit = next((check.limit for check in result.checks if check.name == name), None)
    return Profile(head, unit, shown, limit, title)


def _by_frame(result: Verification, u: Units) -> Iterator[Figure | None]:
    damped, bare = _governing(result)
    if (peaks := damped or bare) is None:
        return
    for name, head, unit in (
        ("drift_ratio", "Drift ratio", u.percent),
        ("acceleration", "Floor acceleration", u.acceleration),
    ):
        checked = (result.bounds and result.bounds.envelope) or peaks
        worst = {
            index: max(getattr(storey, name) for storey in frame.storeys)
            for index, frame in enumerate(checked.frames)
            if max(storey.drift_ratio for storey in frame.storeys) > _NEGLIGIBLE_DRIFT
        }
        chosen = sorted(sorted(worst, key=lambda index: -worst[index])[:_MAX_FRAMES])
        panels = [
            _panel(result, name, head, unit, _of_frame(index), title=_title(peaks, index))
            for index in chosen
        ]
        which = "each frame that moves" if len(chosen) == len(worst) else "the worst frames"
        caption = f"{head} of {which}, in its own plane, for {basis_of(result)}."
        across = 4 if len(panels) > 6 or len(panels) == 4 else 3
        yield plots.storey_profiles(caption, panels, across=across, one_scale=True)


def _of_frame(index: int) -> _Line:
    return lambda peaks: peaks.frames[index].storeys


def _title(peaks: Response, index: int) -> str:
    frame = peaks.frames[index]
    name = f"Frame {frame.name}" if len(frame.name) <= 6 else plots.shortened(frame.name, 19)
    return f"{name}\nalong {frame.direction}"


def _storeys(result: Verification, where: str, u: Units) -> Table:
    damped, bare = _governing(result)
    fields = [
        ("displacement", "Displ.", u.displacement),
        ("drift_ratio", "Drift ratio", u.percent),
        ("acceleration", "Accel.", u.acceleration),
        ("shear", "Shear", u.force),
        ("residual_drift", "Residual drift", u.displacement),
    ]
    columns = [
        Column(head, [getattr(storey, name) for storey in peaks.storeys], unit, group)
        for group, peaks in (("With dampers", damped), ("Bare", bare))
        if peaks
        for name, head, unit in fields
    ]
    numbers = Column("Storey", range(1, len(columns[0].values) + 1) if columns else ())
    note = "Accelerations are absolute. Shear is the frames' own, without the dampers."
    return Table(f"Peaks{where}, for {basis_of(result)}", [numbers, *columns], note)


def _frames(result: Verification, u: Units) -> Table | None:
    damped, bare = _governing(result)
    if (any_case := damped or bare) is None:
        return None
    columns = [
        Column("Frame", [frame.name for frame in any_case.frames]),
        Column("Along", [frame.direction for frame in any_case.frames]),
    ]
    columns += [
        Column(head, [max(getattr(s, name) for s in f.storeys) for f in peaks.frames], unit, group)
        for group, peaks in (("With dampers", damped), ("Bare", bare))
        if peaks
        for name, head, unit in (
            ("drift_ratio", "Drift ratio", u.percent),
            ("acceleration", "Accel.", u.acceleration),
            ("shear", "Shear", u.force),
        )
    ]
    return Table(f"The greatest peaks in each frame, for {basis_of(result)}", columns)


def _reduction(result: Verification, u: Units) -> Table | None:
    reduction = result.reduction
    if not (reduction and result.damped and result.bare):
        return None
    rows: list[tuple[str, Callable[[Response], float], Unit, float | None]] = [
        ("Base shear, dampers included", lambda r: r.base_shear, u.force, reduction.base_shear),
        ("Base shear in the frames", lambda r: r.storeys[0].shear, u.force, reduction.frame_shear),
        (
            "Roof displacement",
            lambda r: r.storeys[-1].displacement,
            u.displacement,
            reduction.roof_displacement,
        ),
        ("Drift ratio", lambda r: greatest(r, "drift_ratio"), u.percent, reduction.drift_ratio),
        (
            "Floor acceleration",
            lambda r: greatest(r, "acceleration"),
            u.acceleration,
            reduction.acceleration,
        ),
    ]
    means = (("Bare", result.bare.mean), ("With dampers", result.damped.mean))
    predicted = (
        f" The design predicted {u.percent(reduction.predicted)} for an elastic building."
        if reduction.predicted is not None
        else ""
    )
    return Table(
        "What the dampers remove of the mean peaks",
        [
            Column("Response", [row[0] for row in rows]),
            *(
                Column(head, [unit(measure(mean)) for _, measure, unit, _ in rows])
                for head, mean in means
                if mean
            ),
            Column("Removed", [row[3] for row in rows], u.percent),
        ],
        f"A negative share is a rise.{predicted}",
    )
