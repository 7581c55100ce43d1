"""What an OpenSees model needs before its first step: inherent damping, and any release.

Each is also a check of OpenSees' model against the condensed one.
"""

import numpy as np

from dashpot.engines._opensees.library import ops
from dashpot.engines._opensees.model import Model
from dashpot.engines.problem import StepBlock

_SPARE_MODES = 10
_PATTERN = 10  # clear of the ground motions' tags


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
        ground, tag = model.anchor((0.0, 0.0, 0.0)), model.tag()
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


def displace(model: Model, start: StepBlock) -> None:
    """Pull the floors to their release in a static step, whose loads then give way to inertia."""
    structure = model.structure
    places = [(floor, dof) for dof in model.floor_dofs for floor in model.floors]
    loads = -(structure.mass * start.accelerations[0]).reshape(-1, structure.storeys)
    ops.timeSeries("Constant", _PATTERN)
    ops.pattern("Plain", _PATTERN, _PATTERN)
    for floor, (x, *others) in zip(model.floors, loads.T.tolist(), strict=True):
        ops.load(floor, x, *((others[0], 0.0, 0.0, 0.0, others[1]) if others else (0.0, 0.0)))
    ops.constraints("Transformation" if model.is_3d else "Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    failed = ops.analyze(1)
    wanted = np.sqrt(structure.mass) * start.displacements[0]
    reached = np.sqrt(structure.mass) * [ops.nodeDisp(*place) for place in places]
    if failed or np.linalg.norm(reached - wanted) > 2e-3 * np.linalg.norm(wanted):
        raise ArithmeticError("OpenSees and the condensed model disagree about the released shape")
    ops.remove("loadPattern", _PATTERN)
    ops.wipeAnalysis()
    ops.setTime(0.0)
    for place, acceleration in zip(places, start.accelerations[0].tolist(), strict=True):
        ops.setNodeAccel(*place, acceleration, "-commit")
