"""The native engine. Importing it compiles its kernel, or loads that from numba's cache."""

from dashpot.engines._native.transient import integrate, warm_up

__all__ = ["integrate"]

warm_up()
