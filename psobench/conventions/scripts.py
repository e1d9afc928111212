"""Advice for a script, or for a function with its problem built in: neither can be handed an objective."""

import re
from pathlib import Path

from psobench.conventions.roles import Role, possible_roles, role_named

_MOST_LINES = 14
_ASSIGNMENT = re.compile(r"(?:for\s+)?([A-Za-z]\w*)\s*=(?!=)")
_OWN_PROBLEM = re.compile(
    r"\b(cec_?\d+\w*(?=\s*\()|cec_?\d+_?func|benchmark_func|Get_Functions?_details)", re.IGNORECASE
)
_REPEATS = re.compile(r"(par)?for\s+\(?\s*(run|trial|rep|func|fun|prob)\w*\s*(=|in\b)", re.IGNORECASE)
_CLEARS = re.compile(r"(^|[;,])\s*clear(\s+all)?\s*([;,]|$)")


def advice(path: Path, lines: list[str], is_function: bool = False) -> str:
    """Return a message with the lines to change. `lines` are the file's, without their comments."""
    is_matlab, name = path.suffix.lower() == ".m", re.sub(r"\W", "_", path.stem)
    names: dict[Role, str] = {}
    changes = []
    for number, line in enumerate((line.strip() for line in lines), 1):
        if change := _change_to(line, names):
            changes.append(f"  line {number}: {line[:70]}   <- {change}")
    usual = {Role.SWARM_SIZE: "N", Role.ITERATIONS: "T", Role.LOWER: "lb", Role.UPPER: "ub", Role.DIM: "dim"}
    names.setdefault(Role.ITERATIONS, names.get(Role.EVALUATIONS, "T"))
    arguments = ", ".join([*(names.get(role, name) for role, name in usual.items()), names.get(Role.OBJECTIVE, "fobj")])
    header = f"function {name}({arguments})" if is_matlab else f"def {name}({arguments}):"
    what = "has its objective built in" if is_function else "is a script"
    ending = "" if is_matlab else ", with the rest indented below it"
    return "\n".join(
        [
            f"{path} {what}, so psobench cannot hand it a problem. In a copy, make this its first line{ending}:",
            f"  {header}",
            "Then let it make one run, and evaluate each point by calling the last argument. It need return nothing."
            + (" These lines stand in the way:" if changes else ""),
            *changes[:_MOST_LINES],
        ]
    )


def _change_to(line: str, names: dict[Role, str]) -> str | None:
    """Return what to do with a line. The first name that is set for each role is noted in `names`."""
    if _REPEATS.match(line):
        return "remove this loop; psobench repeats the runs"
    if _CLEARS.search(line):
        return "remove; it would clear the arguments"
    if match := _ASSIGNMENT.match(line):
        roles = possible_roles(match[1])
        is_setting = role_named(match[1]) or re.search(r"=\s*\d+\s*;?$", line)
        is_computed = re.search(r"=.*\b(rand|zeros|np\.|numpy\.)", line) and not {Role.LOWER, Role.UPPER} & set(roles)
        is_call = roles[:1] == (Role.OBJECTIVE,) and not re.search(r"=\s*(@|lambda|str2func)", line)
        if len(roles) == 1 and roles[0] not in (*names, Role.SEED) and is_setting and not (is_computed or is_call):
            names[roles[0]] = match[1]
            return "remove this loop" if line.startswith("for") else "remove; it becomes an argument"
    return "call the objective argument instead" if _OWN_PROBLEM.search(line) else None
