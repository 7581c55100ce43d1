"""A request's ``motions`` as ground accelerations, for any kind of job that uses records."""

import functools
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from dashpot.engines import Shaking
from dashpot.engines.problem import plan_steps
from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard, SpectralOrdinate, Spectrum
from dashpot.model import Building, Damper, Direction
from dashpot.motions import Channel, Record, check_generable, generate_channel
from dashpot.motions.noise import DT, DURATION
from dashpot.suites import generate_orthogonal, scale_factors
from dashpot.suites.scaling import scaling_targets
from dashpot_jobs.kinds.base import Records, Workspace
from dashpot_jobs.schemas.motions import Component, Generate, Motions

MAX_SAMPLES = 20_000_000  # in all the records of a job
GENERATED_SAMPLES = round(DURATION / DT) + 1


@dataclass(frozen=True)
class Part:
    """One component of one of the suite's records."""

    channel: Channel  # before scaling
    scale: float
    path: tuple[str | int, ...]  # to its place in the request
    use: Component | None = None  # with ``record``, None if it is generated
    record: Record | None = None

    @functools.cached_property
    def scaled(self) -> Channel:
        try:
            samples = self.scale * self.channel.accelerations
            return Channel(self.channel.name, self.channel.dt, samples)
        except InputError as error:
            detail = f"once scaled by {self.scale:.3g}, the record {error.detail}"
            raise InputError(detail, *self.path, "scale") from None


class SuiteSource:
    """``period`` is the building's first. Errors' paths start at the request's root."""

    def __init__(
        self, motions: Motions, hazard: Hazard | None, period: float | None, records: Records
    ) -> None:
        self.motions, self.hazard, self.period = motions, hazard, period
        self._longest_period = max(motions.rules.range_for(period)[1], 2 * (period or 0))
        self._stored = functools.lru_cache(maxsize=8)(records.get)

    def check(self, most_samples: int = MAX_SAMPLES) -> frozenset[str]:
        """Refuse what could not be made, and name the stored records that are used."""
        motions, hazard = self.motions, self.hazard
        if hazard is not None and self.period:
            with error_path("hazard"):
                hazard.at(self.period)
        if motions.scaling:
            if hazard is None:
                raise InputError("is needed to scale the records", "hazard")
            scaling_targets(motions.scaling, hazard, self.period, motions.rules)
        samples, used = 0, set()
        if motions.generate:
            self._spectrum()
            samples = motions.count * (1 + motions.generate.pairs) * GENERATED_SAMPLES
        for part in (part for parts in self._all_recorded() for part in parts):
            samples += len(part.scaled.accelerations)
            used |= {part.use.id} if part.use else set()
            if samples > most_samples:
                break
        if samples > most_samples:
            detail = f"the records of this kind of job may hold {most_samples} samples in all"
            raise InputError(detail, "motions")
        return frozenset(used)

    def check_runs(
        self, building: Building, dampers: Sequence[Damper], time_step: float | None
    ) -> None:
        """Refuse records that this building could not be run on."""
        flat = "a second component needs a 3D building"
        if generate := self.motions.generate:
            if generate.pairs and not building.is_3d:
                raise InputError(flat, "motions", "generate", "pairs")
            still = Channel("", DT, np.zeros(GENERATED_SAMPLES))
            plan_steps(building, Shaking(still), time_step, dampers)
        for first, *across in self._all_recorded():
            if across and not building.is_3d:
                raise InputError(flat, *across[0].path)
            shaking = Shaking(first.channel, None, *(part.channel for part in across))
            plan_steps(building, shaking, time_step, dampers)

    def parts(self, index: int, workspace: Workspace) -> list[Part]:
        """The one or two components of a record."""
        if self.motions.generate:
            return self._generated(index, self.motions.generate, workspace)
        if not self.motions.scaling:
            return self.recorded(index)
        factors = json.loads(workspace.shared("scale-factors", self._scale_factors))
        return self.recorded(index, factors[index])

    def shaking(self, index: int, direction: Direction, workspace: Workspace) -> Shaking:
        first, *across = (part.scaled for part in self.parts(index, workspace))
        return Shaking(first, direction, *across)

    def _spectrum(self) -> Spectrum:
        if self.hazard is None or isinstance(self.hazard, SpectralOrdinate):
            raise InputError("a whole spectrum is needed to generate records", "hazard")
        try:
            check_generable(self.hazard, self._longest_period)
        except InputError as error:
            if error.path == ("longest_period",):
                detail = f"twice the first period must be matched; {error.detail}"
                raise InputError(detail, "motions", "generate") from None
            raise InputError(error.detail, "hazard", *error.path) from None
        return self.hazard

    def _generated(self, index: int, generate: Generate, workspace: Workspace) -> list[Part]:
        def compute() -> bytes:
            spectrum = self._spectrum()
            which: dict[str, Any] = {
                "seed": generate.seed,
                "index": index,
                "longest_period": self._longest_period,
                "dampings": generate.dampings,
            }
            channels = [generate_channel(spectrum, **which)]
            if generate.pairs:
                channels.append(generate_orthogonal(channels[0], spectrum, **which))
            samples = np.array([channel.accelerations for channel in channels], "<f8")
            return json.dumps([each.name for each in channels]).encode() + b"\n" + samples.tobytes()

        header, _, packed = workspace.shared(f"record-{index}", compute).partition(b"\n")
        names = json.loads(header)
        rows = np.frombuffer(packed, "<f8").reshape(len(names), -1)
        return [
            Part(Channel(name, DT, samples), self.motions.scale, ("motions",))
            for name, samples in zip(names, rows, strict=True)
        ]

    def _all_recorded(self) -> Iterator[list[Part]]:
        return map(self.recorded, range(len(self.motions.records or ())))

    def recorded(self, index: int, factor: float = 1.0) -> list[Part]:
        """The components of an uploaded record, before any scaling to the hazard."""
        assert self.motions.records is not None
        use, path = self.motions.records[index], ("motions", "records", index)
        scale, factor = use.scale or 1.0, factor * self.motions.scale
        parts = [self._part(use, factor * scale, path)]
        if across := use.orthogonal:
            parts.append(
                self._part(across, factor * (across.scale or scale), (*path, "orthogonal"))
            )
        return parts

    def _part(self, use: Component, scale: float, path: tuple[str | int, ...]) -> Part:
        with error_path(*path):
            if (record := self._stored(use.id)) is None:
                raise InputError(f"there is no record {use.id[:40]!r}: upload it first", "id")
            return Part(record.channel(use.channel), scale, path, use, record)

    def _scale_factors(self) -> bytes:
        motions = self.motions
        assert self.hazard is not None
        assert motions.scaling is not None
        records = [[part.channel for part in parts] for parts in self._all_recorded()]
        factors = scale_factors(records, self.hazard, self.period, motions.scaling, motions.rules)
        return json.dumps(factors).encode()
