"""Shear and moment frames as a mesh, and the dampers in them as links.

This is the only solver-side code that knows a bay or a frame's kind. Each frame has nodes of its
own, so a column that two frames share is two columns.
"""

import math
from collections.abc import Sequence

import numpy as np

from dashpot.core.numeric import Array, Indices
from dashpot.core.values import DIRECTIONS, Direction, spread
from dashpot.fem.elements import NORMALS, RX, RY, UZ, Elements, Label, PlaneMembers, StoreySprings
from dashpot.fem.floors import Floors
from dashpot.fem.links import NONE, Links
from dashpot.fem.mesh import FrameLine, Mesh
from dashpot.model import Building, MomentFrame, Position, Section, ShearFrame
from dashpot.model.dampers import Mounting

_AXES: dict[Direction, tuple[float, float, float]] = {"x": (1.0, 0.0, 0.0), "y": (0.0, 1.0, 0.0)}


def mesh_of(building: Building) -> Mesh:
    """The mesh of a building that has frames. Each is fixed at the base."""
    floors = _floors(building)
    levels = floors.levels
    points: list[Array] = []
    elements: list[Elements] = []
    lines: list[FrameLine] = []
    first = 0
    numbered = 0  # elements
    for frame in building.frames:
        # A frame's nodes stand on verticals: first that of its stations, then its column lines.
        along = np.cumsum([0.0, 0.0, *frame.bays] if isinstance(frame, MomentFrame) else [0.0])
        own = np.empty((len(along), len(levels), 3))
        axis = DIRECTIONS.index(frame.direction)
        own[..., axis], own[..., 1 - axis], own[..., 2] = along[:, None], frame.position, levels
        points.append(own.reshape(-1, 3))
        nodes = np.arange(first, first + len(points[-1])).reshape(len(along), -1).T
        first += nodes.size
        stations, joints = nodes[:, 0], nodes[:, 1:]
        group: Elements
        if isinstance(frame, MomentFrame):
            group, first_beam = _members(frame, joints), joints.shape[1]
        else:
            group, first_beam = _springs(frame, stations), 1
        numbers = np.arange(numbered, numbered + len(group.nodes)).reshape(floors.count, -1)
        numbered += numbers.size
        elements.append(group)
        lines.append(
            FrameLine(
                name=frame.name,
                direction=frame.direction,
                position=frame.position,
                stations=stations,
                joints=joints,
                beams=numbers[:, first_beam:],
            )
        )

    floor_of = np.arange(first) % len(levels)
    supports = np.zeros((first, 6), bool)
    supports[floor_of == 0] = True
    supports[np.concatenate([line.stations for line in lines])[:, None], [UZ, RX, RY]] = True
    return Mesh(
        floors=floors,
        points=np.concatenate(points),
        floor_of=floor_of,
        supports=supports,
        groups=tuple(elements),
        frames=tuple(lines),
    )


def damper_links(mesh: Mesh, positions: Sequence[Position], mountings: Sequence[Mounting]) -> Links:
    """A link for each position: along its bay's diagonal or, with no bay, between two floors."""
    nodes, beams = np.full((2, len(positions), 2), NONE, np.intp)
    axes = np.zeros((len(positions), 3))
    for index, (position, mounting) in enumerate(zip(positions, mountings, strict=True)):
        frame, storey, bay = mesh.frames[mounting.frame], position.storey, position.bay
        inter_storey = position.placement == "inter_storey"
        axes[index, DIRECTIONS.index(frame.direction)] = mounting.cos
        if bay is None:
            nodes[index] = frame.stations[storey - 1 if inter_storey else 0], frame.stations[storey]
            continue
        axes[index, UZ] = mounting.sin
        nodes[index, 1] = frame.joints[storey, bay]
        beams[index, 1] = frame.beams[storey - 1, bay - 1]
        if inter_storey:
            nodes[index, 0] = frame.joints[storey - 1, bay - 1]
            beams[index, 0] = frame.beams[storey - 2, bay - 1] if storey > 1 else NONE
    return Links(nodes=nodes, axes=axes, beams=beams)


def _floors(building: Building) -> Floors:
    storeys = building.storeys
    return Floors(
        directions=DIRECTIONS if building.is_3d else (building.frames[0].direction,),
        heights=building.heights,
        masses=building.masses,
        centres=np.array([storey.mass_centre or (0, 0) for storey in storeys], float),
        radii=np.array([storey.radius_of_gyration or 0 for storey in storeys], float),
    )


def _springs(frame: ShearFrame, stations: Indices) -> StoreySprings:
    count = len(stations) - 1
    return StoreySprings(
        nodes=np.column_stack([stations[:-1], stations[1:]]),
        labels=[Label(frame.name, "storey", storey) for storey in range(1, count + 1)],
        axis=_AXES[frame.direction],
        lateral_stiffness=spread(frame.stiffness, count),
        yield_shear=spread(frame.yield_shear or math.inf, count),
        hardening=spread(frame.hardening, count),
    )


def _members(frame: MomentFrame, grid: Indices) -> PlaneMembers:
    """Storey by storey: the columns from foot to head, then the beams from left to right."""
    labels: list[Label] = []
    sections: list[Section] = []
    lines = range(1, grid.shape[1] + 1)
    for storey in range(1, len(grid)):
        labels += [Label(frame.name, "column", storey, line) for line in lines]
        labels += [Label(frame.name, "beam", storey, bay) for bay in lines[:-1]]
        sections += [frame.column(storey, line) for line in lines]
        sections += [frame.beam(storey, bay) for bay in lines[:-1]]
    properties = {
        key: (
            frame.elastic_modulus * section.area,
            frame.flexural_rigidity(section),
            frame.shear_rigidity(section) or math.inf,
            frame.plastic_moment(section) or math.inf,
        )
        for key, section in {id(section): section for section in sections}.items()
    }
    axial, flexural, shear, strength = np.array([properties[id(each)] for each in sections]).T
    starts, ends = np.hstack([grid[:-1], grid[1:, :-1]]), np.hstack([grid[1:], grid[1:, 1:]])
    return PlaneMembers(
        nodes=np.column_stack([starts.ravel(), ends.ravel()]),
        labels=labels,
        normal=NORMALS[frame.direction],
        axial_rigidity=axial,
        flexural_rigidity=flexural,
        shear_rigidity=shear,
        plastic_moment=strength,
        hardening=np.full(len(labels), frame.hardening),
    )
