"""What every report ends with: its assumptions, and what is needed to repeat it."""

import json
from collections.abc import Iterator, Sequence

from markupsafe import Markup

from dashpot import __version__
from dashpot.model import Building, MomentFrame, ShearFrame
from dashpot.suites import UsedSuite
from dashpot_reports.framework.document import (
    Bullets,
    Cell,
    Column,
    Context,
    Facts,
    Paragraph,
    Section,
    Table,
)
from dashpot_reports.sections._suite import components

ENGINE_LABELS = {"opensees": "OpenSees", "native": "native", "both": "OpenSees, checked by native"}

_TIME_HISTORY = (
    "Each device is a dashpot in series with its brace, with properties that do not change as it"
    " heats, and with no end to its stroke.",
    "The equations of motion are integrated by Newmark's average acceleration, from rest, with"
    " each record linear between its samples. All supports move together, and only horizontally.",
    "Every response is the peak of an absolute value. If a run collapses or does not converge, its"
    " suite has no mean and no maximum.",
)
_MAX_COMPONENTS = 2000


def assumptions(
    *own: str, building: Building | None = None, time_history: bool = False
) -> Section | None:
    items = [*own, *(_model(building) if building else ()), *(_TIME_HISTORY * time_history)]
    return Section("Assumptions", [Bullets(items)]) if items else None


def reproduction(
    context: Context,
    *,
    engine: str | None = None,
    suite: UsedSuite | None = None,
    seed: int | None = None,
    facts: Sequence[tuple[str, Cell]] = (),
) -> Section:
    job = context.job
    finished = job.finished_at if job else None
    known: list[tuple[str, Cell]] = [
        ("Computed by", f"Dashpot {context.version}"),
        ("Drawn by", f"Dashpot {__version__}" if context.version != __version__ else None),
        ("Engine", engine and ENGINE_LABELS.get(engine, engine)),
        ("Seed", suite.seed if suite and seed is None else seed),
        *facts,
        ("Job", job.id if job else None),
        ("Finished", f"{finished:%Y-%m-%d %H:%M} UTC" if finished else None),
    ]
    metadata = job.metadata if job else {}
    again = (
        f"Post the body kept at /v1/jobs/{job.id}/request to the same version."
        if job
        else "Send the same request to the same version."
    )
    return Section(
        "To reproduce this calculation",
        [
            Paragraph(f"{again} The result in JSON holds the values in SI, unrounded."),
            Facts(known),
            _hashes(suite) if suite else None,
            Table(
                "Metadata sent with the job",
                [
                    Column("Name", list(metadata)),
                    Column("Value", [_as_text(value) for value in metadata.values()]),
                ],
            ),
        ],
    )


def _model(building: Building) -> Iterator[str]:
    if not building.frames:
        yield "No frames were given, so the building is its masses and its given first mode."
        return
    moves = "sways both ways and turns" if building.is_3d else "sways in one plane, without torsion"
    yield f"Floors are rigid in plan and carry all the mass. Each {moves}. The base is fixed."
    if any(isinstance(frame, MomentFrame) for frame in building.frames):
        yield (
            "Beams and columns lie on their centre lines. One with a strength may hinge at each"
            " end, and never degrades. Member forces are from the earthquake alone."
        )
    if any(isinstance(frame, ShearFrame) for frame in building.frames):
        yield "A shear frame is one spring a storey: elastic, or bilinear with kinematic hardening."
    yield (
        "P-delta acts through leaning columns that carry the whole weight."
        if building.p_delta
        else "Gravity's second-order effect (P-delta) is left out."
    )


def _hashes(suite: UsedSuite) -> Table:
    numbers, motions = zip(*components(suite), strict=True)
    code = Markup("<code>{}</code>").format
    return Table(
        "Records, and the SHA-256 of their scaled samples as little-endian doubles",
        [
            Column("No.", numbers),
            Column("Stored as", [motion.id and code(motion.id) for motion in motions]),
            Column("Channel", [motion.channel for motion in motions]),
            Column("SHA-256", [code(motion.sha256) for motion in motions]),
        ],
        max_rows=_MAX_COMPONENTS,
    )


def _as_text(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
