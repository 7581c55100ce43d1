"""Palermo et al. (2022), on generalised oscillators and complex modes. Its units are kN, m, s."""

import math

import pytest

from dashpot.modal import ModalBrief, complex_modes, modal_analysis, nominal_damping
from dashpot.model import Damper, Position
from tests.modal.cases import HEIGHT, MASS, STIFFNESS, uniform

PLACEMENT = {"MPD": "fixed_point", "FP": "fixed_point", "SPD": "inter_storey", "IS": "inter_storey"}


def analyse(building, system, total, storey=None):
    storeys = [storey] if storey else range(1, len(building.storeys) + 1)
    dampers = [
        Damper(storey=i, placement=PLACEMENT[system], coefficient=total / len(storeys))
        for i in storeys
    ]
    return modal_analysis(building, ModalBrief(dampers=dampers))


def single_damper(system, storey, nominal):
    place = {"storey": storey, "placement": PLACEMENT[system]}
    size = nominal / nominal_damping(uniform(), [Position(**place)], [1.0])
    return [Damper(**place, coefficient=size)]


def test_the_five_storey_frequencies():
    result = modal_analysis(uniform())
    found = [
        result.modes[0].circular_frequency,
        result.generalised.rotational.circular_frequency,
        result.generalised.translational.circular_frequency,
    ]
    # The text prints two decimals, and rounds 8.165 up.
    assert found == pytest.approx([9.00, 9.53, 8.17], abs=0.0051)


@pytest.mark.parametrize(
    ("system", "target", "total", "published"),
    [
        ("MPD", 0.1, 900e3, (0.09, 0.11, 0.11)),
        ("SPD", 0.1, 9905e3, (0.09, 0.08, 0.10)),
        ("MPD", 0.2, 1810e3, (0.19, 0.22, 0.21)),
        ("SPD", 0.2, 19811e3, (0.19, 0.16, 0.19)),
    ],
)
def test_table_3(system, target, total, published):
    """ξR, ξT, and the simulated damping, which includes 1% inherent damping."""
    result = analyse(uniform(damping=0.01), system, total)
    found = (
        result.generalised.rotational.added_damping,
        result.generalised.translational.added_damping,
        result.complex_modes[0].damping_ratio,
    )
    assert found == pytest.approx(published, abs=0.005)  # the table prints two decimals
    rows = modal_analysis(uniform(), ModalBrief(added_damping=target)).closed_forms.systems
    row = next(row for row in rows if row.system == system)
    # The table's 1810 is not twice its 900; the other three agree to 0.05%.
    assert row.nominal.required_total == pytest.approx(total, rel=6e-3 if total == 1810e3 else 5e-4)


@pytest.mark.parametrize(
    ("system", "storey", "nominal", "published"),
    [
        ("IS", 3, 0.1, 0.06),
        ("IS", 3, 0.3, 0.04),
        ("FP", 3, 0.1, 0.12),
        ("FP", 3, 0.3, 0.40),
        ("FP", 5, 0.1, 0.08),
        ("FP", 5, 0.3, 0.24),
    ],
)
def test_table_5(system, storey, nominal, published):
    """The first complex mode's damping. The column headed IS-2 is the damper in storey 3."""
    first = complex_modes(uniform(), single_damper(system, storey, nominal))[0]
    # The table prints whole percents, and FP-3's 12.8 as 12.
    assert first.damping_ratio == pytest.approx(published, abs=0.01)


def test_a_damper_in_storey_2_does_not_give_the_column_headed_is_2():
    assert complex_modes(uniform(), single_damper("IS", 2, 0.1))[0].damping_ratio > 0.06 + 0.02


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
