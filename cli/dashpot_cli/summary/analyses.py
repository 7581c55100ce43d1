"""Analyses that need no time history: modes, spectra, sweeps, pushovers and performance points."""

from dashpot.core.wording import words
from dashpot_cli.summary.figures import summarises
from dashpot_cli.summary.sheet import Json, Sheet, figure, percent

_MAX_MODES = 12
_MAX_ROWS = 40


@summarises("modal")
def print_modes(sheet: Sheet, result: Json) -> None:
    modes = result["modes"]
    damped = {mode["mode"]: mode for mode in reversed(result["complex_modes"])}
    sheet.say(f"Modes, for ground motion along {result['direction']}", "bold")
    rows = []
    for number, mode in enumerate(modes[:_MAX_MODES], start=1):
        row = [number, figure(mode["period"]), percent(mode["mass_ratio"])]
        row += [figure(mode["circular_frequency"]), percent(mode["damping_ratio"])]
        if result["dampers"] and (complex_mode := damped.get(number)):
            ratio = percent(complex_mode["damping_ratio"])
            row.append(figure(complex_mode["circular_frequency"]))
            row.append(f"overdamped, {ratio}" if complex_mode["overdamped"] else ratio)
        rows.append(row)
    headings = ("mode", "period\ns", "mass", "ω\nrad/s", "inherent\ndamping")
    sheet.table((*headings, "ω with dampers\nrad/s", "damping\nwith dampers"), rows)
    _say_rest(sheet, len(modes) - _MAX_MODES, "modes")
    if (main := result.get("main_mode")) and len(main["numbers"]) > 1:
        exact = result["generalised"]["exact"]
        sheet.say(
            f"The main mode along {result['direction']} is the sum of modes"
            f" {', '.join(map(str, main['numbers']))}: {figure(main['period'])} s,"
            f" {percent(main['mass_ratio'])} of the mass."
        )
        if result["dampers"]:
            damping = percent(exact["damping_ratio"])
            sheet.say(f"With dampers it becomes mode {exact['mode']}, with {damping} damping.")


@summarises("spectrum")
def print_spectrum(sheet: Sheet, result: Json) -> None:
    sheet.say(f"Spectrum at {percent(result['damping'])} damping: η {result['eta']:.3f}", "bold")
    points = list(
        zip(result["periods"], result["accelerations"], result["displacements"], strict=True)
    )
    acceleration = sheet.heading("acceleration", "acceleration")
    sheet.table(
        ("period\ns", acceleration, sheet.heading("displacement", "displacement")),
        (
            (f"{period:g}", sheet.number(peak, "acceleration"), sheet.number(reach, "displacement"))
            for period, peak, reach in points[:_MAX_ROWS]
        ),
    )
    _say_rest(sheet, len(points) - _MAX_ROWS, "periods")


@summarises("sweep")
def print_sweep(sheet: Sheet, result: Json) -> None:
    sheet.say(f"The damper size that gives mode {result['mode']} most damping", "bold")
    rows = []
    for curve in result["curves"][:_MAX_ROWS]:
        best, position = curve["optimum"], curve.get("position")
        if position:
            frame = f"frame {position['frame']}, " if position.get("frame") else ""
            name = f"{frame}storey {position['storey']}, {words(position['placement'])}"
        else:
            name = f"layout {curve['layout']}"
        remarks = [words(flag) for flag in ("overdamped", "at_range_end") if best[flag]]
        rows.append(
            (
                name,
                sheet.number(curve.get("brace_stiffness"), "stiffness"),
                sheet.coefficient(best["coefficient"], 1),
                sheet.coefficient(best["total_coefficient"], 1),
                percent(best["damping_ratio"]),
                ", ".join(remarks),
            )
        )
    sizes = (sheet.coefficient_heading(name, linear=True) for name in ("C", "total C"))
    headings = ("dampers", sheet.heading("brace", "stiffness"), *sizes, "damping", "")
    sheet.table(headings, rows, words=(0, 5))
    _say_rest(sheet, len(result["curves"]) - _MAX_ROWS, "curves")


@summarises("pushover")
def print_pushover(sheet: Sheet, result: Json) -> None:
    sheet.say(f"Pushover along {result['direction']}, {result['pattern']} pattern", "bold")
    bilinear = result.get("bilinear") or {}
    sheet.facts(
        (
            ("period", result["mode"]["period"], "time"),
            ("yield displacement", bilinear.get("yield_displacement"), "displacement"),
            ("yield shear", bilinear.get("yield_shear"), "force"),
            ("peak shear", bilinear.get("peak_shear"), "force"),
            ("ultimate displacement", bilinear.get("ultimate_displacement"), "displacement"),
            ("ductility", bilinear.get("ductility"), ""),
        )
    )
    roof, shear = sheet.heading("roof", "displacement"), sheet.heading("base shear", "force")
    sheet.table(
        ("limit state", "reached", roof, shear, "utilisation", "governed by"),
        (
            (
                state["name"],
                "yes" if state["reached"] else "no",
                sheet.number(state.get("roof_displacement"), "displacement"),
                sheet.number(state.get("base_shear"), "force"),
                percent(state["utilisation"]),
                "frame {frame}, storey {storey}, {kind}".format(**state["governed_by"]),
            )
            for state in result["limit_states"]
        ),
        words=(0, 1, 5),
    )
    sheet.say(f"Hinges formed: {len(result['hinges'])}.")


@summarises("capacity-spectrum", "capacity-assessment")
def print_performance_point(sheet: Sheet, result: Json) -> None:
    sheet.say(
        f"Performance point along {result['direction']}, by {words(result['method'])}", "bold"
    )
    required, direct = result.get("required") or {}, result.get("direct") or {}
    bilinear = result["capacity"]["bilinear"]
    idealised = bilinear["ultimate_displacement"]
    end = result["capacity"].get("end_displacement") or idealised
    sheet.facts(
        (
            ("roof displacement", result["roof_displacement"], "displacement"),
            (
                "  by time histories of the oscillator",
                direct.get("roof_displacement"),
                "displacement",
            ),
            ("  without dampers", required.get("bare_roof_displacement"), "displacement"),
            ("  limit", required.get("roof_displacement_limit"), "displacement"),
            ("yield displacement", bilinear["yield_displacement"], "displacement"),
            ("end of the capacity curve", end, "displacement"),
            ("  idealised as far as", idealised if idealised < end else None, "displacement"),
            ("ductility", result["ductility"], ""),
            ("least added damping for the target", required.get("added_damping"), "percent"),
            ("added damping", None if required else result["added_damping"], "percent"),
            ("effective damping", result["effective_damping"], "percent"),
        )
    )
    sheet.listing(
        "storey",
        result["storeys"],
        ("displacement", "displacement", "displacement"),
        ("drift", "drift", "displacement"),
        ("drift", "drift_ratio", "percent"),
        ("velocity", "velocity", "velocity"),
    )


def _say_rest(sheet: Sheet, count: int, what: str) -> None:
    if count > 0:
        sheet.say(f"The result has {count} more {what}.")
