"""The workbench in Chromium, on a real service with a key. One file, so that all share both."""

import csv
import io
import json
import math
import random
import re
import subprocess
import zipfile

import pytest
from playwright.sync_api import expect

from dashpot.core.digits import brief
from dashpot.core.units import Unit
from dashpot_jobs.examples import EXAMPLES
from tests.workbench.bench import KEY

HOSTILE = """<img src=x onerror=alert(1)> O'Neil "$(echo no)" `id` \\n\tEND_OF_REQUEST"""
HEIGHT, WEIGHT = "Height (m), storey 1", "Weight (kN), storey 1"
OSCILLATOR = {
    "building": {
        "storeys": [{"height": 3, "mass": 1e5}],
        "frames": [{"name": "A", "kind": "shear", "stiffness": 4e7}],
    },
    "hazard": {"kind": "ec8", "ag": "0.3 g", "ground": "C"},
    "layout": [{}],
    "target": {"added_damping": 0.2},
}
WAVE = [f"{0.3 * math.sin(step / 4) * math.sin(math.pi * step / 200):.5f}" for step in range(201)]


def storeys(bench):
    return [tuple(storey.values()) for storey in bench.request()["building"]["storeys"]]


def evaluate(bench, module, function, cases):
    """Call ``function(module, case)`` in the page, for each case."""
    code = f"cases => import('/workbench/{module}').then(m => cases.map(c => ({function})(m, c)))"
    return bench.page.evaluate(code, cases)


def test_the_key_is_asked_for_and_stays_in_the_tab(visit):
    bench = visit(key="wrong")
    bench.says("#key-error", "did not accept")
    bench.page.keyboard.press("Escape")
    bench.says("#service", "until you give an API key")
    bench.press("API key")
    bench.give_key(KEY)
    bench.settled()
    expect(bench.page.locator("#service")).to_be_hidden()
    bench.page.reload()
    bench.settled()
    assert KEY in bench.page.evaluate("JSON.stringify(sessionStorage)")
    assert KEY not in json.dumps(bench.context.storage_state()) + bench.page.content()


def test_the_design_follows_typing_and_errors_stand_beside_their_fields(bench):
    bench.refusals.add("422")
    expect(bench.page.locator("#drawing .damper")).to_have_count(3)
    bench.open(OSCILLATOR)
    bench.settled()
    assert bench.figure("Period") == "0.314 s"  # 2π·√(100 t / 40 000 kN/m)
    bench.field("Stiffness (kN/m), storey 1").fill("10 kN/mm")
    bench.settled()
    assert bench.figure("Period") == "0.628 s"
    bench.field("Mass (t), storey 1").fill("3922,66 kN")  # 400 t
    bench.settled()
    assert bench.figure("Period") == "1.26 s"
    expect(bench.page.locator("#design td").nth(2)).to_have_text("800")  # C = 2·ξ·ω·m

    for label, wrong, right, cause in (
        (HEIGHT, "3 kN", "3", "length"),
        ("Stiffness (kN/m), storey 1", "-4", "4000", "must be"),
        ("Added damping (%)", "200", "20", "must be"),
        ("ag (g)", "", "0.3", "required"),
        ("Storeys, position 1", "1-2", "", "1"),
    ):
        field = bench.field(label)
        field.fill(wrong)
        expect(field).to_have_attribute("aria-invalid", "true")
        expect(field).to_have_accessible_description(re.compile(cause))
        expect(field).to_be_focused()
        bench.settled("Out of date")
        expect(bench.page.locator("#design")).to_have_class("stale")
        expect(bench.button("Design report")).to_be_disabled()
        field.fill(right)
    bench.settled()
    expect(bench.page.locator("[aria-invalid], .error.beside")).to_have_count(0)


