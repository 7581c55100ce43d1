"""Shear buildings, and Eq. 6 written apart from the code that it checks."""

import math

import numpy as np
from scipy import integrate, linalg

from dashpot.distributions import DistributionBrief, distribute
from dashpot.model import Building, LayoutEntry, ShearFrame, Storey

SIDES = {"S": ("x", -8), "N": ("x", 8), "W": ("y", -10), "E": ("y", 10)}


def plan(centre=(0, 0), *, storeys=4, radius=7, along_y=8e7, **options):
    """Floors of 100 t under a lighter roof, on four frames that soften with height."""
    masses = [1e5] * (storeys - 1) + [7e4]
    taper = np.linspace(1, 0.6, storeys)
    return Building(
        storeys=[
            Storey(height=3.5, mass=mass, mass_centre=centre, radius_of_gyration=radius)
            for mass in masses
        ],
        frames=[
            ShearFrame(
                name=name,
                direction=direction,
                position=position,
                stiffness=taper * (5e7 if direction == "x" else along_y),
            )
            for name, (direction, position) in SIDES.items()
        ],
        **options,
    )


def everywhere(building, **fields):
    return [{"frame": frame.name, **fields} for frame in building.frames] or [fields]


def design(building, layout=None, *, hazard=None, capacity=None, **options):
    """For 15% added damping. Each layout entry is a dict of its fields."""
    entries = [LayoutEntry(**entry) for entry in layout or everywhere(building)]
    brief = DistributionBrief(layout=entries, **{"added_damping": 0.15, **options})
    return distribute(building, brief, hazard=hazard, capacity=capacity)


def coefficients(one):
    return np.array([damper.coefficient for damper in one.dampers])


def damping_by_energy(building, dampers, direction, roof):
    """The energy lost in a cycle, by quadrature, over 4π times that held. For ``plan``."""
    count = len(building.storeys)
    (x, y), radius = building.storeys[0].mass_centre, building.storeys[0].radius_of_gyration
    drift, lines = np.eye(count) - np.eye(count, k=-1), {}
    for frame in building.frames:
        row = [1, 0, y - frame.position] if frame.direction == "x" else [0, 1, frame.position - x]
        lines[frame.name] = np.kron(row, np.eye(count))
    stiffness = sum(
        lines[f.name].T @ drift.T @ np.diag(f.stiffness) @ drift @ lines[f.name]
        for f in building.frames
    )
    mass = np.kron([1, 1, radius**2], building.masses)
    squares, shapes = linalg.eigh(stiffness, np.diag(mass))
    along = slice(count) if direction == "x" else slice(count, 2 * count)
    mode = np.argmax((building.masses @ shapes[along]) ** 2)
    omega, peak = math.sqrt(squares[mode]), roof * shapes[:, mode] / shapes[along, mode][-1]
    lost, alpha = 0, dampers[0].exponent
    cycle = 4 / omega * integrate.quad(lambda t: math.cos(t) ** (1 + alpha), 0, math.pi / 2)[0]
    for damper in dampers:
        motion = lines[damper.frame] @ peak
        span = (drift @ motion if damper.placement == "inter_storey" else motion)[damper.storey - 1]
        speed = abs(omega * span * math.cos(math.radians(damper.angle_deg or 0)))
        lost += damper.count * damper.coefficient * speed ** (1 + alpha) * cycle
    return lost / (4 * math.pi * 0.5 * omega**2 * (mass @ peak**2))
