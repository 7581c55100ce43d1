"""Steps 1 to 4, worked for the damper that takes the greatest force."""

import math
from collections.abc import Iterator

from dashpot.core.units import Units, Value
from dashpot.design import FiveStepDesign
from dashpot.model import Damper, DamperPrediction
from dashpot_reports import drawings
from dashpot_reports.framework import plots
from dashpot_reports.framework.document import Block, Column, Facts, Paragraph, Step, Table
from dashpot_reports.framework.equations import rich
from dashpot_reports.framework.plots import PREDICTED, Profile, Series
from dashpot_reports.parts.places import place_columns, place_of

_MODES = {
    "frames": "The mode is that of the frames which moves the most mass along {}.",
    "given": "The period and the mode's shape along {} are as given.",
    "straight_line": "The period along {} is as given, and the mode is taken as a straight line.",
}
NO_STORED_SUMS = "The release that made this design did not keep the sums to put in."
_SHARES = "Σ(n * w * cos(θ)**2)"


def predicted(damper: Damper) -> DamperPrediction:
    return damper.predicted or DamperPrediction()


def forces_of(design: FiveStepDesign) -> list[float]:
    return [predicted(damper).force or 0 for damper in design.dampers]


def governing_damper(design: FiveStepDesign) -> int:
    forces = forces_of(design)
    return forces.index(max(forces))


def step(
    design: FiveStepDesign,
    u: Units,
    title: str,
    equation: str,
    source: str,
    result: Value,
    values: dict[str, Value | float] | None = None,
    note: str = "",
) -> Step:
    """It knows the symbols of the whole design and of the worked damper. ``values`` adds others."""
    index = governing_damper(design)
    damper, sizing = design.dampers[index], design.sizing[index]
    storey, peaks = design.storeys[damper.storey - 1], predicted(damper)
    known: dict[str, Value | float] = {
        "T_1": u.time(design.period),
        "ω_1": u.circular_frequency(design.circular_frequency),
        "m": u.mass(design.total_mass),
        "N": len(design.storeys),
        "ξ_i": u.number(design.inherent_damping),
        "ξ_v": u.number(design.added_damping),
        "η_ξ": design.damping_reduction,
        "η_tot": design.reduction_factor,
        "q": design.behaviour_factor,
        "ψ": design.coupling,
        "λ": design.mass_factor,
        "S_e": u.kinematic(design.spectral_acceleration),
        "β": u.displacement(design.amplitude),
        "α": design.exponent,
        "M": storey.velocity_factor,
        "r": storey.inelastic_factor,
        "φ_i": storey.shape,
        "u_i": u.displacement(storey.displacement),
        "δ_i": u.displacement(storey.drift),
        "f": design.sizing_scale or 1.0,
        "w": sizing.share,
        "θ": u.angle(math.radians(sizing.angle_deg)),
        "κ": sizing.torsion_factor,
        "v_w": u.velocity(sizing.working_velocity),
        "c_L": u.coefficient()(peaks.linear_coefficient),
        "C": u.coefficient(design.exponent)(damper.coefficient),
        "s": u.displacement(peaks.stroke),
        "v": u.velocity(peaks.velocity),
    }
    source = f"Palermo et al. (2018), {source}" if source.startswith("Eq") else source
    return Step(
        title=title,
        equation=equation,
        source=source,
        values=known | (values or {}),
        result=result,
        note=note,
    )


def target(d: FiveStepDesign, u: Units) -> Iterator[Block]:
    yield Paragraph(_MODES[d.mode_source].format(d.direction))
    ordinate = f"{u.acceleration(d.spectral_acceleration)}, {u.kinematic(d.spectral_acceleration)}"
    yield Facts(
        [
            (rich("First period $T_1$"), u.time(d.period)),
            (rich("5% spectrum $S_e$"), ordinate),
            (rich("Total mass $m$"), u.mass(d.total_mass)),
            (rich("Number of storeys $N$"), len(d.storeys)),
            (rich("Inherent damping $ξ_i$"), u.percent(d.inherent_damping)),
            (rich("Added damping $ξ_v$"), u.percent(d.added_damping)),
        ]
    )
    frequency = u.circular_frequency(d.circular_frequency)
    yield step(d, u, "Circular frequency", "ω_1 = 2 * π / T_1", "", frequency)
    if d.target.reduction is not None:
        title = rich("Added damping that removes the share $R$ of the elastic base shear")
        equation = "ξ_v = 0.1 / ((1 - R) * q * ψ)**2 - 0.05 - ξ_i"
        result, given = u.number(d.added_damping), {"R": d.target.reduction}
        yield step(d, u, title, equation, "Eqs. 1 and 2", result, {**given})
    equation = "η_ξ = sqrt(0.1 / (0.05 + ξ_i + ξ_v))"
    yield step(d, u, "Reduction for damping", equation, "Eq. 2", u.number(d.damping_reduction))
    equation = "η_tot = η_ξ / (q * ψ)"
    yield step(d, u, "Total reduction of force", equation, "Eq. 1", u.number(d.reduction_factor))


