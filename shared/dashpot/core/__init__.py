"""What every result ends in: its conclusion, and the warning codes that bear on it."""

from dashpot.core.conclusion import Conclusion

__all__ = ["Conclusion"]