def test_a_building_grows_into_3d_under_a_spectrum_of_its_own(bench):
    bench.refusals.add("422")
    bench.open(OSCILLATOR)
    bench.field("Spectrum").select_option("Table")
    bench.choose("Read a spectrum file…", "site.csv", b"T (s);Sa (g)\n0;0,3\n0,1;0,7\n4;0,7\n")
    bench.says("#notice", "Read 3 points")
    bench.paste("Period (s), point 2", "0,1\t0,5\n4\t0,5\n")
    bench.settled()
    assert bench.figure("Se at 5%") == "0.500 g"

    bench.press("Add frame")
    bench.paste("Name, frame 2", "B\tShear\tx\t10\nC\tshear\ty\t5\n")
    expect(bench.field("Mass centre x (m), storey 1")).to_have_attribute("aria-invalid", "true")
    bench.paste("Mass centre x (m), storey 1", "5\t5\t2\n")
    bench.settled()
    assert bench.figure("Period") == "0.222 s"  # two frames along x: 0.314 s / √2
    bench.field("Kind, frame 1").select_option("Moment")
    expect(bench.field("Bays (m), frame 1")).to_have_attribute("aria-invalid", "true")
    bench.field("Kind, frame 1").select_option("Shear")
    bench.settled()

    bench.page.get_by_text("The whole request").press("Enter")
    editor = bench.page.get_by_label("Request as JSON")
    expect(editor).to_have_value(re.compile("radius_of_gyration"))
    edited = json.loads(editor.input_value()) | {"exponent": 0.4, "schedule": {"tolerance": 0.1}}
    editor.fill(json.dumps(edited))
    bench.press("Apply changes")
    expect(bench.field("Exponent α")).to_have_value("0.4")
    assert bench.request() == edited


def test_the_dampings_of_generated_records_are_chosen_or_kept(bench):
    body = EXAMPLES["verification-3s90"].load()
    body["motions"] = {"generate": {"seed": 2, "dampings": ["5 %", "20 %"]}}
    bench.open(body)
    assert bench.request() == body
    for choice, expected in (
        ("5, 15 and 30%", {"dampings": [0.05, 0.15, 0.3]}),
        ("5 %, 20 %", {"dampings": ["5 %", "20 %"]}),
        ("5%", {}),
    ):
        bench.field("Match at damping").select_option(choice)
        assert bench.request()["motions"]["generate"] == {"seed": 2, **expected}


def test_a_late_answer_is_never_shown(bench):
    held = []
    bench.page.route("**/five-step", lambda route: held.append((route, route.fetch())), times=1)
    bench.field("Added damping (%)").fill("10")
    while not held:
        bench.page.wait_for_timeout(50)
    bench.settled("Updating")
    bench.field("Added damping (%)").fill("30")
    bench.settled()
    route, late = held[0]
    route.fulfill(response=late)
    bench.page.wait_for_timeout(200)
    assert bench.figure("Added damping") == "30.0 %"


def test_numbers_are_read_in_either_convention_or_not_at_all(bench):
    read = "(m, [text, mark]) => { const r = {mark, doubts: []};"
    read += " return [m.readNumber(text, r)?.number ?? null, r.doubts.length > 0] }"
    certain = {
        "3,5": 3.5, "3.5": 3.5, "0,250": 0.25, ",5": 0.5, "1250,125": 1250.125, "−2,5E-3": -0.0025,
        "1.250,5": 1250.5, "1,250.5": 1250.5, "1\u00a0250,5": 1250.5, "1\u202f250": 1250,
        "1’250.5": 1250.5, "1.250.000": 1250000, "1,250,000": 1250000, "2 900 kN": 2900,
        "1,25,0": None, "1.2.3": None, "12 34": None, "1,250,5": None, "3 1/2": None,
        "1.250,000.5": None, "": None, "1e999": None, "#REF!": None,
    }  # fmt: skip
    for mark in ".,":
        found = evaluate(bench, "text/numbers.js", read, [[text, mark] for text in certain])
        assert dict(zip(certain, found, strict=True)) == {t: [n, False] for t, n in certain.items()}
    doubtful = [["1,250", "."], ["1,250", ","], ["1.250", "."], ["1.250", ","]]
    found = evaluate(bench, "text/numbers.js", read, doubtful)
    assert found == [[1250, True], [1.25, True], [1.25, True], [1250, True]]

    # Whatever a spreadsheet writes is read right or, under the wrong mark, raises a doubt.
    chance, cases, numbers = random.Random(1), [], []
    for _ in range(2000):
        digits = chance.randrange(5)
        numbers.append(round(chance.uniform(-1, 1) * 10 ** chance.randrange(8), digits))
        mark, group = chance.choice([".,", ",.", ",\u00a0", ".'", (".", ""), (",", "")])
        text = f"{numbers[-1]:,.{digits}f}".translate({ord("."): mark, ord(","): group})
        cases += [[text, mark], [text, "," if mark == "." else "."]]
    found = evaluate(bench, "text/numbers.js", read, cases)
    assert [number for number, _ in found[::2]] == numbers
    assert all(doubt or got == n for (got, doubt), n in zip(found[1::2], numbers, strict=True))


