"""The wording of the terminal's summaries."""

from rich.console import Console

from dashpot_cli.summary import Sheet, print_response


def test_a_peak_that_the_dampers_raise_is_not_called_removed():
    console = Console(record=True, width=200)
    reduction = {"roof_displacement": 0.5, "drift_ratio": 0.4, "base_shear": -0.19}
    print_response(Sheet("si", console), {"reduction": reduction})
    assert console.export_text().strip().splitlines() == [
        "The dampers remove 50% of the roof displacement and 40% of the drift.",
        "The dampers raise the base shear by 19%.",
    ]
