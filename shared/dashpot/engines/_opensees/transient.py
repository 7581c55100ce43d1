"""Stepping an OpenSees model through a record, by Newmark's average acceleration."""

from collections.abc import Generator

from dashpot.engines._opensees.dampers import Dampers
from dashpot.engines._opensees.library import empty_domain, ops
from dashpot.engines._opensees.model import Model
from dashpot.engines._opensees.preparation import add_inherent_damping, displace
from dashpot.engines._opensees.recording import ElementResults, recording
from dashpot.engines.problem import StepBlock, TransientModel

_BLOCK = 250  # steps
_ITERATIONS = 40
# On the initial stiffness, iteration is slow but does not cycle between hinge states.
_RETRY_ITERATIONS = {"current": 40, "initial": 300}
_PARTS = 4  # a step that fails is cut into this many,
_CUTS = 4  # and again, this many times at most


def integrate(problem: TransientModel) -> Generator[StepBlock, None, None]:
    """The steps of a run, a block at a time."""
    with empty_domain():
        model = Model(problem.structure)
        results, dampers = ElementResults(problem), Dampers(model, problem)
        if problem.start:
            displace(model, problem.start)
        stepper = _Stepper(problem, dampers)
        add_inherent_damping(model)
        for dof, ground in enumerate(problem.ground.T, start=1):
            if ground.any():
                ops.timeSeries("Path", dof, "-dt", problem.step, "-values", *ground.tolist())
                ops.pattern("UniformExcitation", dof, dof, "-accel", dof)

        for start in range(0, problem.steps, _BLOCK):
            with recording(model, results, dampers.links) as recorded:
                retried = stepper.retried_steps
                converged = stepper.advance(min(_BLOCK, problem.steps - start))
                retried = stepper.retried_steps - retried
                block = recorded.read(problem, dampers.leverages, retried)
            if block is not None:
                yield block
            if not converged:
                return


class _Stepper:
    def __init__(self, problem: TransientModel, dampers: Dampers) -> None:
        self._step, self._dampers = problem.step, dampers
        self.retried_steps = 0
        # A small share of how far the peak acceleration moves a floor in one step.
        self._tolerance = max(1e-4 * problem.peak_acceleration * self._step**2, 1e-13)
        ops.constraints("Transformation" if problem.structure.is_3d else "Plain")
        ops.numberer("RCM")
        ops.system("BandGeneral")
        ops.integrator("Newmark", 0.5, 0.25)
        self._choose_usual()
        ops.analysis("Transient")

    def advance(self, steps: int) -> bool:
        for _ in range(steps):
            self._dampers.follow()
            if ops.analyze(1, self._step) == 0:
                continue
            self.retried_steps += 1
            converged = self._retry(self._step, _CUTS)
            self._choose_usual()
            if not converged:
                return False
        return True

    def _choose_usual(self) -> None:
        ops.test("NormDispIncr", self._tolerance, _ITERATIONS)
        ops.algorithm("KrylovNewton", "-maxDim", 10)

    def _retry(self, span: float, cuts_left: int) -> bool:
        """Cross ``span`` in parts. A failed step leaves the model as it was."""
        part = span / _PARTS
        return all(
            self._try(part) or (cuts_left > 1 and self._retry(part, cuts_left - 1))
            for _ in range(_PARTS)
        )

    def _try(self, step: float) -> bool:
        tolerance = max(self._tolerance * (step / self._step) ** 2, 1e-13)
        for tangent, iterations in _RETRY_ITERATIONS.items():
            ops.test("NormDispIncr", tolerance, iterations)
            ops.algorithm("KrylovNewton", "-iterate", tangent, "-increment", tangent, "-maxDim", 30)
            if ops.analyze(1, step) == 0:
                return True
        return False
