"""A suite of records as the ground motions of one building."""

from collections.abc import Sequence

import numpy as np

from dashpot.analysis.plausibility import building_notices
from dashpot.analysis.structure import first_period
from dashpot.engines import Shaking
from dashpot.engines.problem import plan_steps
from dashpot.errors import InputError, Notice
from dashpot.hazard import Hazard
from dashpot.model import Building, Damper, Direction
from dashpot.motions import Channel
from dashpot.motions.noise import DT
from dashpot.suites import Motions, UsedSuite
from dashpot.suites.assembly import GENERATED_SAMPLES, SuiteSource
from dashpot.suites.summary import summarise_suite
from dashpot.workflow import Workspace


class GroundMotions(SuiteSource):
    """A suite for a building's first period, with its first components along ``direction``."""

    def __init__(
        self,
        building: Building,
        direction: Direction,
        motions: Motions,
        hazard: Hazard | None,
        workspace: Workspace,
    ) -> None:
        super().__init__(motions, hazard, first_period(building, direction), workspace)
        self._building, self._direction = building, direction

    def shaking(self, index: int) -> Shaking:
        """A record, ready to run."""
        first, *across = self.channels(index)
        return Shaking(first, self._direction, *across)

    def stand_in(self, index: int) -> Shaking:
        """A motion as long and as finely sampled as the record, which need not exist yet."""
        if self.motions.generate:
            return Shaking(Channel("", DT, np.zeros(GENERATED_SAMPLES)))
        first, *across = (part.channel for part in self.recorded(index))
        return Shaking(first, None, *across)

    def check_runs(
        self, building: Building, dampers: Sequence[Damper], time_step: float | None
    ) -> None:
        """Refuse records that this building could not be run on."""
        generate = self.motions.generate
        for index in range(1 if generate else self.motions.count):
            shaking = self.stand_in(index)
            if not building.is_3d and (shaking.orthogonal or (generate and generate.pairs)):
                place = ("generate", "pairs") if generate else ("records", index, "orthogonal")
                raise InputError("a second component needs a 3D building", "motions", *place)
            plan_steps(building, shaking, time_step, dampers)

    def summary(self, damping: float | None) -> tuple[UsedSuite, list[Notice]]:
        """The records and their warnings, for the building at this total damping ratio."""
        across = None
        if self._building.is_3d:
            across = first_period(self._building, "y" if self._direction == "x" else "x")
        return summarise_suite(self, damping, across)

    def unverified(self, warnings: Sequence[Notice]) -> tuple[UsedSuite, tuple[Notice, ...]]:
        """For a search that ends with nothing to verify: its records, and its ``warnings``.

        The warnings on the inputs are added, since wrong input may be the cause.
        """
        suite, notices = summarise_suite(self)
        return suite, tuple(dict.fromkeys([*building_notices(self._building), *warnings, *notices]))
