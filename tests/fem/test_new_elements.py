"""Elements that the source has never met, defined here and given to every solver."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pytest
from scipy import linalg

from dashpot.analysis import static_response, structure, undamped_modes
from dashpot.design import FiveStepBrief, Target, five_step
from dashpot.engines import Shaking, run_with_histories, time_history
from dashpot.engines._native import joints
from dashpot.errors import InputError
from dashpot.fem.elements import UZ, Deformation, Elements, Label, PlaneMembers
from dashpot.fem.frames import mesh_of
from dashpot.hazard import Ec8Spectrum
from dashpot.model import Building, Damper, LayoutEntry, ShearFrame, Storey
from dashpot.pushover import Capacity, LimitState, PushoverBrief, push_over
from tests.engines.cases import burst, column, eccentric, plane, push, steel_frame

EXACT = 1e-9  # linear algebra on a few unknowns
# At 500 steps or more in a period, average acceleration lengthens it by about 1e-5, and a pulse's
# ramp over one sample takes as little from its peak.
STEPPED = 1e-3
SWEPT = 1e-3  # two runs of one model: ten times the tolerance of the native engine's sweeps


@dataclass(frozen=True, kw_only=True, eq=False)
class Trusses(Elements):
    rigidity: float
    strength: float = math.inf

    deformations = (Deformation("elongation"),)

    def compatibility(self, points):
        along = (points[:, 1] - points[:, 0]) / self.lengths(points)[:, None]
        rows = np.zeros((len(points), 1, 2, 6))
        rows[:, 0, 0, :3], rows[:, 0, 1, :3] = -along, along
        return rows

    def stiffness(self, points):
        return (self.rigidity / self.lengths(points))[:, None, None]

    def outputs(self, points):
        return {"axial": np.ones((len(points), 1, 1))}

    def hinges(self, points):
        return np.full((len(points), 1), self.strength), np.zeros((len(points), 1))


@dataclass(frozen=True, kw_only=True, eq=False)
class CouplingBeams(Elements):
    """Level beams whose ends cannot turn: they resist the rise of one end past the other."""

    shear_stiffness: float

    deformations = (Deformation("rotation"),)

    def compatibility(self, points):
        rows = np.zeros((len(points), 1, 2, 6))
        rows[:, 0, :, UZ] = [-1, 1] / self.lengths(points)[:, None]
        return rows

    def stiffness(self, points):
        return (self.shear_stiffness * self.lengths(points) ** 2)[:, None, None]

    def outputs(self, points):
        each = np.ones((len(points), 1, 1))
        return {"shear": each / self.lengths(points)[:, None, None], "moment": each / 2}


@dataclass(frozen=True, kw_only=True, eq=False)
class MixedMembers(PlaneMembers):
    """Elastic plane members on other basic deformations, each coupled to both of the others."""

    MIX = np.array([[1.0, 0.3, -0.2], [0.5, 1.0, 0.4], [-0.6, 0.1, 1.0]])

    def compatibility(self, points):
        return np.einsum("ab,ebnf->eanf", self.MIX, super().compatibility(points))

    def stiffness(self, points):
        back = np.linalg.inv(self.MIX)
        return back.T @ super().stiffness(points) @ back

    def outputs(self, points):
        return {name: each @ self.MIX.T for name, each in super().outputs(points).items()}


@pytest.fixture
def meshed(monkeypatch):
    """Gives a copy of a building, which every solver takes to have the mesh that comes with it."""
    meshes = {}
    monkeypatch.setattr(structure, "mesh_of", lambda each: meshes.get(each) or mesh_of(each))

    def with_mesh(building, mesh):
        building = replace(building, name=f"mesh {len(meshes)}")
        meshes[building] = mesh
        return building

    yield with_mesh
    structure.structure_of.cache_clear()


def added(mesh, *groups):
    return replace(mesh, groups=(*mesh.groups, *groups))


MASS, HEIGHT, SPAN, DIAGONAL, EA_BRACE, EA_POST = 1e5, 3.0, 4.0, 5.0, 2e8, 1e8
NOTHING = 1e-3  # N/m: a frame that only gives its name and its line


def with_truss(mesh, frame, strength=math.inf):
    """A brace and a post, which meet under the floor. Their top is the mesh's last node."""
    y, first = mesh.frames[frame].position, len(mesh.points)
    mesh = replace(
        mesh,
        points=np.vstack([mesh.points, [[0, y, 0], [SPAN, y, 0], [SPAN, y, HEIGHT]]]),
        floor_of=np.append(mesh.floor_of, [0, 0, 1]),
        supports=np.vstack([mesh.supports, np.repeat([[True], [True], [False]], 6, axis=1)]),
    )
    name, brace, post = mesh.frames[frame].name, [[0, 2]], [[1, 2]]
    return added(
        mesh,
        Trusses(
            nodes=first + np.array(brace),
            labels=[Label(name, "brace", 1, 1)],
            rigidity=EA_BRACE,
            strength=strength,
        ),
        Trusses(
            nodes=first + np.array(post), labels=[Label(name, "column", 1, 2)], rigidity=EA_POST
        ),
    )


