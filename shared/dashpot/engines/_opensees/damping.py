"""Inherent damping, added to an OpenSees model."""

import numpy as np

from dashpot.engines._opensees.library import ops
from dashpot.engines._opensees.model import Model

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
