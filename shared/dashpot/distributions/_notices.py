"""Warnings that a design by distributions is outside the range that its equations were made for."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from dashpot.analysis.plausibility import building_notices
from dashpot.analysis.structure import structure_of
from dashpot.core.quantities import quoted
from dashpot.damping.devices import brace_warnings, distribution_warnings
from dashpot.damping.mode import mode_warnings
from dashpot.distributions._dampers import SizedDampers
from dashpot.distributions._modes import SwayMode
from dashpot.distributions._results import ByDirection, DistributionDesign, Unsolved
from dashpot.distributions.problem import LayoutInModes
from dashpot.distributions.solve import Solution
from dashpot.errors import Notice
from dashpot.model.distributions import parse_distribution

_MIN_MASS_RATIO = 0.6  # the paper's building has 0.68 along y


def layout_warnings(problem: LayoutInModes) -> Iterator[Notice]:
    """Warn of what affects every distribution: the building, its modes and roof displacements."""
    building, brief = problem.building, problem.brief
    yield from building_notices(building)
    if not 0.1 <= brief.exponent <= 1:
        yield Notice(
            "exponent_out_of_range",
            f"The procedure is meant for exponents from 0.1 to 1, and {brief.exponent:g} is not.",
        )
    if building.is_3d and len(problem.directions) == 1:
        yield Notice(
            "direction_undamped",
            f"The layout has frames along {problem.directions[0]} only, so no damping is designed"
            " for ground motion across them.",
        )
    for mode in problem.modes:
        yield from mode_warnings(building, mode.direction)
        yield from _dominance_warnings(mode, building.is_3d)
        if mode.vector is not None:
            yield from structure_of(building).main_mode(mode.direction).notices()
    for group in problem.groups:
        yield from distribution_warnings(group, brief.distributions)
    yield from _prediction_warnings(problem)


def _dominance_warnings(mode: SwayMode, is_3d: bool) -> Iterator[Notice]:
    if mode.mass_ratio < _MIN_MASS_RATIO:
        rest = "twists, sways across or is in higher modes" if is_3d else "is in higher modes"
        yield Notice(
            "no_dominant_mode",
            f"No mode dominates along {mode.direction}: the one designed for moves"
            f" {mode.mass_ratio:.0%} of the mass, and the rest {rest}. The procedure damps that"
            " one mode, so verify the design with time histories.",
        )


def _prediction_warnings(problem: LayoutInModes) -> Iterator[Notice]:
    if not problem.has_roofs:
        yield Notice(
            "no_predictions",
            "Linear dampers are sized without a roof displacement, but their strokes and forces"
            " need one. Give roof_displacement, or hazard and capacity.",
        )
        return
    height = float(problem.building.heights.sum())
    for direction, roof, amplitude in zip(
        problem.directions, problem.roofs, problem.amplitudes, strict=True
    ):
        if not 2e-4 <= amplitude / height <= 0.05:
            yield Notice(
                "implausible_roof_displacement",
                "A roof displacement of "
                + quoted("displacement", amplitude, "m")
                + f" along {direction} is unusual for a building "
                + quoted("length", height, "m")
                + ' tall. A bare number is in m; write "150 mm" for others.',
            )
        if roof.assessment is None:
            continue
        for notice in roof.assessment.warnings:
            if notice not in building_notices(problem.building):
                yield Notice(notice.code, f"Along {direction}: " + notice.text)
        if (ductility := roof.assessment.ductility or 0) > 1:
            yield Notice(
                "frame_yields",
                f"Along {direction} the building reaches a ductility of {ductility:.2f}. Predicted"
                " strokes follow the elastic mode, and will be exceeded in the storeys that yield.",
            )
    period = max(mode.sway.period for mode in problem.modes)
    if period > 1 and len(problem.building.storeys) > 2:
        yield Notice(
            "higher_modes_ignored",
            f"Predicted velocities and forces are the first mode's. At a period of {period:.3g} s"
            " higher modes raise them, most in the top and bottom storeys. Order the devices and"
            " their braces from a verification's forces.",
        )


def design_warnings(
    problem: LayoutInModes, solution: Solution, sized: SizedDampers
) -> Iterator[Notice]:
    """Warn of doubtful sizes, soft braces and undamped frames in one distribution."""
    pairs = list(zip(sized.dampers, sized.sizing, strict=True))
    backwards = [damper for damper, sizing in pairs if sizing.frame_share < 0]
    name, _ = parse_distribution(solution.distribution)
    if backwards and name not in ("uniform", "stiffness", "drift"):
        yield Notice(
            "negative_frame_share",
            f"Twist pushes frame {backwards[0].frame!r} backwards in storey {backwards[0].storey}:"
            f" Eq. 13 gives {len(backwards)} positions a negative share of the load. They are sized"
            " for its magnitude.",
        )
    if solution.independence < 0.5:
        yield Notice(
            "directions_coupled",
            "Each direction's dampers work nearly as hard in the other's mode, or harder, so a"
            " small change in the building would move much of the total from one direction to the"
            " other. Compare the simplified method.",
        )
    yield from brace_warnings(
        [sizing.layout_index for sizing in sized.sizing],
        sized.dampers,
        np.array([sizing.required_stiffness for sizing in sized.sizing]),
    )
    undamped = {position.frame for position in problem.positions} - {d.frame for d in sized.dampers}
    if problem.building.is_3d and undamped:
        yield Notice(
            "frame_without_dampers",
            f"No damper goes in {', '.join(sorted(map(repr, undamped)))}, which may then drift more"
            " than one mode shows. efficient_storeys(2) puts at least two in every frame.",
        )


def damping_warnings(
    problem: LayoutInModes, flexible: ByDirection, achieved: ByDirection
) -> Iterator[Notice]:
    """Warn if the damping that the dampers really add is far from the target."""
    target = problem.brief.added_damping
    for direction in problem.directions:
        classical, real = getattr(flexible, direction), getattr(achieved, direction)
        if real is None:
            yield Notice(
                "mode_overdamped",
                f"With these dampers the mode along {direction} no longer vibrates, so it has no"
                " damping ratio and the predictions do not hold. Lower the target.",
            )
            continue
        found = (
            f"Along {direction} the complex modes give {real:.1%} added damping, and the undamped"
            f" mode's energy {classical:.1%}, against the target of {target:.1%}."
        )
        if real < 0.85 * target:
            cause = (
                "Braces and columns are flexible, or the dampers deform little in this mode."
                if math.isclose(real, classical, rel_tol=0.1)
                else "The dampers change the mode's shape, which the equations do not allow for."
            )
            yield Notice("damping_below_target", f"{found} {cause} Verify the design.")
        elif min(real, classical) > 1.3 * target:
            yield Notice("damping_above_target", f"{found} The dampers are larger than it needs.")


def comparison_warnings(
    designs: Sequence[DistributionDesign], unsolved: Sequence[Unsolved]
) -> Iterator[Notice]:
    """Each kind of warning that any design has, once, and each distribution that has no design."""
    for each in unsolved:
        yield Notice("distribution_unsolved", f"{each.distribution} has no design. {each.reason}")
    found: dict[str, dict[str, str]] = {}
    for design in designs:
        for notice in design.warnings:
            found.setdefault(notice.code, {}).setdefault(design.distribution, notice.text)
    for code, messages in found.items():
        first, *others = messages
        more = f" See also the warnings of {', '.join(others)}." if others else ""
        yield Notice(code, f"With {first}: " + messages[first] + more)
