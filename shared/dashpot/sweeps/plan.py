"""A sweep's independent parts, and the limits on their work."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

from dashpot.analysis.structure import structure_of
from dashpot.core.ranges import Range
from dashpot.errors import InputError
from dashpot.model import Building, LayoutEntry
from dashpot.model.building import MAX_MEMBERS
from dashpot.sweeps._curve import sweep_curve
from dashpot.sweeps._family import check_family, comparisons
from dashpot.sweeps._layout import SweptLayout, single_positions, swept_layout
from dashpot.sweeps._results import Curve, FrameComparison
from dashpot.sweeps.brief import SweepBrief

MAX_CURVES = 1000
MAX_DEVICES = 20_000  # positions, over all curves
MAX_VALUES = 300_000  # modes, over all points of all curves
MAX_COMPARISONS = 10_000
MAX_WORK = 2e11  # Σ n³ over the eigenproblems, of order n
_EXTRA_SOLVES = 40  # about what following and refining add to a curve
_SMALL = 100**3  # n³ below which an eigenproblem's time falls more slowly than n³


class Plan:
    """A sweep's independent parts. Making one checks the brief, and solves no damped problem."""

    def __init__(self, building: Building, brief: SweepBrief) -> None:
        self.building, self.brief = building, brief
        self.direction = building.resolve_direction(brief.direction)
        self.structure = structure = structure_of(building)
        Range(1, structure.size).check(brief.mode, "mode")
        main = structure.main_mode(self.direction)
        self.mode = brief.mode - 1 if brief.mode else main.dominant
        self.main = None if brief.mode else main
        wanted = brief.modes or (3 if brief.single_damper else structure.size)
        self.modes = min(max(wanted, self.mode + 1), structure.size)

        self.layouts: list[SweptLayout] = []
        self.storey_counts: tuple[int, ...] = ()
        self.work = 0.0
        if family := brief.frame_family:
            self.storey_counts = family.storeys or (len(building.storeys),)
            self._plan_family(len(family.stiffness_ratios))
        else:
            self._plan_curves()

    @property
    def parts(self) -> int:
        """One for each curve, or for each number of storeys."""
        return len(self.layouts) + len(self.storey_counts)

    def curves(self, parts: slice) -> Iterator[Curve]:
        """Sweep the layouts in this slice of the parts."""
        for layout in self.layouts[parts]:
            yield sweep_curve(
                layout, layout.coefficients(self.brief), self.mode, self.modes, self.main
            )

    def comparisons(self, parts: slice) -> Iterator[FrameComparison]:
        """Compare the family's frames, for the storey counts in this slice of the parts."""
        for storeys in self.storey_counts[parts]:
            yield from comparisons(self.building, self.direction, self.brief, storeys)

    def _plan_curves(self) -> None:
        brief = self.brief
        braces = brief.brace_stiffness or (None,)
        entries = brief.layouts or (brief.layout or (),)
        if brief.single_damper:
            places = single_positions(self.building, self.direction, brief.single_damper)
            entries = tuple((entry,) for entry in itertools.islice(places, MAX_CURVES + 1))
        field = "single_damper" if brief.single_damper else "layouts" if brief.layouts else "layout"
        if (curves := len(entries) * len(braces)) > MAX_CURVES:
            detail = f"makes more than {MAX_CURVES} curves, one for each layout or place and brace"
            raise InputError(detail, "brace_stiffness" if brief.brace_stiffness else field)
        if (values := curves * len(brief.sizes) * self.modes) > MAX_VALUES:
            detail = (
                f"{curves} curves of {len(brief.sizes)} points and {self.modes} modes make {values}"
                f" values; the limit is {MAX_VALUES}. Take fewer steps, or report fewer modes"
            )
            raise InputError(detail, brief.size_field)
        devices = 0
        for index, layout in enumerate(entries):
            swept = self._layout(layout, index)
            if (devices := devices + len(swept.positions) * len(braces)) > MAX_DEVICES:
                raise InputError(f"the curves hold more than {MAX_DEVICES} positions", field)
            for brace in braces:
                self.layouts.append(replace(swept, brace_stiffness=brace))
                self._count_work(1, self.layouts[-1].states)

    def _layout(self, layout: tuple[LayoutEntry, ...], index: int) -> SweptLayout:
        number = None if self.brief.single_damper else index + 1
        try:
            return swept_layout(self.building, self.direction, layout, number)
        except InputError as error:
            if self.brief.layouts and error.path[:1] == ("layout",):
                raise InputError(error.detail, "layouts", index, *error.path[1:]) from None
            raise

    def _plan_family(self, ratios: int) -> None:
        building, counts = self.building, self.storey_counts
        check_family(building, self.brief, counts)
        if (rows := len(counts) * ratios * len(self.brief.sizes)) > MAX_COMPARISONS:
            detail = f"makes {rows} comparisons; the limit is {MAX_COMPARISONS}"
            raise InputError(detail, "frame_family")
        in_a_storey = len(structure_of(building).mesh.members) / len(building.storeys)
        if counts[-1] * in_a_storey > MAX_MEMBERS:
            detail = f"makes a building of more than {MAX_MEMBERS} members"
            raise InputError(detail, "frame_family", "storeys")
        states = self._layout(self.brief.layout or (), 0).states
        for count in counts:
            self._count_work(2 * ratios + 1, states * count // len(building.storeys))

    def _count_work(self, curves: int, states: int) -> None:
        self.work += curves * (len(self.brief.sizes) + _EXTRA_SOLVES) * max(states**3, _SMALL)
        if self.work > MAX_WORK:
            detail = (
                f"needs too many eigenproblems of order {states}: the sum of their orders cubed"
                f" may be {MAX_WORK:g} at most. Take fewer steps or curves, or split the sweep"
            )
            raise InputError(detail, self.brief.size_field)
