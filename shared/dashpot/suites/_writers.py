"""A channel as a file for other programs."""

import re

from dashpot.core.numeric import GRAVITY
from dashpot.motions import Channel

_PER_ROW = 5


def to_at2(channel: Channel) -> str:
    """The text of a PEER AT2 file: four lines of heading, then accelerations in g, five to a row.

    Args:
        channel: The acceleration history.
    """
    title = re.sub(r"[^ -~]", "?", channel.name)[:200].lstrip("=+-@ ")
    step = f"{channel.dt:.4f}" if round(channel.dt, 4) == channel.dt else f"{channel.dt:.10f}"
    fields = [f"{value:15.7E}" for value in (channel.accelerations / GRAVITY + 0.0).tolist()]
    lines = [
        "WRITTEN BY DASHPOT, WITH ITS SCALE FACTOR APPLIED",
        title or "untitled",
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS={len(fields):7d}, DT={step:>8} SEC",
        *("".join(fields[at : at + _PER_ROW]) for at in range(0, len(fields), _PER_ROW)),
    ]
    return "\n".join(lines) + "\n"


def to_csv(channel: Channel) -> str:
    """The text of a CSV file of two columns: time in s, and acceleration in m/s².

    Args:
        channel: The acceleration history.
    """
    rows = (
        f"{index * channel.dt:.10g},{value:.9g}\n"
        for index, value in enumerate(channel.accelerations.tolist())
    )
    return "time (s),acceleration (m/s2)\n" + "".join(rows)
