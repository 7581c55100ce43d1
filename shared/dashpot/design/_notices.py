"""Warnings that the five-step procedure is being used outside the range that it was made for."""

from collections.abc import Iterator, Sequence

import numpy as np

from dashpot.analysis.structure import Structure
from dashpot.core.numeric import Array
from dashpot.core.quantities import quoted
from dashpot.core.values import spread
from dashpot.core.wording import first_few
from dashpot.damping.devices import brace_warnings
from dashpot.damping.layout import Devices, pointers
from dashpot.damping.mode import AssumedMode
from dashpot.design._dampers import Sizes
from dashpot.design._results import MemberDesign
from dashpot.design.brief import FiveStepBrief
from dashpot.errors import Notice
from dashpot.fem.elements import Label
from dashpot.hazard import CodeSpectrum, Hazard
from dashpot.model import Building, Damper
from dashpot.model.frames import bay_numbers

_TIE = 1e-9  # of members that are loaded alike to this share, the first is named


def option_warnings(
    brief: FiveStepBrief, hazard: Hazard, sway: AssumedMode, eta: float
) -> Iterator[Notice]:
    """Warn of a target, factor or period outside the procedure's range."""
    if eta < 0.55:
        yield Notice(
            "reduction_below_code_floor",
            f"The damping scales the spectrum by {eta:.3f}. The procedure sets no floor, but EC8"
            " allows no less than 0.55, which 28% total damping reaches.",
        )
    if brief.behaviour_factor > 1:
        yield Notice(
            "behaviour_factor_new_buildings",
            f"ESA1's forces are divided by q = {brief.behaviour_factor:g}. That holds for a new"
            " building designed for this ductility, not for dampers added to an existing one.",
        )
    elif brief.coupling != 1:
        yield Notice(
            "coupling_without_yielding",
            f"A coupling of {brief.coupling:g} is applied, but with behaviour_factor 1 the frame"
            " stays elastic and the procedure takes it as 1.",
        )
    if not 0.15 <= brief.exponent <= 1:
        yield Notice(
            "exponent_out_of_range",
            f"The procedure is meant for exponents from 0.15 to 1, and {brief.exponent:g} is not.",
        )
    if brief.mass_factor is None and hazard.plateau_end is None and len(sway.shape) > 2:
        yield Notice(
            "mass_factor_assumed",
            "The hazard has no corner_period, so mass_factor is taken as 1, on the safe side."
            " It would be 0.85 if the period were at most twice the corner period.",
        )
    plateau_start = max(0.2, hazard.corners[0]) if isinstance(hazard, CodeSpectrum) else 0.2
    if sway.period < plateau_start:
        yield Notice(
            "short_period",
            f"At a period of {sway.period:.3g} s the building moves almost with the ground, and"
            f" damping removes less than the {1 - eta:.0%} assumed. Drifts and member forces will"
            " be higher than predicted.",
        )


def factor_warnings(
    brief: FiveStepBrief, sway: AssumedMode, masses: Array, mass_factor: float
) -> Iterator[Notice]:
    """Warn of values of λ, M and r that put the predictions on the unsafe side."""
    storeys = len(masses)
    moved = (masses @ sway.shape) ** 2 / (masses @ sway.shape**2) / masses.sum()
    if mass_factor < 0.9 * moved:
        yield Notice(
            "mass_factor_low",
            f"mass_factor is {mass_factor:g}, but the mode moves {moved:.2f} of the mass, so"
            " displacements and forces are understated in that proportion. Raise mass_factor.",
        )
    higher_modes = spread(brief.velocity_factor, storeys)
    if sway.period > 1 and storeys > 2 and higher_modes[0] <= 1:
        yield Notice(
            "higher_modes_ignored",
            f"T1 = {sway.period:.2f} s, so higher modes may raise the lower storeys' damper forces"
            " by 25% or more. Confirm them by time history, or set velocity_factor.",
        )
    elif higher_modes.max() < 1:
        yield Notice(
            "velocity_factor_low",
            "velocity_factor is under 1 in every storey, which lowers every damper's predicted"
            " force. The procedure takes 1 or more, at least in the lower storeys.",
        )
    if brief.behaviour_factor == 1 and np.min(brief.inelastic_factor) < 1:
        yield Notice(
            "inelastic_factor_without_yielding",
            "An inelastic_factor under 1 lowers the predicted damper forces, but with"
            " behaviour_factor 1 the frame stays elastic and the procedure takes it as 1.",
        )


