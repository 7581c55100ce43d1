"""A motion suite: records generated or scaled for a hazard, stored for reuse and exported."""

import io
import zipfile
from collections.abc import Callable, MutableMapping, Sequence
from dataclasses import dataclass, replace

from dashpot.analysis.plausibility import building_notices
from dashpot.analysis.structure import first_period
from dashpot.core import Conclusion
from dashpot.core.tables import csv_bytes
from dashpot.errors import InputError, Notice, error_path
from dashpot.hazard import Hazard
from dashpot.model import Building
from dashpot.motions import Channel, Record
from dashpot.suites import Component, Motions, RecordUse, UsedSuite, to_at2, to_csv
from dashpot.suites.assembly import Part, SuiteSource
from dashpot.suites.conclusion import conclusion_of
from dashpot.suites.rules import PERIOD
from dashpot.suites.summary import ARTIFICIAL, summarise_suite
from dashpot.workflow import (
    Folder,
    LocalWorkspace,
    Workflow,
    Workspace,
    attach_files,
    for_each,
    precheck,
    run_batch,
    run_here,
)

__all__ = ["MotionSuiteRequest", "MotionSuiteResult", "StoredMotions", "make_suite"]

_MAX_SAMPLES = 6_000_000  # each export is then under 60 MB


@dataclass(frozen=True, kw_only=True)
class MotionSuiteRequest:
    """A request for a suite of records, generated for a hazard or scaled to it.

    Attributes:
        hazard: The elastic spectrum, at 5% damping.
        motions: The records to generate, or to scale and check.
        period [s]: First period of the building. With no period and no building, the rules cover
            0.1 to 4 s.
        building: A building that gives the first period, in place of ``period``.
    """

    hazard: Hazard
    motions: Motions
    period: float | None = None
    building: Building | None = None

    def __post_init__(self) -> None:
        PERIOD.check(self.period, "period")
        if self.period and self.building:
            raise InputError("give a period or a building, not both", "period")

    @property
    def first_period(self) -> float | None:
        """The first period that the suite is for, in s, if any."""
        building = self.building
        if building is None:
            return self.period
        if not building.frames and building.fundamental_mode:
            return building.fundamental_mode.period
        with error_path("motions"):
            direction = building.resolve_direction(self.motions.direction)
        return first_period(building, direction)


@dataclass(frozen=True, kw_only=True)
class StoredMotions:
    """A stored suite, which any later request takes unchanged as its ``motions``.

    Attributes:
        records: Each record's id and scale factor.
    """

    records: tuple[RecordUse, ...]


@dataclass(frozen=True, kw_only=True)
class MotionSuiteResult:
    """A suite of records, and how it meets the codes' rules.

    Attributes:
        motions: The suite, for later requests to use.
        suite: Its records, and how they compare with the hazard.
        files: Names of the exported records and spectra.
        warnings: Warnings about the hazard and the records.
        period [s]: First period for which the suite was made, if any.
        conclusion: Whether the suite meets the rules of the hazard's code.
    """

    motions: StoredMotions
    suite: UsedSuite
    files: tuple[str, ...]
    warnings: tuple[Notice, ...]
    period: float | None = None
    conclusion: Conclusion | None = None


def make_suite(
    request: MotionSuiteRequest,
    *,
    records: MutableMapping[str, Record],
    folder: Folder | None = None,
) -> MotionSuiteResult:
    """Generate records for a hazard, or scale recorded ones to it, as a motion-suite job does.

    Args:
        request: The hazard, and the records to generate or to scale.
        records: Records by id. Generated ones are added to it, under the ids in the result.
        folder: Where to write the records and their spectra. Without one, no file is made.
    """
    return run_here(motion_suite(request, LocalWorkspace(records, folder)))


def motion_suite(request: MotionSuiteRequest, workspace: Workspace) -> Workflow[MotionSuiteResult]:
    """Generate records for a hazard, or scale uploaded ones to it.

    This is the workflow of ``make_suite``.
    """
    source = SuiteSource(request.motions, request.hazard, request.first_period, workspace)
    yield from precheck(lambda: source.check(_MAX_SAMPLES))

    def store(index: int) -> RecordUse:
        first, *across = (_stored(part, workspace) for part in source.parts(index))
        return RecordUse(**vars(first), orthogonal=across[0] if across else None)

    stored = yield from run_batch(for_each(range(request.motions.count), store, RecordUse))
    suite, notices = summarise_suite(source)
    if request.building:
        notices += building_notices(request.building)
    result = MotionSuiteResult(
        motions=StoredMotions(records=tuple(stored)),
        suite=suite,
        files=attach_files(workspace, lambda: _files(source, suite)),
        warnings=tuple(dict.fromkeys(notices)),
        period=source.period,
    )
    return concluded(request, result)


def concluded(request: MotionSuiteRequest, result: MotionSuiteResult) -> MotionSuiteResult:
    """The result, of any release, with its conclusion."""
    conclusion = conclusion_of(result.suite.rules, request.hazard, result.warnings)
    return replace(result, conclusion=conclusion)


def _stored(part: Part, workspace: Workspace) -> Component:
    if part.use:
        return Component(id=part.use.id, channel=part.use.channel, scale=part.scale)
    record = Record(ARTIFICIAL, (part.channel,), part.channel.name)
    return Component(id=workspace.store(record), scale=part.scale)


def _files(source: SuiteSource, suite: UsedSuite) -> dict[str, bytes]:
    count = source.motions.count
    channels = {
        f"record-{index + 1:0{len(str(count))}}{suffix}": channel
        for index in range(count)
        for suffix, channel in zip(("", "-orthogonal"), source.channels(index), strict=False)
    }
    return {
        "records-at2.zip": _archive(channels, "AT2", to_at2),
        "records-csv.zip": _archive(channels, "csv", to_csv),
        "spectra.csv": _spectra_csv(suite, source.motions.scale),
    }


def _spectra_csv(suite: UsedSuite, scale: float) -> bytes:
    """The spectra at 5%, then at each higher damping that generated records were matched at."""
    rules = suite.rules
    columns: dict[str, Sequence[float | None]] = {
        "period (s)": rules.periods,
        "mean (m/s2)": rules.mean,
        "target (m/s2)": rules.target,
    }
    for fit in (suite.fits or ())[1:]:
        for name, values in (("mean", [scale * each for each in fit.mean]), ("target", fit.target)):
            at = dict(zip(fit.periods, values, strict=True))
            columns[f"{name} at {100 * fit.damping:g}% (m/s2)"] = [*map(at.get, rules.periods)]
    return csv_bytes(tuple(columns), zip(*columns.values(), strict=True))


def _archive(
    channels: dict[str, Channel], extension: str, write: Callable[[Channel], str]
) -> bytes:
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as archive:
        for name, channel in channels.items():
            # With no date, the same suite gives the same bytes.
            member = zipfile.ZipInfo(f"{name}.{extension}")
            member.external_attr = 0o644 << 16
            archive.writestr(member, write(channel), zipfile.ZIP_DEFLATED)
    return content.getvalue()