def test_results_and_order_values_are_written_as_python_writes_them(bench):
    chance = random.Random(2)
    ties = [0, 0.125, 1.125, 0.9995, 99.95, 100.5, 101.5, 999.95, 9999.1, 40.7, 4e-7, 6e-7]
    sizes = ties + [round(10 ** chance.uniform(-3, 7), chance.randrange(6)) for _ in range(500)]
    units = [Unit.named(label) for label in ("m", "mm", "kN", "g", "%")]
    cases = [(size * unit.size, unit) for size in sizes for unit in units]
    write = "(m, [x, unit]) => [m.figure(x, unit), m.figure(-x, unit), m.demand(x, unit)]"
    found = evaluate(bench, "text/numbers.js", write, [[x, unit.label] for x, unit in cases])
    assert found == [
        [brief(unit.convert(x)), brief(unit.convert(-x)), unit.at_least(x)] for x, unit in cases
    ]


def test_blocks_from_a_spreadsheet(bench):
    bench.refusals.add("422")
    two = [("3.5 m", "2900 kN"), ("3 m", "1250.5 kN")]
    feet = [("14 ft", "650 kips")]
    for block, expected, remark in (
        ("3.5\t2900\n3\t1250.5", two, "1 row more, as before"),
        ("3,5\t2.900\r\n3\t1.250,5\r\n", two, "“2.900” was read as 2900, since the other cells"),
        ('3.5\t"2,900"\r3\t1,250.5\r\r', two, "“2,900” was read as 2900"),
        ("Altezza\tPeso\n3,5\t2\u00a0900\n3\t1\u202f250,5\n", two, "taken as a heading"),
        ("1\t3.5\t2900\n2\t3\t1250.5\n", two, "the rows' numbers"),
        ("Story\tWeight\tNote\tHeight\nStory2\t1250.5\tx\t3\nStory1\t2900\t\t3.5", two, "Note"),
        ("Height [mm]\tMass\n3500\t290\n", [("3500 mm", "290 t")], "Units: mm, t"),
        ("Height\tWeight\nft\tkip\n14\t650\n", [("14 ft", "650 kip")], "Units: ft, kip"),
        ("Hoehe ft\tLast kips\n14\t650\n", feet, "Units: ft, kips"),
        ("ft\tkips\n14\t650\n", feet, "taken as a heading"),
        ("Height (ft) clear\tWeight (kips) in all\n14\t650\n", feet, "Units: ft, kips"),
        ("Loads\t\nh (ft)\tW (kips)\n14\t650\n", feet, "The caption “Loads” was left out"),
        ("Elevation (m)\tLoad t\n9\t150\n", [("14 ft", "150 t")], "Left out: Elevation"),
        ("Level\th\tW\nRoof\t3\t1250.5\n2\t3.5\t2900\n", two, "Level 2 was taken as"),
        ("Level\th\tW\nRoof\t3\t1250.5\nFirst\t3.5\t2900\n", two, "turned over"),
        ("Story\th\tW\nS2\t3\t1250.5\nS1\t3.5\t2900\nBase\t0\t9", two, "“Base” was left out"),
        ("Story\th\tW\n2\t3\t1250.5\n", two, "start at storey 2"),
        ("3.5\t#REF!\n", [("3.5 m", "#REF!")], "Pasted 1 row"),
    ):
        bench.paste(HEIGHT, block)
        bench.says("#notice", remark)
        assert storeys(bench)[: len(expected)] == expected, block
    expect(bench.field(WEIGHT)).to_have_attribute("aria-invalid", "true")

    bench.paste(HEIGHT, "3\t100\n" * 151)
    bench.says("#notice", "Nothing was pasted: this table holds at most 150 rows")
    bench.paste(HEIGHT, "3\t1000\n" * 5)
    bench.says("#notice", "Added 2 storeys")
    bench.paste("Columns, storey 4", "40x60 cm Mp=250,5\tIPE400; IPE500; IPE400\n")
    bench.settled()
    expect(bench.page.locator("#drawing .damper")).to_have_count(5)
    bench.press("Remove storey 2")
    [frame] = bench.request()["building"]["frames"]
    assert frame["beams"] == ["W21x44", "W14x26", ["IPE400", "IPE500", "IPE400"], "W14x26"]
    assert frame["columns"][2] == {
        "width": "40 cm",
        "depth": "60 cm",
        "plastic_moment": "250.5 kN m",
    }


