"""Ground-motion records in Redis, by owner and content.

What is stored is the parsed channels and not the file, so a change to a reader never changes the
record that an earlier job used.
"""

import hashlib
import json
import re

import numpy as np

from dashpot.errors import Notice
from dashpot.motions import Channel, Record
from dashpot_jobs.ledger.store import STORED_FORMAT, Store, check_format, encode, key, pack, unpack

_RECORD_ID = re.compile(r"[0-9a-f]{32}")
_SAMPLE = np.dtype("<f8")


class RecordStore:
    """One owner's records. Every method may raise LedgerUnavailableError."""

    def __init__(self, store: Store, owner: str) -> None:
        self._store = store
        self._owner = owner

    def put(self, record: Record) -> str:
        """Store the record and return its id. The same content always has the same id."""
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
        self._store.run("put_record", record_id, self._owner, STORED_FORMAT, header, pack(samples))
        return record_id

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
