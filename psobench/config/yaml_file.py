"""The one reader of YAML files."""

from pathlib import Path
from typing import Any

import yaml

from psobench.errors import InputError
from psobench.files import read_text
from psobench.places import HERE, with_absolute_paths

_LARGEST_FILE = 1_000_000
_MOST_VALUES = 200_000


class _YamlLoader(yaml.SafeLoader):
    """A loader that refuses a repeated key, which YAML would let silently replace the first."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode):
                if key.value in seen:
                    raise yaml.MarkedYAMLError(problem=f"'{key.value}' is given twice", problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> dict[str, Any]:
    # Word processors and web pages leave no-break spaces, which YAML does not take for spaces.
    text = read_text(path, _LARGEST_FILE).replace("\xa0", " ")
    try:
        content = yaml.load(text, _YamlLoader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        hint = " (indent with spaces, not tabs)" if "'\\t'" in str(error.problem) else ""
        raise InputError(f"{path}{line}: {error.problem}{hint}") from None
    except (yaml.YAMLError, ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid YAML: {error}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold `key: value` lines")
    _check_expansion(content, path)
    content = with_absolute_paths(content, path.parent) if HERE in text else content
    return {str(key): value for key, value in content.items()}


def _check_expansion(content: dict[Any, Any], path: Path) -> None:
    """Refuse a file with too many values. YAML's aliases can make a small file stand for an endless one."""
    pending: list[Any] = [content]
    for _ in range(_MOST_VALUES):
        if not pending:
            return
        value = pending.pop()
        pending += value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    raise InputError(f"{path} holds more than {_MOST_VALUES:,} values, which is the limit. Split it into several files")
