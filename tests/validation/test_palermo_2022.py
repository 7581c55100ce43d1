"""Palermo et al. (2022), on generalised oscillators and complex modes. Its units are kN, m, s."""

import math

import pytest

from dashpot.modal import ModalBrief, modal_analysis
from tests.modal.cases import HEIGHT, MASS, STIFFNESS, uniform
from tests.validation import ours
from tests.validation.published import FREQUENCIES, PROPORTIONAL_DAMPERS, SINGLE_DAMPERS


def analyse(building, system, total, storey=None):
    storeys = [storey] if storey else range(1, len(building.storeys) + 1)
    return modal_analysis(building, ModalBrief(dampers=ours.equal_dampers(system, total, storeys)))


def test_the_five_storey_frequencies():
    assert FREQUENCIES.agrees_with(ours.frequencies())


@pytest.mark.parametrize(
    ("case", "target"), list(zip(PROPORTIONAL_DAMPERS, (0.1, 0.1, 0.2, 0.2), strict=True)), ids=str
)
def test_table_3(case, target):
    assert PROPORTIONAL_DAMPERS[case].agrees_with(ours.proportional_dampers(*case))
    system, total = case
    rows = modal_analysis(uniform(), ModalBrief(added_damping=target)).closed_forms.systems
    required = next(row for row in rows if row.system == system).nominal.required_total
    # The table's 1810 is not twice its 900; the other three agree to 0.05%.
    assert required / 1e3 == pytest.approx(total, rel=6e-3 if total == 1810 else 5e-4)


@pytest.mark.parametrize("place", SINGLE_DAMPERS, ids=str)
def test_table_5(place):
    assert SINGLE_DAMPERS[place].agrees_with(ours.single_damper_modes(*place))


def test_a_damper_in_storey_2_does_not_give_the_column_headed_is_2():
    assert ours.single_damper_modes("IS", 2)[0] > SINGLE_DAMPERS["IS", 3].values[0] + 2


@pytest.mark.parametrize("storeys", range(2, 11))
def test_the_oscillators_bracket_the_exact_values(storeys):
    """Figs. 7 and 8, against the uniform frame's known first frequency."""
    exact = 2 * math.sqrt(STIFFNESS / MASS) * math.sin(math.pi / (4 * storeys + 2))
    mpd, spd = (analyse(uniform(storeys), name, 1e6).generalised for name in ("MPD", "SPD"))
    assert mpd.exact.circular_frequency == pytest.approx(exact)
    assert mpd.translational.circular_frequency < exact < mpd.rotational.circular_frequency
    assert mpd.rotational.damping_error < 0 < mpd.translational.damping_error
    assert spd.translational.damping_error < 0 < spd.rotational.damping_error
    for oscillator in (mpd.rotational, spd.rotational, spd.translational):
        assert abs(oscillator.frequency_error) < 0.1
        assert abs(oscillator.damping_error) < 0.1
    # The claim of errors under 10% up to ten storeys fails for this one from five storeys up.
    assert (mpd.translational.damping_error < 0.1) == (storeys < 5)


@pytest.mark.parametrize("storeys", [1, 2, 5, 10])
def test_tables_1_2_and_4_follow_from_eqs_8_to_21(storeys):
    building = uniform(storeys)
    forms = modal_analysis(building, ModalBrief(total_coefficient=1e6)).closed_forms
    assert forms.storey_stiffness == pytest.approx(STIFFNESS)
    for row in forms.systems:
        result = analyse(building, row.system, 1e6, row.storey)
        assert result.non_classical.nominal_damping == pytest.approx(row.nominal.added_damping)
        for name in ("translational", "rotational"):
            general, table = getattr(result.generalised, name), getattr(forms, name)
            assert general.added_damping == pytest.approx(getattr(row, name).added_damping)
            # The tables' shape is N at the roof.
            assert general.mass * storeys == pytest.approx(table.mass)
            assert general.stiffness * storeys == pytest.approx(table.stiffness)


def test_the_lever_arms_of_figs_5_and_6():
    inertia, roof = 11 / 3 * HEIGHT, 5 * HEIGHT
    for system, damping in (("MPD", inertia), ("SPD", roof)):
        arms = analyse(uniform(), system, 1e6).generalised.lever_arms
        assert (arms.mass, arms.stiffness, arms.damping) == pytest.approx((inertia, roof, damping))
    assert analyse(uniform(), "IS", 1e6, 3).generalised.lever_arms.damping is None  # Fig. 12


def test_the_equal_total_size_comparison_of_fig_10():
    brief = ModalBrief(total_coefficient=1e6)
    mpd, spd = modal_analysis(uniform(5), brief).closed_forms.systems[:2]
    assert mpd.rotational.added_damping > 10 * spd.rotational.added_damping
    mpd = modal_analysis(uniform(10), brief).closed_forms.systems[0]
    # "A 20% increase", read from a figure.
    ratio = mpd.translational.added_damping / mpd.rotational.added_damping
    assert ratio == pytest.approx(1.2, abs=0.01)
