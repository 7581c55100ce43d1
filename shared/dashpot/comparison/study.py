"""The designs of a comparison: every wanted combination of level, method and distribution."""

import itertools
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

from dashpot.capacity import CapacitySource, ReductionRule
from dashpot.capacity import Method as CapacityMethod
from dashpot.capacity.brief import DISPLACEMENT
from dashpot.comparison._candidates import Candidate
from dashpot.comparison._notices import merged
from dashpot.comparison._results import CaseDesign, percent
from dashpot.core.ranges import check_count
from dashpot.core.values import check_length, pick
from dashpot.design.brief import ADDED_DAMPING
from dashpot.distributions import (
    DISTRIBUTIONS,
    ByDirection,
    Capacities,
    DesignMode,
    DistributionBrief,
    Method,
    RoofDisplacement,
    Unsolved,
    distribute,
)
from dashpot.distributions.problem import LayoutInModes
from dashpot.distributions.solve import solve
from dashpot.errors import InputError, Notice, error_path
from dashpot.hazard import Hazard
from dashpot.model import Building, LayoutEntry

T = TypeVar("T")
Roof = RoofDisplacement | float
Capacity = Capacities | CapacitySource | None

MAX_LEVELS = 10
MAX_FURTHER = 50


@dataclass(frozen=True, kw_only=True)
class FurtherDesigns:
    """Further designs for a comparison: each distribution, by each method, at each damping level.

    Attributes:
        distributions: The distributions to design, by name or acronym.
        method: `simplified`, `extended` or both. By default the comparison's.
        added_damping [-]: One or more of the comparison's added damping ratios. By default all of
            them.
    """

    distributions: tuple[str, ...]
    method: Method | tuple[Method, ...] | None = None
    added_damping: float | tuple[float, ...] | None = None


@dataclass(frozen=True, kw_only=True)
class Study:
    """The designs of a comparison: each distribution, by each method, at each damping level.

    Attributes:
        layout: Where dampers may go. Each direction in which it names a frame is designed.
        added_damping [-]: Damping ratio to add to each direction's elastic mode, as a fraction of
            critical: one level, or up to 10.
        exponent [-]: Velocity exponent α of the dampers; 1 is linear.
        method: The design method of Landi et al. (2020): `simplified`, `extended` or both.
        distributions: The distributions to design, by name or acronym; by default all seven.
        further: More designs, for only some of the methods or levels.
        roof_displacement [m]: Peak displacement of the roof's mass centre that nonlinear dampers
            are sized for: one for all levels, or a list with one for each. If absent, it is found
            by the capacity spectrum method.
        capacity_method: The capacity spectrum method that finds the roof displacement.
        hysteresis_factor [-]: Factor qh on the frame's hysteretic damping in that method: the area
            of its real hysteresis loop over that of the ideal one.
        reduction_rule: The rule that reduces the spectrum for damping in that method. By default
            the method's own.
    """

    layout: tuple[LayoutEntry, ...]
    added_damping: float | tuple[float, ...]
    exponent: float = 1.0
    method: Method | tuple[Method, ...] = "extended"
    distributions: tuple[str, ...] = DISTRIBUTIONS
    further: tuple[FurtherDesigns, ...] = ()
    roof_displacement: Roof | tuple[Roof, ...] | None = None
    capacity_method: CapacityMethod = "equivalent_damping"
    hysteresis_factor: float = 0.5
    reduction_rule: ReductionRule | None = None

    def __post_init__(self) -> None:
        ADDED_DAMPING.check(self.added_damping, "added_damping")
        _check_distinct([percent(level) for level in self.levels], "added_damping")
        _check_distinct(_several(self.method), "method")
        check_length(self.roof_displacement, len(self.levels), "level", "roof_displacement")
        if isinstance(self.roof_displacement, tuple):
            for index, roof in enumerate(self.roof_displacement):
                if not isinstance(roof, RoofDisplacement):
                    DISPLACEMENT.check(roof, "roof_displacement", index)
        self.brief(self.levels[0], "extended", self.distributions)
        self.designs()

    @property
    def levels(self) -> tuple[float, ...]:
        """The added damping ratios, in the order given."""
        return _several(self.added_damping)

    def designs(self) -> list[CaseDesign]:
        """Every combination to design, once each, in the order of the levels."""
        wanted = self._designs(FurtherDesigns(distributions=self.distributions))
        for index, combination in enumerate(self.further):
            with error_path("further", index):
                wanted += self._designs(combination)
        return sorted(dict.fromkeys(wanted), key=lambda d: self.levels.index(d.added_damping))

    def brief(self, level: float, method: Method, names: Sequence[str]) -> DistributionBrief:
        """The options of a design by distributions, at one level and by one method.

        Args:
            level [-]: One of the added damping ratios.
            method: The design method.
            names: The distributions to design.
        """
        return DistributionBrief(
            layout=self.layout,
            added_damping=level,
            exponent=self.exponent,
            method=method,
            distributions=tuple(names),
            roof_displacement=pick(self.roof_displacement, self.levels.index(level)),
            capacity_method=self.capacity_method,
            hysteresis_factor=self.hysteresis_factor,
            reduction_rule=self.reduction_rule,
        )

    def _designs(self, each: FurtherDesigns) -> list[CaseDesign]:
        known = {percent(level): level for level in self.levels}
        asked = self.levels if each.added_damping is None else _several(each.added_damping)
        levels = [percent(level) for level in asked]
        methods: tuple[Method, ...] = _several(self.method if each.method is None else each.method)
        _check_distinct(levels, "added_damping")
        _check_distinct(methods, "method")
        _check_distinct(each.distributions, "distributions")
        if not known.keys() >= set(levels):
            raise InputError(f"must be among the levels: {', '.join(known)}", "added_damping")
        return [
            CaseDesign(distribution=name, method=method, added_damping=known[level])
            for level, method, name in itertools.product(levels, methods, each.distributions)
        ]