def truss_stiffness(post=EA_POST / HEIGHT):
    """By virtual work."""
    return 1 / ((DIAGONAL / SPAN) ** 2 * DIAGONAL / EA_BRACE + (HEIGHT / SPAN) ** 2 / post)


def braced_bay(meshed, strength=math.inf):
    frames = (ShearFrame(name="A", stiffness=NOTHING),)
    building = Building(storeys=(Storey(height=HEIGHT, mass=MASS),), frames=frames, damping=0)
    return meshed(building, with_truss(mesh_of(building), 0, strength))


def test_a_truss_has_the_statics_and_the_period_of_virtual_work(meshed):
    building, shear = braced_bay(meshed), 1e5
    response = static_response(building, [shear])
    assert response.displacements == pytest.approx([shear / truss_stiffness()], EXACT)
    assert [(each.kind, each.axial, each.moment) for each in response.members] == [
        ("brace", pytest.approx(shear * DIAGONAL / SPAN, EXACT), 0),
        ("column", pytest.approx(shear * HEIGHT / SPAN, EXACT), 0),
    ]
    (mode,) = undamped_modes(building)
    assert mode.period == pytest.approx(2 * math.pi * math.sqrt(MASS / truss_stiffness()), EXACT)


@pytest.mark.parametrize("load_ratio", [0.25, 0.8])
def test_a_truss_under_a_sudden_load_peaks_where_its_work_is_absorbed(meshed, load_ratio):
    """Twice the static sway or, past yield, u_y/(2·(1 − F/F_y))."""
    load = MASS * 2.0
    yield_shear = load / load_ratio
    building = braced_bay(meshed, yield_shear * DIAGONAL / SPAN)
    run = time_history(building, (), push(2.0, 1.0), engine="native", time_step=5e-4)
    shear, sway = min(2 * load, yield_shear), yield_shear / truss_stiffness()
    peak = sway * (2 * load_ratio if load_ratio < 0.5 else 1 / (2 * (1 - load_ratio)))
    (storey,) = run.frames[0].storeys
    assert (storey.drift, storey.shear, run.base_shear) == pytest.approx(
        (peak, shear, shear), STEPPED
    )
    assert column(run.members, "axial") == pytest.approx(
        [shear * DIAGONAL / SPAN, shear * HEIGHT / SPAN], STEPPED
    )
    plastic = max(peak - sway, 0)
    assert storey.residual_drift == pytest.approx(plastic, abs=STEPPED * peak)
    assert run.energy.hysteretic == pytest.approx(shear * plastic, abs=STEPPED * shear * peak)
    assert run.energy.closure_error < STEPPED


