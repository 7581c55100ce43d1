"""How large a building the native engine takes. The API asks too, and may not load the engine."""

from collections.abc import Sequence

from dashpot.analysis.structure import Structure
from dashpot.errors import InputError
from dashpot.model import Damper, MomentFrame

_MAX_BYTES = 2e9


def check_native_size(structure: Structure, dampers: Sequence[Damper]) -> None:
    """It holds the effect of every hinge and damper on every force of its frame."""
    inputs, outputs = len(dampers), 0
    for frame, condensed in zip(structure.building.frames, structure.frames, strict=True):
        yields = isinstance(frame, MomentFrame) and any(
            map(frame.plastic_moment, frame._sections())
        )
        inputs += 2 * len(condensed.members) * yields + 2 * structure.storeys
        outputs = max(outputs, 3 * len(condensed.members) + structure.storeys)
    needed = 8 * inputs * (outputs + 2 * len(dampers) / len(structure.frames) + 2 * structure.size)
    if needed > _MAX_BYTES:
        detail = (
            f"the native engine would need {needed / 1e9:.1f} GB for this building, and its"
            f" limit is {_MAX_BYTES / 1e9:g} GB: use opensees, or fewer bays that yield"
        )
        raise InputError(detail, "engine")
