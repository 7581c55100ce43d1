"""The report of designs by distribution, after Landi, Molari and Diotallevi (2020)."""

from dashpot.core.units import Units
from dashpot.core.wording import words
from dashpot.distributions import DistributionDesign, Distributions, DistributionsRequest
from dashpot.distributions.conclusion import least_design
from dashpot.model import Building
from dashpot_reports import drawings, sections
from dashpot_reports.framework.document import (
    Block,
    Cell,
    Context,
    Paragraph,
    Report,
    Section,
    Verdict,
)
from dashpot_reports.kinds.distributions._designs import design_section
from dashpot_reports.kinds.distributions._overview import overview
from dashpot_reports.parts import landi


def report(request: DistributionsRequest, result: Distributions, context: Context) -> Report:
    u, building = context.units, request.building
    least = least_design(result)
    twists = result.method == "extended" and building.is_3d
    marks = drawings.marks_of(least.schedule)
    about = f"of the {words(least.distribution)} design"
    drawn = drawings.sections(building, least.dampers, marks, units=u, about=about)
    options: list[tuple[str, Cell]] = [
        ("Added damping", u.percent(result.added_damping)),
        ("Damper exponent α", u.number(result.exponent)),
        ("Method", result.method),
        ("Distributions", ", ".join(map(words, request.brief.distributions))),
    ]
    return Report(
        title="Damper distributions",
        subject=building.name,
        verdict=_verdict(result, least, u),
        warnings=result.warnings,
        schedule=_schedule(result, least, u),
        sections=[
            sections.inputs(
                u,
                building=building,
                hazard=request.hazard,
                layout=request.brief.layout,
                options=options,
                extra=[Section("Arrangement", drawn)],
            ),
            overview(result, request.brief.distributions, len(building.storeys), u),
            _demand(result, building, twists, u),
            Section(
                "The designs",
                [design_section(each, result, building, twists, u) for each in result.designs],
            ),
            sections.schedule_basis(least.schedule, u),
            sections.assumptions(
                "Each direction is designed for one elastic mode, in which every device moves"
                " harmonically up to the roof displacement. Higher modes are left out.",
                "The floors' rotations count, in the mode and in each frame's share of the load."
                if twists
                else "The floors are taken not to turn when the dampers are sized.",
                "Twist is never counted on to relieve a damper: its stroke is at least that at the"
                " mass centres.",
                "The sizing takes braces and columns as rigid along their axes.",
                building=building,
            ),
            sections.reproduction(context),
        ],
    )


def _verdict(result: Distributions, least: DistributionDesign, u: Units) -> Verdict:
    finding = "The least coefficient need not give the least drift or force." * bool(
        result.designs[1:]
    )
    unit, along = u.coefficient(result.exponent), [mode.direction for mode in result.modes]
    key_values: list[tuple[str, Cell]] = [
        (f"Total C along {each}", unit(getattr(least.total_coefficient, each))) for each in along
    ]
    if least.saving_on_uniform and least.distribution != "uniform":
        key_values.append(("Saving on uniform", u.percent(least.saving_on_uniform.total)))
    if least.achieved_damping:
        found = " / ".join(str(u.percent(getattr(least.achieved_damping, a))) for a in along)
        key_values.append((f"Complex modes add, {' / '.join(along)}", found))
    return Verdict(result.conclusion, key_values, finding)


def _schedule(result: Distributions, least: DistributionDesign, u: Units) -> Section:
    if (section := sections.schedule(least.schedule, u)) is None:
        text = (
            "There is no schedule: strokes and forces need a roof displacement, or a hazard and a"
            " capacity. The coefficients are listed with each design."
        )
        return Section("Device schedule", [Paragraph(text, "unproven")])
    if len(result.designs) == 1:
        return section
    text = f"Of the {words(least.distribution)} design. The others' devices are listed further on."
    return Section(section.title, [Paragraph(text), *section.blocks])


def _demand(result: Distributions, building: Building, twists: bool, u: Units) -> Section:
    alpha, factor = result.exponent, result.energy_factor
    blocks: list[Block | None] = [landi.energy_factor_step(alpha, factor, u)]
    for mode in result.modes:
        steps = [
            *landi.mode_blocks(mode, building, twists, u),
            landi.roof_paragraph(mode, u),
            landi.work_step(mode, result.added_damping, alpha, factor, twists, u),
        ]
        blocks.append(Section(f"Along {mode.direction}", steps))
    return Section("The modes, and what the target asks of the dampers", blocks)
