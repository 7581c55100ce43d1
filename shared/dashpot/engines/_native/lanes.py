"""A dot product and a scaled sum for the kernel, eight doubles at a time.

Its vectors are often a dozen numbers long. The loops that the compiler writes for any length then
spend more on deciding how to proceed than on arithmetic. These take whole multiples of ``LANES``.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

LANES = 8
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)
_FUSED = ("contract",)


def padded(size: int, multiple: int = LANES) -> int:
    """A size, rounded up to a whole multiple."""
    return -(-size // multiple) * multiple


def _blocks(context: Any, builder: Any, array_type: Any, array: Any) -> tuple[Any, Any]:
    """A pointer to a contiguous array's blocks of lanes, and their count."""
    fields = context.make_array(array_type)(context, builder, array)
    count = builder.udiv(fields.nitems, fields.nitems.type(LANES))
    return builder.bitcast(fields.data, _VECTOR.as_pointer()), count


def _load(builder: Any, blocks: Any, index: Any) -> Any:
    return builder.load(builder.gep(blocks, [index]), align=8)


def _shuffled(builder: Any, vector: Any, order: list[int]) -> Any:
    mask = ir.Constant(ir.VectorType(ir.IntType(32), len(order)), order)
    return builder.shuffle_vector(vector, vector, mask)


def _dot(typing: Any, first: Any, second: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        left, count = _blocks(context, builder, first, arguments[0])
        right, _ = _blocks(context, builder, second, arguments[1])
        total = cgutils.alloca_once_value(builder, ir.Constant(_VECTOR, None))  # type: ignore[no-untyped-call]
        with cgutils.for_range(builder, count) as loop:
            factors = (_load(builder, each, loop.index) for each in (left, right))
            product = builder.fmul(*factors, flags=_FUSED)
            builder.store(builder.fadd(builder.load(total), product, flags=_FUSED), total)
        vector = builder.load(total)
        for half in (4, 2, 1):
            halves = (_shuffled(builder, vector, list(range(at, at + half))) for at in (0, half))
            vector = builder.fadd(*halves)
        return builder.extract_element(vector, ir.IntType(32)(0))

    return types.float64(first, second), generate


def _add_scaled(typing: Any, target: Any, weight: Any, source: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        sums, count = _blocks(context, builder, target, arguments[0])
        terms, _ = _blocks(context, builder, source, arguments[2])
        one = builder.insert_element(ir.Constant(_VECTOR, None), arguments[1], ir.IntType(32)(0))
        weights = _shuffled(builder, one, [0] * LANES)
        with cgutils.for_range(builder, count) as loop:
            product = builder.fmul(weights, _load(builder, terms, loop.index), flags=_FUSED)
            total = builder.fadd(_load(builder, sums, loop.index), product, flags=_FUSED)
            builder.store(total, builder.gep(sums, [loop.index]), align=8)
        return context.get_dummy_value()

    return types.none(target, types.float64, source), generate


dot: Any = intrinsic(_dot)  # dot(a, b) is a·b
add_scaled: Any = intrinsic(_add_scaled)  # add_scaled(a, w, b) is a += w·b
