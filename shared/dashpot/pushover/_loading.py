"""The pattern of lateral forces, and the shapes that it deforms a building into."""

import numpy as np
from scipy import linalg

from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array
from dashpot.errors import InputError
from dashpot.model import Direction
from dashpot.pushover._results import DeformedShape, FrameDrifts, Pattern, PushoverMode, Sense


class Loading:
    """Forces along one direction, at the mass centres, that sum to a unit base shear."""

    def __init__(
        self, structure: Structure, direction: Direction, pattern: Pattern, sense: Sense
    ) -> None:
        self.structure, self.direction = structure, direction
        self.sign = 1.0 if sense == "positive" else -1.0
        self._centres = structure.centre_line(direction)
        self.drift = structure.centre_drift(direction)
        self.mode = self._mode()
        shapes = {
            "modal": np.array(self.mode.shape),
            "triangular": np.cumsum(structure.heights),
            "uniform": np.ones(structure.storeys),
        }
        forces = structure.building.masses * shapes[pattern]
        self.shares: Array = forces / forces.sum()
        # Both point along the push, so that the roof's advance and the base shear are positive.
        self.load: Array = self.sign * self.shares @ self._centres
        self.roof: Array = self.sign * self._centres[-1]
        if self.roof @ linalg.cho_solve(linalg.cho_factor(structure.stiffness), self.load) <= 0:
            raise InputError("moves the roof against the push; choose another", "pattern")

    def shape(self, displacements: Array, base_shear: float) -> DeformedShape:
        """The deformed building, from its degrees of freedom and its base shear along the push."""
        structure = self.structure
        floors, drifts = self._centres @ displacements, self.drift @ displacements
        across = rotations = frames = None
        if structure.is_3d:
            x, y, rotations = map(_numbers, displacements.reshape(3, -1))
            across = y if self.direction == "x" else x
            frames = tuple(
                FrameDrifts(
                    name=frame.name,
                    drift_ratios=_numbers(
                        structure.drift @ (line @ displacements) / structure.heights
                    ),
                )
                for frame, line in zip(structure.frames, structure.frame_lines, strict=True)
            )
        return DeformedShape(
            roof_displacement=float(floors[-1]),
            base_shear=self.sign * base_shear + 0.0,
            displacements=_numbers(floors),
            drifts=_numbers(drifts),
            drift_ratios=_numbers(drifts / structure.heights),
            displacements_across=across,
            rotations=rotations,
            frames=frames,
        )

    def _mode(self) -> PushoverMode:
        structure, masses = self.structure, self.structure.building.masses
        main = structure.main_mode(self.direction)
        shape = self._centres @ main.vector
        if abs(shape[-1]) < 1e-9 * np.abs(shape).max():
            detail = "its main mode leaves the roof still, so the roof cannot measure a push"
            raise InputError(detail, "building")
        shape /= shape[-1]
        return PushoverMode(
            period=main.period,
            shape=_numbers(shape),
            mass_ratio=main.mass_ratio,
            participation_factor=float(masses @ shape / (masses @ shape**2)),
            equivalent_mass=float(masses @ shape),
        )


def _numbers(values: Array) -> tuple[float, ...]:
    return tuple(values.tolist())
