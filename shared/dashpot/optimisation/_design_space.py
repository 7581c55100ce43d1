"""The positions to size and the responses to limit, and the outcome of a design's runs."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

import numpy as np

from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array, rounded
from dashpot.damping.devices import brace_stiffness
from dashpot.damping.energy import cycle_energy_factor
from dashpot.engines import Response, Run
from dashpot.errors import InputError, error_path
from dashpot.model import Building, Damper, Position
from dashpot.model.dampers import mount
from dashpot.optimisation.brief import MAX_POSITIONS, Margins, OptimisationBrief
from dashpot.verification.cases import governing_for
from dashpot.verification.checks import DAMPER_LIMITS, limited_values

# C of one device at each of the problem's positions, and 0 where there is none.
Design = tuple[float, ...]


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """The limited responses of one design, under one record or the suite. Empty after a failure.

    The fields are named after the limits. A storey's value is listed for each of the design space's
    ``places``, and a device's for each of its ``positions``, with 0 where there is no device. With
    bounds, a suite's values are the greatest at lower, nominal and upper properties.
    """

    failure: str | None = None
    drift_ratio: tuple[float, ...] = ()
    residual_drift_ratio: tuple[float, ...] = ()  # only if it has a limit
    acceleration: tuple[float, ...] = ()  # only if it has a limit
    damper_force: tuple[float, ...] = ()
    damper_stroke: tuple[float, ...] = ()
    nominal_force: tuple[float, ...] = ()  # these two only for a suite, at nominal properties
    nominal_stroke: tuple[float, ...] = ()
    worst_stroke: tuple[float, ...] = ()  # for a suite whose schedule covers every run

    @property
    def ordered_stroke(self) -> tuple[float, ...]:
        """What each device's design stroke is a multiple of."""
        return self.worst_stroke or self.damper_stroke


@dataclass(frozen=True)
class DesignTrial:
    """A design that was run, and its outcome on the suite."""

    design: Design
    outcome: Outcome


