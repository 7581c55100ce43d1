"""A building's mass and stiffness on its floors' degrees of freedom, and its undamped modes.

``dashpot.fem.floors`` gives the order of the degrees of freedom.
"""

import functools
import math

import numpy as np
from scipy import linalg

from dashpot.analysis.main_mode import MainMode, close_modes, excited
from dashpot.core.numeric import GRAVITY, Array, from_top
from dashpot.core.values import DIRECTIONS
from dashpot.errors import InputError
from dashpot.fem.assembly import Assembly
from dashpot.fem.floors import drift_matrix
from dashpot.fem.frames import mesh_of
from dashpot.fem.mesh import Mesh
from dashpot.model import Building, Direction, RayleighDamping

# Below this ratio of least to greatest ω², rounding would show in the first period.
_SINGULAR = 1e-12


@functools.lru_cache(maxsize=4)
def structure_of(building: Building) -> "Structure":
    """The building's matrices. An error's path starts at ``building``."""
    if not building.frames:
        detail = "are needed for an analysis; a fundamental_mode serves closed-form design only"
        raise InputError(detail, "building", "frames")
    return Structure(building, mesh_of(building))


def first_period(building: Building, direction: Direction) -> float:
    """The period of a direction's main mode, in s."""
    return structure_of(building).main_mode(direction).period


