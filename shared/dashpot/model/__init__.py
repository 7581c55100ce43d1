"""Buildings and dampers, as frozen values in SI units."""

from dashpot.core.values import Direction
from dashpot.model._sections import Section
from dashpot.model.building import Building, FundamentalMode, RayleighDamping, Storey
from dashpot.model.dampers import Damper, DamperPrediction, LayoutEntry, Placement, Position
from dashpot.model.frames import Frame, MomentFrame, ShearFrame

__all__ = [
    "Building",
    "Damper",
    "DamperPrediction",
    "Direction",
    "Frame",
    "FundamentalMode",
    "LayoutEntry",
    "MomentFrame",
    "Placement",
    "Position",
    "RayleighDamping",
    "Section",
    "ShearFrame",
    "Storey",
]
