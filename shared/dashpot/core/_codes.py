"""Every warning code, by what it does to a conclusion.

A shortfall is a gap in the evidence that an engineer must close before relying on a pass. Its
phrase completes a summary such as "The design meets its limits, but ...".
"""

_UNITS = "some input looks like the wrong unit"
_ACROSS = "the other direction was not verified"
_DROPPED = "the other direction's dampers were left out"
_NOT_HORIZONTAL = "a record is no horizontal ground acceleration"

# A result with one of these warnings cannot pass.
SHORTFALLS = {
    "bare_length": _UNITS,
    "bare_quantity": _UNITS,
    "hazard_low": _UNITS,
    "implausible_height": _UNITS,
    "implausible_mass": _UNITS,
    "implausible_period": _UNITS,
    "storeys_reversed": "the storeys seem to be listed from the top down",
    "mass_centre_outside": "a mass centre lies outside the frames",
    "cannot_yield": "the model cannot show a residual drift",
    "dampers_bypass_columns": "the dampers' forces bypass the columns",
    "floor_edge_unchecked": "the floors' edges were not checked",
    "p_delta_ignored": "P-delta is off where it matters",
    "damper_locked": "a damper is locked",
    "dampers_across_shaking": _ACROSS,
    "frames_across_shaking": _ACROSS,
    "mixed_components": _ACROSS,
    "layout_across_direction": _DROPPED,
    "layout_across_shaking": _DROPPED,
    "identical_components": "a record has the same motion along both axes",
    "one_sided_record": _NOT_HORIZONTAL,
    "vertical_record": _NOT_HORIZONTAL,
    "device_limit_exceeded": "the schedule asks more of a device than its limit",
    "rating_exceeded": "the schedule asks more of a device than its rating",
    "fresh_suite_exceeds_schedule": "independent records exceed the schedule's design values",
}

# These are shortfalls only where the judge of a result finds that they could change its outcome.
# Some are never warnings, and stand only among a conclusion's reasons.
WEIGHED = {
    "coarse_time_step": "the time step is too long for so small a margin",
    "energy_not_balanced": "a run's energy does not balance",
    "records_flatter_dampers": "the records are too weak at the design's damping",
    "stroke_below_runs": "some runs exceed the stroke in this schedule",
    "suite_below_hazard": "the records are weaker than the hazard",
    "suite_not_checked": "the records were not compared with a hazard",
    "too_few_records": "there are too few records",
    "reduction_unknown": "the dampers' reduction of the response is unknown",
    "not_run": "no verification has confirmed it",
}

# These inform the engineer, and stop no pass. Most concern a closed-form estimate, which time
# histories replace. The others err on the safe side, or a shortfall above covers the unsafe part.
ADVICE = frozenset(
    """
    elastic_members no_shear_area
    coarse_spectrum eta_floor hazard_high hazard_shape short_period spectrum_extended
    columns_skipped dt_not_applied empty_cell pga_high pga_low units_not_applied velocity_drift
    large_scale_factor poor_spectrum_fit records_unlike_hazard suite_rules_not_met
    behaviour_factor_new_buildings coupling_without_yielding damping_above_target
    damping_below_target dampers_without_bay esa2_understates_columns exponent_out_of_range
    fixed_point_distribution frame_yields higher_modes_ignored inelastic_factor_without_yielding
    least_number_not_met mass_factor_assumed mass_factor_low mode_overdamped
    peak_acceleration_governs period_mismatch reduction_below_code_floor soft_brace torsion
    velocity_factor_low
    direction_undamped directions_coupled distribution_unsolved frame_without_dampers
    implausible_roof_displacement modes_combined negative_frame_share no_dominant_mode
    no_predictions
    closed_forms_unreliable dampers_linearised dampers_nearly_locked fundamental_mode_ignored
    non_classical_damping not_a_uniform_frame overdamped_modes
    damping_below_period_ratio modes_uncertain no_added_damping no_damping_ratio
    optimum_at_range_end overdamped
    collapsed differs_from_complex_mode nonlinear_dampers not_converged not_exponential one_cycle
    too_few_cycles yields
    bifurcation capacity_missing higher_modes large_drift limit_state_not_reached no_bilinear
    no_yield snap_back zero_base_shear
    damping_overstated
    curve_cleaned damper_forces_low damping_not_balanced damping_out_of_range demand_beyond_curve
    direct_runs_differ direct_runs_miss_target drifts_from_mode ductility_out_of_range
    flexible_braces high_damping no_intersection period_out_of_range poor_idealisation
    records_beyond_curve several_intersections spectra_incomplete target_beyond_curve
    target_not_achievable torsion_ignored uniform_pattern velocity_uncorrected velocity_understated
    bare_runs_failed design_for_one_component force_underpredicted mean_of_few_records
    stroke_underpredicted
    linear_run_failed nonlinear_reduction_below_target nonlinear_reduction_unknown target_exceeded
    target_out_of_reach verified_reduction_below_target verified_reduction_unknown
    case_unsolved cases_incomplete few_records nothing_ranked reference_incomplete
    roof_displacement_differs unlike_exponents
    fresh_suite_fails inside_margin no_fresh_suite no_uniform_design proof_not_independent
    search_cut_short shares_ignored
    bounds_estimated checks_failed devices_not_sized force_below_bound force_below_law
    mean_for_worst_run near_equal_sizes not_verified rigid_braces see_analysis_warnings
    """.split()  # noqa: SIM905
)