def test_a_unit_that_may_not_be_the_one_meant_is_said(bench):
    bench.refusals.add("422")
    bays, height = bench.field("Bays (m), frame 1"), bench.field(HEIGHT)
    bays.fill("20; 25; 20 ft")
    bench.says("#frames .reading", "“20” is read as 20 ft")
    assert bench.request()["building"]["frames"][0]["bays"] == ["20 ft", "25 ft", "20 ft"]
    bays.fill("6 m; 6; 20 ft")
    height.fill("12 ft")
    expect(bays).to_have_value("6 m; 6 m; 20 ft")
    bays.fill("6,6")
    height.fill("13")
    bench.says("#building .reading", "“13” is read as 13 m")
    bays.fill("6,6")
    bench.says("#frames .reading", "“6,6” is read as one bay of 6.6 m")


def test_the_verdict_is_the_result_s_conclusion_whatever_its_checks_say(bench):
    def concluded(status):
        reasons = [{"code": "any", "message": "<b>Why.</b>"}]
        return {"conclusion": {"status": status, "summary": "So it is.", "reasons": reasons}}

    drift = {"name": "drift_ratio", "passed": True, "message": "Drift.", "limit": 0.01}
    runs = {"passed": True, "checks": [drift], "governing": "max"}
    runs["suite"] = {"records": [{"scale": 1.5}, {"scale": -2}]}
    calibration = {"outcome": "met", "verified_reduction": 0.1, "verification": runs}
    passed, failed = concluded("passed"), concluded("failed")
    cases = [
        ("verification", runs | passed, "good", "Passed. So it is."),
        ("verification", runs | concluded("not_verified"), "warn", "So it is.<b>Why.</b>"),
        ("verification", runs | failed | {"damped": {}}, "bad", "With dampers: a run failed"),
        ("verification", runs | passed | {"bare": {}}, "good", "2 records, scaled by 1.50 to 2.00"),
        ("optimisation", {"passed": True, "verification": runs} | failed, "bad", "Failed."),
        ("calibration", calibration | failed, "bad", "Failed."),  # its limits met, not its target
        ("pushover", concluded("informative"), "", "Informative."),
    ]
    shown = """(m, [kind, result]) => {
        const box = document.createElement("div");
        box.append(...m.verdict(kind, result).flat(Infinity).filter(Boolean));
        return [box.querySelector(".verdict").classList[1] ?? "", box.textContent] }"""
    seen = evaluate(bench, "results/verdict.js", shown, [list(case[:2]) for case in cases])
    for (*_, tone, words), (found_tone, text) in zip(cases, seen, strict=True):
        assert (found_tone, words in text) == (tone, True), text


