"""What a closed-form design expected, beside the suite's mean."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from dashpot.analysis import MemberPlace
from dashpot.design import FiveStepDesign
from dashpot.engines import FrameResponse, Response
from dashpot.model import Damper, DamperPrediction, Direction

# A millionth of an SI unit is rounding: the frames across a symmetric building, say.
_ROUNDING = 1e-6


@dataclass(frozen=True, kw_only=True)
class Prediction:
    """A predicted peak and the computed one."""

    predicted: float
    computed: float
    error: float | None  # predicted/computed − 1, so negative is unsafe; None if nothing moved


@dataclass(frozen=True, kw_only=True)
class StoreyErrors:
    """The predictions for one storey."""

    storey: int
    displacement: Prediction
    drift: Prediction
    velocity: Prediction


@dataclass(frozen=True, kw_only=True)
class DamperErrors:
    """The predictions for one device: those that its ``predicted`` holds."""

    force: Prediction | None = None
    stroke: Prediction | None = None
    velocity: Prediction | None = None


@dataclass(frozen=True, kw_only=True)
class MemberErrors(MemberPlace):
    """A member's ESA envelope, as the prediction, beside its peak forces."""

    axial: Prediction
    shear: Prediction
    moment: Prediction


@dataclass(frozen=True, kw_only=True)
class Predictions:
    """Storeys and members are predicted only when the verification made the design."""

    storeys: tuple[StoreyErrors, ...]
    dampers: tuple[DamperErrors, ...]
    members: tuple[MemberErrors, ...]


@dataclass(frozen=True, kw_only=True)
class FrameReduction:
    """The share that the dampers remove of one frame's greatest mean peaks."""

    name: str
    direction: Direction
    drift_ratio: float | None  # None where the bare frame stands still
    acceleration: float | None


@dataclass(frozen=True, kw_only=True)
class Reduction:
    """The share of the bare building's mean peaks that the dampers remove. Negative is a rise."""

    base_shear: float | None  # dampers included
    frame_shear: float | None  # the first storey's frames alone
    roof_displacement: float | None
    drift_ratio: float | None  # the greatest in any frame
    acceleration: float | None  # the greatest in any frame
    predicted: float | None = None  # 1 − ηξ, for an elastic building's displacements and forces
    frames: tuple[FrameReduction, ...] | None = None  # in 3D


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