class DesignSpace:
    """The damper positions to be sized in a building, and the responses to be limited.

    It is cheap to make. Positions across the main ground motion count only if the records are
    ``paired``, with two components.
    """

    def __init__(
        self, building: Building, brief: OptimisationBrief, records: int, *, paired: bool = False
    ) -> None:
        if records < 1:
            raise InputError("at least one record is needed", "motions")
        self.building, self.brief, self.records = building, brief, records
        self.factors = (1.0, brief.schedule.lower, brief.schedule.upper) if brief.bounds else (1.0,)
        self.runs_each = records * len(self.factors)  # of a design: every record, factor by factor
        structure = structure_of(building)
        self.direction = building.resolve_direction(brief.direction)
        self.governing = brief.governing or governing_for(records)
        self.limits: dict[str, float] = {
            name: limit
            for name in vars(Margins())
            if (limit := getattr(brief.limits, name)) is not None
        }
        self.positions: list[Position] = []
        self.entries: list[int] = []  # each position's place in the layout
        self.skipped: list[int] = []  # the entries in frames across the ground motion
        self._expand_layout(paired)
        self.counts = np.array([position.count for position in self.positions], dtype=float)

        # Each frame's storeys and then, with no frame, the mass centres', as the checks take them.
        names = [*(frame.name for frame in building.frames), None]
        self.places = [(name, n + 1) for name in names for n in range(len(building.storeys))]

        mountings = mount(building, self.positions)
        self.frames = np.array([mounting.frame for mounting in mountings])
        self.directions = [building.frames[mounting.frame].direction for mounting in mountings]
        self.frequencies = np.array(
            [structure.main_mode(along).frequency for along in self.directions]
        )
        heights = building.heights
        spans = [
            heights[0 if p.placement == "fixed_point" else p.storey - 1 : p.storey].sum()
            for p in self.positions
        ]
        cos = np.array([mounting.cos for mounting in mountings])
        # Of each device, when the building sways at its first period up to the drift limit.
        self.velocities: Array = self.frequencies * cos * spans * self.limits["drift_ratio"]
        self.force_factors: Array = self.counts * self.velocities**brief.exponent  # force over C
        # cL over C, for equal energy in such a cycle.
        energy = cycle_energy_factor(brief.exponent) / math.pi
        self.linear_factors: Array = energy * self.velocities ** (brief.exponent - 1)

    def _expand_layout(self, paired: bool) -> None:
        across = {f.name for f in self.building.frames if f.direction != self.direction}
        for index, entry in enumerate(self.brief.layout):
            with error_path("layout", index):
                positions = entry.positions(self.building)
            if positions[0].frame in across and not paired:
                self.skipped.append(index)
                continue
            self.positions += positions
            self.entries += [index] * len(positions)
            if len(self.positions) > MAX_POSITIONS:
                detail = f"holds more than {MAX_POSITIONS} positions; use count for equal devices"
                raise InputError(detail, "layout")
        if not self.positions:
            raise InputError(f"has no entry in a frame along {self.direction}", "layout")

    @property
    def max_designs(self) -> int:
        """The most designs that the search for free sizes tries."""
        return self.brief.max_designs or min(50 + 8 * len(self.positions), 1200)

    def dampers(self, design: Design) -> tuple[Damper, ...]:
        """A design's devices, in the order of the positions that have one."""
        sized = brace_stiffness(linear=self.linear_factors * design, frequency=1) * self.frequencies
        dampers = []
        for index in np.flatnonzero(design).tolist():
            given = self.brief.layout[self.entries[index]].stiffness
            brace = rounded(sized[index]) if given is None else given
            dampers.append(
                Damper(
                    **vars(self.positions[index]),
                    coefficient=design[index],
                    exponent=float(self.brief.exponent),
                    stiffness=None if isinstance(brace, str) else brace,
                )
            )
        return tuple(dampers)

    def run_outcome(self, design: Design, run: Run) -> Outcome:
        """What the search needs of one run with ``dampers(design)``."""
        if run.status != "completed":
            return Outcome(failure=run.failure or run.status)
        response = Response(
            storeys=run.storeys, frames=run.frames, dampers=run.dampers, base_shear=0, members=()
        )
        figures = {}
        for name in {*self.limits, *DAMPER_LIMITS}:
            values = np.array(
                [value for value, *_ in limited_values(name, self.building, response)]
            )
            if name in DAMPER_LIMITS:
                values, present = np.zeros(len(design)), values
                values[np.flatnonzero(design)] = present
            figures[name] = tuple(values.tolist())
        return Outcome(failure=None, **figures)

    def on_suite(self, outcomes: Sequence[Outcome]) -> Outcome:
        """The governing figures of one design, from the outcome of each of its runs."""
        if len(outcomes) != self.runs_each:
            raise ValueError(f"{len(outcomes)} outcomes for {self.runs_each} runs")
        for number, outcome in enumerate(outcomes):
            if outcome.failure is not None:
                case, record = divmod(number, self.records)
                at = f", with every C × {self.factors[case]:g}" if case else ""
                return Outcome(failure=f"On record {record + 1}{at}: {outcome.failure}")
        cases = [
            _reduced(outcomes[n : n + self.records], fmean if self.governing == "mean" else max)
            for n in range(0, self.runs_each, self.records)
        ]
        force, stroke = cases[0].damper_force, cases[0].damper_stroke
        suite = replace(_reduced(cases, max), nominal_force=force, nominal_stroke=stroke)
        if self.brief.schedule.stroke_basis == "greatest":
            return replace(suite, worst_stroke=_reduced(outcomes, max).damper_stroke)
        return suite


def _reduced(outcomes: Sequence[Outcome], statistic: Callable[[Sequence[float]], float]) -> Outcome:
    figures: dict[str, tuple[float, ...]] = {}
    for name in vars(Margins()):
        by_place = zip(*(getattr(outcome, name) for outcome in outcomes), strict=True)
        figures[name] = tuple(statistic(values) for values in by_place)
    return Outcome(failure=None, **figures)
