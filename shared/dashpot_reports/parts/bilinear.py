"""The steps from a capacity curve to its two straight lines."""

from dashpot.core.units import Units
from dashpot.pushover import Bilinear
from dashpot_reports.framework import coherent
from dashpot_reports.framework.document import Block, Paragraph, Step
from dashpot_reports.framework.equations import rich
from dashpot_reports.parts.sources import LANDI

_SOURCE = f"{LANDI}, section 4"
_STRAIGHT = 1.05  # below this ductility, rounding swamps the root in the equation for Vy


def idealisation(bilinear: Bilinear, u: Units, end: float = 0.0) -> list[Block | None]:
    """``end`` is where the curve ends, if the idealisation may stop short of it."""
    reason = "the curve's end, a stated limit, or the loss of 15% of the peak"
    if end > bilinear.ultimate_displacement:
        reason = (
            "1.5 times the demand, or just past yield if that is further. The rest of the curve,"
            f" to {u.displacement(end)}, does not change the answer"
        )
    travel, stiffness = coherent.length_unit(u), coherent.spring(u)(bilinear.stiffness, 5)
    strength, ultimate = u.force(bilinear.yield_shear), bilinear.ultimate_displacement
    secant = {"V_max": u.force(bilinear.peak_shear), "D_60": travel(bilinear.elastic_displacement)}
    areas = {"k": stiffness, "D_u": travel(ultimate, 5), "A": u.energy(bilinear.area, 5)}
    return [
        Paragraph(
            rich(
                "The elastic branch meets the curve at 60% of its peak shear, where the roof has"
                " moved by $D_60$. The plateau gives the two lines the curve's area $A$, as far as"
                " $D_u$ = {}: {}.",
                u.displacement(ultimate),
                reason,
            )
        ),
        Step(
            title="Elastic stiffness",
            equation="k = 0.6 * V_max / D_60",
            source=_SOURCE,
            values=secant if bilinear.elastic_displacement else {},
            result=stiffness,
        ),
        Step(
            title="Yield shear, for equal areas",
            equation="V_y = k * (D_u - sqrt(D_u**2 - 2 * A / k))",
            source=_SOURCE,
            values=areas if bilinear.area and bilinear.ductility > _STRAIGHT else {},
            result=strength,
        ),
        Step(
            title="Roof displacement at yield",
            equation="D_y = V_y / k",
            values={"V_y": strength, "k": stiffness},
            result=u.displacement(bilinear.yield_displacement),
        ),
        Step(
            title="Ductility at the end of the idealisation",
            equation="μ_u = D_u / D_y",
            values={
                "D_u": u.displacement(ultimate),
                "D_y": u.displacement(bilinear.yield_displacement),
            },
            result=u.number(bilinear.ductility),
        ),
    ]
