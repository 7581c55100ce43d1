"""Bare numbers, which are read as SI, that were probably meant in another unit.

While a request with a building is loaded, each of its quantities is noted as it was written. The
warnings then travel on the building, so that every analysis of it repeats them.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from statistics import median
from typing import NamedTuple

from dashpot.core.wording import first_few
from dashpot.errors import Notice
from dashpot.model import Building
from dashpot_jobs.schemas import quantities as q

_US_UNIT = re.compile(r"(?<![A-Za-z])(ft|in|inch|lbm|slug|lbf|kips?|psi|ksi|psf|ksf)(?![A-Za-z])")
_TALLEST_STOREY = 7  # m: a typical storey height above this is more likely in feet
_LARGEST_IN_G = 3.5  # no spectrum is higher, so a greater bare acceleration is not in g
_LONGEST_STROKE = 1.5  # m, each way

# By field: the least SI value in a real building, and the least for each kg of its mean floor. A
# number under both is probably in kN or kPa. The second lets a laboratory model pass.
_LEAST = {
    "coefficient": (2e4, 0.1),
    "stiffness": (2e6, 2.0),
    "elastic_modulus": (5e8, 1e9),
    "yield_stress": (5e6, 1e9),
    "yield_shear": (5e4, 0.05),
    "plastic_moment": (1e4, 0.1),
    "damper_force": (1e4, 0.1),
    "rated_force": (1e4, 0.1),
}


class _Written(NamedTuple):
    path: tuple[str, ...]
    dimension: q.Dimension
    value: str | float

    @property
    def name(self) -> str:
        return next(part for part in reversed(self.path) if not part.isdigit())


@dataclass
class Reading:
    """The field that is being loaded, and the quantities so far."""

    path: list[str] = field(default_factory=list)
    written: list[_Written] = field(default_factory=list)


READING: ContextVar[Reading | None] = ContextVar("reading", default=None)


@contextmanager
def reading(notes: Reading | None) -> Iterator[None]:
    """Keep the quantities that are loaded inside in ``notes``, or nowhere."""
    token = READING.set(notes)
    try:
        yield
    finally:
        READING.reset(token)


def note(value: str | float, dimension: q.Dimension) -> None:
    """Keep a quantity as it was written. Zero, times, angles and ratios are alike in all units."""
    notes = READING.get()
    if notes and value != 0 and dimension not in (q.RATIO, q.ANGLE, q.TIME):
        notes.written.append(_Written(tuple(notes.path), dimension, value))


def with_warnings(building: Building) -> Building:
    """The building, with warnings about the bare numbers of the request that is being loaded."""
    notes = READING.get()
    notices = tuple(_notices(notes.written, building)) if notes else ()
    return replace(building, input_warnings=notices) if notices else building


def _notices(written: Sequence[_Written], building: Building) -> Iterator[Notice]:
    bare = [each for each in written if not isinstance(each.value, str)]
    stated = [each for each in written if isinstance(each.value, str)]
    among_us = _among_us_units(bare, stated, building)
    if lengths := [each for each in among_us if each.dimension is q.LENGTH]:
        yield Notice(
            "bare_length",
            f"Lengths with no unit are read as metres, in a request that uses US units:"
            f' {_listed(lengths)}. Write each with its unit, as in "13.5 ft".',
        )
    if others := [each for each in among_us if each.dimension is not q.LENGTH]:
        yield Notice(
            "bare_quantity",
            f"Numbers with no unit are read as SI, in a request that uses US units:"
            f' {_listed(others)}. Write each with its unit, as in "330 kip".',
        )
    warned = set(among_us)
    if odd := [each for each in _out_of_scale(bare, building) if each not in warned]:
        yield Notice(
            "bare_quantity",
            f"Numbers with no unit are read as SI, and these are far from any real building's:"
            f' {_listed(odd)}. Write each with its unit, as in "127000 kN/m".',
        )
    weak = [each for each in bare if each.path[0] == "hazard" and float(each.value) < _LARGEST_IN_G]
    if weak and any(each.path[0] == "hazard" and str(each.value).endswith("g") for each in stated):
        yield Notice(
            "hazard_low",
            f"Accelerations with no unit are read as m/s², in a hazard whose others are in g:"
            f' {_listed(weak)}. Write each with its unit, as in "0.6 g".',
        )


def _among_us_units(
    bare: Sequence[_Written], stated: Sequence[_Written], building: Building
) -> list[_Written]:
    """Those in a request that has their dimension, or most of its building, in US units."""
    us = [each for each in stated if _US_UNIT.search(str(each.value))]
    if not us:
        return []
    own = [each for each in us if each.path[0] == "building"]
    mostly = 2 * len(own) >= max(1, sum(each.path[0] == "building" for each in stated))
    # A catalogue in inches casts no doubt on a building whose heights are ordinary in metres.
    for_building = us if median(building.heights) > _TALLEST_STOREY else own
    dimensions = {each.dimension for each in us}, {each.dimension for each in for_building}
    return [
        each
        for each in bare
        # Results give dampers and spectra in SI, to be put into any request unchanged.
        if {"dampers", "hazard"}.isdisjoint(each.path)
        and (mostly or each.dimension in dimensions[each.path[0] == "building"])
    ]


def _out_of_scale(bare: Sequence[_Written], building: Building) -> list[_Written]:
    """Those that are about a thousand times too small, and strokes that are too long."""
    floor = float(building.masses.mean())
    groups: dict[tuple[str, ...], list[_Written]] = defaultdict(list)
    for each in bare:
        # An optimum may leave a few tiny dampers, so a list of them is judged by its largest.
        groups[each.path if each.path[0] == "building" else (each.path[0], each.name)].append(each)
    odd = []
    for group in groups.values():
        name, largest = group[0].name, max(float(each.value) for each in group)
        least, per_kg = _LEAST.get(name, (0, 0))
        limits_stroke = name == "damper_stroke" or (name, group[0].path[0]) == (
            "stroke",
            "catalogue",
        )
        if 0 < largest < min(least, per_kg * floor):
            odd += group
        elif limits_stroke:
            odd += [each for each in group if float(each.value) > _LONGEST_STROKE]
    return odd


def _listed(found: Sequence[_Written]) -> str:
    """Each field with its value as it was read. A list's entries go together."""
    fields: dict[tuple[str, ...], list[_Written]] = defaultdict(list)
    for each in found:
        fields[each.path[:-1] if each.path[-1].isdigit() else each.path].append(each)
    return first_few(
        [
            f"/{'/'.join(path)} ({first_few([f'{float(each.value):g}' for each in entries], 6)}"
            f" {entries[0].dimension.si_unit})"
            for path, entries in fields.items()
        ],
        6,
    )
