"""The papers that several reports cite."""

BANTILAS = "Bantilas et al. (2017)"
LANDI = "Landi et al. (2020)"
