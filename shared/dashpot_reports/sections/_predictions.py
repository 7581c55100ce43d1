"""What a closed-form design predicted, beside what the time histories gave."""

from collections.abc import Sequence

from dashpot.core.units import Unit, Units
from dashpot.verification import Prediction, Verification
from dashpot_reports.framework.document import Column, Paragraph, Section, Table
from dashpot_reports.parts.places import place_columns


def predictions(result: Verification, u: Units) -> Section | None:
    if (found := result.predictions) is None:
        return None
    text = (
        "Each prediction stands beside the mean of the records. Its error is the prediction over"
        " the mean, less one, so a negative error is on the unsafe side."
    )
    storeys = [
        Column("Storey", [storey.storey for storey in found.storeys]),
        *_compared(
            "Displacement", [each.displacement for each in found.storeys], u.displacement, u
        ),
        *_compared("Drift", [each.drift for each in found.storeys], u.displacement, u),
        *_compared("Velocity", [each.velocity for each in found.storeys], u.velocity, u),
    ]
    dampers = [
        *place_columns(result.dampers),
        *_compared("Force", [each.force for each in found.dampers], u.force, u),
        *_compared("Stroke", [each.stroke for each in found.dampers], u.displacement, u),
        *_compared("Velocity", [each.velocity for each in found.dampers], u.velocity, u),
    ]
    forces = [each.force.computed if each.force else 0.0 for each in found.dampers]
    levels = sorted({member.storey for member in found.members})
    members = [Column("Storey", levels)]
    for kind, action, unit in (
        ("column", "axial", u.force),
        ("column", "moment", u.moment),
        ("beam", "moment", u.moment),
    ):
        worst: dict[int, Prediction] = {}
        for member in (member for member in found.members if member.kind == kind):
            pair: Prediction = getattr(member, action)
            if pair.computed >= worst.get(member.storey, pair).computed:
                worst[member.storey] = pair
        members += _compared(f"{kind.capitalize()}, {action}", [*map(worst.get, levels)], unit, u)
    return Section(
        "Predictions against the time histories",
        [
            Paragraph(text),
            Table("Storeys", storeys),
            Table("Dampers", dampers, forces=forces),
            Table("The most loaded member of each storey, against its static envelope", members),
        ],
    )


def _compared(group: str, pairs: Sequence[Prediction | None], unit: Unit, u: Units) -> list[Column]:
    return [
        Column("Predicted", [pair.predicted if pair else None for pair in pairs], unit, group),
        Column("Mean", [pair.computed if pair else None for pair in pairs], unit, group),
        Column("Error", [pair.error if pair else None for pair in pairs], u.percent, group),
    ]
