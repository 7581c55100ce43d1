"""All the inputs of a modal analysis, as one value."""

from dataclasses import dataclass

from dashpot.modal._analysis import ModalAnalysis, ModalBrief, modal_analysis
from dashpot.model import Building


@dataclass(frozen=True, kw_only=True)
class ModalRequest:
    """The inputs of a modal analysis, which its report takes beside the result.

    Attributes:
        building: The building without dampers.
        brief: The dampers, and the options of the analysis.
    """

    building: Building
    brief: ModalBrief

    def run(self) -> ModalAnalysis:
        """Undamped and complex modes, and the generalised oscillators of Palermo et al. (2022)."""
        return modal_analysis(self.building, self.brief)
