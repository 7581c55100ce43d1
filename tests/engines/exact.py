"""An elastic building's response from scipy, on the condensed model and with no OpenSees.

The state is the floors' displacements and velocities and each dashpot's own travel.
"""

import numpy as np
from scipy import integrate, signal

from dashpot.analysis.kinematics import DamperKinematics
from dashpot.analysis.structure import structure_of
from dashpot.fem.elements import PlaneMembers
from dashpot.model import MomentFrame

# Of force over coefficient: it takes the infinite slope out of an exponent above 1.
_ROUNDING = 1e-6


class Exact:
    def __init__(self, building, dampers, shaking, run):
        self.structure = structure = structure_of(building)
        self.kinematics = kinematics = DamperKinematics(structure, dampers)
        self.direction = building.resolve_direction(shaking.direction)
        size = structure.size
        self.times = np.arange(-shaking.channel.dt, run.time_reached + 1e-6, run.time_step)
        channels = [
            shaking.channel if direction == self.direction else shaking.orthogonal
            for direction in structure.directions
        ]
        ground = np.column_stack([_sampled(channel, self.times) for channel in channels])
        influences = np.array([structure.influence(d) for d in structure.directions]).T

        # A rigid brace is over ten thousand times stiffer than these buildings.
        braces = kinematics.counts * [damper.stiffness or 1e12 for damper in dampers]
        series = np.linalg.inv(kinematics.flexibility + np.diag(1 / braces))
        tension = series @ np.hstack(
            [kinematics.stroke, 0 * kinematics.stroke, -np.eye(len(dampers))]
        )
        floors = np.hstack([structure.stiffness, structure.damping, 0 * kinematics.stroke.T])
        absolute = -(floors + kinematics.stroke.T @ tension) / structure.mass[:, None]
        motion = np.vstack([np.eye(size, tension.shape[1], size), absolute])
        loading = np.vstack([0 * influences, -influences, np.zeros((len(dampers), len(channels)))])
        coefficients = kinematics.counts * [damper.coefficient for damper in dampers]
        powers = np.array([1 / damper.exponent for damper in dampers])

        def rates(time, state):
            ratio = tension @ state / coefficients
            shake = [np.interp(time, self.times, each) for each in ground.T]
            sliding = ratio * np.hypot(ratio, _ROUNDING) ** (powers - 1)
            return np.concatenate([motion @ state, sliding]) + loading @ shake

        def jacobian(_, state):
            ratio = tension @ state / coefficients
            size = np.hypot(ratio, _ROUNDING)
            slopes = size ** (powers - 1) * (1 + (powers - 1) * (ratio / size) ** 2)
            return np.vstack([motion, (slopes / coefficients)[:, None] * tension])

        rest = np.zeros(len(loading))
        if (powers == 1).all():
            system = (jacobian(0, rest), loading, np.eye(len(rest)), 0 * loading)
            states = signal.lsim(system, ground, self.times - self.times[0])[2]
        else:
            states = integrate.odeint(
                rates,
                rest,
                self.times,
                Dfun=jacobian,
                tfirst=True,
                rtol=1e-6,
                atol=1e-11,
                mxstep=100_000,
            )
        self.displacements, self.velocities = states[:, :size], states[:, size : 2 * size]
        self.accelerations, self.tensions = states @ absolute.T, states @ tension.T
        self.strokes = (
            self.displacements @ kinematics.stroke.T - self.tensions @ kinematics.flexibility
        )

    def storeys(self, frame=None):
        """The peaks at the mass centres, or on the frame with this index."""
        structure = self.structure
        if frame is None:
            line = structure.centre_line(self.direction)
            drift = structure.centre_drift(self.direction)
            frames = enumerate(structure.building.frames)
            shears = sum(self._shears(i) for i, each in frames if each.direction == self.direction)
        else:
            line, shears = structure.frame_lines[frame], self._shears(frame)
            drift = structure.drift @ line
        return {
            "displacement": _peak(self.displacements @ line.T),
            "drift": _peak(self.displacements @ drift.T),
            "drift_ratio": _peak(self.displacements @ drift.T) / structure.heights,
            "velocity": _peak(self.velocities @ drift.T),
            "acceleration": _peak(self.accelerations @ line.T),
            "shear": _peak(shears),
        }

    def dampers(self):
        forces = self.tensions / self.kinematics.counts
        return {
            "force": _peak(forces),
            "stroke": _peak(self.strokes),
            "velocity": _peak(np.gradient(self.strokes, self.times, axis=0)),
            "energy": integrate.trapezoid(forces, self.strokes, axis=0),
        }

    def base_shear(self):
        """By Newton's law for the whole building, less what inherent damping takes."""
        structure = self.structure
        forces = self.accelerations * structure.mass + self.velocities @ structure.damping
        return _peak(forces @ structure.influence(self.direction))

    def members(self):
        mesh = self.structure.mesh
        forces = [
            self._basic(index).reshape(len(self.times), -1, 3)
            for index, group in enumerate(mesh.groups)
            if isinstance(group, PlaneMembers)
        ]
        forces = np.concatenate(forces, axis=1)
        lengths = [
            length
            for frame in self.structure.building.frames
            if isinstance(frame, MomentFrame)
            for height in self.structure.heights
            for length in (*[height] * (len(frame.bays) + 1), *frame.bays)
        ]
        return {
            "axial": _peak(forces[..., 0])
            + self.kinematics.beam_axial_forces(_peak(self.tensions)),
            "shear": _peak(forces[..., 1] + forces[..., 2]) / lengths,
            "moment": _peak(forces[..., 1:]).max(axis=1),
        }

    def _basic(self, index):
        """A frame's basic forces at each instant. Each frame here is one part."""
        forces = self.kinematics.basic_forces(self.displacements.T, self.tensions.T)
        return forces[self.structure.assembly.parts[index].rows].T

    def _shears(self, index):
        """The sum of the frame's restoring forces on the floors above."""
        part = self.structure.assembly.parts[index]
        on_floors = (self._basic(index) @ part.compatibility)[:, len(part.joints) :]
        return np.cumsum(on_floors[:, ::-1], axis=1)[:, ::-1]


def _sampled(channel, times):
    if channel is None:
        return 0 * times
    samples = np.pad(channel.accelerations, 1)
    return np.interp(times, channel.dt * (np.arange(len(samples)) - 1), samples)


def _peak(history):
    return np.abs(history).max(axis=0)
