"""A request's ``motions`` as ground accelerations, for any kind of job that shakes a building."""

import functools
import hashlib
import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from dashpot.engines import Shaking
from dashpot.engines._problem import plan_steps
from dashpot.errors import InputError, Notice, within
from dashpot.hazard import Hazard, SpectralOrdinate, Spectrum
from dashpot.model import Building, Damper, Direction
from dashpot.motions import (
    Channel,
    Record,
    SpectrumFit,
    check_generable,
    generate_channel,
    pseudo_accelerations,
    spectrum_fit,
)
from dashpot.motions._matching import DT, DURATION
from dashpot.verification._summary import first_period
from dashpot_jobs.kinds.base import Records, Workspace
from dashpot_jobs.schemas.motions import Component, Motions

_MATCHED = (0.90, 1.15)  # the mean spectrum of artificial records, over the target
_NEAR_HAZARD = (0.90, 1.30)  # the same for recorded ones, at the first period


@dataclass(frozen=True, kw_only=True)
class UsedMotion:
    """One component, as the building felt it."""

    name: str
    scale: float
    dt: float  # s
    duration: float  # s
    pga: float  # m/s², after scaling
    sha256: str  # of the scaled samples, as little-endian doubles
    id: str | None = None
    channel: int | None = None
    orthogonal: "UsedMotion | None" = None


@dataclass(frozen=True, kw_only=True)
class UsedSuite:
    """The records of a job, in the order of its runs."""

    records: tuple[UsedMotion, ...]
    seed: int | None = None
    spectral_ratio: float | None = None  # their mean 5% spectrum over the hazard's, at T1
    fit: SpectrumFit | None = None  # of artificial records


