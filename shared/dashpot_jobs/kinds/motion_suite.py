"""A motion suite: records generated or scaled for a hazard, stored for reuse and exported."""

import io
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from dashpot.analysis.plausibility import building_notices
from dashpot.core import Conclusion
from dashpot.errors import Notice
from dashpot.motions import Channel, Record
from dashpot.suites import to_at2, to_csv
from dashpot.suites.conclusion import conclusion_of
from dashpot_jobs.encoding import from_json, result_json, to_json
from dashpot_jobs.kinds.base import JobKind, Json, Records, Split, Workspace
from dashpot_jobs.kinds.suite import Part, SuiteSource
from dashpot_jobs.kinds.suite_summary import ARTIFICIAL, UsedSuite, summarise_suite
from dashpot_jobs.schemas.motion_suite import MotionSuiteRequest, MotionSuiteSchema
from dashpot_jobs.schemas.motions import Component, RecordUse
from dashpot_jobs.tables import csv_bytes

_MAX_SAMPLES = 6_000_000  # each export is then under 60 MB


@dataclass(frozen=True, kw_only=True)
class StoredMotions:
    """What any later request takes as its ``motions``."""

    records: tuple[RecordUse, ...]


@dataclass(frozen=True, kw_only=True)
class MotionSuiteResult:
    """A suite of records, and how it meets the codes' rules."""

    motions: StoredMotions
    suite: UsedSuite
    files: tuple[str, ...]
    warnings: tuple[Notice, ...]
    period: float | None = None  # s
    conclusion: Conclusion | None = None


class MotionSuiteKind(JobKind[MotionSuiteRequest]):
    name = "motion_suite"
    route = "motion-suites"
    summary = "Generate records for a hazard, or scale uploaded ones to it."
    schema = MotionSuiteSchema
    result_type = MotionSuiteResult

    def split(self, request: MotionSuiteRequest, records: Records) -> Split:
        return Split(
            units=[{"record": index} for index in range(request.motions.count)],
            record_ids=_source(request, records).check(_MAX_SAMPLES),
        )

    def run(self, request: MotionSuiteRequest, unit: Json, workspace: Workspace) -> Json:
        parts = _source(request, workspace.records).parts(unit["record"], workspace)
        first, *across = (_stored(part, workspace) for part in parts)
        use: Json = to_json(RecordUse(**vars(first), orthogonal=across[0] if across else None))
        return use

    def combine(
        self, request: MotionSuiteRequest, outputs: Sequence[Json], workspace: Workspace
    ) -> Json:
        source = _source(request, workspace.records)
        suite, notices = summarise_suite(source, workspace)
        if request.building:
            notices += building_notices(request.building)
        digits = len(str(len(outputs)))
        channels = {
            f"record-{index + 1:0{digits}}{suffix}": part.scaled
            for index in range(len(outputs))
            for suffix, part in zip(
                ("", "-orthogonal"), source.parts(index, workspace), strict=False
            )
        }
        files = {
            "records-at2.zip": _archive(channels, "AT2", to_at2),
            "records-csv.zip": _archive(channels, "csv", to_csv),
            "spectra.csv": _spectra_csv(suite, request.motions.scale),
        }
        for name, content in files.items():
            workspace.attach(name, content)
        result = MotionSuiteResult(
            motions=StoredMotions(records=from_json(outputs, tuple[RecordUse, ...])),
            suite=suite,
            files=tuple(files),
            warnings=tuple(dict.fromkeys(notices)),
            period=source.period,
        )
        return result_json(self.concluded(request, result))

    def concluded(
        self, request: MotionSuiteRequest, result: MotionSuiteResult
    ) -> MotionSuiteResult:
        conclusion = conclusion_of(result.suite.rules, request.hazard, result.warnings)
        return replace(result, conclusion=conclusion)


def _source(request: MotionSuiteRequest, records: Records) -> SuiteSource:
    return SuiteSource(request.motions, request.hazard, request.first_period, records)


def _stored(part: Part, workspace: Workspace) -> Component:
    if part.use:
        return Component(id=part.use.id, channel=part.use.channel, scale=part.scale)
    record = Record(ARTIFICIAL, (part.channel,), part.channel.name)
    return Component(id=workspace.keep(record), scale=part.scale)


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