@pytest.mark.parametrize(
    ("locale", "first", "other", "second"),
    [("en-GB", "1250", "comma", "1.25"), ("it-IT", "1.25", "point", "1250")],
)
def test_a_doubtful_number_follows_the_locale_and_says_so(visit, locale, first, other, second):
    bench = visit(locale=locale)
    bench.paste(WEIGHT, "1,250\r\n2000\r\n")
    bench.says("#notice", f"“1,250” was read as {first}, since your browser's language")
    expect(bench.field(WEIGHT)).to_have_value(first)
    bench.press(f"Read with a decimal {other}")
    expect(bench.field(WEIGHT)).to_have_value(second)
    bench.press("Undo")
    expect(bench.field(WEIGHT)).to_have_value("2900")
    bench.field(WEIGHT).fill("1,250")
    bench.says(".reading", f"“1,250” is read as {first}")


def test_every_example_comes_back_whole_and_is_known_by_its_fields(bench):
    bench.refusals.add("422")
    for name, example in EXAMPLES.items():
        bench.example(name)
        assert bench.request() == example.load(), name
    bodies = [example.load() for example in EXAMPLES.values()]
    routes = evaluate(bench, "routes.js", "(m, body) => m.routesFitting(body)[0]", bodies)
    assert routes == [example.route for example in EXAMPLES.values()]


def test_what_the_tables_do_not_show_survives_edits_and_a_reload(bench):
    bench.refusals.add("422")
    body = EXAMPLES["verification-3s90"].load()
    body |= {"time_step": "2 ms", "histories": {"records": [1]}, "misspelt": [None, {}]}
    body["metadata"] = {"id": 12345678901234567890, "project": HOSTILE}
    body["building"] |= {"name": HOSTILE, "damping": {"kind": "rayleigh", "ratio": 0.02}}
    body["building"]["frames"][0]["poisson_ratio"] = 0.25
    body["design"]["combination"] = {"esa1": 1, "esa2": 0.3}
    bench.open(body)
    bench.field("Height (m), storey 2").fill("12 ft")
    bench.field("Rayleigh damping (%)").fill("3")
    kind = bench.page.locator("#analysis").get_by_label("Kind")
    kind.select_option("Sweep")
    assert bench.request()["layout"] == body["design"]["layout"]
    kind.select_option("Verification")
    bench.page.reload()
    body["building"]["storeys"][1]["height"] = "12 ft"
    body["building"]["damping"]["ratio"] = "3 %"
    assert json.loads(bench.downloaded("Save request")) == body

    bench.press("Run verification")
    bench.says("#run-problems", "/misspelt: unknown field")
    for content, cause in ((b"{", "not valid JSON"), (b'{"building": 3}', "must be an object")):
        bench.choose("Open a request…", "bad.json", content)
        bench.says("#notice", cause)

    command = bench.copied("Copy as curl")
    assert KEY not in command
    script = 'curl() { printf "%s\\n" "$@" >&2; cat; }; DASHPOT_API_KEY=from-the-shell\n' + command
    ran = subprocess.run(["sh"], input=script, capture_output=True, text=True, check=True)
    assert json.loads(ran.stdout) == body
    assert ran.stderr.splitlines()[:3] == [
        f"{bench.url}/v1/verifications",
        "-H",
        "Authorization: Bearer from-the-shell",
    ]