class SuiteSource:
    """Errors' paths start at the request's root."""

    def __init__(
        self,
        motions: Motions,
        hazard: Hazard | None,
        building: Building,
        direction: Direction,
        records: Records,
    ) -> None:
        self._motions, self._hazard, self._building = motions, hazard, building
        self._direction = direction
        self._period = first_period(building, direction)
        self._stored = functools.lru_cache(maxsize=8)(records.get)

    def check(self, time_step: float | None, dampers: Sequence[Damper]) -> frozenset[str]:
        """Refuse what could not run, and name the stored records that are used."""
        if self._hazard is not None:
            self._hazard_at_period(self._hazard)
        if self._motions.generate:
            self._spectrum()
            still = Channel("", DT, np.zeros(round(DURATION / DT) + 1))
            plan_steps(self._building, Shaking(still), time_step, dampers)
        for index in range(len(self._motions.records or ())):
            plan_steps(self._building, self._recorded(index), time_step, dampers)
        return frozenset(part.id for part, _, _ in self._all_components())

    def shaking(self, index: int, workspace: Workspace) -> Shaking:
        generate = self._motions.generate
        if generate is None:
            return self._recorded(index)

        def generated() -> bytes:
            channel = generate_channel(
                self._spectrum(), seed=generate.seed, index=index, longest_period=2 * self._period
            )
            header = json.dumps([channel.name, channel.dt]).encode()
            return header + b"\n" + channel.accelerations.astype("<f8").tobytes()

        header, _, samples = workspace.shared(f"record-{index}", generated).partition(b"\n")
        name, dt = json.loads(header)
        with within("motions"):
            channel = _scaled(Channel(name, dt, np.frombuffer(samples, "<f8")), self._motions.scale)
        return Shaking(channel, self._direction)

    def describe(self, workspace: Workspace) -> tuple[UsedSuite, list[Notice]]:
        """The records as they were used, and how they stand to the hazard."""
        motions, hazard = self._motions, self._hazard
        shakings = [self.shaking(index, workspace) for index in range(motions.count)]
        channels = [shaking.channel for shaking in shakings]
        notices = list(self._record_notices())
        ratio = fit = None
        if hazard is not None:
            notices += hazard.notices(self._period)
            mean = fmean(float(pseudo_accelerations(each, self._period)) for each in channels)
            ratio = mean / self._hazard_at_period(hazard)
            if not _NEAR_HAZARD[0] <= ratio <= _NEAR_HAZARD[1]:
                message = (
                    f"At the first period, the records' mean spectrum is {ratio:.2f} times the"
                    " hazard's, so these results are for a different level of shaking."
                )
                notices.append(Notice("records_unlike_hazard", message))
        if motions.generate:
            fit = spectrum_fit(channels, self._spectrum(), 2 * self._period)
            low, high = fit.lowest_ratio / motions.scale, fit.highest_ratio / motions.scale
            if low < _MATCHED[0] or high > _MATCHED[1]:
                message = (
                    f"The artificial records' mean spectrum runs from {low:.2f} to {high:.2f} times"
                    f" the hazard's, outside {_MATCHED[0]:g} to {_MATCHED[1]:g}."
                )
                notices.append(Notice("poor_spectrum_fit", message))
        suite = UsedSuite(
            records=tuple(self._used(index, shaking) for index, shaking in enumerate(shakings)),
            seed=motions.generate.seed if motions.generate else None,
            spectral_ratio=ratio,
            fit=fit,
        )
        return suite, notices

    def _hazard_at_period(self, hazard: Hazard) -> float:
        with within("hazard"):
            return hazard.at(self._period)

    def _spectrum(self) -> Spectrum:
        if self._hazard is None or isinstance(self._hazard, SpectralOrdinate):
            raise InputError("a whole spectrum is needed to generate records", "hazard")
        try:
            check_generable(self._hazard, 2 * self._period)
        except InputError as error:
            if error.path == ("longest_period",):
                detail = f"twice the first period must be matched; {error.detail}"
                raise InputError(detail, "motions", "generate") from None
            raise InputError(error.detail, "hazard", *error.path) from None
        return self._hazard

    def _components(self, index: int) -> list[tuple[Component, float, tuple[str | int, ...]]]:
        """The one or two parts of a record, each with its whole scale and its path."""
        assert self._motions.records is not None
        use, path = self._motions.records[index], ("motions", "records", index)
        scale = use.scale or 1.0
        parts: list[tuple[Component, float, tuple[str | int, ...]]] = [(use, scale, path)]
        if use.orthogonal:
            if not self._building.is_3d:
                raise InputError("a second component needs a 3D building", *path, "orthogonal")
            parts.append((use.orthogonal, use.orthogonal.scale or scale, (*path, "orthogonal")))
        return [(part, scale * self._motions.scale, path) for part, scale, path in parts]

    def _all_components(self) -> Iterator[tuple[Component, float, tuple[str | int, ...]]]:
        for index in range(len(self._motions.records or ())):
            yield from self._components(index)

    def _record(self, part: Component) -> Record:
        if (record := self._stored(part.id)) is None:
            raise InputError(f"there is no record {part.id[:40]!r}: upload it first", "id")
        return record

    def _recorded(self, index: int) -> Shaking:
        channels = []
        for part, scale, path in self._components(index):
            with within(*path):
                record = self._record(part)
                channels.append(_scaled(record.channel(part.channel), scale))
        return Shaking(channels[0], self._direction, *channels[1:])

    def _record_notices(self) -> Iterator[Notice]:
        for part, _, path in self._all_components():
            record, label = self._record(part), f"Record {int(path[2]) + 1}"
            for notice in record.warnings:
                yield Notice(notice.code, f"{label}, before scaling: {notice.message}")
            if record.channel(part.channel).vertical:
                yield Notice("vertical_record", f"{label} is vertical, but is used as horizontal.")

    def _used(self, index: int, shaking: Shaking) -> UsedMotion:
        if self._motions.generate:
            return _used(shaking.channel, self._motions.scale)
        (use, scale, _), *across = self._components(index)
        orthogonal = None
        if shaking.orthogonal:
            orthogonal = _used(shaking.orthogonal, across[0][1], across[0][0])
        return _used(shaking.channel, scale, use, orthogonal)


def _scaled(channel: Channel, scale: float) -> Channel:
    try:
        return Channel(channel.name, channel.dt, scale * channel.accelerations)
    except InputError as error:
        raise InputError(f"once scaled, the record {error.detail}", "scale") from None


def _used(
    channel: Channel,
    scale: float,
    part: Component | None = None,
    orthogonal: UsedMotion | None = None,
) -> UsedMotion:
    return UsedMotion(
        name=channel.name,
        scale=scale,
        dt=channel.dt,
        duration=channel.duration,
        pga=channel.pga,
        sha256=hashlib.sha256(channel.accelerations.astype("<f8").tobytes()).hexdigest(),
        id=part.id if part else None,
        channel=part.channel if part else None,
        orthogonal=orthogonal,
    )
