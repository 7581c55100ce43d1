"""What the reports of a record and of its spectra both say of it."""

from collections.abc import Sequence

from dashpot.core.units import Units
from dashpot.errors import Notice
from dashpot.motions import ChannelSummary, RecordSummary
from dashpot_reports.framework.document import Column, Facts, Table


def identity(record: RecordSummary) -> Facts:
    return Facts([("Id", record.id or None), ("Format", record.format)])


def notices(record: RecordSummary, channels: Sequence[ChannelSummary]) -> list[Notice]:
    return [
        *record.warnings,
        *(
            Notice(notice.code, f"Channel {channel.channel}: {notice.message}")
            for channel in channels
            for notice in channel.warnings
        ),
    ]


def channels_table(channels: Sequence[ChannelSummary], u: Units) -> Table:
    return Table(
        "Channels",
        [
            Column("No.", [each.channel for each in channels]),
            Column("Name", [each.name + " (vertical)" * each.vertical for each in channels]),
            Column("Samples", [each.samples for each in channels]),
            Column("Step", [u.time(each.dt) for each in channels]),
            Column("Acceleration", [each.pga for each in channels], u.acceleration, "Peak"),
            Column("Velocity", [each.pgv for each in channels], u.velocity, "Peak"),
            Column("Whole", [each.duration for each in channels], u.time, "Duration"),
            Column("5% to 95%", [c.significant_duration for c in channels], u.time, "Duration"),
            Column("Arias intensity", [each.arias_intensity for each in channels], u.velocity),
        ],
    )
