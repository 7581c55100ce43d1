"""Buildings and dampers, as frozen values in SI units."""

from dashpot.model._building import Building, FundamentalMode, RayleighDamping, Storey
from dashpot.model._dampers import Damper, DamperPrediction, LayoutEntry, Position
from dashpot.model._frames import Frame, MomentFrame, ShearFrame
from dashpot.model._sections import Section
from dashpot.model._values import Direction

__all__ = [
    "Building",
    "Damper",
    "DamperPrediction",
    "Direction",
    "Frame",
    "FundamentalMode",
    "LayoutEntry",
    "MomentFrame",
    "Position",
    "RayleighDamping",
    "Section",
    "ShearFrame",
    "Storey",
]