def test_a_truss_is_pushed_to_its_braces_strength_which_no_limit_state_covers(meshed):
    limit = LimitState(name="SLV", capacities=[Capacity(drift_ratio=0.02)])
    result = push_over(braced_bay(meshed, 5e5), PushoverBrief(limit_states=[limit]))
    shear = 5e5 * SPAN / DIAGONAL
    assert result.curve[1] == pytest.approx((shear / truss_stiffness(), shear), EXACT)
    assert result.curve[-1][1] == pytest.approx(shear, 1e-6)  # the least hardening, over 2% strain
    assert [(each.kind, each.end) for each in result.hinges] == [("brace", None)]
    (missing,) = (each for each in result.warnings if each.code == "capacity_missing")
    assert "the braces of frame 'A'" in missing.message
    rotations = LimitState(name="SLV", capacities=[Capacity(columns=0.02)])
    with pytest.raises(InputError, match="columns: applies to no frame"):  # a post has no rotation
        push_over(braced_bay(meshed, 5e5), PushoverBrief(limit_states=[rotations]))


def test_a_design_warns_of_a_brace_that_yields(meshed):
    brief = FiveStepBrief(layout=[LayoutEntry()], target=Target(added_damping=0.2))
    design = five_step(braced_bay(meshed, 1e5), Ec8Spectrum(ag=3.0, ground="C"), brief)
    ratio = design.storeys[0].esa1_force * DIAGONAL / SPAN / 1e5
    (warning,) = (each for each in design.warnings if each.code == "frame_yields")
    assert f"{ratio:.2f} times the yield force of brace 1 of storey 1" in warning.message


def test_a_member_that_joins_two_frames_stiffens_the_twist_alone(meshed):
    """Two trusses sway alike without straining it. In a twist one post rises, and one sinks."""
    half, offset, radius, across, coupling = 5.0, 2.0, 4.0, 1e7, 3e7
    frames = [ShearFrame(name=f"x{y}", position=y, stiffness=NOTHING) for y in (-half, half)] + [
        ShearFrame(name=f"y{x}", direction="y", position=x, stiffness=across) for x in (-half, half)
    ]
    storey = Storey(height=HEIGHT, mass=MASS, mass_centre=(0, offset), radius_of_gyration=radius)
    building = Building(storeys=[storey], frames=frames, damping=0)
    mesh = with_truss(with_truss(mesh_of(building), 0), 1)
    tops = len(mesh.points) - np.array([[4, 1]])
    beam = CouplingBeams(nodes=tops, labels=[Label("none", "beam", 1, 1)], shear_stiffness=coupling)
    building = meshed(building, added(mesh, beam))

    # On the sway of the plan's centre and the twist. The mass centre moves by u − offset·θ.
    post = EA_POST / HEIGHT + 2 * coupling
    stiffness = np.diag([2 * truss_stiffness(), 2 * half**2 * (truss_stiffness(post) + across)])
    centre = np.array([1, -offset])
    mass = MASS * (np.outer(centre, centre) + np.diag([0, radius**2]))
    shear_a_twist = half * truss_stiffness(post) * HEIGHT / SPAN / post * 2 * coupling

    static = np.linalg.solve(stiffness, MASS * centre)
    response = static_response(building, [MASS])
    assert response.displacements == pytest.approx([centre @ static], EXACT)
    shear = abs(shear_a_twist * static[1])
    assert (response.members[-1].shear, response.members[-1].moment) == pytest.approx(
        (shear, shear * half), EXACT
    )

    squares, shapes = linalg.eigh(stiffness, mass)
    periods = 2 * math.pi / np.sqrt([*squares, 2 * across / MASS])
    assert column(undamped_modes(building), "period") == pytest.approx(-np.sort(-periods), EXACT)

    seconds, sample = 0.5, 2e-4
    run, histories = run_with_histories(building, (), push(1, seconds, sample), engine="native")

    def sudden(start):
        waves = 1 - np.cos(np.sqrt(squares)[:, None] * np.maximum(histories.times - start, 0))
        return -shapes * (shapes.T @ mass @ static) @ waves

    motion = sudden(-sample / 2) - sudden(seconds - sample / 2)
    expected = centre @ motion
    assert histories.displacements[:, 0, 0] == pytest.approx(
        expected, abs=STEPPED * np.abs(expected).max()
    )
    assert run.members[-1].shear == pytest.approx(shear_a_twist * np.abs(motion[1]).max(), STEPPED)
    for frame, side in zip(run.frames, (1, -1), strict=False):
        shears = truss_stiffness() * motion[0] + side * half * truss_stiffness(post) * motion[1]
        assert frame.storeys[0].shear == pytest.approx(np.abs(shears).max(), STEPPED)
    assert run.energy.closure_error < STEPPED


