from dashpot_jobs.examples import EXAMPLES


def test_the_six_storey_examples_are_of_one_building():
    """Each example is a whole request, so the building is written in both."""
    compared, designed = (
        EXAMPLES[f"{name}-six-storey"].load() for name in ("comparison", "distributions")
    )
    for field in ("building", "layout", "exponent"):
        assert compared[field] == designed[field]
