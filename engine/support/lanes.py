"""Sixteen float32 numbers as one value, for the inner loops of kernels.

Whether LLVM vectorises a loop changes with its version and with small edits. These operations
are vectors from the start, and compile to whatever width the processor has. ``+``, ``-``,
``*`` and ``/`` work on lanes, and on lanes and a number. Indices are not checked.
"""

from __future__ import annotations

import operator
import sys
from collections.abc import Callable
from typing import Any

from llvmlite import ir
from numba import types
from numba.extending import intrinsic, models, overload, register_model

WIDTH = 16

_FLOATS = ir.VectorType(ir.FloatType(), WIDTH)
_INTS = ir.VectorType(ir.IntType(32), WIDTH)
_FUSED = ("contract",)
# log₂(1 + m)/m for m from 0 to 1, highest power first. The logarithm is within 0.00002.
_LOG2_SERIES = (0.04638538, -0.19626965, 0.41759580, -0.70966283, 1.44196561)


class _Lanes(types.Type):
    pass


_LANES = _Lanes("Lanes")


@register_model(_Lanes)
class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: _Lanes) -> None:
        super().__init__(manager, kind, _FLOATS)


def _all(kind: ir.VectorType, value: float) -> ir.Constant:
    return ir.Constant(kind, [value] * WIDTH)


def _splat(builder: Any, kind: ir.VectorType, number: Any) -> Any:
    first = builder.insert_element(_all(kind, 0), number, _INTS.element(0))
    return builder.shuffle_vector(first, first, _all(_INTS, 0))


def _spread(context: Any, builder: Any, kind: Any, value: Any) -> Any:
    if kind == _LANES:
        return value
    return _splat(builder, _FLOATS, context.cast(builder, value, kind, types.float32))


def _operation(emit: Callable[..., Any], result: Any = _LANES) -> Callable[..., Any]:
    """A function for kernels of one or two arguments, each of them lanes or a number."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        pairs = zip(signature.args, values)
        return emit(builder, *(_spread(context, builder, *pair) for pair in pairs))

    if emit.__code__.co_argcount == 2:
        return intrinsic(lambda _, a: (result(a), generate))
    return intrinsic(lambda _, a, b: (result(a, b), generate))


def _overload(symbol: Callable[..., Any], instruction: str) -> None:
    apply = _operation(lambda builder, a, b: getattr(builder, instruction)(a, b, flags=_FUSED))
    overload(symbol)(lambda a, b: (lambda a, b: apply(a, b)) if _LANES in (a, b) else None)


_overload(operator.add, "fadd")
_overload(operator.sub, "fsub")
_overload(operator.mul, "fmul")
_overload(operator.truediv, "fdiv")


def _address(context: Any, builder: Any, signature: Any, values: Any) -> Any:
    array, index = signature.args[:2]
    if (array.dtype, array.layout) != (types.float32, "C"):
        raise TypeError(f"lanes need a contiguous array of float32, not {array}")
    data = context.make_array(array)(context, builder, values[0]).data
    offset = context.cast(builder, values[1], index, types.intp)
    return builder.bitcast(builder.gep(data, [offset]), _FLOATS.as_pointer())


@intrinsic
def load(_: Any, array: Any, index: Any) -> Any:
    """The lanes that start at an index of the flattened array."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.load(_address(context, builder, signature, values), align=4)

    return _LANES(array, index), generate


