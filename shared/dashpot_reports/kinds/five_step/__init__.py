"""The report of a five-step design."""

from dashpot.core.units import Units
from dashpot.core.wording import words
from dashpot.design import FiveStepBrief, FiveStepDesign, FiveStepRequest
from dashpot.model import Building
from dashpot_reports import drawings, sections
from dashpot_reports.framework.document import Cell, Context, Mark, Report, Section, Verdict
from dashpot_reports.framework.equations import rich
from dashpot_reports.kinds.five_step import _forces, _sizing

ASSUMPTIONS = (
    "The five steps take the building to sway in one mode, and reduce its 5% spectrum by one"
    " factor for damping. Higher modes enter only through the velocity factor M.",
    "Eq. 3 is derived for a uniform building with dampers in every storey. The predictions take"
    " the target damping, and strokes with no allowance for column shortening.",
    "Predicted displacements are elastic, whatever the behaviour factor. Both static analyses are"
    " elastic, with no gravity forces and no accidental eccentricity.",
    "Equation numbers are those of Palermo, Silvestri, Landi, Gasparini and Trombetti (2018),"
    " Engineering Structures 173, 933–950, unless another source is named.",
)
_SIZING = {"paper": "by Eq. 3", "complex_modes": "by Eq. 3, scaled to the target by complex modes"}


def report(request: FiveStepRequest, design: FiveStepDesign, context: Context) -> Report:
    u, building, brief = context.units, request.building, request.brief
    marks = drawings.marks_of(design.schedule)
    drawn = drawings.sections(building, design.dampers, marks, direction=design.direction, units=u)
    return Report(
        title="Five-step damper design",
        subject=building.name,
        verdict=_verdict(design, u),
        warnings=design.warnings,
        schedule=sections.schedule(design.schedule, u),
        sections=[
            Section("Arrangement", drawn),
            sections.inputs(
                u,
                building=building,
                hazard=request.hazard,
                layout=brief.layout,
                options=options(brief, design, u),
            ),
            Section("The five steps", steps(design, building, u)),
            sections.schedule_basis(design.schedule, u),
            sections.assumptions(*ASSUMPTIONS, building=building),
            sections.reproduction(context),
        ],
    )


def steps(design: FiveStepDesign, building: Building, u: Units) -> list[Section]:
    return [
        Section("Step 1: the target", list(_sizing.target(design, u))),
        Section("Step 2: linear dampers", list(_sizing.linear(design, u))),
        Section("Step 3: the predicted response", list(_sizing.response(design, u))),
        Section("Step 4: the real devices", list(_sizing.devices(design, u))),
        Section("Step 5: forces in the structure", list(_forces.blocks(design, building, u))),
    ]


def options(brief: FiveStepBrief, design: FiveStepDesign, u: Units) -> list[tuple[str, Cell]]:
    """The brief, with the defaults that the design filled in."""
    target = brief.target
    by_default = "" if brief.mass_factor else ", by default"
    return [
        (
            rich("Target added damping $ξ_v$"),
            u.percent(design.added_damping) if target.added_damping else None,
        ),
        (
            "Target share of base shear removed",
            u.percent(target.reduction) if target.reduction else None,
        ),
        ("Sizing", _SIZING[brief.sizing_method]),
        ("Direction", design.direction),
        (rich("Exponent $α$"), u.number(design.exponent)),
        (rich("Behaviour factor $q$"), u.number(design.behaviour_factor)),
        (rich("Coupling $ψ$"), u.number(design.coupling)),
        (rich("Mass factor $λ$"), f"{u.number(design.mass_factor)}{by_default}"),
        (rich("Velocity factor $M$"), _factor(brief.velocity_factor)),
        (rich("Inelastic factor $r$"), _factor(brief.inelastic_factor)),
        (
            "Working velocity",
            "each device's own" if brief.working_velocity == "storey" else "average",
        ),
        ("Distribution", design.distribution and words(design.distribution)),
    ]


def _factor(factor: float | tuple[float, ...]) -> str:
    return "by storey, in step 3" if isinstance(factor, tuple) else f"{factor:g}"


def _verdict(design: FiveStepDesign, u: Units) -> Verdict:
    known = design.achieved_damping is not None
    added = str(u.percent(design.achieved_damping if known else design.estimated_damping))
    short = any(notice.code == "damping_below_target" for notice in design.warnings)
    return Verdict(
        design.conclusion,
        [
            (
                f"Damping {'achieved' if known else 'estimated'}",
                Mark(added, "fail") if short else added,
            ),
            ("Predicted drift ratio", u.percent(max(s.drift_ratio for s in design.storeys))),
            ("Predicted damper force", u.force(max(_sizing.forces_of(design)))),
            ("Design base shear", u.force(design.base_shear)),
        ],
    )
