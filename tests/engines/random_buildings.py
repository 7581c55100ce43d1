"""Seeded buildings that between them use everything a model can say, shaken until they yield."""

from dataclasses import replace

import numpy as np

from dashpot.analysis.structure import structure_of
from dashpot.engines import Shaking
from dashpot.model import (
    Building,
    Damper,
    MomentFrame,
    RayleighDamping,
    Section,
    ShearFrame,
    Storey,
)
from tests.engines.cases import burst

SEEDS = range(36)
EXPONENTS = (0.1, 0.15, 0.3, 0.5, 1.0, 1.5, 2.0)
_LINES = (("x", 0.0), ("x", 10.0), ("y", 0.0), ("y", 12.0))


def random_case(seed):
    """A building, its dampers and its shaking. The seed's remainders deal out the features."""
    random = np.random.default_rng(seed)
    in_3d = seed % 3 == 2
    count = int(random.integers(2, 4 if in_3d else 7))
    lines = _LINES if in_3d else _LINES[:1] * (2 if seed % 5 == 4 else 1)
    mass = 4e4 * (2 if in_3d else len(lines))
    storeys = tuple(
        Storey(
            height=random.uniform(3, 4.2),
            mass=mass * random.uniform(0.7, 1.3),
            mass_centre=(random.uniform(4, 8), random.uniform(3.5, 6.5)) if in_3d else None,
            radius_of_gyration=random.uniform(4, 5.5) if in_3d else None,
        )
        for _ in range(count)
    )
    frames = tuple(
        (_shear_frame if (seed + index) % 4 == 0 else _moment_frame)(
            random,
            count,
            name=f"F{index}",
            direction=direction,
            position=position,
            hardening=float(random.choice([0.0, 0.02, 0.1])),
        )
        for index, (direction, position) in enumerate(lines)
    )
    ratio = random.uniform(0.01, 0.05)
    building = Building(
        storeys=storeys,
        frames=frames,
        damping=RayleighDamping(ratio=ratio, modes=(1, 2)) if random.random() < 0.5 else ratio,
        p_delta=bool(random.random() < 0.5),
    )
    shaking = Shaking(burst(random.uniform(7, 11), seed, seconds=3.0))
    if in_3d:
        across = burst(random.uniform(4, 8), seed + 1000, seconds=2.5) if seed % 4 else None
        shaking = replace(shaking, direction=str(random.choice(["x", "y"])), orthogonal=across)
    return building, _dampers(random, building, EXPONENTS[seed % len(EXPONENTS)]), shaking


def features(building, dampers, shaking):
    """The names of what a case uses."""
    moment = [frame for frame in building.frames if isinstance(frame, MomentFrame)]
    used = {
        "3D" if building.is_3d else "2D": True,
        "moment frame": moment,
        "shear frame": len(moment) < len(building.frames),
        "hardening": any(frame.hardening for frame in building.frames),
        "no hardening": not all(frame.hardening for frame in building.frames),
        "shear deformation": any(frame.shear_deformation for frame in moment),
        "P-delta": building.p_delta,
        "Rayleigh" if isinstance(building.damping, RayleighDamping) else "modal": True,
        "flexible brace": any(damper.stiffness for damper in dampers),
        "rigid brace": not all(damper.stiffness for damper in dampers),
        "fixed point": any(damper.placement == "fixed_point" for damper in dampers),
        "two components": shaking.orthogonal,
        f"exponent {dampers[0].exponent}": True,
    }
    return {name for name, present in used.items() if present}


def _shear_frame(random, count, **fields):
    stiffness = 1.2e7 * count * np.linspace(1, 0.6, count) * random.uniform(0.8, 1.2, count)
    strength = stiffness * random.uniform(0.004, 0.008, count)
    return ShearFrame(
        stiffness=tuple(stiffness.tolist()), yield_shear=tuple(strength.tolist()), **fields
    )


def _moment_frame(random, count, **fields):
    def sections(*names):
        return tuple(Section.named(str(name)) for name in random.choice(names, count))

    return MomentFrame(
        bays=tuple(random.uniform(4, 7, random.integers(1, 3)).tolist()),
        elastic_modulus=210e9,
        columns=sections("HE300B", "HE400B"),
        beams=sections("IPE360", "IPE400"),
        yield_stress=random.uniform(1e8, 1.6e8),
        shear_deformation=bool(random.random() < 0.5),
        **fields,
    )


def _dampers(random, building, exponent):
    """Each has, at 0.15 m/s, the force of a linear one that would add 5 to 20% of damping."""
    count, omega = len(building.storeys), structure_of(building).frequencies[0]
    linear = random.uniform(0.05, 0.2) * omega * building.masses.sum() * (count + 1) / 2
    rigid, dampers = random.random() < 0.5, []
    for frame in building.frames[::2]:
        for storey in range(1, count + 1):
            fixed, devices = random.random() < 0.2, int(random.integers(1, 3))
            each = linear * random.uniform(0.6, 1.4) / devices / (count if fixed else 1)
            mounting = {"angle_deg": random.uniform(0, 45)}
            if isinstance(frame, MomentFrame) and random.random() < 0.75:
                mounting = {"bay": int(random.integers(1, len(frame.bays) + 1))}
            damper = Damper(
                frame=frame.name,
                storey=storey,
                count=devices,
                placement="fixed_point" if fixed else "inter_storey",
                coefficient=float(each * 0.15 ** (1 - exponent)),
                exponent=exponent,
                stiffness=None if rigid else float(each * omega * random.uniform(3, 30)),
                **mounting,
            )
            dampers.append(damper)
    return tuple(dampers)
