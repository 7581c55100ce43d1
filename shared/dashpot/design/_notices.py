"""Warnings that the five-step procedure is being used outside the range that it was made for."""

import math
from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from dashpot.analysis._structure import structure_of
from dashpot.design._brief import FiveStepBrief
from dashpot.design._dampers import Sizes
from dashpot.design._layout import Devices
from dashpot.design._results import MemberDesign
from dashpot.design._sway import Sway
from dashpot.errors import Notice
from dashpot.hazard import Hazard
from dashpot.model import Building, Damper, Direction, MomentFrame


def of_brief(brief: FiveStepBrief, hazard: Hazard, sway: Sway, eta: float) -> Iterator[Notice]:
    """About the target and the factors."""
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
    if sway.period > 2 and len(sway.shape) > 2 and np.max(brief.velocity_factor) <= 1:
        yield Notice(
            "higher_modes_ignored",
            f"At a period of {sway.period:.3g} s the higher modes raise the lower storeys'"
            " velocities, and with them the damper forces. Set velocity_factor: Palermo et al."
            " (2018) use 2.2 at 3.2 s.",
        )


def of_mode(building: Building, direction: Direction) -> Iterator[Notice]:
    """About a given mode that the frames do not bear out."""
    if not (building.frames and building.fundamental_mode):
        return
    structure, given = structure_of(building), building.fundamental_mode.period
    computed = 2 * math.pi / structure.frequencies[structure.dominant_mode(direction)]
    if abs(given / computed - 1) > 0.1:
        yield Notice(
            "period_mismatch",
            f"The dampers are sized for the given period of {given:.3g} s, but the frames, on"
            f" which members and achieved_damping rest, have {computed:.3g} s along {direction}.",
        )


def of_layout(devices: Devices, dampers: Sequence[Damper], sizes: Sizes) -> Iterator[Notice]:
    """About where the dampers stand, and on what."""
    if devices.skipped:
        yield Notice(
            "layout_across_direction",
            f"No dampers are sized for {_entries(devices.skipped)}, in frames across"
            f" {devices.direction}. Design the other direction in a request of its own.",
        )
    stiffness = np.array([damper.stiffness or math.inf for damper in dampers])
    worst = int(np.argmin(stiffness / sizes.required_stiffness))
    # The margin lets pass a required stiffness that was rounded and given back.
    soft = np.flatnonzero(stiffness < 0.99 * sizes.required_stiffness)
    if len(soft):
        yield Notice(
            "soft_brace",
            f"The braces of {_entries(devices.entries[row] for row in soft)} are softer than"
            f" 10·cL·ω1: in storey {dampers[worst].storey}, {stiffness[worst]:.3g} N/m against"
            f" {sizes.required_stiffness[worst]:.3g} N/m. The predictions assume stiff braces.",
        )
    frames = devices.building.frames
    adrift = [
        entry
        for entry, position, mounting in zip(
            devices.entries, devices.positions, devices.mountings, strict=True
        )
        if position.bay is None and frames and isinstance(frames[mounting.frame], MomentFrame)
    ]
    if adrift:
        yield Notice(
            "dampers_without_bay",
            f"The dampers of {_entries(adrift)} name no bay, so they act on the floors and their"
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


def of_damping(
    building: Building, target: float, achieved: float | None, estimated: float
) -> Iterator[Notice]:
    """About real damping that is far from the target.

    Eq. 3 is generous by design: it gives a fifth too much in a uniform building, and more in a low
    one with a light roof. So only twice the target counts as too much.
    """
    if building.frames and achieved is None:
        yield Notice(
            "mode_overdamped",
            "With these dampers the fundamental mode no longer vibrates, so it has no damping"
            " ratio and the predictions do not hold. Lower the target, or spread the dampers.",
        )
        return
    real = estimated if achieved is None else achieved
    source = "The mode's energy balance gives" if achieved is None else "The complex modes give"
    found = f"{source} {real:.1%} added damping against the target of {target:.1%}."
    if real < 0.85 * target:
        yield Notice(
            "damping_below_target",
            f"{found} The building will move more than predicted. The sizing assumes a uniform"
            " building with dampers in every storey, on stiff braces and columns.",
        )
    elif real > 2 * target:
        yield Notice(
            "damping_above_target",
            f"{found} The sizing assumes a uniform building with dampers in every storey; here"
            " smaller dampers would do.",
        )


def of_members(members: Sequence[MemberDesign]) -> Iterator[Notice]:
    """About columns that take more from the dampers than from rigid braces in their place.

    Rigid braces share a storey's shear by the stiffness of their columns, with each other and with
    the frame. Dampers do not: each pushes with its own force.
    """
    if not members:
        return
    worst = max(members, key=lambda each: each.peak_velocity.axial - 1.1 * each.envelope.axial)
    found, envelope = worst.peak_velocity.axial, worst.envelope.axial
    if found - 1.1 * envelope > 0.02 * max(member.envelope.axial for member in members):
        yield Notice(
            "esa2_understates_columns",
            f"Rigid braces shed load that dampers would not. The dampers' own forces put"
            f" {found / 1e3:.0f} kN in column {worst.line} of storey {worst.storey} in frame"
            f" {worst.frame!r}, whose envelope is {envelope / 1e3:.0f} kN. Size the columns for"
            " peak_velocity too.",
        )


def _entries(indices: Iterable[int]) -> str:
    unique = sorted(set(indices))
    listed = ", ".join(f"/layout/{index}" for index in unique[:5])
    return listed if len(unique) <= 5 else f"{listed} and {len(unique) - 5} more"
