"""Records that Python and compiled code share.

Python owns the memory and compiled code holds a bare pointer. Unlike Numba's `structref`, this counts no
references in the hot loop and needs nothing compiled to build or read a record.
"""

import inspect
import math
from typing import Annotated, Any, ClassVar, TypeAlias, get_origin

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import (
    NativeValue,
    infer_getattr,
    lower_getattr_generic,
    lower_setattr_generic,
    models,
    register_model,
    unbox,
)
from numpy.typing import NDArray

VECTOR = types.float64[::1]

Vector: TypeAlias = Annotated[NDArray[np.float64], VECTOR]
Matrix: TypeAlias = Annotated[NDArray[np.float64], types.float64[:, ::1]]
Integers: TypeAlias = Annotated[NDArray[np.int64], types.int64[::1]]
IntegerMatrix: TypeAlias = Annotated[NDArray[np.int64], types.int64[:, ::1]]

_SCALARS = {int: types.int64, float: types.float64, bool: types.boolean}
_WORD = ir.IntType(64)
_CACHE_LINE = 64

# Struct name -> field name -> (offset in 8-byte words, Numba type).
_LAYOUTS: dict[str, dict[str, tuple[int, Any]]] = {}


class StructType(types.Type):
    """The Numba type of a `Struct`. Subclass it to give one struct methods of its own."""

    @property
    def layout(self) -> dict[str, tuple[int, Any]]:
        return _LAYOUTS[self.name]


class _Model(models.PrimitiveModel):
    def __init__(self, manager: Any, struct: StructType) -> None:
        super().__init__(manager, struct, _WORD.as_pointer())


def aligned_zeros(*shape: int) -> NDArray[np.float64]:
    """Return zeros that start on a cache line, so that no load of a block straddles two."""
    size = math.prod(shape)
    spare = np.zeros(size + _CACHE_LINE // 8)
    start = -spare.ctypes.data % _CACHE_LINE // 8
    return spare[start : start + size].reshape(shape)


class Struct:
    """A record that Python owns and compiled code points to.

    Subclasses declare their fields by annotation, and compiled code can change only the scalars.
    """

    _numba_type_: ClassVar[StructType]
    _size: ClassVar[int]
    _places: ClassVar[dict[str, tuple[int, Any]]]  # the offset, and a scalar's type, an array's dtype or None

    def __init_subclass__(cls, numba_type: type[StructType]) -> None:
        layout, cls._size, cls._places = {}, 0, {}
        for name, annotation in inspect.get_annotations(cls).items():
            if get_origin(annotation) is Annotated:
                field_type = annotation.__metadata__[0]
                cls._places[name] = cls._size, np.dtype(field_type.dtype.name)
            elif annotation in _SCALARS:
                field_type = _SCALARS[annotation]
                cls._places[name] = cls._size, annotation
                setattr(cls, name, _scalar_property(cls._size, annotation))
            else:
                field_type = annotation._numba_type_
                cls._places[name] = cls._size, None
            layout[name] = (cls._size, field_type)
            cls._size += 1 + getattr(field_type, "ndim", 0)
        _LAYOUTS[cls.__name__] = layout
        cls._numba_type_ = numba_type(cls.__name__)
        register_model(numba_type)(_Model)

    def __init__(self, **fields: Any) -> None:
        self._words = words = np.zeros(self._size, np.int64)
        self._referents: list[object] = []
        self._reals = words.view(np.float64)
        self.address = words.ctypes.data
        self.assign(**fields)

    def assign(self, **fields: Any) -> None:
        """Set some fields. An array or a struct must not be assigned while compiled code holds the record."""
        words = self._words
        for name, value in fields.items():
            offset, kind = self._places[name]
            if isinstance(kind, np.dtype):
                value = np.ascontiguousarray(value, kind)
                words[offset], words[offset + 1] = value.ctypes.data, len(value)
                words[offset + value.ndim] = value.shape[-1]
            elif kind is None:
                words[offset] = value.address
            setattr(self, name, value)

    def keep_alive(self, referents: object) -> None:
        """Hold on to objects that a field refers to by address alone."""
        self._referents.append(referents)

    def __reduce__(self) -> Any:
        raise TypeError(f"a {type(self).__name__} holds addresses, so it cannot be copied or sent to another process")


def _scalar_property(offset: int, kind: type) -> property:
    store = "_reals" if kind is float else "_words"

    def write(struct: Struct, value: Any) -> None:
        getattr(struct, store)[offset] = value

    return property(lambda struct: kind(getattr(struct, store)[offset]), write)


@infer_getattr
class _Fields(AttributeTemplate):
    key = StructType

    def generic_resolve(self, struct: StructType, name: str) -> Any:
        return struct.layout[name][1] if name in struct.layout else None


def _field_address(builder: Any, struct: Any, offset: int, value_type: Any) -> Any:
    return builder.bitcast(builder.gep(struct, [_WORD(offset)]), value_type.as_pointer())


@lower_getattr_generic(StructType)
def _read(context: Any, builder: Any, struct_type: StructType, struct: Any, name: str) -> Any:
    offset, field_type = struct_type.layout[name]
    if field_type in _SCALARS.values():
        value = builder.load(
            _field_address(builder, struct, offset, ir.DoubleType() if field_type == types.float64 else _WORD)
        )
        return builder.trunc(value, ir.IntType(1)) if field_type == types.boolean else value

    def constant(index: int, value_type: Any) -> Any:
        value = builder.load(_field_address(builder, struct, offset + index, value_type))
        value.set_metadata("invariant.load", builder.module.add_metadata([]))
        return value

    if isinstance(field_type, StructType):
        return constant(0, _WORD.as_pointer())
    array = context.make_array(field_type)(context, builder)
    shape = [constant(1 + axis, _WORD) for axis in range(field_type.ndim)]
    strides = [builder.mul(shape[1], _WORD(8)), _WORD(8)] if field_type.ndim == 2 else [_WORD(8)]
    data = constant(0, array.data.type)
    context.populate_array(array, data=data, shape=shape, strides=strides, itemsize=_WORD(8), meminfo=None)
    return array._getvalue()


@lower_setattr_generic(StructType)
def _write(context: Any, builder: Any, signature: Any, arguments: Any, name: str) -> None:
    offset, field_type = signature.args[0].layout[name]
    if field_type not in _SCALARS.values():
        raise TypeError(f"{signature.args[0]}.{name} cannot be replaced")
    stored = types.float64 if field_type == types.float64 else types.int64
    value = context.cast(builder, arguments[1], signature.args[1], stored)
    builder.store(value, _field_address(builder, arguments[0], offset, value.type))


@unbox(StructType)
def _unbox(struct_type: StructType, struct: Any, c: Any) -> NativeValue:
    address = c.pyapi.object_getattr_string(struct, "address")
    pointer = c.builder.bitcast(c.pyapi.long_as_voidptr(address), _WORD.as_pointer())
    c.pyapi.decref(address)
    return NativeValue(pointer, is_error=cgutils.false_bit)