@dataclass(frozen=True, kw_only=True)
class DesignedDamping:
    """Damping ratios that the dampers of one designed case add to each direction's mode.

    Each is a fraction of critical, from the design and not from the time histories.

    Attributes:
        case: Name of the case.
        estimated_damping: Added damping ratio by the energy balance of Landi et al. (2020), Eq. 6,
            with rigid braces and columns.
        flexible_damping: Added damping ratio in the undamped mode, with flexible braces and
            columns.
        achieved_damping: Added damping ratio by the complex modes, with the dampers linearised at
            the design roof displacement. Absent for a direction whose mode is overdamped.
    """

    case: str
    estimated_damping: ByDirection
    flexible_damping: ByDirection | None
    achieved_damping: ByDirection | None


@dataclass(frozen=True, kw_only=True)
class DesignBasis:
    """The modes and roof displacements behind the designs by one method at one damping level.

    Attributes:
        added_damping [-]: Target damping ratio for the dampers to add, as a fraction of critical.
        method: The design method: `simplified` or `extended`.
        modes: The design mode of each direction that has dampers, with its roof displacement.
        cases: The damping that the dampers of each of these designs add.
        energy_factor [-]: λ(α), the energy that a damper dissipates in a cycle over its peak force
            times its amplitude; π for a linear damper.
    """

    added_damping: float
    method: Method
    modes: tuple[DesignMode, ...]
    cases: tuple[DesignedDamping, ...]
    energy_factor: float | None = None


@dataclass(frozen=True, kw_only=True)
class UnsolvedCase:
    """A case for which no damper sizes meet the target damping, and which is therefore not run.

    Attributes:
        case: Name of the case.
        reason: Why it has no solution, and what to try.
    """

    case: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class DesignedCases:
    """The designed cases of a comparison, before they are run."""

    candidates: tuple[Candidate, ...] = ()
    bases: tuple[DesignBasis, ...] = ()
    unsolved: tuple[UnsolvedCase, ...] = ()
    warnings: tuple[Notice, ...] = ()


