"""Calls out of compiled code, by address, so that an algorithm compiles once for every objective."""

from functools import lru_cache
from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic


@lru_cache(maxsize=1024)
def address_of(function: Any, argument_types: tuple[Any, ...]) -> int:
    """Compile a Numba function that returns a float, or load it from the cache, for `call_compiled`."""
    if argument_types not in function.overloads:
        function.compile(argument_types)
    result = function.overloads[argument_types]
    if result.signature.return_type != types.float64:
        raise TypeError(f"{function.__name__} returns {result.signature.return_type}, not a float")
    return result.library.get_pointer_to_function(result.fndesc.llvm_func_name)


@intrinsic
def call_compiled(_: Any, address: Any, first: Any, second: Any) -> Any:
    """Call what `address_of` gave, with arguments of the very types it was given. Exceptions propagate."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        convention, argument_types = context.call_conv, signature.args[1:]
        function_type = convention.get_function_type(types.float64, argument_types)
        function = builder.inttoptr(arguments[0], function_type.as_pointer())
        status, value = convention.call_function(builder, function, types.float64, argument_types, arguments[1:])
        with cgutils.if_unlikely(builder, status.is_error):
            convention.return_status_propagate(builder, status)
        return value

    return types.float64(types.int64, first, second), generate


@intrinsic
def call_python(_: Any, address: Any) -> Any:
    """Call the Python object with this `id`, which takes nothing and returns a float. Exceptions propagate."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        python = context.get_python_api(builder)
        lock = python.gil_ensure()
        result = python.call_function_objargs(builder.inttoptr(arguments[0], python.pyobj), [])
        with cgutils.if_unlikely(builder, cgutils.is_null(builder, result)):
            python.gil_release(lock)
            context.call_conv.return_exc(builder)
        value = python.float_as_double(result)
        python.decref(result)
        python.gil_release(lock)
        return value

    return types.float64(types.int64), generate


def struct_finder(struct: Any) -> Any:
    """Return a function for compiled code, from an address to the struct of this class that lies there."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return builder.inttoptr(arguments[0], ir.IntType(64).as_pointer())

    return intrinsic(lambda _, address: (struct._numba_type_(types.int64), generate))
