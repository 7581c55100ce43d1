"""Closed-form designs, and device schedules."""

import itertools

from dashpot.core.wording import PEAK_SOURCES, words
from dashpot_cli.summary.figures import summarises
from dashpot_cli.summary.sheet import Json, Sheet, percent


def print_design(sheet: Sheet, design: Json, name: str = "Five-step design") -> None:
    line = f"{name}: T1 {design['period']:.2f} s, {design['added_damping']:.0%} added damping"
    if design["achieved_damping"] is not None:
        line += f" (the complex modes give {design['achieved_damping']:.0%})"
    sheet.say(line, "bold")
    if design.get("sizing_method") == "complex_modes":
        sheet.say(f"Sized by the complex modes, at {design['sizing_scale']:.3g} times Eq. 3.")
    print_dampers(sheet, design["dampers"])


def print_dampers(sheet: Sheet, dampers: list[Json]) -> None:
    several = len({damper.get("frame") for damper in dampers}) > 1
    brace = sheet.heading("brace", "stiffness")
    sheet.table(
        ("frame", "storey", "devices", sheet.coefficient_heading(), "α", brace),
        (
            (
                damper.get("frame") if several else None,
                damper["storey"],
                damper["count"],
                sheet.coefficient(damper["coefficient"], damper["exponent"]),
                f"{damper['exponent']:g}",
                sheet.number(damper.get("stiffness"), "stiffness") or "rigid",
            )
            for damper in dampers
        ),
        words=(0,),
    )


@summarises("five-step")
def print_five_step(sheet: Sheet, design: Json) -> None:
    print_design(sheet, design)
    sheet.say(
        f"Predicted peaks, for a design acceleration of"
        f" {sheet.amount(design['design_acceleration'], 'acceleration')}"
        f" and a base shear of {sheet.amount(design['base_shear'], 'force')}:"
    )
    sheet.listing(
        "storey",
        design["storeys"],
        ("displacement", "displacement", "displacement"),
        ("drift", "drift", "displacement"),
        ("drift", "drift_ratio", "percent"),
        ("velocity", "velocity", "velocity"),
        ("ESA1 force", "esa1_force", "force"),
        ("ESA2 force", "esa2_force", "force"),
    )


@summarises("distributions")
def print_distributions(sheet: Sheet, result: Json) -> None:
    exponent = result["exponent"]
    sheet.say(
        f"Distributions for {percent(result['added_damping'])} added damping,"
        f" α {exponent:g}, by the {result['method']} method",
        "bold",
    )
    headings = ("distribution", "along", sheet.coefficient_heading("total C"), "saving on\nuniform")
    sheet.table(
        (*headings, sheet.heading("total force", "force"), "achieved\ndamping"),
        (
            (
                design["distribution"],
                axis,
                sheet.coefficient(design["total_coefficient"][axis], exponent),
                percent((design.get("saving_on_uniform") or {}).get(axis)),
                sheet.number((design.get("total_force") or {}).get(axis), "force"),
                percent((design.get("achieved_damping") or {}).get(axis)),
            )
            for axis in (mode["direction"] for mode in result["modes"])
            for design in result["designs"]
        ),
        words=(0, 1),
    )
    if len(result["designs"]) == 1:
        print_dampers(sheet, result["designs"][0]["dampers"])
    for unsolved in result["unsolved"]:
        sheet.say(f"Not designed: {unsolved['distribution']}. {unsolved['reason']}", "yellow")


@summarises("schedule")
def _print_nothing(sheet: Sheet, result: Json) -> None:
    """The schedule, which follows any kind's figures, is all there is."""


def print_schedule(sheet: Sheet, schedule: Json) -> None:
    def demand(value: float | None, quantity: str) -> str:
        return "not sized" if value is None else sheet.unit(quantity).at_least(value)

    name = f" of {schedule['name']}" if schedule.get("name") else ""
    source = schedule["basis"]["source"]
    peaks = PEAK_SOURCES.get(source, words(source))
    sheet.say(f"Device schedule{name}, from {peaks}: design values, not peaks", "bold")
    if schedule.get("passed") is False:
        sheet.say("DO NOT ORDER: the design failed its checks.", "bold red")
    demands = (("force", "force"), ("stroke ±", "displacement"), ("velocity", "velocity"))
    sheet.table(
        (
            *("mark", "count", sheet.coefficient_heading(), "α"),
            *itertools.starmap(sheet.heading, demands),
            "storeys",
        ),
        (
            (
                size["mark"],
                size["count"],
                sheet.coefficient(size["coefficient"], size["exponent"]),
                f"{size['exponent']:g}",
                demand(size["force"], "force"),
                demand(size["stroke"], "displacement"),
                demand(size["velocity"], "velocity"),
                ", ".join(map(str, sorted({place["storey"] for place in size["places"]}))),
            )
            for size in schedule["sizes"]
        ),
        words=(0, 7),
    )