@intrinsic
def store(_: Any, array: Any, index: Any, lanes: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        builder.store(values[2], _address(context, builder, signature, values), align=4)

    return types.void(array, index, lanes), generate


@intrinsic
def neighbours(_: Any, cells: Any, row: Any, column: Any) -> Any:
    """The cells of a uint16 table at whole rows and columns, and those to their right."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        table = context.make_array(cells)(context, builder, values[0])
        width = builder.trunc(builder.extract_value(table.shape, 1), _INTS.element)
        rows, columns = (builder.fptosi(value, _INTS) for value in values[1:])
        index = builder.add(builder.mul(rows, _splat(builder, _INTS, width)), columns)
        pairs = _all(_INTS, 0)
        for lane in map(_INTS.element, range(WIDTH)):
            address = builder.gep(table.data, [builder.extract_element(index, lane)])
            pair = builder.load(builder.bitcast(address, _INTS.element.as_pointer()), align=2)
            pairs = builder.insert_element(pairs, pair, lane)
        halves = [builder.and_(pairs, _all(_INTS, 0xFFFF)), builder.lshr(pairs, _all(_INTS, 16))]
        halves = [builder.sitofp(half, _FLOATS) for half in halves]
        in_order = halves if sys.byteorder == "little" else halves[::-1]
        return context.make_tuple(builder, signature.return_type, in_order)

    if (cells.dtype, cells.layout, cells.ndim) != (types.uint16, "C", 2):
        return None
    return types.UniTuple(_LANES, 2)(cells, row, column), generate


def _counting(builder: Any, start: Any) -> Any:
    """start, start + 1, and so on."""
    return builder.fadd(start, ir.Constant(_FLOATS, list(range(WIDTH))))


def _larger(builder: Any, a: Any, b: Any) -> Any:
    return builder.select(builder.fcmp_ordered(">", a, b), a, b)


def _folded(builder: Any, lanes: Any, join: Callable[[Any, Any], Any]) -> Any:
    shift = WIDTH // 2
    while shift:
        order = ir.Constant(_INTS, [(lane + shift) % WIDTH for lane in range(WIDTH)])
        lanes = join(lanes, builder.shuffle_vector(lanes, lanes, order))
        shift //= 2
    return builder.extract_element(lanes, ir.IntType(32)(0))


def _largest(builder: Any, lanes: Any) -> Any:
    return _folded(builder, lanes, lambda a, b: _larger(builder, a, b))


def _log2(builder: Any, lanes: Any) -> Any:
    """log₂ of at least 1, from the bits."""
    one = _all(_FLOATS, 1)
    bits = builder.bitcast(_larger(builder, lanes, one), _INTS)
    octaves = builder.sub(builder.lshr(bits, _all(_INTS, 23)), _all(_INTS, 127))
    fraction = builder.or_(builder.and_(bits, _all(_INTS, 0x7FFFFF)), builder.bitcast(one, _INTS))
    m = builder.fsub(builder.bitcast(fraction, _FLOATS), one)
    series = _all(_FLOATS, _LOG2_SERIES[0])
    for term in (*(_all(_FLOATS, c) for c in _LOG2_SERIES[1:]), builder.sitofp(octaves, _FLOATS)):
        series = builder.fadd(builder.fmul(series, m, flags=_FUSED), term, flags=_FUSED)
    return series


def _below(builder: Any, lanes: Any, limit: Any) -> Any:
    """The lanes that are below a limit, and 0 for the others."""
    return builder.select(builder.fcmp_ordered("<", lanes, limit), lanes, _all(_FLOATS, 0))


def _nan_at_zero(builder: Any, lanes: Any, test: Any) -> Any:
    """The lanes, with NaN where those of ``test`` are 0."""
    zero = builder.fcmp_ordered("==", test, _all(_FLOATS, 0))
    return builder.select(zero, _all(_FLOATS, float("nan")), lanes)


nan_at_zero = _operation(_nan_at_zero)
whole = _operation(lambda builder, lanes: builder.sitofp(builder.fptosi(lanes, _INTS), _FLOATS))
spread = _operation(lambda builder, number: number)
counting = _operation(_counting)
larger = _operation(_larger)
largest = _operation(_largest, types.float32)
total = _operation(lambda builder, lanes: _folded(builder, lanes, builder.fadd), types.float32)
log2 = _operation(_log2)
below = _operation(_below)
