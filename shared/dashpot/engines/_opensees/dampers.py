"""The dampers, as links in an OpenSees model.

``ViscousDamper`` is a dashpot behind a spring, and integrates its force explicitly: its work grows
with the spring's stiffness over the dashpot's tangent coefficient. ``Viscous`` has no spring, but
does not converge at low exponents. So a rigid or very stiff brace gets a stand-in, which follows
the dashpot from step to step: very stiff while it sticks, when that matters and costs little, and
softer while it slides. The material is incremental, so a new stiffness leaves its force as it was.
"""

import math
from dataclasses import dataclass

import numpy as np

from dashpot.core.numeric import Array, Indices
from dashpot.engines._opensees.library import ops
from dashpot.engines._opensees.model import Model
from dashpot.engines.problem import TransientModel
from dashpot.fem.links import NONE

_LAG = 1 / 16  # of a step: how far the stand-in lets the force trail the velocity
_CREEP = 0.15  # a dashpot sticks below this share of the speed that the ground gains in a step
_MIN_EXPONENT = 0.15  # a lower one sticks behind the stand-in of this one, which is stiffer
_SLACK = 1.5  # the stand-in is changed when it is out by this factor
_HALVINGS = 13  # of a step, inside the material
_UNREACHED = 1e4  # m/s


@dataclass(frozen=True)
class _Device:
    """A damper's devices together, along their link."""

    coefficient: float
    exponent: float
    brace: float  # N/m; infinite if rigid
    step: float  # s
    creep: float  # m/s

    def force(self, speed: float) -> float:
        return float(self.coefficient * speed**self.exponent)

    def spring(self, force: float) -> float:
        """The brace's stiffness or, if that is less, the stand-in's while it carries a force."""
        exponent = self.exponent
        speed = (abs(force) / self.coefficient) ** (1 / exponent)
        if speed < self.creep:
            exponent, speed = max(exponent, _MIN_EXPONENT), self.creep
        tangent = exponent * self.force(speed) / speed
        return min(self.brace, tangent / (_LAG * self.step))


class Dampers:
    """One link for each damper's devices, added to the model."""

    def __init__(self, model: Model, problem: TransientModel) -> None:
        self._model = model
        self.links: list[int] = []
        leverages = []
        self._springs: dict[int, tuple[_Device, float]] = {}  # by link, those that may change
        creep = max(_CREEP * problem.peak_acceleration * problem.step, 1e-12)
        links = problem.kinematics.links
        for damper, nodes, axis in zip(problem.dampers, links.nodes, links.axes, strict=True):
            gain = math.hypot(*axis)  # the devices' stroke for a unit travel of their link
            device = _Device(
                coefficient=damper.count * damper.coefficient * gain ** (1 + damper.exponent),
                exponent=damper.exponent,
                brace=damper.count * (damper.stiffness or math.inf) * gain**2,
                step=problem.step,
                creep=creep,
            )
            self._add(nodes, axis / gain, device)
            leverages.append(1 / gain)
        self.leverages = np.array(leverages)  # a link's travel for a unit stroke of its devices

    def follow(self) -> None:
        """Suit each stand-in to the force of the last step."""
        for link, (device, stiffness) in self._springs.items():
            wanted = device.spring(ops.basicForce(link)[0])
            restored = wanted == device.brace != stiffness
            if restored or not 1 / _SLACK < wanted / stiffness < _SLACK:
                ops.updateParameter(link, wanted)
                self._springs[link] = device, wanted

    def _add(self, nodes: Indices, axis: Array, device: _Device) -> None:
        model, coefficient, exponent = self._model, device.coefficient, device.exponent
        if device.brace == math.inf and exponent >= 1:
            material = model.material("Viscous", coefficient, exponent)
            self.links.append(self._link(nodes, axis, material))
            return
        stiffness = device.spring(0.0)
        # No gap, Dormand-Prince, and tolerances well below the solver's own.
        # Above an exponent of 1 no cut would be fine enough at zero force, and none is needed.
        halvings = _HALVINGS if exponent <= 1 else _HALVINGS - 5
        options = (0.0, 1, 1e-6, 1e-6 * device.force(device.creep), halvings)
        material = model.material("ViscousDamper", stiffness, coefficient, exponent, *options)
        link = self._link(nodes, axis, material)
        self.links.append(link)
        self._link(nodes, axis, self._tangent_only(device))
        ops.parameter(link, "element", link, "material", 1, "E")
        self._springs[link] = device, stiffness

    def _tangent_only(self, device: _Device) -> int:
        """A material with no force, and about the tangent that ``ViscousDamper`` leaves out.

        ``Viscous`` holds its tangent, but not its force, constant below a given speed.
        """
        model, exponent = self._model, max(device.exponent, _MIN_EXPONENT)
        coefficient = device.force(device.creep) / device.creep**exponent
        if exponent >= 0.95:  # a constant will do, from a power so high that it has no force
            sliding = exponent * device.force(10 * device.creep) / (10 * device.creep)
            tangent = 1 / (1 / sliding + 2 / (device.brace * device.step))
            return model.material("Viscous", tangent / (8 * _UNREACHED**7), 8, _UNREACHED)
        stuck = device.spring(0.0) * device.step / 2
        speed = (stuck / (exponent * coefficient)) ** (1 / (exponent - 1))
        pair = [
            model.material("Viscous", coefficient, exponent, min(speed, 1e30)),
            model.material("Viscous", -coefficient, exponent, 1e100),
        ]
        tag = model.tag()
        ops.uniaxialMaterial("Parallel", tag, *pair)
        return tag

    def _link(self, nodes: Indices, axis: Array, material: int) -> int:
        model, points = self._model, self._model.mesh.points
        if nodes[0] == NONE:
            foot = model.anchor(points[nodes[1]] - axis)
        elif math.isclose(
            axis @ (chord := points[nodes[1]] - points[nodes[0]]), math.hypot(*chord)
        ):
            foot = model.node(int(nodes[0]))
        else:
            return model.sway_link(nodes, axis, material)
        head, tag = model.node(int(nodes[1])), model.tag()
        ops.element("twoNodeLink", tag, foot, head, "-mat", material, "-dir", 1)
        return tag
