"""Static analysis, against equilibrium and against a plain stiffness model with no condensation."""

import numpy as np
import pytest

from dashpot.analysis import static_response
from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.statics import solve_braced, solve_held
from dashpot.analysis.structure import structure_of
from dashpot.errors import InputError
from dashpot.model import Position
from tests.buildings import ten_storey_frame, three_storey_frame
from tests.design.buildings import plan, shear_building


def direct_stiffness(building, forces, braced_bay=None):
    """The textbook method on three freedoms a joint. Returns [N, V, M] of each column and beam."""
    frame, levels = building.frames[0], np.cumsum([0, *building.heights])
    lines = np.cumsum([0, *frame.bays])
    count, size = len(forces), len(forces) * (1 + 2 * len(lines))

    def element(start, end, axial, bending):
        dx, dy = lines[end[1]] - lines[start[1]], levels[end[0]] - levels[start[0]]
        h = np.hypot(dx, dy)
        local = np.zeros((6, 6))
        local[np.ix_([0, 3], [0, 3])] = axial / h * np.array([[1, -1], [-1, 1]])
        pattern = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        arms = np.outer([1, h, 1, h], [1, h, 1, h])
        local[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = bending / h**3 * pattern * arms
        gather = np.zeros((6, size))
        for row, (floor, line) in ((0, start), (3, end)):
            if floor:
                own = count + 2 * ((floor - 1) * len(lines) + line)
                gather[[row, row + 1, row + 2], [floor - 1, own, own + 1]] = 1
        turn = np.kron(np.eye(2), [[dx / h, dy / h, 0], [-dy / h, dx / h, 0], [0, 0, 1]])
        return local, turn @ gather

    members, braces, modulus = [], [], frame.elastic_modulus
    for s in range(1, count + 1):
        columns = [((s - 1, i), (s, i), frame.column(s, i + 1)) for i in range(len(lines))]
        beams = [((s, i), (s, i + 1), frame.beam(s, i + 1)) for i in range(len(frame.bays))]
        for start, end, section in columns + beams:
            members.append(element(start, end, modulus * section.area, modulus * section.inertia))
        if braced_bay:
            braces.append(element((s - 1, braced_bay - 1), (s, braced_bay), 1e16, 0))
    stiffness = sum(turn.T @ local @ turn for local, turn in members + braces)
    solution = np.linalg.solve(stiffness, np.pad(forces, (0, size - count)))
    ends = np.abs([local @ turn @ solution for local, turn in members])
    return np.column_stack([ends[:, 0], ends[:, 1], ends[:, [2, 5]].max(axis=1)])


@pytest.mark.parametrize("building", [three_storey_frame(), ten_storey_frame()])
def test_bare_frame_matches_the_direct_stiffness_method(building):
    forces = 1e4 * np.arange(1.0, len(building.storeys) + 1)
    found = [[m.axial, m.shear, m.moment] for m in static_response(building, forces).members]
    assert found == pytest.approx(direct_stiffness(building, forces), rel=1e-6, abs=1e-3)


@pytest.mark.parametrize("bay", [1, 2])
def test_braced_frame_matches_the_direct_stiffness_method(bay):
    building, forces = ten_storey_frame(), 1e4 * np.arange(1.0, 11)
    kinematics = DamperKinematics(
        structure_of(building), [Position(storey=s, bay=bay) for s in range(1, 11)]
    )
    found, expected = (
        solve_braced(kinematics, forces, np.ones(10)),
        direct_stiffness(building, forces, bay),
    )
    beams = [place.kind == "beam" for place in kinematics.structure.mesh.members]
    found[beams, 0] = 0  # a rigid floor carries it in the plain model
    # The plain model's braces are not quite rigid: 1 N or so in forces of up to 2 MN.
    assert found == pytest.approx(expected, rel=1e-4, abs=5)


def test_twin_braces_of_any_size_load_the_frame_as_one_does():
    structure, forces = structure_of(three_storey_frame()), np.array([1e5, 2e5, 3e5])
    positions = [Position(storey=s, bay=2) for s in (1, 2, 3)]
    one = solve_braced(DamperKinematics(structure, positions), forces, np.ones(3))
    two = solve_braced(DamperKinematics(structure, positions * 2), forces, np.logspace(0, 12, 6))
    assert two == pytest.approx(one, rel=1e-4, abs=1)


def test_a_device_on_held_floors_loads_its_column_and_its_beam():
    kinematics = DamperKinematics(structure_of(three_storey_frame()), [Position(storey=1, bay=2)])
    axial = solve_held(kinematics, np.array([1e6]))[:, 0]
    length = np.hypot(4.42, 8.23)
    assert axial[2] == pytest.approx(1e6 * 4.42 / length, rel=0.01)  # the beams take a little
    assert axial[5] == pytest.approx(1e6 * 8.23 / length)


def test_shear_storeys_drift_by_shear_over_stiffness():
    response = static_response(shear_building(2, stiffness=(2e8, 1e8)), [1e6, 1e6])
    assert response.displacements == pytest.approx([0.01, 0.02])
    assert response.members == ()


def test_an_eccentric_force_adds_twist():
    (found,) = static_response(plan(1, centre=(0, 3)), [1e6], "x").displacements
    assert found == pytest.approx(1e6 / 1e8 + 1e6 * 3**2 / (4 * 5e7 * 10**2))


@pytest.mark.parametrize("forces", [[1.0], [1.0, float("nan")]])
def test_bad_forces_are_refused(forces):
    with pytest.raises(InputError, match="/forces"):
        static_response(shear_building(2), forces)
