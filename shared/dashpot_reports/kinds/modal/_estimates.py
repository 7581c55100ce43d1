"""The closed forms in a modal analysis's report, each beside what it estimates."""

from collections.abc import Iterator
from dataclasses import replace

from dashpot.core.units import Units
from dashpot.modal import ModalAnalysis
from dashpot_reports.framework import coherent
from dashpot_reports.framework.document import Block, Column, Paragraph, Step, Table
from dashpot_reports.framework.equations import rich

_2022, _2012 = "Palermo et al. (2022)", "Palermo et al. (2012)"
_MAX_SYSTEMS = 24


def oscillators(result: ModalAnalysis, u: Units) -> Iterator[Block]:
    found, damped = result.generalised, bool(result.dampers)
    floors, exact = found.floors, found.exact
    units = u.mass, coherent.spring(u), u.coefficient()
    yield Paragraph(
        rich(
            "The building is made to keep one shape $d$. Summing its floors' forces gives the"
            " translational oscillator (Eq. 8 of {}), and summing their moments about the ground"
            " the rotational one (Eq. 9). Rayleigh's weights them by $d$ itself (Eq. 13).",
            _2022,
        )
    )
    start = len(floors) if len(found.shape) > len(floors) and result.direction == "y" else 0
    yield Table(
        "The floors' forces for a unit motion of the roof",
        [
            Column("Floor", range(1, len(floors) + 1)),
            Column(rich("Height $z$"), [each.level for each in floors], coherent.length_unit(u)),
            Column(rich("Shape $d$"), found.shape[start : start + len(floors)], u.number),
            Column(rich("$m * d$"), [each.inertia for each in floors], units[0]),
            Column(rich("$k * d$"), [each.elastic for each in floors], units[1]),
            Column(rich("$c * d$"), [f.damping if damped else None for f in floors], units[2]),
        ],
    )
    moments = tuple(coherent.times_length(unit, u) for unit in units)
    for name, mark, each, (mass, stiffness, damping), equations in (
        ("Translational", "T", found.translational, units, (16, 20)),
        ("Rotational", "R", found.rotational, moments, (17, 21)),
    ):
        if each.circular_frequency is None:
            detail = "has no frequency: this shape gives it no positive mass and stiffness."
            yield Paragraph(f"The {name.lower()} oscillator {detail}", "unproven")
            continue
        frequency = u.circular_frequency(each.circular_frequency)
        yield Step(
            title=f"{name} frequency",
            equation=f"ω_{mark} = sqrt(K_{mark} / M_{mark})",
            source=f"{_2022}, Eq. {equations[0]}",
            values={f"K_{mark}": stiffness(each.stiffness), f"M_{mark}": mass(each.mass)},
            result=frequency,
        )
        if damped:
            yield Step(
                title=f"{name} added damping",
                equation=f"ξ_{mark} = C_{mark} / (2 * M_{mark} * ω_{mark})",
                source=f"{_2022}, Eq. {equations[1]}",
                values={
                    f"C_{mark}": damping(each.damping),
                    f"M_{mark}": mass(each.mass),
                    f"ω_{mark}": frequency,
                },
                result=u.percent(each.added_damping, 4),
            )
    three = found.translational, found.rotational, found.rayleigh
    frequencies = [*(each.circular_frequency for each in three), exact.circular_frequency]
    added = [*(each.added_damping for each in three), exact.added_damping]
    yield Table(
        "The estimates against the exact mode",
        [
            Column("Oscillator", ["Translational", "Rotational", "Rayleigh", "Exact"]),
            Column("Value", frequencies, u.circular_frequency, "Frequency"),
            Column("Error", [*(o.frequency_error for o in three), None], u.percent, "Frequency"),
            Column("Value", added if damped else [None] * 4, u.percent, "Added damping"),
            Column("Error", [*(o.damping_error for o in three), None], u.percent, "Added damping"),
        ],
    )


