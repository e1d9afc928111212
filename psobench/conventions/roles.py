"""The roles that a published algorithm's arguments play, the names that authors give them, and the usual orders.

MATLAB and Python code share these tables.
"""

import re
from enum import StrEnum


class Role(StrEnum):
    """What psobench hands to an argument. The values are the words of `algo.call`."""

    OBJECTIVE = "objective"
    LOWER = "lower"
    UPPER = "upper"
    BOUNDS = "bounds"  # a (low, high) pair for each variable
    DIM = "dim"
    SWARM_SIZE = "swarm_size"
    ITERATIONS = "iterations"
    EVALUATIONS = "evaluations"
    SEED = "seed"


LENGTHS = (Role.ITERATIONS, Role.EVALUATIONS)
WHOLE_NUMBERS = (Role.DIM, Role.SWARM_SIZE, *LENGTHS)

_COUNT = "(n|no|num|numberof|nb)"
_MEMBERS = "(pop|population|swarm|(search)?agents?|part|particles?|sol|solutions?|individuals?)"
_STEPS = "(it|iters?|iterations?|gens?|generations?|epochs?|cycles?)"
_CALLS = "(n?fes?|n?fevs?|fevals?|(fun|func|function)?(evals?|evaluations?))"
_VARIABLES = "(x|var|pop|pos|position|r|vr|range|val|values?|bound|bounds)"

# Each pattern must match a whole name, in lower case and without its underscores.
_NAMES = {
    Role.OBJECTIVE: "fobj|fhd|objf|fname|f(un|unc|unction|cn|n)|(obj|objective|cost|fit|fitness|eval|target|test|loss)"
    "(f|fun|func|function|fcn|fn)|objective|fitness|cost|obj|funobj",
    Role.LOWER: f"lb(s|ound|bound|\\d)?|xl|(low|lower|down)(b|bounds?|limits?)?|{_VARIABLES}min|min{_VARIABLES}",
    Role.UPPER: f"ub(s|ound|bound|\\d)?|xu|(up|upper|high)(b|bounds?|limits?)?|{_VARIABLES}max|max{_VARIABLES}",
    Role.BOUNDS: "bounds",
    Role.DIM: f"({_COUNT}|problem)?(dims?|dimensions?)(size)?|{_COUNT}(vars?|variables)|variablesno|nd|problemsize",
    Role.SWARM_SIZE: f"({_COUNT}|size)?{_MEMBERS}(no|num|number|size|count)?|np|nop|ps",
    Role.ITERATIONS: f"(max|maximum|{_COUNT}|total)?{_STEPS}(max|total|num|no)?",
    Role.EVALUATIONS: f"(max|maximum|{_COUNT}|total)?{_CALLS}(max)?|budget",
    Role.SEED: "(random)?seed|randomstate",
}
# A short name has its role only if no clearer name has taken it. Case matters here.
_SHORT_NAMES = {
    "N": (Role.SWARM_SIZE,),
    "n": (Role.SWARM_SIZE, Role.DIM),
    "D": (Role.DIM,),
    "d": (Role.DIM, Role.UPPER),
    "c": (Role.LOWER,),
    "f": (Role.OBJECTIVE,),
    "M": (Role.ITERATIONS, Role.SWARM_SIZE),
    **dict.fromkeys(("T", "Tmax", "T_max", "tmax", "t_max", "MaxT", "max_t", "Max_time"), (Role.ITERATIONS,)),
}

FUNCTION_NUMBER = 1  # what the code passes on to the objective, where a CEC program would take the function's number

# The orders in which published code takes its arguments. Probes find out whether ITERATIONS counts evaluations.
_F, _LOW, _UP, _D, _N, _T = Role.OBJECTIVE, Role.LOWER, Role.UPPER, Role.DIM, Role.SWARM_SIZE, Role.ITERATIONS
USUAL_ORDERS: tuple[tuple[Role | int, ...], ...] = (
    (_N, _T, _LOW, _UP, _D, _F),  # the grey wolf optimizer and its many descendants
    (_N, _T, _UP, _LOW, _D, FUNCTION_NUMBER, _F),
    (_F, _D, _N, _T, _LOW, _UP),  # the example that comes with the CEC suites
    (_F, _N, _D, _LOW, _UP, _T),
    (_F, _D, _N, _LOW, _UP, _T),
    (_F, _LOW, _UP, _D, _N, _T),  # EvoloPy
)


def role_named(name: str) -> Role | None:
    """Return the role that a name clearly stands for, if there is one."""
    plain = name.lower().replace("_", "")
    return next((role for role, pattern in _NAMES.items() if re.fullmatch(pattern, plain)), None)


def possible_roles(name: str) -> tuple[Role, ...]:
    """Return every role that a name is known to stand for."""
    return (role,) if (role := role_named(name)) else _SHORT_NAMES.get(name, ())
