"""How large a building the native engine takes. The API asks too, and may not load the engine."""

from collections.abc import Sequence

from dashpot.analysis.structure import Structure
from dashpot.errors import InputError
from dashpot.fem.assembly import Assembly
from dashpot.model import Damper

_MAX_BYTES = 2e9


def check_native_size(structure: Structure, dampers: Sequence[Damper]) -> None:
    """Refuse a building that the native engine has no room for."""
    check_native_memory(structure.assembly, len(dampers))


def check_native_memory(assembly: Assembly, dampers: int) -> None:
    """The engine holds the effect of every hinge, damper and floor on every force of its part."""
    parts, mesh = assembly.parts, assembly.mesh
    inputs = dampers + len(mesh.hinges.rows) + sum(len(part.sway) for part in parts)
    outputs = max(len(part.rows) + len(part.sway) for part in parts)
    needed = 8 * inputs * (outputs + 2 * dampers / len(parts) + 2 * mesh.floors.size)
    if needed > _MAX_BYTES:
        detail = (
            f"the native engine would need {needed / 1e9:.1f} GB for this building, and its"
            f" limit is {_MAX_BYTES / 1e9:g} GB: use opensees, or fewer bays that yield"
        )
        raise InputError(detail, "engine")
