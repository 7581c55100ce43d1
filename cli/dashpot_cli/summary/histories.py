"""Jobs that run time histories, and the suites that they run on."""

from dashpot.core.wording import STANDARD_NAMES, counted, listed, words
from dashpot_cli.summary.designs import print_dampers, print_design
from dashpot_cli.summary.figures import summarises
from dashpot_cli.summary.sheet import Json, Sheet, figure, percent

_REDUCED = {
    "roof_displacement": "roof displacement",
    "drift_ratio": "drift",
    "base_shear": "base shear",
}


@summarises("verification")
def print_verification(sheet: Sheet, result: Json) -> None:
    if design := result.get("design"):
        print_design(sheet, design)
    _print_peaks(sheet, result)
    print_response(sheet, result)


def print_response(sheet: Sheet, result: Json) -> None:
    """A verification's predictions beside what was computed, and what the dampers remove."""
    if result.get("predictions"):
        _print_predictions(sheet, result)
    _print_damping(sheet, result)
    reduction = result.get("reduction") or {}
    shares = {name: share for field, name in _REDUCED.items() if (share := reduction.get(field))}
    removed = [f"{share:.0%} of the {name}" for name, share in shares.items() if share > 0]
    raised = [f"the {name} by {-share:.0%}" for name, share in shares.items() if share < 0]
    for verb, changes in (("remove", removed), ("raise", raised)):
        if changes:
            sheet.say(f"The dampers {verb} {listed(changes)}.")
    if shares:
        sheet.say()


def _print_damping(sheet: Sheet, result: Json) -> None:
    if (added := (result.get("damping") or {}).get("added")) is not None:
        sheet.say(f"At the strokes that they reach, the dampers add {added:.1%} damping.")
    if damped := (result.get("suite") or {}).get("damped"):
        sheet.say(
            f"At {damped['damping']:.0%} damping, the records' mean spectrum is"
            f" {damped['ratio']:.2f} times the hazard's."
        )


def _print_peaks(sheet: Sheet, result: Json) -> None:
    """What the limits are checked on. A case with a run that did not complete has no peaks."""
    governing, count = result["governing"], len(result["suite"]["records"])
    cases = {name: result[name][governing] for name in ("damped", "bare") if result.get(name)}
    statistic = "mean" if governing == "mean" else "worst"
    which = f"the {statistic} of {count} records" if count > 1 else "one record"
    sheet.say(f"Peaks along {result['direction']}, for {which} ({result['engine']})", "bold")
    if any(len((peaks or {}).get("frames", ())) > 1 for peaks in cases.values()):
        sheet.say("These are at the mass centres. The checks cover every frame.")
    columns = (
        ("drift", "drift_ratio", "percent"),
        ("displacement", "displacement", "displacement"),
        ("residual drift", "residual_drift", "displacement"),
        ("acceleration", "acceleration", "acceleration"),
        ("frame shear", "shear", "force"),
    )
    sheet.table(
        ("", "storey", *(sheet.heading(name, quantity) for name, _, quantity in columns)),
        (
            (
                "" if index else case,
                storey["storey"],
                *(sheet.number(storey[field], quantity) for _, field, quantity in columns),
            )
            for case, peaks in cases.items()
            for index, storey in enumerate(peaks["storeys"] if peaks else ())
        ),
        words=(0,),
    )
    for case in (case for case, peaks in cases.items() if not peaks):
        sheet.say(f"The {case} building has no peaks: a run did not complete.", "yellow")


def _print_predictions(sheet: Sheet, result: Json) -> None:
    def cells(prediction: Json, quantity: str) -> tuple[str, str, str]:
        error = "" if prediction["error"] is None else f"{prediction['error']:+.0%}"
        predicted, computed = prediction["predicted"], prediction["computed"]
        return sheet.number(predicted, quantity), sheet.number(computed, quantity), error

    predictions, bare = result["predictions"], (result.get("bare") or {}).get("mean")
    several = len({damper.get("frame") for damper in result["dampers"]}) > 1
    rows: list[tuple[object, ...]] = []
    for name, quantity in (
        ("displacement", "displacement"),
        ("drift", "displacement"),
        ("velocity", "velocity"),
    ):
        for index, storey in enumerate(predictions["storeys"]):
            label = "" if index else f"{name}, {sheet.unit(quantity).label}"
            undamped = sheet.number(bare["storeys"][index][name], quantity) if bare else ""
            rows.append((label, "", storey["storey"], *cells(storey[name], quantity), undamped))
    for name, quantity in (("stroke", "displacement"), ("force", "force")):
        label = f"damper {name}, {sheet.unit(quantity).label}"
        for damper, errors in zip(result["dampers"], predictions["dampers"], strict=False):
            if errors.get(name):
                frame = damper.get("frame") if several else ""
                rows.append((label, frame, damper["storey"], *cells(errors[name], quantity)))
                label = ""
    count = len(result["suite"]["records"])
    title = f"mean of {count} records" if count > 1 else "one record"
    headings = (title, "frame", "storey", "predicted", "computed", "error", "bare")
    sheet.table(headings, rows, words=(0, 1))


