"""A request's ``motions`` assembled into a suite: records looked up or generated, and scaled."""

import functools
import json
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from dashpot.errors import InputError, error_path
from dashpot.hazard import Hazard, SpectralOrdinate, Spectrum
from dashpot.motions import Channel, Record, check_generable, generate_channel
from dashpot.motions.noise import DT, DURATION
from dashpot.suites._pairs import generate_orthogonal
from dashpot.suites.motions import Component, Generate, Motions
from dashpot.suites.scaling import scale_factors, scaling_targets
from dashpot.workflow import Batch, Workspace, for_each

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
    """A suite whose records are fetched, generated or scaled when they are first needed.

    ``period`` is the building's first, in s. Errors' paths start at the request's root.
    """

    def __init__(
        self, motions: Motions, hazard: Hazard | None, period: float | None, workspace: Workspace
    ) -> None:
        self.motions, self.hazard, self.period = motions, hazard, period
        self._longest_period = max(motions.rules.range_for(period)[1], 2 * (period or 0))
        self._workspace = workspace
        self._stored = functools.lru_cache(maxsize=8)(workspace.record)

    def check(self, max_samples: int = MAX_SAMPLES) -> None:
        """Refuse a suite that could not be made."""
        motions, hazard = self.motions, self.hazard
        if hazard is not None and self.period:
            with error_path("hazard"):
                hazard.at(self.period)
        if motions.scaling:
            if hazard is None:
                raise InputError("is needed to scale the records", "hazard")
            scaling_targets(motions.scaling, hazard, self.period, motions.rules)
        samples = 0
        if motions.generate:
            self._spectrum()
            samples = motions.count * (1 + motions.generate.pairs) * GENERATED_SAMPLES
        for part in (part for parts in self._all_recorded() for part in parts):
            samples += len(part.scaled.accelerations)
            if samples > max_samples:
                break
        if samples > max_samples:
            detail = f"the records of this kind of job may hold {max_samples} samples in all"
            raise InputError(detail, "motions")

    def preparation(self) -> Batch[list[None]]:
        """Makes each record once, ahead of runs that would otherwise all wait for it."""

        def prepare(index: int) -> None:
            self.channels(index)

        return for_each(range(self.motions.count if self.motions.generate else 1), prepare, None)

    def channels(self, index: int) -> list[Channel]:
        """The one or two components of a record, scaled."""
        return [part.scaled for part in self.parts(index)]

    def parts(self, index: int) -> list[Part]:
        """The one or two components of a record, with where each came from."""
        if self.motions.generate:
            return self._generated(index, self.motions.generate)
        if not self.motions.scaling:
            return self.recorded(index)
        factors = json.loads(self._workspace.shared("scale-factors", self._scale_factors))
        return self.recorded(index, factors[index])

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

    def _generated(self, index: int, generate: Generate) -> list[Part]:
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

        stored = self._workspace.shared(f"record-{generate.seed}-{index}", compute)
        header, _, packed = stored.partition(b"\n")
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
