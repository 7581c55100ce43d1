"""What a closed-form design expected, beside the suite's mean."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from dashpot.analysis import MemberPlace
from dashpot.core.docstrings import with_inherited_attributes
from dashpot.design import FiveStepDesign
from dashpot.engines import FrameResponse, Response
from dashpot.model import Damper, DamperPrediction, Direction

# A millionth of an SI unit is rounding: the frames across a symmetric building, say.
_ROUNDING = 1e-6


@dataclass(frozen=True, kw_only=True)
class Prediction:
    """A peak that a design predicted, beside the mean of the time histories.

    Attributes:
        predicted [varies]: The predicted peak, in the unit of the field that holds this comparison.
        computed [varies]: Mean of the records' peaks, in the same unit.
        error [-]: predicted/computed − 1, so a negative error is unsafe. None if nothing moved.
    """

    predicted: float
    computed: float
    error: float | None


@dataclass(frozen=True, kw_only=True)
class StoreyErrors:
    """The predicted and computed peaks of one storey.

    Attributes:
        storey [-]: Storey, from 1 at the bottom.
        displacement [m]: Displacement of the floor on top of it, relative to the ground.
        drift [m]: Inter-storey drift.
        velocity [m/s]: Inter-storey velocity.
    """

    storey: int
    displacement: Prediction
    drift: Prediction
    velocity: Prediction


@dataclass(frozen=True, kw_only=True)
class DamperErrors:
    """The predicted and computed peaks of one device, for those that its ``predicted`` holds.

    Attributes:
        force [N]: Axial force.
        stroke [m]: Stroke, each way from rest.
        velocity [m/s]: Velocity between its ends.
    """

    force: Prediction | None = None
    stroke: Prediction | None = None
    velocity: Prediction | None = None


@with_inherited_attributes
@dataclass(frozen=True, kw_only=True)
class MemberErrors(MemberPlace):
    """A member's forces from the equivalent static analyses (ESA), beside its computed peaks.

    Attributes:
        axial [N]: Axial force.
        shear [N]: Shear force.
        moment [N·m]: Bending moment.
    """

    axial: Prediction
    shear: Prediction
    moment: Prediction


@dataclass(frozen=True, kw_only=True)
class Predictions:
    """A design's predicted peaks, beside the means of the time histories.

    Attributes:
        storeys: Each storey, from the bottom up. Empty unless the verification made the design.
        dampers: Each damper, in the order of ``dampers``.
        members: Each beam and column. Empty unless the verification made the design.
    """

    storeys: tuple[StoreyErrors, ...]
    dampers: tuple[DamperErrors, ...]
    members: tuple[MemberErrors, ...]


@dataclass(frozen=True, kw_only=True)
class FrameReduction:
    """The share of one frame's mean peak response that the dampers remove.

    Attributes:
        name: Name of the frame.
        direction: Plan axis along which it lies.
        drift_ratio [-]: Reduction of its greatest drift ratio. None if the frame stands still
            without dampers.
        acceleration [-]: Reduction of its greatest floor acceleration. None in the same case.
    """

    name: str
    direction: Direction
    drift_ratio: float | None
    acceleration: float | None


@dataclass(frozen=True, kw_only=True)
class Reduction:
    """The share of the mean peak response that the dampers remove: 1 − with/without.

    A negative value is an increase. It is None where the response without dampers is zero.

    Attributes:
        base_shear [-]: Reduction of the base shear, damper forces included.
        frame_shear [-]: Reduction of the first storey's shear in the frames alone.
        roof_displacement [-]: Reduction of the roof displacement.
        drift_ratio [-]: Reduction of the greatest drift ratio in any frame.
        acceleration [-]: Reduction of the greatest floor acceleration in any frame.
        predicted [-]: 1 − ηξ: what the five-step design predicts for an elastic building's
            displacements and forces.
        frames: In 3D, each frame's reductions.
    """

    base_shear: float | None
    frame_shear: float | None
    roof_displacement: float | None
    drift_ratio: float | None
    acceleration: float | None
    predicted: float | None = None
    frames: tuple[FrameReduction, ...] | None = None


def predictions_for(
    dampers: Sequence[Damper], design: FiveStepDesign | None, mean: Response
) -> Predictions | None:
    if not any(damper.predicted for damper in dampers):
        return None
    return Predictions(
        storeys=tuple(
            StoreyErrors(
                storey=storey.storey,
                **_compare(predicted, storey, "displacement", "drift", "velocity"),
            )
            for predicted, storey in zip(
                design.storeys if design else (), mean.storeys, strict=False
            )
        ),
        dampers=tuple(
            DamperErrors(
                **_compare(
                    damper.predicted or DamperPrediction(), computed, "force", "stroke", "velocity"
                )
            )
            for damper, computed in zip(dampers, mean.dampers, strict=True)
        ),
        members=tuple(
            MemberErrors(
                frame=member.frame,
                kind=member.kind,
                storey=member.storey,
                line=member.line,
                **_compare(predicted.envelope, member, "axial", "shear", "moment"),
            )
            for predicted, member in zip(
                design.members if design else (), mean.members, strict=False
            )
        ),
    )


def _greatest(name: str) -> Callable[[Response], float]:
    return lambda r: max(getattr(s, name) for frame in r.frames for s in frame.storeys)


# The peak that each field of a ``Reduction`` is about.
PEAKS: dict[str, Callable[[Response], float]] = {
    "base_shear": lambda response: response.base_shear,
    "frame_shear": lambda response: response.storeys[0].shear,
    "roof_displacement": lambda response: response.storeys[-1].displacement,
    "drift_ratio": _greatest("drift_ratio"),
    "acceleration": _greatest("acceleration"),
}


def reduction_of(damped: Response, bare: Response, design: FiveStepDesign | None) -> Reduction:
    def removed(measure: Callable[[Response], float]) -> float | None:
        return 1 - measure(damped) / measure(bare) if measure(bare) else None

    return Reduction(
        base_shear=removed(PEAKS["base_shear"]),
        frame_shear=removed(PEAKS["frame_shear"]),
        roof_displacement=removed(PEAKS["roof_displacement"]),
        drift_ratio=removed(PEAKS["drift_ratio"]),
        acceleration=removed(PEAKS["acceleration"]),
        predicted=1 - design.damping_reduction if design else None,
    )


def frame_reductions(damped: Response, bare: Response) -> tuple[FrameReduction, ...]:
    def removed(name: str, *frames: FrameResponse) -> float | None:
        after, before = (max(getattr(s, name) for s in frame.storeys) for frame in frames)
        return 1 - after / before if before > _ROUNDING else None

    return tuple(
        FrameReduction(
            name=frame.name,
            direction=frame.direction,
            drift_ratio=removed("drift_ratio", frame, twin),
            acceleration=removed("acceleration", frame, twin),
        )
        for frame, twin in zip(damped.frames, bare.frames, strict=True)
    )


def _compare(predicted: object, computed: object, *names: str) -> dict[str, Prediction]:
    pairs = {name: (getattr(predicted, name), getattr(computed, name)) for name in names}
    return {
        name: Prediction(
            predicted=ours, computed=real, error=ours / real - 1 if real > _ROUNDING else None
        )
        for name, (ours, real) in pairs.items()
        if ours is not None
    }
