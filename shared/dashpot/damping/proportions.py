"""The relative damper sizes γ of each distribution: Landi et al. (2020), Eqs. 12 to 18."""

import functools

import numpy as np
from numpy.typing import NDArray

from dashpot.core.numeric import Array, from_top
from dashpot.damping.mode import AssumedMode
from dashpot.model import Building, Direction
from dashpot.model.distributions import parse_distribution
from dashpot.model.simplified import frame_stiffnesses

Indices = NDArray[np.intp]

_NEGLIGIBLE = 1e-9  # of the greatest: a proportion this small is rounding


class Proportions:
    """Relative damper sizes γ in one direction's mode, as tables of frames by storeys.

    ``drifts`` are each frame's own, for the extended method. Without them the building is taken not
    to twist: every frame has the mass centres' drift, and there is no eccentricity. A building with
    no frames counts as one frame.
    """

    def __init__(
        self,
        building: Building,
        direction: Direction,
        sway: AssumedMode,
        drifts: Array | None = None,
    ) -> None:
        self.building, self.direction, self.sway = building, direction, sway
        self.twists = drifts is not None
        self.drifts = sway.drifts if drifts is None else np.abs(drifts)
        self.shears = from_top(building.masses * sway.shape)  # S, Eq. 15

    @functools.cached_property
    def stiffnesses(self) -> Array:
        """Each frame's shear-type storey stiffnesses in N/m, or those that a given mode implies."""
        if not self.building.frames:
            return (self.shears * self.sway.frequency**2 / np.maximum(self.drifts, 1e-9))[None]
        return frame_stiffnesses(self.building, self.direction)

    def storey_totals(self, name: str) -> Array:
        """Eq. 13 or 14, for ``mass`` or ``stiffness``, summed over each storey's frames."""
        return self.building.masses if name == "mass" else self.stiffnesses.sum(axis=0)

    def frame_shares(self, name: str) -> Array:
        """ρ, Eq. 13: each frame's part of a floor's inertia force, or else of a storey's shear.

        The shear acts where the forces above it have their resultant, which is the paper's mass
        centre as long as all floors have the same.
        """
        shares: Array = self.stiffnesses / self.stiffnesses.sum(axis=0)
        if not self.twists:
            return shares
        building, across = self.building, 1 if self.direction == "x" else 0
        lines = np.array([[frame.position] for frame in building.frames])
        acting = np.array([storey.mass_centre for storey in building.storeys], float)[:, across]
        if name != "mass":
            acting = from_top(building.masses * self.sway.shape * acting) / self.shears
        others = frame_stiffnesses(building, "y" if self.direction == "x" else "x")
        centre, other_centre = ((k * lines).sum(0) / k.sum(0) for k in (self.stiffnesses, others))
        distances = lines - centre
        torsional = (self.stiffnesses * distances**2 + others * (lines - other_centre) ** 2).sum(0)
        twisting: Array = (acting - centre) * self.stiffnesses * distances / torsional
        return shares + twisting

    def device_sizes(
        self, distribution: str, frames: Indices, levels: Indices, counts: Array
    ) -> Array:
        """γ of one device at each position, and 0 where there is to be none.

        A frame's mass, stiffness, shear and energy in a storey are shared among its devices there.
        A frame that twist pushes backwards has a negative ρ, and is sized for its magnitude.
        """
        name, least = parse_distribution(distribution)
        if name == "uniform":
            return np.ones(len(levels))  # Eq. 12
        shares = np.abs(self.frame_shares(name))
        devices = np.zeros_like(shares)
        np.add.at(devices, (frames, levels), counts)
        energies = self.shears * shares * self.drifts
        table = {
            "mass": self.building.masses * shares,  # Eq. 13
            "stiffness": self.stiffnesses,  # Eq. 14
            "shear": self.shears * shares,  # Eq. 15
            "drift": self.drifts * devices,  # Eq. 16, which is each device's own
        }.get(name, energies)  # Eq. 17
        if name == "efficient_storeys":
            table = table * efficient_places(np.abs(energies), devices > 0, least)
        sizes: Array = np.abs(table[frames, levels]) / devices[frames, levels]
        return np.where(sizes > _NEGLIGIBLE * sizes.max(), sizes, 0.0)


def efficient_places(energies: Array, allowed: NDArray[np.bool_], least: int) -> NDArray[np.bool_]:
    """Eq. 18 among the allowed places, and the ``least`` best of them in each frame.

    A place at the mean counts as above it, so that equal places, or a single one, are all kept.

    >>> efficient_places(np.array([[1.0, 2.0], [9.0, 4.0]]), np.full((2, 2), True), 1)
    array([[False,  True],
           [ True,  True]])
    """
    above = energies >= (1 - _NEGLIGIBLE) * energies[allowed].mean()
    ranks = np.argsort(
        np.argsort(np.where(allowed, -energies, np.inf), axis=1, stable=True), axis=1
    )
    kept: NDArray[np.bool_] = allowed & (above | (ranks < least))
    return kept