def linear(d: FiveStepDesign, u: Units) -> Iterator[Block]:
    index, unit = governing_damper(d), u.coefficient()
    several = len({damper.frame for damper in d.dampers}) > 1
    yield Paragraph(
        rich(
            "Each position holds $n$ devices of relative size $w$, at an angle $θ$ to the floor."
            " The equations are worked for damper {}, in {}, which takes the greatest force.",
            index + 1,
            place_of(d.dampers[index], framed=several),
        )
    )
    between, fixed = (d.sums.inter_storey, d.sums.fixed_point) if d.sums else (None, None)
    if between:
        title, equation = "Horizontal total between storeys", "c_tot = ξ_v * ω_1 * m * N * (N + 1)"
        yield step(d, u, title, equation, "Eq. 3", unit(between.needed))
    if fixed:
        title, equation = "Horizontal total to fixed points", "c_fix = 2 * ξ_v * ω_1 * m"
        yield step(d, u, title, equation, "Palermo et al. (2012), Eq. 4.3", unit(fixed.needed))
    scaled = d.sizing_method == "complex_modes"
    if scaled:
        yield Paragraph(
            rich(
                "Eq. 3 is for a uniform building, so every coefficient is multiplied by one factor,"
                " $f$ = {}. It is the least with which the complex modes give the target, and is"
                " found by iteration, with the braces of step 4 and column shortening.",
                u.number(d.sizing_scale),
            )
        )
    title, size = "Linear coefficient of one device", "f * w" if scaled else "w"
    result = unit(predicted(d.dampers[index]).linear_coefficient)
    values: dict[str, Value | float]
    if between and fixed:
        values = {"c_tot": unit(between.needed), "c_fix": unit(fixed.needed)}
        values |= {"W_tot": between.shares, "W_fix": fixed.shares}
        note = rich(f"$W$ is ${_SHARES}$ over each kind, whose parts of the target add up.")
        equation = f"c_L = {size} / (W_tot / c_tot + W_fix / c_fix)"
        yield step(d, u, title, equation, "", result, values, note)
    elif only := between or fixed:
        total = "c_tot" if between else "c_fix"
        values = {total: unit(only.needed), _SHARES: only.shares}
        yield step(d, u, title, f"c_L = {size} * {total} / {_SHARES}", "", result, values)
    else:
        equation = "c_L = w * ξ_v * ω_1 * m * N * (N + 1) / " + _SHARES
        yield Step(title=title, equation=equation, result=result, note=NO_STORED_SUMS)
    yield Table(
        "Linear dampers",
        [
            *place_columns(d.dampers, drawings.marks_of(d.schedule)),
            Column(rich("Devices $n$"), [damper.count for damper in d.dampers]),
            Column(rich("Size $w$"), [each.share for each in d.sizing], u.number),
            Column(rich("Angle $θ$"), [each.angle_deg for each in d.sizing], u.degrees),
            Column(rich("$c_L$"), [predicted(x).linear_coefficient for x in d.dampers], unit),
        ],
        forces=forces_of(d),
    )
    achieved = d.achieved_damping
    yield Paragraph(
        f"Against a target of {u.percent(d.added_damping)}, these dampers add"
        f" {u.percent(d.estimated_damping)} by the mode's energy balance, with rigid braces and"
        " columns"
        + (
            "."
            if achieved is None
            else f", and {u.percent(achieved)} by the complex modes, with their flexibility."
        )
    )


