"""The cross-section of a beam or column, for bending in the plane of its frame."""

import csv
import difflib
import functools
import re
from dataclasses import dataclass
from importlib import resources
from typing import Self

from dashpot.core.ranges import Range
from dashpot.errors import InputError

_SIDE = Range(0.01, 30, "m")
_RANGES = {
    "area": Range(1e-6, 1e6, "m²"),
    "inertia": Range(1e-12, 1e6, "m⁴"),
    "plastic_modulus": Range(1e-9, 100, "m³"),
    "plastic_moment": Range(1, 1e12, "N·m"),
    "shear_area": Range(1e-6, 1e6, "m²"),
    "stiffness_factor": Range(0.01, 10, fraction=True),
}


@dataclass(frozen=True, kw_only=True)
class Section:
    """Cross-section of a beam or column, for bending in the plane of its frame.

    Without a plastic modulus or a plastic moment, the member stays elastic.

    Attributes:
        area [m²]: Cross-sectional area, A.
        inertia [m⁴]: Second moment of area, I, for bending in the plane of the frame.
        plastic_modulus [m³]: Plastic section modulus. Times the frame's yield stress, it gives the
            plastic moment.
        plastic_moment [N·m]: Plastic moment, Mp, in place of a plastic modulus. With neither, the
            member stays elastic.
        shear_area [m²]: Effective shear area, used if the frame has shear deformation. A
            rectangle's is by default 5/6 of its area.
        stiffness_factor [-]: Factor on the second moment of area alone, as for cracked concrete.
        name: Designation of a rolled section, such as HE300B.
    """

    area: float
    inertia: float
    plastic_modulus: float | None = None
    plastic_moment: float | None = None
    shear_area: float | None = None
    stiffness_factor: float = 1.0
    name: str | None = None

    def __post_init__(self) -> None:
        for field, allowed in _RANGES.items():
            allowed.check(getattr(self, field), field)
        if self.plastic_modulus is not None and self.plastic_moment is not None:
            raise InputError("give plastic_modulus or plastic_moment, not both", "plastic_moment")

    @classmethod
    def rectangle(cls, *, width: float, depth: float) -> Self:
        """A solid rectangular section.

        Args:
            width [m]: Width, across the plane of the frame.
            depth [m]: Depth, in the plane of the frame.
        """
        _SIDE.check(width, "width")
        _SIDE.check(depth, "depth")
        area = width * depth
        return cls(area=area, inertia=area * depth**2 / 12, shear_area=area * 5 / 6)

    @staticmethod
    def named(name: str) -> "Section":
        """A rolled W, HE or IPE section, bent about its strong axis.

        Args:
            name: Designation, such as W14x145, HEB 300 or IPE400.

        >>> Section.named("HEB 300").name
        'HE300B'
        """
        table = _table()
        key = re.sub(r"^HE([ABM])(\d+)$", r"HE\2\1", re.sub(r"[ -]", "", name[:40].upper()))
        key = key.replace("×", "X")
        if key not in table:
            near = [str(table[match].name) for match in _nearest(key)]
            hint = f"did you mean {' or '.join(near)}?" if near else "W, HE and IPE are known"
            raise InputError(f"unknown section {name[:40]!r}; {hint}")
        return table[key]


def _nearest(key: str) -> list[str]:
    """Three names like this one: by size where only its last number is wrong, else by spelling."""
    series, size, suffix = _parts(key)
    sizes = {
        name: parts[1] for name in _table() if (parts := _parts(name))[::2] == (series, suffix)
    }
    if sizes and min(sizes.values()) / 2 <= size <= 1.25 * max(sizes.values()):
        return sorted(sizes, key=lambda name: abs(sizes[name] - size))[:3]
    return difflib.get_close_matches(key, _table(), 3)


def _parts(key: str) -> tuple[str, float, str]:
    """What stands before a name's last number, that number, and what stands after it."""
    match = re.fullmatch(r"(.*?)([0-9]+(?:\.[0-9]+)?)([A-Z]*)", key)
    return (match[1], float(match[2]), match[3]) if match else (key, 0.0, "")


@functools.cache
def _table() -> dict[str, Section]:
    text = resources.files(__package__).joinpath("sections.csv").read_text(encoding="utf-8")
    rows = csv.reader(line for line in text.splitlines() if not line.startswith("#"))
    next(rows)
    table = {}
    for name, *numbers in rows:
        area, inertia, modulus, shear_area = map(float, numbers)
        table[name.upper()] = Section(
            name=name, area=area, inertia=inertia, plastic_modulus=modulus, shear_area=shear_area
        )
    return table
