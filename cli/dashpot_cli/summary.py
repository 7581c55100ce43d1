"""Results as tables for a terminal, in engineers' units."""

from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table

Json = dict[str, Any]


def print_design(console: Console, name: str, design: Json) -> None:
    line = f"\n{name}: T1 {design['period']:.2f} s, {design['added_damping']:.0%} added damping"
    if design["achieved_damping"] is not None:
        line += f" (the complex modes give {design['achieved_damping']:.0%})"
    console.print(line, style="bold")
    table = _table("storey", "devices", "C, kN·(s/m)^α", "α", "brace, kN/m")
    for damper in design["dampers"]:
        table.add_row(
            str(damper["storey"]),
            str(damper["count"]),
            f"{damper['coefficient'] / 1e3:.0f}",
            f"{damper['exponent']:g}",
            f"{damper['stiffness'] / 1e3:.0f}" if "stiffness" in damper else "rigid",
        )
    console.print(table)


def print_verification(console: Console, result: Json) -> None:
    if "predictions" in result:
        console.print(_predictions(result))
    if reduction := result.get("reduction"):
        console.print(
            f"The dampers remove {reduction['roof_displacement']:.0%} of the roof displacement,"
            f" {reduction['drift_ratio']:.0%} of the drift and {reduction['base_shear']:.0%} of the"
            " base shear.\n"
        )
    for warning in result["warnings"]:
        console.print(f"Warning: {warning['message']}", style="yellow")
    for check in result["checks"]:
        verdict, colour = ("Passed", "green") if check["passed"] else ("FAILED", "bold red")
        console.print(f"{verdict}: {check['message']}", style=colour)


def _predictions(result: Json) -> Table:
    predictions, bare = result["predictions"], result.get("bare", {}).get("mean")
    count = len(result["suite"]["records"])
    table = _table(f"mean of {count} records", "storey", "predicted", "computed", "error", "bare")
    for name, unit, factor in (
        ("displacement", "mm", 1e3),
        ("drift", "mm", 1e3),
        ("velocity", "mm/s", 1e3),
    ):
        for index, storey in enumerate(predictions["storeys"]):
            undamped = f"{bare['storeys'][index][name] * factor:.0f}" if bare else ""
            label = "" if index else f"{name}, {unit}"
            table.add_row(label, str(storey["storey"]), *_cells(storey[name], factor), undamped)
    for name, unit, factor in (("stroke", "mm", 1e3), ("force", "kN", 1e-3)):
        for index, errors in enumerate(predictions["dampers"]):
            label = "" if index else f"damper {name}, {unit}"
            if name in errors:
                storey = result["dampers"][index]["storey"]
                table.add_row(label, str(storey), *_cells(errors[name], factor))
    table.columns[0].justify = "left"
    return table


def _cells(prediction: Json, factor: float) -> tuple[str, str, str]:
    error = "" if prediction["error"] is None else f"{prediction['error']:+.0%}"
    return (
        f"{prediction['predicted'] * factor:.0f}",
        f"{prediction['computed'] * factor:.0f}",
        error,
    )


def _table(*headings: str) -> Table:
    table = Table(box=box.SIMPLE_HEAD)
    for heading in headings:
        table.add_column(heading, justify="right")
    return table