class Structure:
    """A building's linear model. A cache shares it between callers: read it, never change it.

    Attributes:
        building: What it is the model of. Its damping and ``p_delta`` are read from here.
        mesh: Its nodes, elements and floors.
        assembly: The mesh's parts, condensed.
        frames: The lines in plan along which results are given.
        frame_lines: For each of those, its floors' displacements from the degrees of freedom.
        drift [-]: Storey drifts from floor displacements.
        mass: The diagonal of M, in kg and kg·m².
        frame_stiffness: The elements' elastic stiffness.
        geometric_stiffness: That of P-delta, which is zero if the building leaves it out.
        stiffness: The sum of the two.
        frequencies [rad/s]: Of the undamped modes, rising.
        shapes: A column for each of those modes, with φᵀMφ = 1.
    """

    def __init__(self, building: Building, mesh: Mesh) -> None:
        self.building, self.mesh, floors = building, mesh, mesh.floors
        self.heights, self.centres, self.mass = floors.heights, floors.centres, floors.inertias
        self.storeys, self.size = floors.count, floors.size
        self.is_3d, self.directions = floors.is_3d, floors.directions
        self.line, self.centre_line = floors.line, floors.centre_line
        self.drift = drift_matrix(self.storeys)

        self.assembly, self.frames = Assembly(mesh), mesh.frames
        self.frame_lines = tuple(mesh.line(each.direction, each.position) for each in self.frames)
        self.frame_stiffness = self.assembly.stiffness()
        self.geometric_stiffness = np.zeros((self.size, self.size))
        if building.p_delta:
            self.geometric_stiffness = self._gravity_stiffness()
        self.stiffness = self.frame_stiffness + self.geometric_stiffness
        self.frequencies, self.shapes = self._modes()
        self._main_modes: dict[Direction, MainMode] = {}

    def centre_drift(self, direction: Direction) -> Array:
        """Each storey's drift on the vertical through the mass centre of the floor above it."""
        drift = self.drift @ self.centre_line(direction)
        if self.is_3d:
            offsets = np.diff(self.centres, axis=0)
            lever = -offsets[:, 1] if direction == "x" else offsets[:, 0]
            drift[1:, 2 * self.storeys : -1] -= np.diag(lever)
        return drift

    def influence(self, direction: Direction) -> Array:
        """The degrees of freedom when the whole building moves 1 m in a direction."""
        influence: Array = self.centre_line(direction).sum(axis=0)
        return influence

    def mass_ratios(self, direction: Direction) -> Array:
        """Each mode's effective mass in a direction, over the total mass."""
        inertia = self.mass * self.influence(direction)
        ratios: Array = (inertia @ self.shapes) ** 2 / inertia.sum()
        return ratios

    def period(self, mode: int) -> float:
        """The period of an undamped mode, in s. Modes count from 0."""
        return 2 * math.pi / float(self.frequencies[mode])

    def main_mode(self, direction: Direction) -> MainMode:
        """The first mode in 2D; in 3D, the sum of the close modes that move the most mass."""
        if direction not in self._main_modes:
            parts = weights = np.eye(1, self.size)[0]
            factors = (self.mass * self.influence(direction)) @ self.shapes
            if self.is_3d:
                weights = close_modes(self.frequencies, factors)
                parts = excited(weights, factors)
            close = tuple(np.flatnonzero(weights).tolist())
            self._main_modes[direction] = self.summed_mode(direction, parts, close)
        return self._main_modes[direction]

    def summed_mode(self, direction: Direction, parts: Array, close: tuple[int, ...]) -> MainMode:
        """The undamped modes added in these proportions."""
        mixture = parts / parts[np.argmax(np.abs(parts))]
        mixture /= np.linalg.norm(mixture)
        inertia = self.mass * self.influence(direction)
        factors = inertia @ self.shapes
        return MainMode(
            direction=direction,
            mixture=mixture,
            factors=factors,
            close=close,
            vector=self.shapes @ mixture,
            frequency=math.sqrt(mixture**2 @ self.frequencies**2),
            damping=float(mixture**2 @ self.damping_ratios),
            mass_ratio=float((mixture @ factors) ** 2 / inertia.sum()),
        )

    def dominant_mode(self, direction: Direction) -> int:
        """The undamped mode with the greatest part in ``main_mode``. Its shape may be diagonal."""
        return self.main_mode(direction).dominant

    @functools.cached_property
    def damping_ratios(self) -> Array:
        """The inherent damping of each mode."""
        damping = self.building.damping
        if not isinstance(damping, RayleighDamping):
            return np.full(self.size, float(damping))
        first, second = (self.frequencies[mode - 1] for mode in damping.modes)
        omega = self.frequencies
        ratios: Array = damping.ratio * (first * second / omega + omega) / (first + second)
        return ratios

    @functools.cached_property
    def damping(self) -> Array:
        """The inherent damping matrix, M·Φ·diag(2ξω)·Φᵀ·M."""
        weighted = self.mass[:, None] * self.shapes
        matrix: Array = weighted * (2 * self.damping_ratios * self.frequencies) @ weighted.T
        return matrix

    def gravity_loads(self) -> Array:
        """The weight that each storey carries, in N."""
        return GRAVITY * from_top(self.mesh.floors.masses)

    def carried_weight(self, storey: int) -> tuple[Array, float]:
        """The centre in plan, and the squared radius of gyration, of the floors from ``storey`` up.

        ``storey`` counts from 0. For 3D buildings only.
        """
        masses = self.mass[storey : self.storeys]
        centre = masses @ self.centres[storey:] / masses.sum()
        offsets = ((self.centres[storey:] - centre) ** 2).sum(axis=1)
        polar = self.mass[2 * self.storeys + storey :].sum() + masses @ offsets
        return centre, float(polar / masses.sum())

    def _gravity_stiffness(self) -> Array:
        """Leaning columns, −P/h in each storey, spread in plan as the weight above it is."""
        softening = -self.gravity_loads() / self.heights
        if not self.is_3d:
            return self.drift.T @ (softening[:, None] * self.drift)
        rows, factors = [], []
        for storey, drift in enumerate(self.drift):
            centre, radius_squared = self.carried_weight(storey)
            twist = np.concatenate([np.zeros(2 * self.storeys), drift])
            rows += [drift @ self.line("x", centre[1]), drift @ self.line("y", centre[0]), twist]
            factors += [softening[storey], softening[storey], softening[storey] * radius_squared]
        stiffness: Array = np.array(rows).T * factors @ np.array(rows)
        return stiffness

    def _modes(self) -> tuple[Array, Array]:
        scale = 1 / np.sqrt(self.mass)
        squares, vectors = linalg.eigh(scale[:, None] * self.stiffness * scale)
        if squares[0] <= _SINGULAR * abs(squares[-1]):
            raise self._unstable()
        shapes = scale[:, None] * vectors
        if self.is_3d:
            self._separate_repeated(squares, shapes)
        return np.sqrt(squares), shapes

    def _separate_repeated(self, squares: Array, shapes: Array) -> None:
        """Turn modes of one frequency, which the solver mixes at will, to face x and then y."""
        inertia = np.array([self.mass * self.influence(d) for d in DIRECTIONS]).T
        breaks = np.flatnonzero(np.diff(squares) > 1e-9 * squares[1:]) + 1
        for group in np.split(np.arange(self.size), breaks):
            if len(group) > 1:
                participation = shapes[:, group].T @ inertia
                moving = np.linalg.norm(participation, axis=0) > 1e-6 * np.abs(participation).max()
                turn, _ = np.linalg.qr(participation[:, moving], mode="complete")
                shapes[:, group] = shapes[:, group] @ turn

    def _unstable(self) -> InputError:
        scale = 1 / np.sqrt(self.mass)
        squares = linalg.eigvalsh(scale[:, None] * self.frame_stiffness * scale)
        if squares[0] > _SINGULAR * squares[-1]:
            detail = (
                "the building is a mechanism under its own weight: P-delta takes away all of its"
                " lateral stiffness. Check the units of its masses and stiffnesses"
            )
            return InputError(detail, "building", "p_delta")
        detail = "the building is a mechanism: it has next to no stiffness in one of its modes"
        return InputError(detail, "building", "frames")