def response(d: FiveStepDesign, u: Units) -> Iterator[Block | None]:
    damper = d.dampers[governing_damper(d)]
    number, peaks = damper.storey, predicted(damper)
    storey = d.storeys[number - 1]
    title, result = "Amplitude of the mode", u.displacement(d.amplitude)
    equation = "β = λ * m * η_ξ * S_e / (ω_1**2 * Σ(m_i * φ_i))"
    if d.sums:
        total = u.mass(d.sums.mass_by_shape)
        yield step(d, u, title, equation, "Eq. 6", result, {"Σ(m_i * φ_i)": total})
    else:
        yield Step(title=title, equation=equation, result=result, note=NO_STORED_SUMS)
    result = u.displacement(storey.displacement)
    yield step(d, u, f"Displacement of floor {number}", "u_i = β * φ_i", "", result)
    yield _drift(d, number, u)
    twisted = any(each.torsion_factor != 1 for each in d.sizing)
    span = "u_i" if damper.placement == "fixed_point" else "δ_i"
    note = rich(
        "$κ$ is the frame's motion over the mass centre's under white noise, but at least 1."
    )
    equation = f"s = {'κ * ' * twisted}{span} * cos(θ)"
    stroke, note = u.displacement(peaks.stroke), note * twisted
    yield step(d, u, "Stroke of the device", equation, "Eq. 10", stroke, note=note)
    result = u.velocity(peaks.velocity)
    yield step(d, u, "Velocity of the device", "v = ω_1 * M * r * s", "Eqs. 8 and 9", result)
    yield step(
        d, u, "Force in the linear device", "F_L = c_L * v", "Eq. 11", u.force(peaks.linear_force)
    )
    fields = (
        ("displacement", "Displacement", u.displacement),
        ("drift_ratio", "Drift ratio", u.percent),
        ("velocity", "Inter-storey velocity", u.velocity),
    )
    panels = [
        Profile(head, unit, [Series("Predicted", [getattr(s, name) for s in d.storeys], PREDICTED)])
        for name, head, unit in fields
    ]
    yield plots.storey_profiles("Predicted peaks, not verified by time histories.", panels)
    columns = [
        Column(head, [getattr(s, name) for s in d.storeys], unit)
        for name, head, unit in (
            ("storey", "Storey", None),
            ("shape", rich("Mode $φ$"), u.number),
            ("velocity_factor", rich("$M$"), u.number),
            ("inelastic_factor", rich("$r$"), u.number),
            fields[0],
            ("drift", "Drift", u.displacement),
            *fields[1:],
        )
    ]
    yield Table("Predicted peaks of each storey", columns)


def devices(d: FiveStepDesign, u: Units) -> Iterator[Block]:
    index, unit = governing_damper(d), u.coefficient(d.exponent)
    damper, sizing = d.dampers[index], d.sizing[index]
    averaged = d.working_velocity == "average"
    twisted = any(each.torsion_factor != 1 for each in d.sizing)
    if averaged and d.sums:
        drift = "λ * η_ξ * S_e / ω_1"
        if damper.placement == "inter_storey":
            drift = "2 * λ * η_ξ * S_e / (ω_1 * (N + 1))"
        equation = f"v_w = {drift} * mean(M * r) * {'κ * ' * twisted}cos(θ)"
        mean, result = d.sums.mean_velocity_factor, u.velocity(sizing.working_velocity)
        yield step(d, u, "Average velocity", equation, "Eq. 26", result, {"mean(M * r)": mean})
    equation = f"C = c_L * (0.8 * {'v_w' if averaged else 'v'})**(1 - α)"
    title = "Coefficient that dissipates as much in a cycle"
    yield step(d, u, title, equation, "Eq. 13", unit(damper.coefficient))
    yield step(
        d, u, "Force in the device", "F = C * v**α", "Eq. 12", u.force(predicted(damper).force)
    )
    title, result = "Least stiffness of device and brace", u.stiffness(sizing.required_stiffness)
    yield step(d, u, title, "k = 10 * c_L * ω_1", "Eq. 15", result)
    peaks = [predicted(each) for each in d.dampers]
    yield Table(
        "Real devices, and the predicted peaks of one",
        [
            *place_columns(d.dampers, drawings.marks_of(d.schedule)),
            Column(rich("$κ$"), [each.torsion_factor for each in d.sizing if twisted], u.number),
            Column("Stroke", [each.stroke for each in peaks], u.displacement),
            Column("Velocity", [each.velocity for each in peaks], u.velocity),
            Column(rich("$v_w$"), [x.working_velocity for x in d.sizing if averaged], u.velocity),
            Column(rich("$C$"), [each.coefficient for each in d.dampers], unit),
            Column("Force", [each.force for each in peaks], u.force),
            Column("Least", [each.required_stiffness for each in d.sizing], u.stiffness, "Brace"),
            Column(
                "Taken", [each.stiffness or "rigid" for each in d.dampers], u.stiffness, "Brace"
            ),
        ],
        forces=forces_of(d),
    )


def _drift(d: FiveStepDesign, number: int, u: Units) -> Block:
    storey = d.storeys[number - 1]
    below = d.storeys[number - 2].displacement if number > 1 else 0.0
    drift = u.displacement(storey.drift)
    if not math.isclose(abs(storey.displacement - below), storey.drift, rel_tol=1e-6):
        return Paragraph(
            rich(
                "The mass centres do not stand above each other, so the drift of storey {} is that"
                " of the mode on the vertical through its upper one: $δ_i$ = {}.",
                number,
                drift,
            )
        )
    floors = {"u_i": storey.displacement, "u_below": below}
    values: dict[str, Value | float] = {name: u.displacement(x, 5) for name, x in floors.items()}
    return step(
        d, u, f"Drift of storey {number}", "δ_i = abs(u_i - u_below)", "Eq. 7", drift, values
    )
