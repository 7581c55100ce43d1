"""A pushover, from its brief to its result."""

import dataclasses
import itertools
from dataclasses import dataclass
from typing import get_args

import numpy as np

from dashpot.analysis.structure import Structure, structure_of
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import freeze
from dashpot.errors import InputError, error_path
from dashpot.model import Building, Direction
from dashpot.pushover._limits import Curve, LimitWatch, bilinear_of
from dashpot.pushover._loading import Loading
from dashpot.pushover._notices import pushover_notices
from dashpot.pushover._path import Path
from dashpot.pushover._results import FormedHinge, Pattern, Pushover, Sense
from dashpot.pushover._tangent import Tangent
from dashpot.pushover.capacities import LimitState, check_capacities, places_of
from dashpot.pushover.conclusion import concluded

MAX_LIMIT_STATES = 10
_MAX_MEMBERS = 10_000
_MAX_JOINTS = 1_000  # in one part
_MAX_DRIFTS = 200_000  # in all the shapes of a result
_YIELDED = 1 - 1e-6
_UNLOADED = 1 - 1e-3


@dataclass(frozen=True, kw_only=True)
class PushoverBrief:
    """The options of a pushover: how to push, how far, and which limit states to find.

    Attributes:
        direction: Plan axis of the push. By default x, or the plane of a 2D building.
        sense: Its sign along that axis.
        pattern: The shape that multiplies the floor masses to give the forces: the main mode, the
            height above the ground, or a constant.
        roof_drift_ratio [-]: Target roof displacement, over the building's height.
        limit_states: Those to find on the curve.
    """

    direction: Direction | None = None
    sense: Sense = "positive"
    pattern: Pattern = "modal"
    roof_drift_ratio: float = 0.05
    limit_states: tuple[LimitState, ...] = ()

    def __post_init__(self) -> None:
        freeze(self)
        check_choice(self.sense, get_args(Sense), "sense")
        check_choice(self.pattern, get_args(Pattern), "pattern")
        Range(1e-5, 0.2, fraction=True).check(self.roof_drift_ratio, "roof_drift_ratio")
        check_count(self.limit_states, 0, MAX_LIMIT_STATES, "limit_states")
        names = [state.name for state in self.limit_states]
        for index, name in enumerate(names):
            if name in names[:index]:
                detail = f"two limit states are named {name!r}"
                raise InputError(detail, "limit_states", index, "name")


def checked_loading(building: Building, brief: PushoverBrief) -> Loading:
    """A pushover's forces. It is quick, and refuses all that ``push_over`` would."""
    structure = structure_of(building)
    _check_size(structure)
    for index, state in enumerate(brief.limit_states):
        with error_path("limit_states", index):
            check_capacities(state, structure.mesh)
    direction = building.resolve_direction(brief.direction)
    return Loading(structure, direction, brief.pattern, brief.sense)


def _check_size(structure: Structure) -> None:
    mesh = structure.mesh
    for part in structure.assembly.parts:
        if (joints := len(np.unique(part.joints // 6))) > _MAX_JOINTS:
            detail = f"has {joints} joints; a pushover's limit is {_MAX_JOINTS} a frame"
            frame = int(mesh.frame_of[mesh.element_of[part.rows[0]]])
            raise InputError(detail, "building", *(("frames", frame) if frame >= 0 else ()))
    if (members := len(mesh.members)) > _MAX_MEMBERS:
        detail = f"hold {members} members; a pushover's limit is {_MAX_MEMBERS}"
        raise InputError(detail, "building", "frames")


def push_over(building: Building, brief: PushoverBrief | None = None) -> Pushover:
    """A nonlinear static analysis, without dampers, under control of the roof's mass centre.

    Args:
        building: It must have frames.
        brief: The options. By default, a modal pattern to a roof drift ratio of 5%.
    """
    brief = brief or PushoverBrief()
    loading = checked_loading(building, brief)
    tangent = Tangent(loading.structure, loading.load, loading.roof)
    path = Path(tangent, brief.roof_drift_ratio)
    places = places_of(loading.structure.mesh)
    watches = [LimitWatch(state, places, loading) for state in brief.limit_states]

    points = [(0.0, 0.0)]
    displaced: list[tuple[Array, float]] = [(np.zeros(loading.structure.size), 0.0)]
    formed = np.zeros(len(tangent.hinge_rows), dtype=int)  # at which point; 0 for never
    plastic, demands = np.zeros(len(formed)), np.zeros(len(formed))
    for start, end in itertools.pairwise(path.states()):
        demands = np.abs(end.demands)
        formed[(formed == 0) & (demands >= _YIELDED)] = len(points)
        plastic = np.maximum(plastic, np.abs(end.plastic))
        roof = end.roof_drift_ratio * tangent.height
        points.append((loading.sign * roof, loading.sign * end.base_shear + 0.0))
        displaced.append((end.displacements, end.base_shear))
        for watch in watches:
            watch.follow(start, end)

    curve = tuple(points)
    hinges = tuple(
        FormedHinge(
            **vars(places[tangent.hinge_rows[index]]),
            point=int(formed[index]),
            roof_displacement=curve[formed[index]][0],
            base_shear=curve[formed[index]][1],
            plastic_rotation=float(plastic[index]),
            unloaded=bool(demands[index] < _UNLOADED),
        )
        for index in np.argsort(formed, kind="stable")
        if formed[index]
    )
    result = Pushover(
        curve=curve,
        bilinear=bilinear_of(curve),
        ending=path.ending,
        hinges=hinges,
        limit_states=tuple(watch.point(curve) for watch in watches),
        shapes=tuple(
            loading.shape(*displaced[index]) for index in _selection(curve, loading.structure)
        ),
        direction=loading.direction,
        sense=brief.sense,
        pattern=brief.pattern,
        force_shares=tuple(loading.shares.tolist()),
        masses=tuple(building.masses.tolist()),
        mode=loading.mode,
        warnings=(),
    )
    notices = pushover_notices(result, loading, path)
    notices += loading.structure.main_mode(loading.direction).notices()
    notices += [notice for watch in watches for notice in watch.notices()]
    return concluded(dataclasses.replace(result, warnings=tuple(notices)))


def _selection(curve: Curve, structure: Structure) -> list[int]:
    """All points if they fit. If not, first yield, the peak, and those around even steps."""
    lists = 5 + len(structure.frames) if structure.is_3d else 3
    most = _MAX_DRIFTS // (lists * structure.storeys)
    if len(curve) <= most:
        return list(range(len(curve)))
    roofs, shears = np.abs(curve).T
    after = np.searchsorted(roofs, np.linspace(0, roofs[-1], most // 2)[1:]).tolist()
    return sorted({0, 1, int(np.argmax(shears)), *after, *(index - 1 for index in after)})
