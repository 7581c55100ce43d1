"""Buildings to push, and the same push in OpenSees."""

import numpy as np
import pytest

from dashpot.analysis.structure import structure_of
from dashpot.errors import EngineUnavailableError
from dashpot.model import Building, MomentFrame, Section, ShearFrame, Storey


def section(strength, inertia=3e-4):
    return Section(area=0.02, inertia=inertia, plastic_moment=strength)


def frame(columns, beams, bays=(6.0,), name="A", **more):
    return MomentFrame(
        name=name, bays=bays, elastic_modulus=2e11, columns=columns, beams=beams, **more
    )


def plane(only, storeys, mass=5e4, **more):
    return Building(storeys=(Storey(height=4, mass=mass),) * storeys, frames=(only,), **more)


def random_building(seed, is_3d=False, p_delta=False, hardening=0.0):
    """Strengths come from a short list, so that ties and fully hinged joints are common."""
    rng = np.random.default_rng(seed)
    count = int(rng.integers(1, 6))

    def sections(across):
        strengths = rng.choice([2e5, 4e5, 6e5], (count, across)).tolist()
        return [[section(each, rng.choice([2e-4, 6e-4])) for each in row] for row in strengths]

    def one(**place):
        if rng.random() < 0.3:
            strengths = rng.choice([2e5, 3e5, 4e5], count)
            return ShearFrame(stiffness=3e7, yield_shear=strengths, hardening=hardening, **place)
        bays = int(rng.integers(1, 4))
        return frame(
            sections(bays + 1), sections(bays), (6.0,) * bays, hardening=hardening, **place
        )

    lines = [("x", -5), ("x", 5), ("y", -4), ("y", 4)] if is_3d else [("x", 0)]
    return Building(
        storeys=[
            Storey(height=3.5, mass=4e4, mass_centre=rng.uniform(-3, 3, 2), radius_of_gyration=4)
            for _ in range(count)
        ],
        frames=[one(name=f"{d}{p}", direction=d, position=p) for d, p in lines],
        p_delta=p_delta,
    )


def opensees_push(building, result, steps=400):
    """Rows of roof displacement, base shear and each floor's displacement, and chord rotations."""
    try:
        from dashpot.engines._opensees.library import empty_domain, ops
        from dashpot.engines._opensees.model import Model
    except EngineUnavailableError as error:
        pytest.skip(str(error))
    axis = int(building.is_3d and result.direction == "y")
    with empty_domain():
        model = Model(structure_of(building))
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for node, share in zip(model.floors, result.force_shares, strict=True):
            ops.load(node, *(share * np.eye(6 if building.is_3d else 3)[axis]).tolist())
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("BandGeneral")
        ops.test("NormDispIncr", 1e-10, 100)
        ops.algorithm("KrylovNewton")
        step = result.curve[-1][0] / steps
        ops.integrator("DisplacementControl", model.floors[-1], axis + 1, step)
        ops.analysis("Static")
        rows, rotations = [], []
        members = model.elements[model.mesh.outputs.elements].tolist()
        for _ in range(steps):
            assert ops.analyze(1) == 0
            floors = [ops.nodeDisp(node, axis + 1) for node in model.floors]
            rows.append([floors[-1], ops.getLoadFactor(1), *floors])
            rotations.append([ops.eleResponse(m, "basicDeformation")[1:3] for m in members])
    return np.array(rows), np.abs(rotations)
