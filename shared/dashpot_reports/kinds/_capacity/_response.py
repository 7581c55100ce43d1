"""From the building to its oscillator, and back from the performance point."""

from collections.abc import Iterator

from dashpot.capacity import Assessment, CapacityBrief, PerformancePoint
from dashpot.core.units import Units
from dashpot.model import Building
from dashpot_reports.framework import coherent, plots
from dashpot_reports.framework.document import Block, Column, Figure, Step, Table
from dashpot_reports.framework.equations import rich
from dashpot_reports.framework.plots import Profile, Series
from dashpot_reports.parts.places import place_columns, position_words
from dashpot_reports.parts.sources import BANTILAS


def oscillator(result: Assessment, building: Building, u: Units) -> Iterator[Block]:
    one, bilinear = result.oscillator, result.capacity.bilinear
    mass, gamma = u.mass(one.mass), u.number(one.participation_factor)
    yield Table(
        "The elastic mode",
        [
            Column("Floor", range(1, len(one.mode_shape) + 1)),
            Column(rich("Mass $m$"), building.masses.tolist(), u.mass),
            Column(rich("Shape $φ$"), one.mode_shape, u.number),
        ],
        rich(
            "Its period $T_1$ is {}, and it moves {} of the mass.",
            u.time(one.mode_period),
            u.percent(one.mass_ratio),
        ),
    )
    yield Step(title="Mass", equation="m_e = Σ(m * φ)", result=mass)
    yield Step(title="Participation factor", equation="Γ = Σ(m * φ) / Σ(m * φ**2)", result=gamma)
    yield Step(
        title="Period",
        equation="T_e = 2 * π * sqrt(m_e / k)",
        values={"m_e": mass, "k": coherent.spring(u)(bilinear.stiffness)},
        result=u.time(one.period),
    )
    yield Step(
        title="Yield displacement",
        equation="d_y = D_y / Γ",
        values={"D_y": u.displacement(bilinear.yield_displacement), "Γ": gamma},
        result=u.displacement(one.yield_displacement),
    )
    yield Step(
        title="Strength",
        equation="a_y = V_y / (Γ * m_e)",
        values={"V_y": u.force(bilinear.yield_shear), "Γ": gamma, "m_e": mass},
        result=u.acceleration(one.yield_acceleration),
        note=f"That is {u.kinematic(one.yield_acceleration)}.",
    )


def blocks(
    result: Assessment,
    point: PerformancePoint,
    brief: CapacityBrief,
    building: Building,
    pushed: bool,
    u: Units,
) -> Iterator[Block | None]:
    gamma, storeys, frames = result.oscillator.participation_factor, result.storeys, result.frames
    yield Step(
        title="Roof displacement",
        equation="D = Γ * d",
        values={"Γ": gamma, "d": u.displacement(point.displacement)},
        result=u.displacement(result.roof_displacement),
    )
    worst = [
        max(each) for each in zip(*(frame.drift_ratios for frame in frames or ()), strict=True)
    ]
    yield _profiles(result, worst, brief, u)
    yield Table(
        "Storeys at the performance point",
        [
            Column("Storey", range(1, len(storeys) + 1)),
            Column("Displacement", [each.displacement for each in storeys], u.displacement),
            Column("Drift", [each.drift for each in storeys], u.displacement),
            Column("Drift ratio", [each.drift_ratio for each in storeys], u.percent),
            Column("In the worst frame", worst or [None] * len(storeys), u.percent),
            Column("Inter-storey velocity", [each.velocity for each in storeys], u.velocity),
        ],
    )
    if not (demands := result.dampers):
        return
    index = max(range(len(demands)), key=lambda each: demands[each].force)
    damper, demand = brief.dampers[index], demands[index]
    terms = result.damper_damping and result.damper_damping.terms
    if terms and (not pushed or brief.velocity_shape == "modal"):
        yield Step(
            title="Velocity of the most loaded device",
            equation="v = Γ * S_v * δ",
            source=f"{BANTILAS}, Eq. 4",
            values={"Γ": gamma, "S_v": u.velocity(point.velocity), "δ": terms[index].modal_stroke},
            result=u.velocity(demand.velocity),
        )
    yield Step(
        title=f"Greatest force, in {position_words(damper, building)}",
        equation="F = C * v**α",
        values={
            "C": u.coefficient(damper.exponent)(damper.coefficient),
            "v": u.velocity(demand.velocity),
            "α": damper.exponent,
        },
        result=u.force(demand.force),
    )
    yield Table(
        "Each device at the performance point",
        [
            *place_columns(demands),
            Column("Stroke", [each.stroke for each in demands], u.displacement),
            Column("Velocity", [each.velocity for each in demands], u.velocity),
            Column("Force", [each.force for each in demands], u.force),
        ],
    )


def _profiles(
    result: Assessment, worst: list[float], brief: CapacityBrief, u: Units
) -> Figure | None:
    def predicted(field: str) -> list[Series]:
        values = [getattr(storey, field) for storey in result.storeys]
        return [Series("At the mass centre" if worst else "Predicted", values, plots.MAIN)]

    drifts = predicted("drift_ratio")
    if worst:
        drifts.append(Series("In the worst frame", worst, plots.line_style(1)))
    return plots.storey_profiles(
        "The building at the performance point.",
        [
            Profile("Displacement", u.displacement, predicted("displacement")),
            Profile(
                "Drift ratio", u.percent, drifts, brief.target.drift_ratio if brief.target else None
            ),
            Profile("Inter-storey velocity", u.velocity, predicted("velocity")),
        ],
    )
