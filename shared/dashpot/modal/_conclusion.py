"""A modal analysis has nothing to pass, so its conclusion states the main mode."""

from collections.abc import Sequence

from dashpot.core import Conclusion
from dashpot.core.conclusion import having, informative
from dashpot.errors import Notice
from dashpot.model import Direction


def conclusion_of(
    direction: Direction, period: float, damping: float | None, warnings: Sequence[Notice]
) -> Conclusion:
    """State the main mode's period and total damping ratio, which is None if it is overdamped."""
    mode = f"The main mode along {direction} has a period of {period:.3g} s"
    if damping is None:
        overdamped = having(warnings, "overdamped_modes")
        return informative(f"{mode}, and is overdamped.", *overdamped, warnings=warnings)
    return informative(f"{mode} and {damping:.1%} damping.", warnings=warnings)
