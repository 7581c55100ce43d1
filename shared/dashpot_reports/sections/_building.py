"""A building as it was understood: in one system of units, with its defaults filled in."""

import itertools
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from dashpot.core.units import Units
from dashpot.core.values import spread
from dashpot.core.wording import spans
from dashpot.model import Building, Frame, MomentFrame, RayleighDamping, ShearFrame
from dashpot.model import Section as Profile
from dashpot_reports.framework.document import Block, Cell, Column, Facts, Table

_Row = Sequence[float | Cell]


def building_blocks(building: Building, u: Units) -> Iterator[Block]:
    mode = building.fundamental_mode
    yield Facts(
        [
            ("Model", "three-dimensional" if building.is_3d else "plane"),
            ("Storeys", len(building.storeys)),
            ("Height", u.length(float(building.heights.sum()))),
            ("Total mass", u.mass(float(building.masses.sum()))),
            ("Inherent damping", _damping(building, u)),
            ("P-delta", "included" if building.p_delta else "left out"),
            ("First period, as given", u.time(mode.period) if mode else None),
            ("Mode shape", ("as given" if mode.shape else "a straight line") if mode else None),
        ]
    )
    yield _storeys(building, u)
    if building.frames:
        yield _frames(building.frames, u)
    alike: dict[Frame, list[str]] = defaultdict(list)
    for frame in building.frames:
        alike[replace(frame, name="-", direction="x", position=0.0)].append(frame.name)
    count = len(building.storeys)
    named = [(", ".join(names), frame) for frame, names in alike.items()]
    yield _springs([(n, f) for n, f in named if isinstance(f, ShearFrame)], count, u)
    yield from _members([(n, f) for n, f in named if isinstance(f, MomentFrame)], count, u)


def _damping(building: Building, u: Units) -> str:
    if isinstance(damping := building.damping, RayleighDamping):
        first, second = damping.modes
        return f"Rayleigh, {u.percent(damping.ratio)} in modes {first} and {second}"
    return f"{u.percent(damping)} in every mode"


def _runs(rows: Iterable[_Row]) -> Iterator[_Row]:
    """One row for each run of equal storeys, which its first cell names."""
    for row, run in itertools.groupby(enumerate(rows, start=1), key=lambda each: each[1]):
        yield (spans(number for number, _ in run), *row)


def _table(caption: str, heads: Sequence[Column], rows: Sequence[_Row], note: str = "") -> Table:
    columns = [replace(head, values=[row[i] for row in rows]) for i, head in enumerate(heads)]
    return Table(caption, columns, note)


def _storeys(building: Building, u: Units) -> Table:
    mode = building.fundamental_mode
    shape = mode.shape if mode and mode.shape else [None] * len(building.storeys)
    rows = (
        (
            storey.height,
            storey.mass,
            u.acceleration.size * storey.mass,
            *(storey.mass_centre or (None, None)),
            storey.radius_of_gyration,
            given,
        )
        for storey, given in zip(building.storeys, shape, strict=True)
    )
    heads = [
        Column("Storey", ()),
        Column("Height", (), u.length),
        Column("Mass", (), u.mass),
        Column("Weight", (), u.force),
        Column("x", (), u.length, "Mass centre"),
        Column("y", (), u.length, "Mass centre"),
        Column("Radius of gyration", (), u.length),
        Column("Given mode", (), u.number),
    ]
    return _table("Storeys, from the bottom up", heads, list(_runs(rows)))


def _frames(frames: Sequence[Frame], u: Units) -> Table:
    moment = [frame if isinstance(frame, MomentFrame) else None for frame in frames]
    return Table(
        "Frames",
        [
            Column("Frame", [frame.name for frame in frames]),
            Column("Kind", ["moment" if frame else "shear" for frame in moment]),
            Column("Along", [frame.direction for frame in frames]),
            Column("Position", [frame.position for frame in frames], u.length),
            Column(
                "Bays",
                [_listed(str(u.length(bay)) for bay in f.bays) if f else None for f in moment],
            ),
            Column("Modulus", [f.elastic_modulus if f else None for f in moment], u.stress),
            Column("Yield stress", [f.yield_stress if f else None for f in moment], u.stress),
            Column("Hardening", [u.percent(f.hardening) if f else None for f in moment]),
            Column("Shear strain", [_shear_strain(f) if f else None for f in moment]),
        ],
    )


def _shear_strain(frame: MomentFrame) -> str:
    return f"ν = {frame.poisson_ratio:g}" if frame.shear_deformation else "left out"


def _listed(items: Iterable[str]) -> str:
    runs = [(item, len(list(run))) for item, run in itertools.groupby(items)]
    return ", ".join(f"{count} × {item}" if count > 1 else item for item, count in runs)


def _springs(frames: Sequence[tuple[str, ShearFrame]], count: int, u: Units) -> Table:
    rows = []
    for names, frame in frames:
        elastic = frame.yield_shear is None
        storeys = zip(
            spread(frame.stiffness, count).tolist(),
            ["elastic"] * count if elastic else spread(frame.yield_shear or 0, count).tolist(),
            [None] * count if elastic else spread(frame.hardening, count).tolist(),
            strict=True,
        )
        rows += [(names, *row) for row in _runs(storeys)]
    heads = [
        Column("Frame", ()),
        Column("Storey", ()),
        Column("Stiffness", (), u.stiffness),
        Column("Yield shear", (), u.force),
        Column("Hardening", (), u.percent),
    ]
    return _table("Storey springs of each shear frame", heads, rows)


def _members(frames: Sequence[tuple[str, MomentFrame]], count: int, u: Units) -> Iterator[Table]:
    labels: dict[tuple[Profile, float | None], str] = {}

    def listed(frame: MomentFrame, profiles: Iterable[Profile]) -> str:
        return _listed(
            labels.setdefault(
                (each, frame.plastic_moment(each)), each.name or f"S{len(labels) + 1}"
            )
            for each in profiles
        )

    rows = []
    for names, frame in frames:
        bays = range(1, len(frame.bays) + 1)
        storeys = (
            (
                listed(frame, (frame.column(storey, line) for line in (*bays, len(bays) + 1))),
                listed(frame, (frame.beam(storey, bay) for bay in bays)),
            )
            for storey in range(1, count + 1)
        )
        rows += [(names, *row) for row in _runs(storeys)]
    heads = [Column(head, ()) for head in ("Frame", "Storey", "Columns", "Beams")]
    yield _table("Members of each moment frame, from the left", heads, rows)
    sheared = any(frame.shear_deformation for _, frame in frames)
    yield Table(
        "Sections",
        [
            Column("Section", list(labels.values())),
            Column("Area", [each.area for each, _ in labels], u.area),
            Column("Shear area", [each.shear_area for each, _ in labels if sheared], u.area),
            Column("Inertia", [each.inertia for each, _ in labels], u.inertia),
            Column("Factor on inertia", [u.number(each.stiffness_factor) for each, _ in labels]),
            Column("Plastic moment", [moment or "elastic" for _, moment in labels], u.moment),
        ],
    )
