"""What holds for any mesh, on seeded buildings with members added between their frames."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import linalg

from dashpot.errors import InputError
from dashpot.fem.assembly import Assembly
from dashpot.fem.elements import RZ, UX, UY, UZ, Label, PlaneMembers
from dashpot.fem.frames import mesh_of
from dashpot.fem.links import NONE, CondensedLinks, Links
from tests.engines.cases import eccentric
from tests.pushover.cases import random_building

# Of the largest entry. Members are 1e4 times stiffer along their length than across it.
ROUNDING = 1e-9
SEEDS = st.integers(0, 10**6)
few = settings(max_examples=20)


def assert_close(values, expected):
    assert np.abs(values - expected).max(initial=0) <= ROUNDING * np.abs(expected).max(initial=0)


def member(nodes, normal):
    rigidities = {"axial_rigidity": 4e9, "flexural_rigidity": 6e7, "shear_rigidity": 5e8}
    properties = rigidities | {"plastic_moment": 3e5, "hardening": 0.01}
    return PlaneMembers(
        nodes=np.array([nodes]),
        labels=[Label("none", "beam", 1)],
        normal=tuple(normal / np.linalg.norm(normal)),
        **{name: np.array([value]) for name, value in properties.items()},
    )


def joint_nodes(mesh):
    return np.concatenate([frame.joints[1:].ravel() for frame in mesh.frames])


def random_mesh(seed, is_3d):
    """Up to two skew members join any joints. Their ends are held where no frame holds them."""
    random, mesh = np.random.default_rng(seed), mesh_of(random_building(seed, is_3d))
    supports, groups = mesh.supports.copy(), list(mesh.groups)
    supports[:, 3:RZ] |= (Assembly(mesh).part_of < 0).reshape(-1, 6)[:, 3:RZ]
    for _ in range(random.integers(3) if len(joint_nodes(mesh)) else 0):
        nodes = random.choice(joint_nodes(mesh), 2, replace=False)
        chord = np.diff(mesh.points[nodes], axis=0)[0]
        normal = np.cross(chord, random.normal(size=3)) if is_3d else np.array([0, -1.0, 0])
        groups.append(member(nodes, normal))
    return replace(mesh, supports=supports, groups=tuple(groups))


def random_links(mesh, seed):
    """Between any joints or stations, and to the ground."""
    random = np.random.default_rng(seed)
    places = np.concatenate([joint_nodes(mesh), *(frame.stations for frame in mesh.frames)])
    nodes = np.array([random.choice(places, 2, replace=False) for _ in range(4)])
    nodes[0, 0] = NONE
    return Links(nodes=nodes, axes=random.normal(size=(4, 3)), beams=np.full((4, 2), NONE))


class Dense:
    """The textbook way: every freedom of every node, then the constraints, and one dense solve."""

    def __init__(self, mesh):
        floors, size = mesh.floors, 6 * len(mesh.points)
        rows, blocks = [], []
        for group in mesh.groups:
            points = mesh.points[group.nodes]
            blocks += list(group.stiffness(points))
            for nodes, weights in zip(group.nodes, group.compatibility(points), strict=True):
                own = np.zeros((len(weights), len(mesh.points), 6))
                own[:, nodes] = weights
                rows.append(own.reshape(-1, size))
        compatibility = np.vstack(rows)

        rigid = np.zeros((len(mesh.points), 6, 3, floors.count))
        for node in np.flatnonzero(mesh.floor_of):
            floor = mesh.floor_of[node] - 1
            x, y = mesh.points[node, :2] - floors.centres[floor]
            rigid[node, [UX, UY, RZ], :, floor] = [[1, 0, -y], [0, 1, x], [0, 0, 1]]
        rigid = rigid.reshape(size, -1)[:, : floors.size]
        free = compatibility.any(axis=0) & ~mesh.supports.ravel() & ~rigid.any(axis=1)
        self.motion = np.hstack([rigid, np.eye(size)[:, free]])
        self.forces = linalg.block_diag(*blocks) @ compatibility @ self.motion
        self.stiffness = (compatibility @ self.motion).T @ self.forces

    def lengthening(self, links):
        rows = np.zeros((len(links.nodes), len(self.motion) // 6, 6))
        for row, (foot, head), axis in zip(rows, links.nodes, links.axes, strict=True):
            row[head, :3] = axis
            if foot != NONE:
                row[foot, :3] = -axis
        return rows.reshape(len(rows), -1) @ self.motion


@given(SEEDS)
def test_a_member_that_moves_as_a_rigid_body_does_not_deform(seed):
    start, end, other, shift, turn = np.random.default_rng(seed).normal(size=(5, 3))
    points = np.array([[start, end]])
    rows = member([0, 1], np.cross(end - start, other)).compatibility(points)[0].reshape(3, 12)
    motion = np.concatenate([[*(shift + np.cross(turn, point)), *turn] for point in (start, end)])
    assert np.abs(rows @ motion).max() < ROUNDING * np.abs(rows).max()
    assert np.linalg.matrix_rank(rows) == 3


@few
@given(SEEDS, st.booleans())
def test_a_building_on_rollers_has_just_the_rigid_motions_of_its_plan(seed, is_3d):
    mesh = mesh_of(random_building(seed, is_3d))
    floors = mesh.floors
    base = replace(
        floors,
        heights=np.append(0.0, floors.heights),
        centres=np.vstack([[1.0, 2.0], floors.centres]),
    )
    supports = mesh.supports & np.isin(np.arange(6), [UX, UY, RZ], invert=True)
    rolling = replace(mesh, floors=base, floor_of=mesh.floor_of + 1, supports=supports)
    stiffness = Assembly(rolling).stiffness()
    one, none, (x, y) = np.ones(base.count), np.zeros(base.count), base.centres.T
    motions = [[one, none, none], [none, one, none], [-y, x, one]] if is_3d else [[one]]
    forces = stiffness @ np.reshape(motions, (len(motions), -1)).T
    assert np.abs(forces).max() < ROUNDING * np.abs(stiffness).max()
    assert np.linalg.matrix_rank(stiffness, rtol=ROUNDING) == base.size - len(motions)


@few
@given(SEEDS, st.booleans())
def test_condensation_gives_what_a_dense_solve_does(seed, is_3d):
    mesh, random = random_mesh(seed, is_3d), np.random.default_rng(seed)
    links, dense, size = random_links(mesh, seed), Dense(mesh), mesh.floors.size
    condensed = CondensedLinks(Assembly(mesh), links)
    loads, tensions = random.normal(size=size), random.normal(size=4)

    whole = -dense.lengthening(links).T @ tensions
    whole[:size] += loads
    motion = np.linalg.solve(dense.stiffness, whole)
    stiffness = condensed.assembly.stiffness()
    floors = np.linalg.solve(stiffness, loads - condensed.stroke.T @ tensions)
    assert_close(floors, motion[:size])
    assert_close(condensed.basic_forces(floors, tensions), dense.forces @ motion)
    strokes = condensed.stroke @ floors - condensed.flexibility @ tensions
    assert_close(strokes, dense.lengthening(links) @ motion)


@few
@given(SEEDS, st.booleans())
def test_floors_hinges_and_links_are_reciprocal(seed, is_3d):
    mesh = random_mesh(seed, is_3d)
    condensed = CondensedLinks(Assembly(mesh), random_links(mesh, seed))
    stiffness = condensed.assembly.stiffness()
    assert_close(stiffness, stiffness.T)
    assert np.linalg.eigvalsh(stiffness)[0] > 0
    assert_close(condensed.flexibility, condensed.flexibility.T)
    for part in condensed.assembly.parts:
        forces = part.from_hinges()
        assert_close(forces[part.hinge_rows], forces[part.hinge_rows].T)
        on_floors = (part.compatibility.T @ forces)[len(part.joints) :]
        assert_close(-on_floors.T, part.from_floors()[part.hinge_rows])


def forces_and_shears(assembly, displacements):
    """Every basic force, and the floor forces that the storey shears add up to."""
    count, forces = assembly.mesh.floors.count, assembly.basic_forces(displacements)
    shears = assembly.storey_shears().times(forces, len(assembly.shear_lines) * count)
    return forces, sum(
        -np.diff(each, append=0) @ line.sway
        for line, each in zip(assembly.shear_lines, shears.reshape(-1, count), strict=True)
    )


@few
@given(SEEDS, st.booleans())
def test_neither_the_split_into_parts_nor_the_nodes_order_changes_anything(seed, is_3d):
    mesh, random = random_mesh(seed, is_3d), np.random.default_rng(seed)
    joints = joint_nodes(mesh)
    whole = Assembly(mesh, ties=np.column_stack([joints, np.roll(joints, 1)]))
    assert sum(len(part.joints) > 0 for part in whole.parts) <= 1
    order = random.permutation(len(mesh.points))
    renumbered = replace(
        mesh,
        points=mesh.points[order],
        floor_of=mesh.floor_of[order],
        supports=mesh.supports[order],
        groups=tuple(replace(each, nodes=order.argsort()[each.nodes]) for each in mesh.groups),
    )
    apart, displacements = Assembly(mesh), random.normal(size=mesh.floors.size)
    for assembly in (apart, whole, Assembly(renumbered)):
        forces, restoring = forces_and_shears(assembly, displacements)
        assert_close(assembly.stiffness(), apart.stiffness())
        assert_close(forces, apart.basic_forces(displacements))
        assert_close(restoring, apart.stiffness() @ displacements)


def test_each_plane_frame_is_a_part_of_its_own_with_one_freedom_a_floor():
    mesh = mesh_of(eccentric())
    parts = Assembly(mesh).parts
    assert [set(mesh.frame_of[mesh.element_of[part.rows]]) for part in parts] == [
        {0},
        {1},
        {2},
        {3},
    ]
    # Two floors, of three joints that each rise and turn.
    assert [(len(part.sway), len(part.joints)) for part in parts] == [(2, 12), (2, 0)] * 2


def test_a_link_that_nothing_resists_is_refused():
    mesh = mesh_of(eccentric())
    supports, head = mesh.supports.copy(), mesh.frames[1].stations[1]
    supports[head, UZ] = False
    links = Links(nodes=np.array([[NONE, head]]), axes=np.ones((1, 3)), beams=np.full((1, 2), NONE))
    with pytest.raises(InputError, match=r"/0: pulls on the node at \(0, 9, 4\) m"):
        CondensedLinks(Assembly(replace(mesh, supports=supports)), links)
