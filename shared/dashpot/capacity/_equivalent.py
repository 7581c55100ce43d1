"""The building as an equivalent single-degree-of-freedom system, and its response from that."""

import copy
import math
from collections.abc import Sequence

import numpy as np

from dashpot.analysis.structure import structure_of
from dashpot.capacity._shapes import Shapes
from dashpot.capacity._supplemental import GivenDampers
from dashpot.capacity.brief import CapacitySource, VelocityShape
from dashpot.capacity.curve import UsableCurve
from dashpot.capacity.results import (
    DamperDemand,
    EquivalentOscillator,
    StoreyDemand,
)
from dashpot.errors import InputError
from dashpot.model import Building, Damper, Direction
from dashpot.pushover import FrameDrifts, Pushover

_WRONG_UNITS = 10  # on the period: kN read as N gives 32, and cracking at most about 2


class EquivalentSystem:
    """A building with its capacity curve, its dampers and its equivalent oscillator.

    Displacements and velocities passed in are the oscillator's: the roof's over Γ. The curve is at
    first idealised only as far as it has clearly yielded.
    """

    def __init__(
        self,
        building: Building,
        source: CapacitySource,
        dampers: Sequence[Damper] = (),
        direction: Direction | None = None,
    ) -> None:
        if source.curve is None and source.pushover is None:
            raise InputError(
                "is needed: only the service can look a job up", "capacity", "pushover"
            )
        self.building, self.pushover = building, source.pushover
        pushed = self.pushover.direction if self.pushover else None
        self.direction = building.resolve_direction(direction or pushed)
        if pushed not in (None, self.direction):
            raise InputError(f"is {direction}, but the pushover is along {pushed}", "direction")
        self.shapes = Shapes(building, self.direction, self.pushover)
        if self.pushover and not _belongs_to(self.pushover, building):
            raise InputError("is of another building", "capacity", "pushover")
        self.curve = UsableCurve(source)
        self.capacity = self.curve.idealised(self.curve.shortest)
        self.oscillator = self._oscillator()
        self.dampers = GivenDampers(self.shapes, dampers)

    def idealised(self, reach: float) -> "EquivalentSystem":
        """The same building, with its curve idealised as far as a roof displacement in m."""
        system = copy.copy(self)
        system.capacity = self.curve.idealised(reach)
        system.oscillator = system._oscillator()
        return system

    def response(
        self, displacement: float, velocity: float, velocity_shape: VelocityShape = "envelope"
    ) -> tuple[tuple[StoreyDemand, ...], tuple[DamperDemand, ...]]:
        """Peak response of the storeys and the dampers, from that of the oscillator.

        With the modal shape, the forces are those of Bantilas et al. (2017), Eq. 4.
        """
        shapes, gamma = self.shapes, self.oscillator.participation_factor
        state = shapes.at(gamma * displacement)
        modal = gamma * velocity * shapes.mode
        deformed = state * velocity / displacement if displacement > 0 else modal
        chosen = {"modal": [modal], "deformed": [deformed], "envelope": [modal, deformed]}
        rates = np.column_stack(chosen[velocity_shape])
        drifts, speeds = shapes.drifts @ state, np.abs(shapes.drifts @ rates).max(axis=1)
        columns = shapes.floors @ state, drifts, drifts / self.building.heights, speeds
        storeys = tuple(
            StoreyDemand(displacement=floor, drift=drift, drift_ratio=ratio, velocity=rate)
            for floor, drift, ratio, rate in np.abs(columns).T.tolist()
        )
        return storeys, self.dampers.demands(state, rates)

    def frame_drifts(self, displacement: float) -> tuple[FrameDrifts, ...] | None:
        """Each frame's drift ratios, in 3D."""
        state = self.shapes.at(self.oscillator.participation_factor * displacement)
        heights = self.building.heights
        frames = tuple(
            FrameDrifts(name=name, drift_ratios=tuple(np.abs(line @ state / heights).tolist()))
            for name, line in self.shapes.frame_drifts.items()
        )
        return frames or None

    def _oscillator(self) -> EquivalentOscillator:
        shapes, masses, bilinear = self.shapes, self.building.masses, self.capacity.bilinear
        shape = shapes.floors @ shapes.mode
        mass = float(masses @ shape)
        if mass <= 0:
            raise InputError("its main mode does not sway it one way", "building")
        gamma = mass / float(masses @ shape**2)
        period = 2 * math.pi * math.sqrt(mass / bilinear.stiffness)
        if not 1 / _WRONG_UNITS < period / shapes.period < _WRONG_UNITS:
            detail = (
                f"gives a period of {period:.3g} s, but the building's is {shapes.period:.3g} s."
                " Each point is roof displacement, then base shear, in m and N unless"
                " displacement_unit and force_unit say otherwise"
            )
            raise InputError(detail, "capacity", "curve")
        return EquivalentOscillator(
            period=period,
            yield_displacement=bilinear.yield_displacement / gamma,
            yield_acceleration=bilinear.yield_shear / (gamma * mass),
            ultimate_displacement=bilinear.ultimate_displacement / gamma,
            inherent_damping=shapes.damping,
            mass=mass,
            participation_factor=gamma,
            mass_ratio=mass**2 / (shapes.modal_mass * float(masses.sum())),
            mode_period=shapes.period,
            mode_shape=tuple(shape.tolist()),
        )


def _belongs_to(pushover: Pushover, building: Building) -> bool:
    """Whether a pushover has this building's masses and period.

    A stored pushover may have the period of one of the close modes, and not of their sum.
    """
    structure = structure_of(building)
    main = structure.main_mode(pushover.direction)
    periods = [main.period, *(structure.period(number - 1) for number in main.numbers)]
    return any(
        math.isclose(pushover.mode.period, period, rel_tol=1e-6) for period in periods
    ) and np.allclose(pushover.masses, building.masses)