def closed_forms(result: ModalAnalysis, u: Units) -> Iterator[Block]:
    forms, coefficient = result.closed_forms, u.coefficient()
    percent = replace(u.percent, digits=4)
    if forms.total_coefficient is None and forms.target_damping is None:
        return
    every = _listed_storeys(forms.storeys)
    systems = [each for each in forms.systems if each.storey is None or each.storey in every]
    yield Paragraph(
        "MPD has a damper from every floor to a fixed point, and SPD one in every storey. IS-i is"
        " a single damper in storey i, and FP-i a single one from floor i to a fixed point. The"
        " translational and rotational estimates are for the uniform shear frame with this"
        " building's mass, height and period; the last uses its own undamped mode."
    )
    if forms.total_coefficient is not None:
        spd = next(each for each in forms.systems if each.system == "SPD").rotational
        yield Step(
            title="Added damping of the SPD system, by the rotational oscillator",
            equation="ξ_R = 6 / ((N + 1) * (2 * N + 1)) * (c_tot / (2 * m_tot * ω_R))",
            source=f"{_2022}, Table 4",
            values={
                "N": forms.storeys,
                "c_tot": coefficient(forms.total_coefficient),
                "m_tot": u.mass(forms.total_mass),
                "ω_R": u.circular_frequency(spd.circular_frequency),
            },
            result=u.percent(spd.added_damping, 4),
        )
    compared = f"Added damping at {coefficient(forms.total_coefficient)} in all"
    sized = f"Total for {u.percent(forms.target_damping)}"
    yield Table(
        "The standard systems in this building",
        [
            Column("System", [f"{s.system}-{s.storey}" if s.storey else s.system for s in systems]),
            *(
                Column(head, [getattr(s, field).added_damping for s in systems], percent, compared)
                for head, field in (
                    ("Translational", "translational"),
                    ("Rotational", "rotational"),
                    ("Own mode", "modal"),
                )
            ),
            Column(
                "Rotational", [s.rotational.required_total for s in systems], coefficient, sized
            ),
            Column("Own mode", [each.modal.required_total for each in systems], coefficient, sized),
        ],
        "Sizes are horizontal: Σc·cos²θ. These estimates grow with size for ever, whereas one large"
        " damper locks its storey and gives less."
        + (" The result has every storey." if len(systems) < len(forms.systems) else ""),
    )


def _listed_storeys(storeys: int) -> set[int]:
    step = -(-2 * storeys // _MAX_SYSTEMS)
    return {1, storeys, *range(step, storeys, step)}


def sizing(result: ModalAnalysis, u: Units) -> Iterator[Block]:
    forms, coefficient = result.closed_forms, u.coefficient()
    between, fixed = forms.inter_storey, forms.fixed_point
    if between is None or fixed is None:
        return
    values = {
        "ξ_v": u.number(forms.target_damping),
        "ω": u.circular_frequency(result.generalised.exact.circular_frequency),
        "m_tot": u.mass(forms.total_mass),
        "N": u.number(forms.storeys),
    }
    for title, equation, number, sizes in (
        ("between storeys", "c_tot = ξ_v * ω * m_tot * N * (N + 1)", "5.6", between),
        ("to fixed points", "c_tot = 2 * ξ_v * ω * m_tot", "4.3", fixed),
    ):
        yield Step(
            title=f"Total of dampers {title}",
            equation=equation,
            source=f"{_2012}, Eq. {number}",
            values=values,
            result=coefficient(sizes.total),
            note=f"Shared as below, it adds {u.percent(sizes.added_damping)} to this building's"
            f" undamped mode. Shared equally, each storey has {coefficient(sizes.equal)}.",
        )
    yield Table(
        "Each storey's horizontal coefficient",
        [
            Column("Storey", range(1, forms.storeys + 1)),
            Column("Shear-type stiffness", forms.shear_type_stiffness, u.stiffness),
            Column("Between storeys, by stiffness", between.storeys, coefficient),
            Column("To fixed points, by mass", fixed.storeys, coefficient),
        ],
        f"{_2012}, Eqs. 6.2 and 6.1.",
    )
