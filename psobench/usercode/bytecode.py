"""What a compiled function does, without what its docstring and its layout in lines add to the bytecode."""

import bisect
import dis
import types
from typing import Any, NamedTuple

# Padding, and hints that depend on what else was compiled with the function, as in a notebook's cell.
_IDLE = {"NOP", "RESUME", "EXTENDED_ARG", "CACHE", "PUSH_NULL", "NOT_TAKEN"}
_PLAIN_JUMPS = {"JUMP_FORWARD", "JUMP_BACKWARD"}
# Python joins these pairs only when both stand on one line.
_PAIRS = {
    "LOAD_FAST_LOAD_FAST": ("LOAD_FAST", "LOAD_FAST"),
    "STORE_FAST_LOAD_FAST": ("STORE_FAST", "LOAD_FAST"),
    "STORE_FAST_STORE_FAST": ("STORE_FAST", "STORE_FAST"),
}


class _Instruction(NamedTuple):
    offset: int
    operation: str
    argument: Any
    jumps: bool


def operations(code: types.CodeType) -> list[Any]:
    """Return each operation with its argument, and then the reach of each exception handler.

    Places count operations.
    """
    steps = _steps(code)
    offsets = [step.offset for step in steps]

    def place(offset: int) -> int:
        return bisect.bisect_left(offsets, offset)

    def destination(offset: int) -> int:
        """Return where a jump leads, past any further jumps, which Python skips only within a line."""
        passed, found = set(), place(offset)
        while found < len(steps) and steps[found].operation == "JUMP" and found not in passed:
            passed.add(found)
            found = place(steps[found].argument)
        return found

    listed: list[Any] = [
        (step.operation, destination(step.argument) if step.jumps else step.argument) for step in steps
    ]
    handlers = dis.Bytecode(code).exception_entries  # type: ignore[attr-defined]
    reach = {at: place(entry.target) for entry in handlers for at in range(place(entry.start), place(entry.end))}
    return [*listed, reach]


def arguments_of(code: types.CodeType, *wanted: str) -> list[str]:
    """Return the arguments of these operations, also in the functions within."""
    found = [step.argval for step in dis.get_instructions(code) if step.opname in wanted]
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            found += arguments_of(constant, *wanted)
    return found


def _steps(code: types.CodeType) -> list[_Instruction]:
    steps = []
    for step in dis.get_instructions(code):
        name, jumps = step.opname.replace("_BORROW", ""), step.opcode in dis.hasjrel
        if name in _PAIRS:
            steps += [_Instruction(step.offset, *half, False) for half in zip(_PAIRS[name], step.argval, strict=True)]
        elif name == "STORE_NAME" and step.argval in ("__doc__", "__firstlineno__"):  # in the body of a class
            steps.pop()
        elif name not in _IDLE:
            name = "JUMP" if name in _PLAIN_JUMPS else name.replace("LOAD_METHOD", "LOAD_ATTR")
            name = name.replace("_FORWARD", "").replace("_BACKWARD", "")
            steps.append(_Instruction(step.offset, name, step.argval, jumps))
    return steps
