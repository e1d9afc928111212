"""A guard against two threads in compiled code at once. The struct's field `evaluating` holds the one that is in."""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

_WORD = ir.IntType(64)


def _field(builder: Any, struct_type: Any, struct: Any) -> Any:
    return builder.gep(struct, [_WORD(struct_type.layout["evaluating"][0])])


@intrinsic
def claim(_: Any, struct: Any) -> Any:
    """Claim a struct for this thread, and return False if another has it.

    One that has left by an exception may claim it again.
    """

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        half = ir.IntType(32)  # Windows' identities have no more bits
        identify = cgutils.get_or_insert_function(
            builder.module, ir.FunctionType(half, []), "PyThread_get_thread_ident"
        )
        thread = builder.add(builder.zext(builder.call(identify, []), _WORD), _WORD(1))
        exchange = builder.cmpxchg(_field(builder, struct, arguments[0]), _WORD(0), thread, "acquire", "monotonic")
        is_mine = builder.icmp_unsigned("==", builder.extract_value(exchange, 0), thread)
        return builder.or_(builder.extract_value(exchange, 1), is_mine)

    return types.boolean(struct), generate


@intrinsic
def release(_: Any, struct: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        builder.store_atomic(_WORD(0), _field(builder, struct, arguments[0]), "release", 8)
        return context.get_dummy_value()

    return types.none(struct), generate
