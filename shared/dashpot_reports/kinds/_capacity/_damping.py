"""The steps to the effective damping at the performance point."""

from collections.abc import Iterator

from dashpot.capacity import Assessment, CapacityBrief, PerformancePoint
from dashpot.core.units import Units, Value
from dashpot.model import Building
from dashpot_reports.framework import coherent
from dashpot_reports.framework.document import Block, Column, Facts, Paragraph, Step, Table
from dashpot_reports.framework.equations import rich
from dashpot_reports.parts.places import place_columns, position_words
from dashpot_reports.parts.sources import BANTILAS, LANDI


def steps(
    result: Assessment, point: PerformancePoint, brief: CapacityBrief, building: Building, u: Units
) -> Iterator[Block]:
    def ratio(value: float) -> Value:
        return u.percent(value, 4)

    equivalent, on_records = result.method == "equivalent_damping", result.reduction_rule is None
    yields = point.ductility > 1
    yield Paragraph(
        rich(
            "Damping and demand depend on the ductility, so a search finds where demand meets"
            " capacity: $μ$ = {}{}. The steps that follow confirm it.",
            u.number(point.ductility),
            "" if yields else ", which is elastic",
        )
    )
    yield from _given_dampers(result, point, brief, building, u)
    terms = {"ξ_i": ratio(result.oscillator.inherent_damping)}
    if equivalent and yields:
        terms["ξ_h"] = ratio(point.hysteretic_damping)
        yield Step(
            title="Hysteretic damping",
            equation="ξ_h = 2 * q_h / π * (1 - 1 / μ)",
            source=f"{LANDI}, Eq. 2",
            values={"q_h": brief.hysteresis_factor, "μ": u.number(point.ductility, 5)},
            result=terms["ξ_h"],
        )
    grows = yields and (equivalent or brief.adaptive_damping) and point.added_damping > 0
    if point.supplemental_damping > 0:
        terms["ξ_s" if grows or on_records else "ξ_ve"] = ratio(point.supplemental_damping)
    if on_records and point.added_damping > 0:
        yield Paragraph(
            rich(
                "The dampers add {} to the elastic mode. The records were run with a supplemental"
                " damping $ξ_s$ of {}.",
                ratio(point.added_damping),
                ratio(point.supplemental_damping),
            )
        )
    elif grows:
        alpha, *others = {damper.exponent for damper in brief.dampers} or {brief.exponent or 1}
        values = {
            "ξ_ve": ratio(point.added_damping),
            "μ": u.number(point.ductility),
            "α": u.number(alpha),
        }
        yield Step(
            title="Supplemental damping at this ductility",
            equation="ξ_s = "
            + ("Σ(ξ_j * μ**(1 - α_j / 2))" if others else "ξ_ve * μ**(1 - α / 2)"),
            source=f"{LANDI}, Eq. 2",
            values={} if others else values,
            result=ratio(point.supplemental_damping),
        )
    yield Step(
        title="Effective damping",
        equation=f"ξ_eff = {' + '.join(terms)}",
        source=f"{LANDI}, Eq. 2" if equivalent else f"{BANTILAS}, Eq. 1",
        values=terms if len(terms) > 1 else {},
        result=ratio(point.effective_damping),
    )


def _given_dampers(
    result: Assessment, point: PerformancePoint, brief: CapacityBrief, building: Building, u: Units
) -> Iterator[Block]:
    found = result.damper_damping
    if found is None:
        return
    values: dict[str, Value | float] = {}
    title, share = "Damping that one entry of the dampers adds", None
    if found.terms:
        damper, term = max(
            zip(brief.dampers, found.terms, strict=True), key=lambda pair: pair[1].added_damping
        )
        title = f"Damping added in {position_words(damper, building)}"
        share = u.percent(term.added_damping, 4)
        values = {
            "α": damper.exponent,
            "T_1": u.time(result.oscillator.mode_period),
            "λ": term.energy_factor,
            "n": damper.count,
            "C": u.coefficient(damper.exponent)(damper.coefficient),
            "δ": term.modal_stroke,
            "D": coherent.length_unit(u)(result.roof_displacement),
            "M": u.mass(found.modal_mass),
        }
    yield Step(
        title=title,
        equation="ξ_j = λ * n * C * T_1 / (4 * π**2 * M) * δ**(1 + α) * (2 * π * D / T_1)**(α - 1)",
        source=f"{LANDI}, Eq. {6 if building.is_3d else 3}, rearranged",
        values=values,
        result=share,
        note=rich(
            "$δ$ is a device’s stroke and $M$ the modal mass, in the mode that is 1 at the roof."
            " $D$ is the roof’s displacement."
        ),
    )
    if terms := found.terms:
        yield Table(
            "Damping added to the elastic mode",
            [
                *place_columns(brief.dampers),
                Column(rich("$n$"), [each.count for each in brief.dampers]),
                Column(rich("$λ$"), [each.energy_factor for each in terms], u.number),
                Column(rich("$δ$"), [each.modal_stroke for each in terms], u.number),
                Column(rich("$ξ_j$"), [each.added_damping for each in terms], u.percent),
            ],
        )
    flexible = found.with_flexibility
    yield Facts(
        [
            (rich("Their sum, $ξ_ve$"), u.percent(point.added_damping, 4)),
            ("With inherent damping, by energy", u.percent(found.by_energy)),
            ("The same by the modal matrix", u.percent(found.by_modal_matrix)),
            ("With flexible braces (not used)", None if flexible is None else u.percent(flexible)),
        ]
    )
