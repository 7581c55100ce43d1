"""A pushover, from its brief to its result."""

import dataclasses
import itertools
from dataclasses import dataclass
from typing import get_args

import numpy as np

from dashpot.analysis.structure import structure_of
from dashpot.core.numeric import Array
from dashpot.core.ranges import Range, check_choice, check_count
from dashpot.core.values import freeze
from dashpot.errors import InputError, error_path
from dashpot.model import Building, Direction, MomentFrame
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
_MAX_JOINTS = 1_000  # in one frame
_MAX_DRIFTS = 200_000  # in all the shapes of a result
_YIELDED = 1 - 1e-6
_UNLOADED = 1 - 1e-3


@dataclass(frozen=True, kw_only=True)
class PushoverBrief:
    """How to push, how far, and what to look out for."""

    direction: Direction | None = None  # by default x, or the plane of a 2D building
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
    """Quick, and refuses all that ``push_over`` would."""
    members, storeys = 0, len(building.storeys)
    for index, frame in enumerate(building.frames):
        if isinstance(frame, MomentFrame):
            members += storeys * (2 * len(frame.bays) + 1)
            if (joints := storeys * (len(frame.bays) + 1)) > _MAX_JOINTS:
                detail = f"has {joints} joints; a pushover's limit is {_MAX_JOINTS} a frame"
                raise InputError(detail, "building", "frames", index)
    if members > _MAX_MEMBERS:
        detail = f"hold {members} members; a pushover's limit is {_MAX_MEMBERS}"
        raise InputError(detail, "building", "frames")
    structure = structure_of(building)
    for index, state in enumerate(brief.limit_states):
        with error_path("limit_states", index):
            check_capacities(state, building)
    direction = building.resolve_direction(brief.direction)
    return Loading(structure, direction, brief.pattern, brief.sense)


def push_over(building: Building, brief: PushoverBrief | None = None) -> Pushover:
    """Push the bare building, under control of its roof's mass centre."""
    brief = brief or PushoverBrief()
    loading = checked_loading(building, brief)
    tangent = Tangent(loading.structure, loading.load, loading.roof)
    path = Path(tangent, brief.roof_drift_ratio)
    places = places_of(loading.structure)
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
        shapes=tuple(loading.shape(*displaced[index]) for index in _selection(curve, building)),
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


def _selection(curve: Curve, building: Building) -> list[int]:
    """All points if they fit. If not, first yield, the peak, and those around even steps."""
    lists = 5 + len(building.frames) if building.is_3d else 3
    most = _MAX_DRIFTS // (lists * len(building.storeys))
    if len(curve) <= most:
        return list(range(len(curve)))
    roofs, shears = np.abs(curve).T
    after = np.searchsorted(roofs, np.linspace(0, roofs[-1], most // 2)[1:]).tolist()
    return sorted({0, 1, int(np.argmax(shears)), *after, *(index - 1 for index in after)})
