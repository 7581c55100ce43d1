"""The smallest multiple of a design that meets the limits, and a closed form to start from."""

import math

import numpy as np

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array
from dashpot.damping.energy import modal_work, required_work
from dashpot.optimisation._design_space import DesignSpace, DesignTrial
from dashpot.optimisation._search import Search
from dashpot.workflow import Workflow

_TOLERANCE = 1.01  # the smallest multiple that passes, over the greatest below it that does not
_LEAST, _GREATEST = 2.0**-12, 2.0**8  # multiples of the first guess
_LAST_FACTORS = (1 / 2, 1 / 4, 1 / 16, 4, 16)  # looked at before a uniform design is given up
_NARROW = 1.04  # a valley this narrow holds no multiple worth finding


def closed_form(problem: DesignSpace, bare: DesignTrial) -> float:
    """One C for all devices, to add the damping that would bring the bare drift to its limit.

    The damping comes from η = √(10/(5 + ξ)), and C from Landi et al. (2020), Eq. 6, with the
    main mode swaying up to the drift limit. A building that collapsed is given 30%.
    """
    structure, limit = structure_of(problem.building), problem.limits["drift_ratio"]
    mode = structure.main_mode(problem.direction)
    damping = 0.3
    if bare.outcome.failure is None:
        excess = max(bare.outcome.drift_ratio) / limit
        damping = min(max((0.05 + mode.damping) * (excess**2 - 1), 0.03), 0.5)
    shape = mode.vector
    drifts = structure.drift @ np.array(structure.frame_lines) @ shape / structure.heights
    shape = shape * limit / np.abs(drifts).max()
    strokes = np.abs(DamperKinematics(structure, problem.positions).horizontal @ shape)
    # Positions that this mode leaves at rest would ask for no end of C.
    strokes = np.maximum(strokes, 0.05 * problem.velocities / problem.frequencies)
    exponent = problem.brief.exponent
    required = required_work(
        damping=damping,
        mass=float(structure.mass @ shape**2),
        period=mode.period,
        roof=1,
        exponent=exponent,
    )
    return required / modal_work(
        coefficients=problem.counts, deformations=strokes, exponent=exponent
    )


class ScaleSearch:
    """Searches for the smallest multiple of one design that meets the limits.

    The worst ratio need not fall as the multiple grows: dampers lock on their braces, and forces
    and accelerations rise. So the multiples that pass are an interval, whose lower end is sought.
    """

    def __init__(self, search: Search, guess: Array, stage: str) -> None:
        self._search, self._guess, self._stage = search, guess, stage
        self._tried: dict[float, DesignTrial] = {}

    def smallest(self, designs: int) -> Workflow[DesignTrial]:
        """The smallest that passes, to 1% if ``designs`` allows, or else the nearest to passing."""
        for _ in range(designs):
            factor = self._next()
            if factor is None:
                break
            (trial,) = yield from self._search.run(self._stage, [factor * self._guess])
            self._tried[factor] = trial
        passing = [f for f, trial in self._tried.items() if self._search.passes(trial)]
        return self._tried[min(passing)] if passing else self._search.best(self._tried.values())

    def _next(self) -> float | None:
        if not self._tried:
            return 1.0
        factors = sorted(self._tried)
        ratios = [self._search.worst(self._tried[factor]) for factor in factors]
        first = next((index for index, ratio in enumerate(ratios) if ratio <= 1), None)
        if first is None:
            return _next_while_failing(factors, ratios)
        if first == 0:
            lower = factors[0] / (2 if len(factors) < 3 else 4)
            return lower if lower >= _LEAST else None
        return _next_in_bracket(
            factors[first - 1], factors[first], ratios[first - 1], ratios[first]
        )


def _next_in_bracket(low: float, high: float, failing: float, passing: float) -> float | None:
    """False position on logarithms, kept off both ends so that the bracket closes."""
    width, closed = math.log(high / low), math.log(_TOLERANCE)
    if width <= closed:
        return None
    share = 0.5 if math.isinf(failing) else math.log(failing) / math.log(failing / passing)
    clear = min(max(0.9 * closed / width, 0.1), 0.5)
    return low * math.exp(width * min(max(share, clear), 1 - clear))


def _next_while_failing(factors: list[float], ratios: list[float]) -> float | None:
    """The next multiple while none passes: larger, then widely spread, then by golden section."""
    gaining = len(factors) == 1 or ratios[-1] < 0.995 * min(ratios[:-1])
    if (gaining or math.isinf(min(ratios))) and factors[-1] < _GREATEST:
        return 2 * factors[-1]
    for factor in _LAST_FACTORS:
        if factor not in factors:
            return factor
    least = ratios.index(min(ratios))
    if least == 0:
        gaining = ratios[0] < 0.995 * ratios[1]
        return factors[0] / 4 if gaining and factors[0] / 4 >= _LEAST else None
    if least == len(factors) - 1:
        return None
    below, middle, above = factors[least - 1 : least + 2]
    if above / below < _NARROW or max(ratios[least - 1], ratios[least + 1]) < 1.002 * ratios[least]:
        return None
    wider = above if above / middle > 1.001 * middle / below else below
    return middle * math.pow(wider / middle, 0.382)  # the golden section
