"""Working out what to hand to each argument of a published algorithm: the `algo.call` list."""

import itertools
import json
import numbers
from collections.abc import Collection, Iterator, Sequence
from typing import Any, TypeAlias

from psobench.conventions.program import Argument
from psobench.conventions.roles import (
    FUNCTION_NUMBER,
    LENGTHS,
    USUAL_ORDERS,
    WHOLE_NUMBERS,
    Role,
    possible_roles,
    role_named,
)
from psobench.errors import InputError
from psobench.names import choose, counted, listing, normal_name

# An item for each argument: a role, a constant, or the argument's own name if it is a parameter to set.
Call: TypeAlias = tuple[Any, ...]
_Roles: TypeAlias = dict[int, Role]  # by the argument's place

_MOST_SUGGESTIONS = 6
_NEEDED = (Role.OBJECTIVE, Role.LOWER, Role.UPPER)


def understand(name: str, arguments: Sequence[Argument], parameters: Collection[str]) -> Call:
    """Return the call that the arguments' names and order allow, or refuse if they allow several.

    `parameters` are the names that the user sets with `algo.NAME=`, which therefore have no role.
    """
    named = _roles_by_name(arguments)
    unnamed = [place for place in range(len(arguments)) if place not in named]
    are_open = [p for p in unnamed if normal_name(arguments[p].name) not in parameters and not arguments[p].is_idle]
    needs_order = _missing_roles(named) and any(arguments[place].is_required for place in are_open)
    readings = _distinct(_roles_by_order(arguments, named, are_open)) if needs_order else [named]
    if len(readings) == 1 and not _leaves_doubt(arguments, readings[0], are_open):
        return _as_call(arguments, readings[0])
    if len(readings) < 2:
        readings = _distinct(_roles_by_elimination(arguments, readings[0] if readings else named, are_open))
    raise InputError(_ambiguity(name, arguments, readings))


def checked_call(name: str, arguments: Sequence[Argument], typed: Sequence[Any]) -> Call:
    """Return the call that the user typed, with the arguments that it leaves out as parameters."""
    if len(typed) > len(arguments):
        takes = f"{counted(len(arguments), 'argument')}, {_header(arguments)}"
        raise InputError(f"algo.call has {counted(len(typed), 'item')}, but {name} takes {takes}")
    items = [_checked_item(item, argument) for item, argument in zip(typed, arguments, strict=False)]
    roles = [item for item in items if isinstance(item, Role)]
    if repeated := {role for role in roles if roles.count(role) > 1}:
        raise InputError(f"algo.call names {listing(sorted(repeated))} twice")
    if absent := [role for role in _missing_roles(dict(enumerate(roles))) if role in _NEEDED]:
        raise InputError(f"algo.call must say which of the arguments of {name} is {listing(absent)}")
    return (*items, *(_parameter(argument) for argument in arguments[len(items) :]))


def is_parameter(item: Any, argument: Argument) -> bool:
    """Return whether this item of a call leaves its argument to `algo.NAME=`."""
    return not isinstance(item, Role) and item == argument.name


def as_typed(call: Call) -> str:
    """Return a call as the command line takes it."""
    words = (item if isinstance(item, str) else json.dumps(item, separators=(",", ":")) for item in call)
    return f"algo.call=[{','.join(words)}]"


def describe(name: str, arguments: Sequence[Argument], call: Call) -> str:
    """Return the line that tells the user how the arguments were understood."""
    return f"{name}{_header(arguments)} is called as {as_typed(call)}."


def _header(arguments: Sequence[Argument]) -> str:
    return f"({', '.join(argument.name for argument in arguments)})"


def _checked_item(item: Any, argument: Argument) -> Any:
    if not isinstance(item, str):
        return item
    word = choose(item, dict.fromkeys([*map(str, Role), argument.name]), f"word for {argument.name} in algo.call:")
    return Role(word) if word in list(Role) else word


def _parameter(argument: Argument) -> Any:
    return FUNCTION_NUMBER if argument.is_idle and argument.is_required else argument.name


def _as_call(arguments: Sequence[Argument], roles: _Roles) -> Call:
    return tuple(roles.get(place) or _parameter(argument) for place, argument in enumerate(arguments))


def _missing_roles(roles: _Roles) -> list[Role]:
    """Return those of the six usual roles that no argument has. Either length stands for both."""
    taken = set(roles.values())
    taken |= {Role.LOWER, Role.UPPER} if Role.BOUNDS in taken else set()
    taken |= set(LENGTHS) if taken.intersection(LENGTHS) else set()
    return [role for role in (*_NEEDED, Role.DIM, Role.SWARM_SIZE, Role.ITERATIONS) if role not in taken]