def layout_warnings(devices: Devices, dampers: Sequence[Damper], sizes: Sizes) -> Iterator[Notice]:
    """Warn of frames left undesigned, soft braces, dampers with no bay, and torsion."""
    if devices.skipped:
        names, across = devices.skipped, "Y" if devices.direction == "x" else "X"
        listed = " and ".join(names) if len(names) == 2 else first_few(names, 5)
        subject, verb = ("Frames", "were") if len(names) > 1 else ("Frame", "was")
        yield Notice(
            "layout_across_direction",
            f"{subject} {listed} ({across} direction) {verb} not designed."
            f" Run the design for {across} as well, then verify both sets of dampers together.",
        )
    yield from brace_warnings(devices.entries, dampers, sizes.required_stiffness)
    frames = devices.building.frames
    adrift = [
        entry
        for entry, position, mounting in zip(
            devices.entries, devices.positions, devices.mountings, strict=True
        )
        if position.bay is None and frames and bay_numbers(frames[mounting.frame])
    ]
    if adrift:
        yield Notice(
            "dampers_without_bay",
            f"The dampers of {pointers(adrift)} name no bay, so they act on the floors and their"
            " forces reach no entry of members. Give a bay, or take column_axial_force and"
            " beam_axial_force from storeys.",
        )
    twist = sizes.twist
    if np.abs(twist - 1).max() > 0.1:
        yield Notice(
            "torsion",
            f"The building twists: the damped frames move {twist.min():.2f} to {twist.max():.2f}"
            " times as much as the mass centres. Strokes and forces are raised where they move"
            " more, and never lowered, but the procedure is a plane one: verify the design in 3D.",
        )


def damping_warnings(
    building: Building, target: float, achieved: float | None, estimated: float
) -> Iterator[Notice]:
    """Warn if the damping that the dampers really add is far from the target.

    Eq. 3 gives up to π²/8, or 1.23 times, the target in the uniform building that it was derived
    for, and the braces add a little. So the warning of an excess starts at 1.3 times.
    """
    if building.frames and achieved is None:
        yield Notice(
            "mode_overdamped",
            "With these dampers the fundamental mode no longer vibrates, so it has no damping"
            " ratio and the predictions do not hold. Lower the target, spread the dampers, or set"
            " sizing_method to complex_modes.",
        )
        return
    real = estimated if achieved is None else achieved
    source = "The mode's energy balance gives" if achieved is None else "The complex modes give"
    found = f"{source} {real:.1%} added damping against the target of {target:.1%}."
    remedy = "Set" if building.frames else "Give the frames, and set"
    remedy += " sizing_method to complex_modes to size the dampers for the target itself."
    if real < 0.85 * target:
        yield Notice(
            "damping_below_target",
            f"{found} The building will move more than predicted. Eq. 3 assumes a uniform"
            f" building with dampers in every storey, on stiff braces and columns. {remedy}",
        )
    elif real > 1.3 * target:
        yield Notice(
            "damping_above_target",
            f"{found} Eq. 3 assumes a uniform building with dampers in every storey. These"
            " dampers, and the forces that they put in the frame, are larger than the target needs:"
            f" an added_damping of {target**2 / real:.3f} would give about {target:.1%}. {remedy}",
        )


def member_warnings(members: Sequence[MemberDesign]) -> Iterator[Notice]:
    """Warn of columns whose axial force exceeds the envelope of the two static analyses.

    Rigid braces share a storey's shear by the stiffness of their columns, with each other and with
    the frame. Dampers do not: each pushes with its own force. And a column that takes both the
    frame's overturning and a damper's thrust is most loaded between the two analyses' instants.
    """
    if not members:
        return
    envelopes = np.array([member.envelope.axial for member in members])
    for code, case, cause in (
        (
            "esa2_understates_columns",
            "peak_velocity",
            "Rigid braces shed load that dampers would not. The dampers' own forces put",
        ),
        (
            "peak_acceleration_governs",
            "peak_acceleration",
            "Frame and dampers push together at the instant of peak acceleration, and put",
        ),
    ):
        forces = np.array([getattr(member, case).axial for member in members])
        excess = forces - 1.1 * envelopes
        row = int(np.argmax(excess))
        if excess[row] > 0.02 * envelopes.max():
            yield Notice(
                code,
                f"{cause} "
                + quoted("force", forces[row], "kN", ".0f")
                + f" in {_member(members[row])}, whose envelope is "
                + quoted("force", envelopes[row], "kN", ".0f")
                + f". Size the columns for {case} too.",
            )


def strength_warnings(structure: Structure, displacements: Array, q: float) -> Iterator[Notice]:
    """Warn if ESA1, which gave ``displacements``, exceeds a member's or a storey's strength."""
    mesh, hinges = structure.mesh, structure.mesh.hinges
    if not len(hinges.rows):
        return
    ratios = np.abs(structure.assembly.basic_forces(displacements)[hinges.rows]) / hinges.strengths
    if (worst := ratios.max()) > 1:
        row = hinges.rows[np.argmax(ratios > worst * (1 - _TIE))]
        label = mesh.labels[mesh.element_of[row]]
        if mesh.rows_of["drift"][row]:
            where = f"yield shear of storey {label.storey} in frame {label.frame!r}"
        else:
            strength = "plastic moment" if mesh.rows_of["rotation"][row] else "yield force"
            where = f"{strength} of {_member(label)}"
        yield Notice(
            "frame_yields",
            f"ESA1 reaches {worst:.2f} times the {where}, so the frame may yield more than"
            f" behaviour_factor {q:g} allows for, and drift more than predicted where it does."
            " Strengthen it, or verify that it can take the ductility.",
        )


def _member(member: MemberDesign | Label) -> str:
    return f"{member.kind} {member.line} of storey {member.storey} in frame {member.frame!r}"
