"""The report of a stored record."""

from typing import TYPE_CHECKING

import numpy as np

from dashpot.core.conclusion import informative
from dashpot.core.units import Units
from dashpot.core.wording import counted
from dashpot.motions import Channel, Record, RecordSummary
from dashpot_reports import sections
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Context, Figure, Report, Section, Step, Verdict
from dashpot_reports.parts.records import channels_table, identity, notices

if TYPE_CHECKING:
    from matplotlib.figure import Figure as Canvas

_MAX_CHANNELS = 6
_STRIPS = 1000  # across a plot: finer than a printer shows


def report(request: Record, result: RecordSummary, context: Context) -> Report:
    u, strongest = context.units, max(result.channels, key=lambda channel: channel.pga)
    several = len(result.channels) > 1
    return Report(
        title="Ground motion record",
        subject=result.title or None,
        verdict=Verdict(
            informative(f"The record peaks at {u.acceleration(strongest.pga, 3)}."),
            [
                ("Peak acceleration", u.acceleration(strongest.pga, 3)),
                ("Peak velocity", u.velocity(strongest.pgv, 3)),
                ("Duration", u.time(strongest.duration)),
                ("Significant duration", u.time(strongest.significant_duration, 3)),
            ],
            f"In channel {strongest.channel}, the strongest of"
            f" {counted(len(result.channels), 'channel')}." * several,
        ),
        warnings=notices(result, result.channels),
        sections=[
            Section("Record", [identity(result), channels_table(result.channels, u)]),
            Section("Accelerations", [_histories(request, u)]),
            Section(
                "Measures",
                [
                    Step(
                        title="Arias intensity",
                        equation="I_A = π / (2 * g) * Σ(a**2 * Δt)",
                        note="The significant duration runs from 5% to 95% of it.",
                    )
                ],
            ),
            sections.assumptions("Acceleration is a straight line between its samples."),
            sections.reproduction(context),
        ],
    )


def _histories(record: Record, u: Units) -> Figure:
    channels = record.channels[:_MAX_CHANNELS]

    def draw(canvas: "Canvas") -> None:
        column = canvas.subplots(len(channels), sharex=True, sharey=True, squeeze=False)[:, 0]
        for number, (axes, channel) in enumerate(zip(column, channels, strict=True), start=1):
            kept = _extremes(channel)
            values = channel.accelerations[kept] / u.acceleration.size
            axes.plot(kept * channel.dt, values, color=plots.BLUE, linewidth=0.6)
            axes.set_title(plots.shortened(f"{number}: {channel.name}", 80))
            axes.set_ylabel(u.acceleration.head("Acceleration"))
        column[-1].set_xlabel(u.time.head("Time"))
        column[-1].set_xlim(0, max(channel.duration for channel in channels))

    caption = "Ground acceleration."
    if len(channels) < len(record.channels):
        caption = f"Ground acceleration of the first {len(channels)} channels."
    return plots.drawn(draw, caption, height=0.7 + 1.25 * max(len(channels), 1.4))


def _extremes(channel: Channel) -> "np.typing.NDArray[np.intp]":
    """The samples that show in a plot: the least and the greatest of each narrow strip."""
    samples = channel.accelerations
    width = -(-len(samples) // _STRIPS)
    strips = np.pad(samples, (0, -len(samples) % width), "edge").reshape(-1, width)
    starts = np.arange(len(strips)) * width
    return np.union1d(starts + strips.argmin(axis=1), starts + strips.argmax(axis=1))
