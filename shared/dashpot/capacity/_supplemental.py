"""The damping that viscous dampers add to the first mode, and how it grows with ductility."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dashpot.analysis.complex_roots import mode_damping
from dashpot.capacity._shapes import Shapes
from dashpot.capacity.results import DamperDamping, DamperDemand, DamperTerm
from dashpot.core.numeric import Array
from dashpot.damping.energy import cycle_energy_factor
from dashpot.errors import InputError
from dashpot.modal import Amplitude, equal_energy_coefficient, linearise
from dashpot.modal.damped_modes import LinearDampers, check_size
from dashpot.model import Damper


def ductility_growth(*, ductility: float, exponent: float) -> float:
    """μ^(1−α/2): Landi et al. (2020), Eq. 2, and for α = 1 Bantilas et al. (2017), Eq. 7.

    >>> ductility_growth(ductility=4, exponent=1), ductility_growth(ductility=0.5, exponent=1)
    (2.0, 1.0)
    """
    return math.pow(max(ductility, 1), 1 - exponent / 2)


@dataclass(frozen=True)
class GivenRatio:
    """Dampers known only by their exponent and the damping that they add to the elastic mode."""

    ratio: float
    exponent: float

    def damping(self, roof: float, ductility: float = 1) -> float:
        """The supplemental damping ratio."""
        return self.ratio * ductility_growth(ductility=ductility, exponent=self.exponent)


class GivenDampers:
    """Sized devices on rigid braces, as in both papers."""

    def __init__(self, shapes: Shapes, dampers: Sequence[Damper]) -> None:
        self.shapes, self.devices = shapes, tuple(dampers)
        self._strokes = shapes.strokes(dampers)
        self._modal: list[float] = np.abs(self._strokes @ shapes.mode).tolist()
        # Landi et al. (2020), Eq. 3 (Eq. 6 in 3D), for a roof displacement of 1 m, by exponent.
        self._at_unit_roof: dict[float, float] = {}
        self._each_at_unit_roof: list[float] = []
        for damper, stroke in zip(dampers, self._modal, strict=True):
            alpha = damper.exponent
            cycle = (
                (2 * math.pi) ** alpha * shapes.period ** (2 - alpha) * cycle_energy_factor(alpha)
            )
            work = cycle * damper.count * damper.coefficient * stroke ** (1 + alpha)
            ratio = work / (8 * math.pi**3 * shapes.modal_mass)
            self._at_unit_roof[alpha] = self._at_unit_roof.get(alpha, 0) + ratio
            self._each_at_unit_roof.append(ratio)

    def damping(self, roof: float, ductility: float = 1) -> float:
        """The supplemental damping ratio at a roof displacement above 0, in m."""
        return math.fsum(
            ratio * roof ** (alpha - 1) * ductility_growth(ductility=ductility, exponent=alpha)
            for alpha, ratio in self._at_unit_roof.items()
        )

    def derivations(self, roof: float) -> DamperDamping:
        """The elastic mode's damping by energy, by the modal matrix, and with flexible braces."""
        inherent, flexible = self.shapes.damping, self._with_flexibility(roof)
        return DamperDamping(
            by_energy=inherent + self.damping(roof),
            by_modal_matrix=inherent + self._by_modal_matrix(roof),
            with_flexibility=None if flexible is None else inherent + flexible,
            modal_mass=self.shapes.modal_mass,
            terms=tuple(
                DamperTerm(
                    modal_stroke=stroke,
                    energy_factor=cycle_energy_factor(damper.exponent),
                    added_damping=ratio * roof ** (damper.exponent - 1),
                )
                for damper, stroke, ratio in zip(
                    self.devices, self._modal, self._each_at_unit_roof, strict=True
                )
            ),
        )

    def demands(self, state: Array, rates: Array) -> tuple[DamperDemand, ...]:
        """Each device's peaks, from displacements and from the worst column of velocities."""
        strokes = np.abs(self._strokes @ state).tolist()
        velocities = np.abs(self._strokes @ rates).max(axis=1).tolist()
        return tuple(
            DamperDemand(
                frame=damper.frame,
                storey=damper.storey,
                bay=damper.bay,
                angle_deg=damper.angle_deg,
                count=damper.count,
                placement=damper.placement,
                stroke=stroke,
                velocity=velocity,
                force=damper.coefficient * velocity**damper.exponent,
            )
            for damper, stroke, velocity in zip(self.devices, strokes, velocities, strict=True)
        )

    def _by_modal_matrix(self, roof: float) -> float:
        """Bantilas et al. (2017), Eqs. 11 and 16, a nonlinear device taken at equal energy."""
        omega, mode = 2 * math.pi / self.shapes.period, self.shapes.mode
        linear = [
            damper.count
            * equal_energy_coefficient(
                coefficient=damper.coefficient,
                exponent=damper.exponent,
                velocity=omega * roof * max(stroke, 1e-9),
            )
            for damper, stroke in zip(self.devices, self._modal, strict=True)
        ]
        matrix = self._strokes.T * linear @ self._strokes
        return float(mode @ matrix @ mode) / (2 * self.shapes.modal_mass * omega)

    def by_complex_mode(self, roof: float) -> float | None:
        """The damping added to the main complex mode. None if it is unknown or overdamped."""
        if (linear := self._linearised(roof)) is None:
            return None
        sizes = linear.coefficients, linear.flexibilities
        total = mode_damping(linear.kinematics, *sizes, self.shapes.direction)
        return None if total is None else total - self.shapes.damping

    def _with_flexibility(self, roof: float) -> float | None:
        if (linear := self._linearised(roof)) is None:
            return None
        main = linear.structure.main_mode(self.shapes.direction)
        damping = main.mixture @ linear.modal_damping(main.frequency) @ main.mixture
        return float(damping) / (2 * main.frequency)

    def _linearised(self, roof: float) -> LinearDampers | None:
        """The equivalent linear dampers. None without frames, or past a modal analysis's limit."""
        if self.shapes.structure is None:
            return None
        building = self.shapes.building
        try:
            check_size(building, self.devices)
            linear = linearise(building, self.devices, Amplitude(roof_displacement=roof))
        except InputError:
            return None
        return LinearDampers(building, linear)


Supplemental = GivenRatio | GivenDampers