def test_records_to_a_verdict_and_its_report(bench, service):
    bench.refusals.add("422")
    bench.field("Name").fill(HOSTILE)
    bench.field("Project").fill("<b>P-7")
    bench.drop("bare.txt", "\n".join(WAVE))
    bench.says(".upload", "bare.txt was not read")
    bench.field("Time step (s)").fill("0,02")
    bench.page.locator(".upload select").select_option("g")
    bench.press("Upload again")
    bench.says("[aria-label=Records]", "bare.txt")
    rows = (f"{step * 0.02:.2f},{value},{WAVE[-1 - step]}" for step, value in enumerate(WAVE))
    with zipfile.ZipFile(archive := io.BytesIO(), "w") as packing:
        packing.writestr("pair.csv", "\n".join(["Time (s),NS (g),EW (g)", *rows]))
        packing.writestr("notes.txt", "No record here.")
    bench.choose("Choose records…", "suite.zip", archive.getvalue())
    bench.says(".upload", "Skipped notes.txt")
    bench.field("Channel, record 2").select_option(index=1)
    bench.field("Drift ratio (%)").fill("0,01")
    assert [each.get("channel") for each in bench.request()["motions"]["records"]] == [None, 2]

    bench.press("Run verification")
    bench.says("#job-title", "Verification")
    bench.page.reload()
    bench.says(".verdict.bad", "Failed. The design exceeds its limit on drift ratio")
    [job] = service.http.get("/v1/jobs", params={"metadata": "project:<b>P-7"}).json()["jobs"]
    result = service.result(job["id"])
    assert json.loads(bench.downloaded("Result (JSON)")) == result
    shear = result["damped"]["max"]["base_shear"]
    bench.says("[aria-label=Peaks]", f"{shear / 1e3:.0f}")
    bench.says("#job", "Do not order these")
    for part, button in (("#job", "Schedule (CSV)"), ("#design", "Design schedule")):
        table = bench.page.locator(f"{part} [aria-label='Dampers, each device']")
        heads = table.locator("th").all_text_contents()
        cells = table.locator("tbody tr").first.locator("td").all_text_contents()
        shown = dict(zip(heads, cells, strict=True))
        sizes = csv.DictReader(io.StringIO(bench.downloaded(button)))
        size = next(size for size in sizes if "storey 1," in size["Places"])
        assert shown["Design force (kN)"] == size["Design force (kN)"]
        assert shown["Design stroke (±mm)"] == size["Design stroke, +/- from rest (mm)"]
        # The page rounds a peak to three figures.
        peak = pytest.approx(float(size["Peak force (kN)"]), rel=0.006)
        assert float(shown["Peak force (kN)"]) == peak

    report = bench.report("Open report")
    expect(report.locator("body")).to_contain_text("<img src=x onerror=alert(1)>")
    expect(report.locator("svg").first).to_be_visible()
    expect(report.locator("body")).not_to_have_css("font-family", '"Times New Roman"')
    report.close()
    bench.field("Units of reports").select_option("us")
    expect(bench.report("Design report").locator("body")).to_contain_text("kip")
    expect(bench.page.locator("main img, main b")).to_have_count(0)

    expect(bench.page.locator("#job-outdated")).to_be_hidden()
    bench.field("Drift ratio (%)").fill("5")
    bench.field("Engine").select_option("Native")
    expect(bench.page.locator("#job-outdated")).to_be_visible()
    bench.press("Run verification")
    bench.says(".verdict.warn", "Not verified. The design meets its limit on drift ratio")


