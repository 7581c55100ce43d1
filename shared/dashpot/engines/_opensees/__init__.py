"""The OpenSees engine. Importing it loads OpenSeesPy."""

from dashpot.engines._opensees.transient import integrate

__all__ = ["integrate"]
