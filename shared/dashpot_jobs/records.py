"""Ground-motion records in Redis, by owner and content.

What is stored is the parsed channels and not the file, so a change to a reader never changes the
record that an earlier job used.
"""

import hashlib
import json
import re
from dataclasses import dataclass
from datetime import UTC, datetime

import numpy as np

from dashpot.errors import Notice
from dashpot.motions import (
    Channel,
    Record,
    RecordSummary,
    record_summary,
)
from dashpot_jobs.encoding import from_json, to_json
from dashpot_jobs.ledger.store import STORED_FORMAT, Store, check_format, encode, key, pack, unpack

_RECORD_ID = re.compile(r"[0-9a-f]{32}")
_SAMPLE = np.dtype("<f8")
_JOBS_NAMED = 10
_MEASURES = ("duration", "pga", "pgv", "arias_intensity", "significant_duration", "warnings")
_DESCRIPTION = ("format", "created", "header", "measures", "name")


class RecordInUseError(RuntimeError):
    """A job that is still kept uses the record."""


@dataclass(frozen=True, kw_only=True)
class ListedRecord(RecordSummary):
    """A stored ground-motion record, as a list shows it.

    Attributes:
        file: File name under which it was first uploaded; empty if it had none.
        created_at: When it was first stored, in UTC.
    """

    file: str
    created_at: datetime


class RecordStore:
    """One owner's records. Every method may raise LedgerUnavailableError."""

    def __init__(self, store: Store, owner: str) -> None:
        self._store = store
        self._owner = owner

    def put(self, record: Record) -> str:
        """Store the record and return its id. The same content always has the same id."""
        return self.add(record).id

    def add(self, record: Record, file: str = "") -> RecordSummary:
        """As ``put``, with the name of the record's file for lists to show."""
        content = {
            "format": record.format,
            "title": record.title,
            "channels": [
                {
                    "name": channel.name,
                    "dt": float(channel.dt),
                    "vertical": bool(channel.vertical),
                    "samples": len(channel.accelerations),
                }
                for channel in record.channels
            ],
        }
        samples = b"".join(each.accelerations.astype(_SAMPLE).tobytes() for each in record.channels)
        record_id = hashlib.sha256(encode(content) + samples).hexdigest()[:32]
        warnings = [{"code": each.code, "message": each.message} for each in record.warnings]
        header = encode({**content, "warnings": warnings})
        # They are kept so that a list need not unpack any samples.
        channels = to_json(record_summary(record).channels)
        measures = encode([{name: each[name] for name in _MEASURES} for each in channels])
        name = file.encode(errors="replace")
        self._store.run(
            "put_record",
            record_id,
            self._owner,
            STORED_FORMAT,
            header,
            pack(samples),
            measures,
            name,
        )
        return _summary(record_id, header, measures)

    def summary(self, record_id: str) -> RecordSummary | None:
        """What the record holds, or None if the owner has no such record."""
        if not _RECORD_ID.fullmatch(record_id):
            return None
        with self._store.client() as client:
            fields = client.hmget(key("record", record_id, self._owner), _DESCRIPTION)
        stored_format, _, header, measures, _ = fields
        if stored_format is None:
            return None
        check_format(int(stored_format), "the record")
        return _summary(record_id, header, measures)

    def page(self, limit: int, before: int | None = None) -> tuple[list[ListedRecord], int | None]:
        """Records, newest first, and the ``before`` of the next page if there is one."""
        top = "+inf" if before is None else f"({before}"
        with self._store.client() as client:
            places = client.zrevrangebyscore(
                key("records", self._owner), top, "-inf", start=0, num=limit + 1, withscores=True
            )
            ids = [record_id.decode() for record_id, _ in places[:limit]]
            pipeline = client.pipeline(transaction=False)
            for record_id in ids:
                pipeline.hmget(key("record", record_id, self._owner), _DESCRIPTION)
            found = zip(ids, pipeline.execute(), strict=True)
        # A record may have gone between the two requests.
        records = [_listed(record_id, *fields) for record_id, fields in found if fields[0]]
        return records, int(places[limit - 1][1]) if len(places) > limit else None

    def delete(self, record_id: str) -> bool:
        """Whether there was such a record. Raises RecordInUseError while a job has it."""
        if not _RECORD_ID.fullmatch(record_id):
            return False
        deleted, count, jobs = self._store.run("delete_record", record_id, self._owner, _JOBS_NAMED)
        if count:
            named = ", ".join(sorted(job.decode() for job in jobs))
            more = f" and {count - len(jobs)} more" if count > len(jobs) else ""
            raise RecordInUseError(f"The record is kept for the jobs that use it: {named}{more}.")
        return bool(deleted)

    def get(self, record_id: str) -> Record | None:
        """The record, or None if the owner has no such record."""
        if not _RECORD_ID.fullmatch(record_id):
            return None
        with self._store.client() as client:
            fields = client.hgetall(key("record", record_id, self._owner))
        if not fields:
            return None
        check_format(int(fields[b"format"]), "the record")
        header = json.loads(fields[b"header"])
        samples = np.frombuffer(unpack(fields[b"samples"]), _SAMPLE)
        ends = np.cumsum([channel["samples"] for channel in header["channels"]])
        return Record(
            format=header["format"],
            channels=tuple(
                Channel(channel["name"], channel["dt"], accelerations, channel["vertical"])
                for channel, accelerations in zip(
                    header["channels"], np.split(samples, ends[:-1]), strict=True
                )
            ),
            title=header["title"],
            warnings=tuple(Notice(each["code"], each["message"]) for each in header["warnings"]),
        )


def _summary(record_id: str, header: bytes, measures: bytes) -> RecordSummary:
    content = json.loads(header)
    pairs = zip(content["channels"], json.loads(measures), strict=True)
    channels = [
        {"channel": number, **stated, **measured}
        for number, (stated, measured) in enumerate(pairs, start=1)
    ]
    return from_json({**content, "id": record_id, "channels": channels}, RecordSummary)


def _listed(
    record_id: str,
    stored_format: bytes,
    created: bytes,
    header: bytes,
    measures: bytes,
    name: bytes | None,
) -> ListedRecord:
    check_format(int(stored_format), "the record")
    return ListedRecord(
        **vars(_summary(record_id, header, measures)),
        file=(name or b"").decode(),
        created_at=datetime.fromtimestamp(int(created) / 1000, UTC),
    )
