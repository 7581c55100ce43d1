"""Warnings that a modal analysis's estimates are unreliable."""

from collections.abc import Iterator, Sequence

import numpy as np

from dashpot.analysis.plausibility import building_notices, p_delta_notices
from dashpot.analysis.structure import Structure
from dashpot.core.numeric import from_top
from dashpot.damping.linearisation import Linearisation
from dashpot.errors import Notice
from dashpot.modal._generalised import GeneralisedSystem
from dashpot.modal._systems import ClosedForms
from dashpot.modal.damped_modes import ComplexMode
from dashpot.model import Direction

# Uniform, classically damped frames, for which the closed forms were derived, stay within this.
_TRUSTED = 0.15
_CLASSICAL = 0.1


def building_warnings(structure: Structure, direction: Direction) -> Iterator[Notice]:
    """Warn of implausible inputs, summed modes, P-delta and an ignored ``fundamental_mode``."""
    building = structure.building
    yield from building_notices(building)
    yield from structure.main_mode(direction).notices()
    forces = building.masses * np.cumsum(structure.heights)
    motion = np.linalg.solve(structure.stiffness, forces @ structure.centre_line(direction))
    flexibility = np.abs(structure.centre_drift(direction) @ motion) / from_top(forces)
    yield from p_delta_notices(
        building, structure.gravity_loads() * flexibility / structure.heights
    )
    if building.fundamental_mode:
        message = "The modes are those of the frames: fundamental_mode serves closed-form design."
        yield Notice("fundamental_mode_ignored", message)


def damper_warnings(cycles: Sequence[Linearisation]) -> Iterator[Notice]:
    """Warn that nonlinear dampers were linearised, and of those that are nearly locked."""
    shares = [c.dashpot_stroke / c.stroke for c in cycles if c.stroke and c.dashpot_stroke]
    if shares:
        message = (
            "Nonlinear dampers were replaced by linear ones of equal energy. The damping holds at"
            " that amplitude and in the dominant mode only; other modes' figures are indicative."
        )
        yield Notice("dampers_linearised", message)
    if stuck := sum(share < 0.5 for share in shares):
        message = (
            f"In {stuck} of the dampers the dashpot moves less than half of the stroke at this"
            " amplitude, and the brace takes the rest. Equal energy is a poor guide there."
        )
        yield Notice("dampers_nearly_locked", message)


def mode_warnings(
    modes: Sequence[ComplexMode], dominant: ComplexMode, classical_error: float | None
) -> Iterator[Notice]:
    """Warn of overdamped modes, and of damping that is far from classical."""
    if numbers := [str(mode.mode) for mode in modes if mode.overdamped]:
        listed = ", ".join(numbers[:10]) + (", …" if len(numbers) > 10 else "")
        message = (
            f"These modes are overdamped, and decay without vibrating: {listed}. The damping ratio"
            " and frequency of each are those of an oscillator with its two real roots."
        )
        yield Notice("overdamped_modes", message)
    if classical_error is not None and abs(classical_error) > _CLASSICAL:
        message = (
            f"The damping is far from classical: on the undamped shape of mode {dominant.mode}, the"
            f" added damping is out by {classical_error:+.0%}. The dampers change the shape, so"
            " damping is not in proportion to their size. Use complex_modes."
        )
        yield Notice("non_classical_damping", message)


def estimate_warnings(generalised: GeneralisedSystem, forms: ClosedForms) -> Iterator[Notice]:
    """Warn of oscillators that miss the exact values, and of a building far from uniform."""
    misses = []
    for name, oscillator in (
        ("translational", generalised.translational),
        ("rotational", generalised.rotational),
        ("Rayleigh", generalised.rayleigh),
    ):
        if oscillator.circular_frequency is None:
            misses.append(f"the {name} one has no positive mass and stiffness")
        errors = {"frequency": oscillator.frequency_error, "damping": oscillator.damping_error}
        misses += [
            f"the {name} {what} is out by {error:+.0%}"
            for what, error in errors.items()
            if error is not None and abs(error) > _TRUSTED
        ]
    if misses:
        message = f"Do not trust these generalised oscillators here: {'; '.join(misses)}."
        yield Notice("closed_forms_unreliable", message)
    if forms.total_coefficient is None and forms.target_damping is None:
        return
    error = max((row.nominal.factor / row.modal.factor - 1 for row in forms.systems[:2]), key=abs)
    # A uniform frame's own gap, for SPD, rises to 12/π² − 1 = 22% with height.
    if abs(error) > 0.25:
        message = (
            "This building is far from a uniform shear frame: the tables' damping for dampers in"
            f" every storey is out by {error:+.0%}. Prefer each system's modal estimate."
        )
        yield Notice("not_a_uniform_frame", message)
