"""The query strings of the record routes."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from marshmallow import fields, validate

from dashpot.core.ranges import Range, check_count
from dashpot.errors import InputError, error_path
from dashpot.motions import Channel, read_record
from dashpot_api.query import QueryQuantity, QuerySchema
from dashpot_jobs.schemas.fields import Text
from dashpot_jobs.schemas.quantities import RATIO, TIME

MAX_RECORDS = 200
DEFAULT_RECORDS = 50
MAX_PERIODS = 500
MAX_STEPS = 100_000_000  # of all the oscillators of one request

_PERIOD = Range(0, 100, "s")
_WHOLE: dict[str, Any] = {"invalid": "must be a whole number"}
_BETWEEN = "must be from {min} to {max}"


class UploadSchema(QuerySchema):
    described_by = (read_record,)

    dt = QueryQuantity(TIME)
    units = Text()


class ListSchema(QuerySchema):
    limit = fields.Integer(
        load_default=DEFAULT_RECORDS,
        validate=validate.Range(1, MAX_RECORDS, error=_BETWEEN),
        error_messages=_WHOLE,
        metadata={"description": "Maximum number of records in a page."},
    )
    cursor = fields.String(
        validate=validate.Regexp(r"^[0-9]{1,15}$", error="must be a page's next_cursor"),
        metadata={"description": "The next_cursor of the page before."},
    )


class _Periods(Text):
    unit = TIME.si_unit
    _period = QueryQuantity(TIME)

    def read(self, value: Any) -> Any:
        words = super().read(value).split(",")
        check_count(words, 1, MAX_PERIODS)
        periods = []
        for index, word in enumerate(words):
            with error_path(index):
                periods.append(self._period.read(word))
        _PERIOD.check(periods)
        return tuple(periods)


class SpectrumSchema(QuerySchema):
    periods = _Periods(
        doc=f"Up to {MAX_PERIODS} periods {_PERIOD}, with commas between, such as 0.1,0.5,1."
        " By default, 0 and 100 periods from 0.01 to 10 s, evenly spaced in their logarithm."
    )
    damping = QueryQuantity(RATIO, doc="The damping ratio, 0.05 by default.")
    channel = fields.Integer(
        validate=validate.Range(1, 100, error=_BETWEEN),
        error_messages=_WHOLE,
        metadata={"description": "Channel, from 1. Needed if the record has several."},
    )


def check_work(channel: Channel, periods: Sequence[float]) -> None:
    """Refuse a spectrum that would hold a request for more than some seconds."""
    # An oscillator takes at least ten steps a period, and swings on after the record ends.
    steps = sum(
        (len(channel.accelerations) + period / channel.dt)
        * np.ceil(10 * min(channel.dt / period, 1))
        for period in periods
        if period > 0
    )
    if steps > MAX_STEPS:
        fitting = max(1, int(len(periods) * MAX_STEPS / steps))
        detail = f"are too many for so long a record: ask for about {fitting} at a time"
        raise InputError(detail, "periods")