def test_a_sweep_an_optimisation_and_a_cancelled_job_are_found_again(bench, service):
    bench.refusals |= {"422", "429"}  # a sweep has no hazard to design for
    kind = bench.page.locator("#analysis").get_by_label("Kind")
    bench.open(OSCILLATOR)
    kind.select_option("Sweep")
    bench.field("Nominal ξ to (%)").fill("40")
    bench.field("Steps").fill("3")
    bench.field("Project").fill("first")
    bench.press("Run sweep")
    bench.says("#job-outcome tbody td:nth-child(2)", "45.0")  # with the inherent 5%
    sweep = bench.request()

    kind.select_option("Optimisation")
    bench.field("Project").fill("second")
    bench.field("How many").fill("1")
    bench.field("Drift ratio (%)").fill("0.4")
    bench.field("Engine of the verification").select_option("Native")
    bench.press("Run optimisation")
    bench.says(".verdict.bad", "on the search's records, but not on independent ones")

    bench.example("optimisation-ten-storey")
    bench.press("Run optimisation")
    expect(bench.page.locator("#job-phase")).to_have_text(re.compile(r"\d+ of \d+ · \w+"))
    bench.press("Run optimisation")
    bench.says("#run-problems", "The service is busy")
    bench.press("Cancel job")
    bench.says("#job-state", "cancelled")
    assert service.http.get("/v1/jobs?limit=1").json()["jobs"][0]["status"] == "cancelled"

    for _ in range(10):
        job = service.submit("sweeps", sweep | {"metadata": {}})
        service.http.post(f"/v1/jobs/{job}/cancel").raise_for_status()
    rows = bench.page.locator("#history tbody tr")
    bench.page.locator("#filter [name=kind]").select_option("sweep")
    expect(rows).to_have_count(10)
    bench.press("Older jobs")
    expect(rows).to_have_count(11)
    bench.field("Project, or name:value").fill("first")
    bench.press("Find jobs")
    expect(rows).to_have_count(1)
    rows.get_by_text("Load request").press("Enter")
    bench.says("#notice", "Opened the request of job")
    assert bench.request() == sweep
    rows.get_by_text("Show").press("Enter")
    bench.says("#job-outcome", "Greatest damping")


def test_an_absent_service_is_said_plainly_and_the_page_recovers(bench):
    bench.refusals |= {"503", "ERR_INTERNET_DISCONNECTED"}
    keys = []

    def unavailable(route):
        keys.append(route.request.headers["idempotency-key"])
        route.fulfill(status=503, headers={"Retry-After": "5"}, body="<p>From a proxy</p>")

    bench.page.route("**/v1/verifications", unavailable)
    for _ in range(2):
        bench.press("Run verification")
        bench.says("#run-problems", re.compile("unavailable just now.*Try again in 5 s"))
    assert keys == [keys[0]] * 2

    bench.context.set_offline(True)
    bench.field("Added damping (%)").fill("25")
    bench.says("#service", "cannot be reached")
    bench.settled("Out of date")
    bench.context.set_offline(False)
    bench.settled()
    assert bench.figure("Added damping") == "25.0 %"
    expect(bench.page.locator("#service")).to_be_hidden()


def test_a_3d_building_by_keyboard_on_a_narrow_screen(visit):
    bench = visit(width=390)
    bench.settled()
    bench.example("comparison-six-storey")
    bench.settled()
    page = bench.page
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    bench.field("Frame drawn").press("End")
    expect(page.get_by_role("img", name="Frame CFI, with 6 dampers")).to_be_visible()
    expect(bench.field("Frame drawn")).to_be_focused()

    bench.field("Name, frame 6").press("End")
    page.keyboard.type("2")
    expect(bench.field("Frame, position 6")).to_have_value("CFI2")
    bench.field("Mass centre x (m), storey 1").press("Enter")
    page.keyboard.type("7")
    page.keyboard.press("Tab")
    page.keyboard.type("5,5")
    assert bench.request()["building"]["storeys"][1]["mass_centre"] == ["7 m", "5.5 m"]
    bench.settled()

    unnamed = re.findall(
        r"- (?:textbox|combobox|checkbox|button)(?::|$)",
        page.locator("body").aria_snapshot(),
        re.MULTILINE,
    )
    assert unnamed == []
    bench.field("Example").focus()
    outlined = "getComputedStyle(document.activeElement).outlineStyle"
    for _ in range(20):
        page.keyboard.press("Tab")
        assert page.evaluate(outlined) == "solid"