def unsolved_cases(
    building: Building, study: Study, hazard: Hazard | None, capacity: Capacity
) -> tuple[UnsolvedCase, ...]:
    """The cases that have no design. It is quick, and raises all that ``design_cases`` would."""
    unsolved = []
    for (level, method), cases in _groups(study.designs()).items():
        try:
            problem = LayoutInModes(
                building, study.brief(level, method, list(cases)), hazard, capacity
            )
        except InputError as error:
            raise _at_level(error, study, level) from None
        for name, case in cases.items():
            if isinstance(solution := solve(problem, name), Unsolved):
                unsolved.append(UnsolvedCase(case=case.name, reason=solution.reason))
    return tuple(unsolved)


def design_cases(
    building: Building, study: Study, hazard: Hazard | None, capacity: Capacity
) -> DesignedCases:
    """Design every case of a study that has a solution, and merge the designs' warnings."""
    unsolved = unsolved_cases(building, study, hazard, capacity)
    left_out = {each.case for each in unsolved}
    solved = [case for case in study.designs() if case.name not in left_out]
    candidates, bases = [], []
    by_level: dict[float, list[Notice]] = defaultdict(list)
    for (level, method), cases in _groups(solved).items():
        brief = study.brief(level, method, list(cases))
        found = distribute(building, brief, hazard=hazard, capacity=capacity, schedule=None)
        own = {notice.code for design in found.designs for notice in design.warnings}
        by_level[level] += [notice for notice in found.warnings if notice.code not in own]
        dampings = []
        for design in found.designs:
            case = cases[design.distribution]
            candidates.append(
                Candidate(
                    name=case.name, dampers=design.dampers, design=case, warnings=design.warnings
                )
            )
            dampings.append(
                DesignedDamping(
                    case=case.name,
                    estimated_damping=design.estimated_damping,
                    flexible_damping=design.flexible_damping,
                    achieved_damping=design.achieved_damping,
                )
            )
        bases.append(
            DesignBasis(
                added_damping=level,
                method=method,
                modes=found.modes,
                cases=tuple(dampings),
                energy_factor=found.energy_factor,
            )
        )
    warnings = [
        notice
        if all(notice in others for others in by_level.values())
        else Notice(notice.code, f"At {percent(level)}: " + notice.text)
        for level, notices in by_level.items()
        for notice in notices
    ]
    missing = [Notice("case_unsolved", f'"{u.case}" is left out: {u.reason}') for u in unsolved]
    return DesignedCases(
        candidates=tuple(candidates),
        bases=tuple(bases),
        unsolved=unsolved,
        warnings=tuple(dict.fromkeys([*merged(warnings), *missing])),
    )


def _groups(cases: Sequence[CaseDesign]) -> dict[tuple[float, Method], dict[str, CaseDesign]]:
    """By level and method, then by distribution."""
    groups: dict[tuple[float, Method], dict[str, CaseDesign]] = defaultdict(dict)
    for case in cases:
        groups[case.added_damping, case.method][case.distribution] = case
    return groups


def _at_level(error: InputError, study: Study, level: float) -> InputError:
    """The error with its level's index in the path, if its field has an entry for each level."""
    field, rest = error.path[:1], error.path[1:]
    by_level = field in (("added_damping",), ("roof_displacement",))
    if by_level and isinstance(getattr(study, str(field[0])), tuple):
        return InputError(error.detail, *field, study.levels.index(level), *rest)
    return error


def _several(value: T | tuple[T, ...]) -> tuple[T, ...]:
    return value if isinstance(value, tuple) else (value,)


def _check_distinct(values: Sequence[str], field: str) -> None:
    check_count(values, 1, MAX_FURTHER, field)
    for index, value in enumerate(values):
        if value in values[:index]:
            raise InputError(f"names {value} a second time", field, index)