@summarises("optimisation")
def print_optimisation(sheet: Sheet, result: Json) -> None:
    sheet.say(
        f"The search for the least {words(result['objective'])}:"
        f" designs tried {result['designs_tried']}, runs {result['runs']}",
        "bold",
    )
    rows = []
    for name in ("bare", "uniform", "best"):
        if design := result.get(name):
            exponent = design["dampers"][0]["exponent"] if design["dampers"] else None
            nearest = max(design["limits"], key=lambda use: use["ratio"], default=None)
            where = f"{words(nearest['name'])}, storey {nearest['storey']}" if nearest else ""
            rows.append(
                (
                    name,
                    sheet.coefficient(design["total_coefficient"], exponent),
                    sheet.number(design.get("total_force") if exponent else None, "force"),
                    percent(design.get("limit_ratio")),
                    "a run did not complete" if design.get("failure") else where,
                )
            )
    totals = sheet.coefficient_heading("total C"), sheet.heading("total force", "force")
    sheet.table(("design", *totals, "share of\nlimit", "nearest limit"), rows, words=(0, 4))
    if result.get("saving") is not None:
        sheet.say(f"The saving on the uniform design is {percent(result['saving'])}.")
    print_dampers(sheet, result["dampers"])
    if proof := result.get("verification"):
        _print_peaks(sheet, proof)
        for check in (proof.get("fresh_suite") or {}).get("checks", ()):
            state = "met" if check["passed"] else "NOT MET"
            sheet.say(f"On independent records, {state}: {check['message']}")


@summarises("calibration")
def print_calibration(sheet: Sheet, result: Json) -> None:
    target = result["target"]
    sheet.say(f"Calibration on the {words(target['response'])}", "bold")
    sheet.facts(
        (
            ("target reduction", target["reduction"], "percent"),
            ("  with linear dampers", result.get("linear_reduction"), "percent"),
            ("  with nonlinear dampers", result.get("nonlinear_reduction"), "percent"),
            ("  in the verification", result.get("verified_reduction"), "percent"),
            ("added damping", result.get("added_damping"), "percent"),
        )
    )
    print_dampers(sheet, result["dampers"])
    for run in result["failed_runs"]:
        sheet.say(f"{run['record']}: {words(run['status'])}. {run.get('failure', '')}", "yellow")
    if proof := result.get("verification"):
        _print_peaks(sheet, proof)


@summarises("comparison")
def print_comparison(sheet: Sheet, result: Json) -> None:
    count, by = len(result["suite"]["records"]), words(result["ranking"]["by"])
    sheet.say(f"Cases ranked by {by}; mean peaks of {counted(count, 'record')}", "bold")
    cases = {case["name"]: case for case in result["cases"]}
    rows = []
    for placing in result["ranking"]["order"]:
        case = cases[placing["case"]]
        totals, measures = case["totals"], case.get("measures")
        rows.append(
            (
                placing["rank"],
                case["name"],
                words(placing["standing"]),
                sheet.coefficient(totals.get("coefficient"), totals.get("exponent")),
                sheet.number(totals.get("force"), "force"),
                sheet.number(measures and measures["drift_ratio"]["max"], "percent"),
                sheet.number(measures and measures["acceleration"]["max"], "acceleration"),
            )
        )
    headings = (
        *("rank", "case", "standing", sheet.coefficient_heading("total C")),
        sheet.heading("total force", "force"),
        sheet.heading("drift", "percent"),
        sheet.heading("acceleration", "acceleration"),
    )
    sheet.table(headings, rows, words=(1, 2))
    for unsolved in result["unsolved"]:
        sheet.say(f"Not designed: {unsolved['case']}. {unsolved['reason']}", "yellow")
    for case in cases.values():
        for check in (check for check in case["checks"] if not check["passed"]):
            sheet.say(f"{case['name']}: {check['message']}")


@summarises("snap-back")
def print_snap_back(sheet: Sheet, result: Json) -> None:
    released = sheet.amount(result["roof_displacement"], "displacement")
    sheet.say(f"Snap-back from {released} along {result['direction']}", "bold")
    sheet.facts(
        (
            ("damping, from the decay", result["damping_ratio"], "percent"),
            ("damping of the complex mode", result["complex_damping_ratio"], "percent"),
            ("undamped period", result["mode"]["period"], "time"),
        )
    )
    sheet.listing(
        "storey",
        result["storeys"],
        ("released from", "initial_displacement", "displacement"),
        ("damping", "damping_ratio", "percent"),
        ("period", "period", "time"),
    )


@summarises("motion-suite")
def print_suite(sheet: Sheet, result: Json) -> None:
    suite = result["suite"]
    sheet.say("Ground motions", "bold")
    sheet.table(
        ("", "record", "scale", sheet.heading("PGA", "acceleration"), "duration\ns", "step\ns"),
        (
            (
                number if motion is record else "across",
                motion["name"],
                figure(motion["scale"]),
                sheet.number(motion["pga"], "acceleration"),
                figure(motion["duration"]),
                f"{motion['dt']:g}",
            )
            for number, record in enumerate(suite["records"], start=1)
            for motion in filter(None, (record, record.get("orthogonal")))
        ),
        words=(1,),
    )
    for fit in suite.get("fits", ()):
        sheet.say(
            f"At {fit['damping']:.0%} damping, the mean spectrum is {fit['lowest_ratio']:.2f} to"
            f" {fit['highest_ratio']:.2f} times the hazard's."
        )
    for check in suite["rules"]["checks"]:
        state = {True: "met", False: "NOT MET", None: "not checked"}[check["passed"]]
        standard = STANDARD_NAMES.get(check["standard"], check["standard"])
        sheet.say(f"{standard}, {state}: {check['message']}")