SHAKING = Shaking(burst(8.0), "x", burst(6.0, seed=2))
DAMPERS = (
    Damper(frame="south", storey=1, bay=2, coefficient=1e5, exponent=0.3, stiffness=3e7),
    Damper(frame="north", storey=2, coefficient=2e5),
    Damper(frame="east", storey=2, bay=1, coefficient=2e5, placement="fixed_point"),
)


def assert_alike(run, expected, tolerance, fields=("axial", "shear", "moment", "plastic_rotation")):
    count = len(expected.members)
    for ours, theirs, names in (
        (run.members[:count], expected.members, fields),
        (run.storeys, expected.storeys, ("drift", "acceleration")),
        (run.dampers, expected.dampers[: len(run.dampers)], ("force", "stroke")),
    ):
        for name in names:
            values = column(theirs, name)
            assert column(ours, name) == pytest.approx(values, abs=tolerance * values.max()), name
    assert run.base_shear == pytest.approx(expected.base_shear, tolerance)


@pytest.mark.parametrize("tall_from", [1, 20], ids=["through the joints", "by influence"])
def test_a_brace_in_a_yielding_frame_acts_as_a_locked_damper(meshed, monkeypatch, tall_from):
    monkeypatch.setattr(joints, "_LARGE", tall_from)
    building = eccentric(1.2e8, damping=0)
    mesh = mesh_of(building)
    grid, stiffness = mesh.frames[0].joints, 1e7
    brace = Trusses(
        nodes=np.array([[grid[1, 0], grid[2, 1]]]),
        labels=[Label("south", "brace", 2, 1)],
        rigidity=stiffness * math.hypot(6.0, 3.2),
    )
    locked = Damper(frame="south", storey=2, bay=1, coefficient=1e15, stiffness=stiffness)
    options = {"engine": "native", "time_step": 0.002}
    run = time_history(meshed(building, added(mesh, brace)), DAMPERS, SHAKING, **options)
    expected = time_history(building, (*DAMPERS, locked), SHAKING, **options)
    assert expected.plastic_rotation > 0
    assert_alike(run, expected, SWEPT, ("shear", "moment", "plastic_rotation"))
    assert run.members[-1].axial == pytest.approx(expected.dampers[-1].force, SWEPT)


def test_the_choice_of_basic_deformations_changes_nothing(meshed):
    building = eccentric()
    mesh = mesh_of(building)
    groups = [MixedMembers(**vars(g)) if isinstance(g, PlaneMembers) else g for g in mesh.groups]
    mixed = meshed(building, replace(mesh, groups=tuple(groups)))
    (run, ours), (expected, theirs) = (
        run_with_histories(each, DAMPERS, SHAKING, engine="native") for each in (mixed, building)
    )
    assert_alike(run, expected, SWEPT)
    strain = theirs.energies["strain"]
    assert ours.energies["strain"] == pytest.approx(strain, abs=SWEPT * strain.max())


