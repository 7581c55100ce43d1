"""Inherent damping and the dampers, added to an OpenSees model."""

import numpy as np

from dashpot.analysis._linkage import Linkage
from dashpot.engines._opensees.library import ops
from dashpot.engines._opensees.model import Model
from dashpot.model import Damper, MomentFrame

# ViscousDamper needs a spring. A rigid brace gets this many times the stiffness that the
# building itself has along the device.
_RIGID = 1000.0
_SPARE_MODES = 10


def add_inherent_damping(model: Model) -> None:
    """Damp each of OpenSees' own modes, after checking them against the condensed model's.

    Rayleigh damping goes in the same way, mode by mode, so it does not change as members yield.
    """
    structure = model.structure
    expected = structure.frequencies**2
    # ARPACK cannot return every mode of a model, so give it some more: idle, stiffer oscillators.
    # The dense solver would take hours on a large frame.
    mass = float(structure.mass[0])
    for index in range(_SPARE_MODES):
        ground, tag = model.anchor((0.0, 0.0), 0), model.tag()
        freedoms = 6 if model.is_3d else 3
        ops.node(tag, *[0.0] * (3 if model.is_3d else 2))
        ops.fix(tag, 0, *[1] * (freedoms - 1))
        ops.mass(tag, mass, *[0.0] * (freedoms - 1))
        spring = model.material("Elastic", mass * expected[-1] * (2 + index))
        ops.element("zeroLength", tag, ground, tag, "-mat", spring, "-dir", 1)
    found = np.array(ops.eigen(structure.size))
    if not np.allclose(found, expected, rtol=2e-3, atol=0):
        raise ArithmeticError("OpenSees and the condensed model disagree about the periods")
    if structure.damping_ratios.any():
        ops.modalDamping(*structure.damping_ratios.tolist())


def add_dampers(
    model: Model, linkage: Linkage, dampers: tuple[Damper, ...]
) -> tuple[list[int], list[float]]:
    """One link for each damper's devices, and the link's travel for a unit stroke of them."""
    building = model.structure.building
    tags, leverages = [], []
    sway = np.linalg.solve(model.structure.frame_stiffness, linkage.stroke.T)
    flexibilities = np.einsum("dn,nd->d", linkage.stroke, sway) + linkage.give.diagonal()
    for damper, mounting, flexibility in zip(
        dampers, linkage.mountings, flexibilities.tolist(), strict=True
    ):
        frame = building.frames[mounting.frame]
        cos = 1.0 if damper.bay else mounting.cos  # with no bay, the link lies level
        coefficient = damper.count * damper.coefficient * cos ** (1 + damper.exponent)
        if damper.stiffness is None and damper.exponent == 1:
            material = model.material("Elastic", 0.0, coefficient)
        else:
            stiffness = damper.count * damper.stiffness if damper.stiffness else _RIGID / flexibility
            material = model.material(
                "ViscousDamper", stiffness * cos**2, coefficient, damper.exponent
            )

        below = damper.storey - 1
        if damper.bay and isinstance(frame, MomentFrame):
            if damper.placement == "fixed_point":
                foot = model.anchor(model.on_frame(frame, sum(frame.bays[: damper.bay - 1])), below)
            else:
                foot = model.joint(frame, below, damper.bay)
            head, tag = model.joint(frame, damper.storey, damper.bay + 1), model.tag()
            ops.element("twoNodeLink", tag, foot, head, "-mat", material, "-dir", 1)
        else:
            below = 0 if damper.placement == "fixed_point" else below
            tag = model.sway_link(frame, below, damper.storey, material)
        tags.append(tag)
        leverages.append(1 / cos)
    return tags, leverages
