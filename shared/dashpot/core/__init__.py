"""What all the engineering shares: numbers, ranges, units, wording and the conclusion."""

from dashpot.core.conclusion import Conclusion

__all__ = ["Conclusion"]