def _can_play(argument: Argument, role: Role) -> bool:
    """Return whether the argument's use and its default allow the role, whatever its name."""
    if argument.is_called:
        return role is Role.OBJECTIVE
    if argument.is_required or argument.default is None:
        return True
    if role in WHOLE_NUMBERS:
        return isinstance(argument.default, numbers.Real) and _is_count(argument.default)
    return callable(argument.default) if role is Role.OBJECTIVE else not _is_switch(argument)


def _is_switch(argument: Argument) -> bool:
    return isinstance(argument.default, bool | str)


def _is_count(number: Any) -> bool:
    return number > 1 and float(number).is_integer()


def _claimants(arguments: Sequence[Argument], role: Role) -> list[int]:
    """Return the places of the arguments with the best claim to a role. Being called is a claim to the objective."""
    places = [p for p, each in enumerate(arguments) if role_named(each.name) is role and not _is_switch(each)]
    places = [place for place in places if arguments[place].is_required] or places
    if role is not Role.OBJECTIVE:
        return places
    called = [place for place, each in enumerate(arguments) if each.is_called]
    in_use = [place for place in places if not arguments[place].is_idle]
    return [place for place in places if place in called] or in_use or called or places


def _roles_by_name(arguments: Sequence[Argument]) -> _Roles:
    """Give out the roles that clear names claim, and then those that are left to short names."""
    roles: _Roles = {}
    for role in Role:
        if len(places := _claimants(arguments, role)) == 1:
            roles[places[0]] = role
    short = [place for place, each in enumerate(arguments) if not role_named(each.name)]
    for place in short * 2:  # twice, since `d` settles `n` only once `d` itself is settled
        argument = arguments[place]
        left = [r for r in possible_roles(argument.name) if r in _missing_roles(roles) and _can_play(argument, r)]
        if place not in roles and len(left) == 1:
            roles[place] = left[0]
    return roles


def _roles_by_order(arguments: Sequence[Argument], named: _Roles, are_open: list[int]) -> Iterator[_Roles]:
    """Yield the roles under each usual order that agrees with every name."""

    def agrees(place: int, item: Role | int) -> bool:
        argument = arguments[place]
        if not isinstance(item, Role):
            return place not in named and not argument.is_called
        if place in named:
            return named[place] is item or (item in LENGTHS and named[place] in LENGTHS)
        known = possible_roles(argument.name)
        return item in _missing_roles(named) and _can_play(argument, item) and (item in known or not known)

    for order in USUAL_ORDERS:
        if len(order) <= len(arguments) and all(itertools.starmap(agrees, enumerate(order))):
            found = {p: item for p, item in enumerate(order) if isinstance(item, Role)}
            yield {place: role for place, role in found.items() if place in are_open} | named


def _leaves_doubt(arguments: Sequence[Argument], roles: _Roles, are_open: list[int]) -> bool:
    """Return whether a needed role is missing, or an argument without a role could set the length of the run."""
    missing = _missing_roles(roles)
    could_be_length = any(_can_play(arguments[place], Role.ITERATIONS) for place in are_open if place not in roles)
    return any(role in missing for role in _NEEDED) or (Role.ITERATIONS in missing and could_be_length)


def _roles_by_elimination(arguments: Sequence[Argument], roles: _Roles, are_open: list[int]) -> Iterator[_Roles]:
    """Yield some ways to give the missing roles to the arguments that have none."""
    missing, places = _missing_roles(roles), [place for place in are_open if place not in roles][: len(Role)]
    for count in range(min(len(missing), len(places)), 0, -1):
        for chosen, given in itertools.product(
            itertools.combinations(places, count), itertools.permutations(missing, count)
        ):
            found = dict(zip(chosen, given, strict=True))
            is_whole = not any(role in _NEEDED for role in _missing_roles(roles | found))
            if is_whole and all(_can_play(arguments[place], role) for place, role in found.items()):
                yield roles | found
    if not any(role in missing for role in _NEEDED):
        yield roles


def _distinct(readings: Iterator[_Roles]) -> list[_Roles]:
    found: list[_Roles] = []
    for reading in readings:
        found += [reading] if reading not in found else []
        if len(found) == _MOST_SUGGESTIONS:
            break
    return found


def _ambiguity(name: str, arguments: Sequence[Argument], readings: list[_Roles]) -> str:
    opening = f"it is not clear what the arguments of {name}{_header(arguments)} are."
    words = f"The words are {listing(Role)}; a number is handed over as it is."
    if not readings:
        return f"{opening} It needs an objective and bounds. Name each argument in order with algo.call=[...]. {words}"
    calls = "".join(f"\n  '{as_typed(_as_call(arguments, reading))}'" for reading in readings)
    return f"{opening} Add the line that is right to the command, or one like it:{calls}\n{words}"