def test_a_damper_needs_no_elements_on_its_line(meshed):
    south, north, *others = eccentric(1.2e8).frames
    building = replace(eccentric(), frames=[south, *others, replace(north, stiffness=NOTHING)])
    mesh = mesh_of(building)
    without = meshed(building, replace(mesh, groups=mesh.groups[:-1]))
    run, expected = (
        time_history(b, DAMPERS, SHAKING, engine="native") for b in (without, building)
    )
    assert_alike(run, expected, SWEPT)


def test_the_engines_agree_on_two_frames_that_a_beam_joins(meshed):
    building = eccentric(1.2e8)
    mesh = mesh_of(building)
    one = np.ones(1)
    beam = PlaneMembers(
        nodes=np.array([[mesh.frames[0].joints[1, 2], mesh.frames[2].joints[1, 1]]]),
        labels=[Label("east", "beam", 1, 3)],
        normal=(1.0, 0.0, 0.0),
        axial_rigidity=2e9 * one,
        flexural_rigidity=5e7 * one,
        shear_rigidity=math.inf * one,
        plastic_moment=1e5 * one,
        hardening=0.02 * one,
    )
    joined = meshed(building, added(mesh, beam))
    assert len(structure.structure_of(joined).assembly.parts) == 3
    native, opensees = (
        time_history(joined, DAMPERS, SHAKING, engine=each) for each in ("native", "opensees")
    )
    assert opensees.members[-1].plastic_rotation > 0
    assert_alike(native, opensees, 0.01, ("axial", "shear", "moment"))  # as on any building
    for ours, theirs in zip(native.frames, opensees.frames, strict=True):
        assert column(ours.storeys, "shear") == pytest.approx(column(theirs.storeys, "shear"), 0.01)


def test_opensees_refuses_an_element_that_it_has_no_model_of(meshed):
    with pytest.raises(InputError, match=r"/engine: OpenSees has no model of .* Trusses"):
        time_history(braced_bay(meshed), (), push(1, 0.1))
    building = plane(steel_frame())
    mesh = mesh_of(building)
    subclass = replace(mesh, groups=(MixedMembers(**vars(mesh.groups[0])),))
    with pytest.raises(InputError, match="MixedMembers: use the native engine"):
        time_history(meshed(building, subclass), (), push(1, 0.1))


@pytest.mark.parametrize("rise", [0.0, 0.37], ids=["exactly", "to rounding"])
def test_a_mechanism_is_refused_with_its_loose_node(meshed, rise):
    building = plane(steel_frame())
    mesh = mesh_of(building)
    mesh = replace(
        mesh,
        points=np.vstack([mesh.points, [-2, 0, 2 + rise]]),
        floor_of=np.append(mesh.floor_of, 0),
        supports=np.vstack([mesh.supports, np.zeros(6, bool)]),
    )
    nodes = np.array([[mesh.frames[0].joints[0, 0], len(mesh.points) - 1]])
    dangling = Trusses(nodes=nodes, labels=[Label("A", "brace", 1, 1)], rigidity=EA_BRACE)
    with pytest.raises(InputError, match=rf"mechanism: the node at \(-2, 0, {2 + rise:g}\) m"):
        undamped_modes(meshed(building, added(mesh, dangling)))


@pytest.mark.parametrize(
    ("method", "answer", "complaint"),
    [
        ("stiffness", np.zeros((1, 1, 1)), "positive definite"),
        ("stiffness", np.eye(2)[None], "Trusses.stiffness does not answer for each"),
        ("hinges", (np.ones((1, 1)), -np.ones((1, 1))), "cannot soften"),
        ("outputs", {"Axial": np.ones((1, 1, 1))}, "no place for a member force named 'Axial'"),
    ],
)
def test_an_element_outside_the_contract_is_refused(meshed, monkeypatch, method, answer, complaint):
    monkeypatch.setattr(Trusses, method, lambda self, points: answer)
    with pytest.raises(ValueError, match=complaint):
        time_history(braced_bay(meshed), (), push(1, 0.1), engine="native")
