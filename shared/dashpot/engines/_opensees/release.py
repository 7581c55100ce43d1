"""Pulling an OpenSees model to where it is released."""

import numpy as np

from dashpot.engines._opensees.library import ops
from dashpot.engines._opensees.model import Model
from dashpot.engines.problem import StepBlock

_PATTERN = 10  # clear of the ground motions' tags


def displace(model: Model, start: StepBlock) -> None:
    """A static step, in which dashpots carry nothing. Then inertia takes the place of its loads."""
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
