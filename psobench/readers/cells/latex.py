"""The cells of a LaTeX `tabular`, as a reader of the paper would see them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice

MOST_TABULARS = 200
_ENVIRONMENT = re.compile(r"\\(begin|end)\s*\{(tabular[*xy]?|longtable|tblr|NiceTabular|array)\}")
_FLOAT = re.compile(r"\\(?:begin|end)\s*\{(?:sideways)?table\*?\}")
_COMMENT = re.compile(r"(\\.)|%.*")
_TOKEN = re.compile(r"\\[A-Za-z]+\*?|\\.|[^\\{}&$^_~]+|.", re.DOTALL)
_ROW_ENDS = ("\\\\", "\\tabularnewline", "\\cr")
_LONGEST_CELL, _WIDEST_SPAN = 2000, 100

# How many arguments of a command do not show.
_HIDDEN = dict.fromkeys(("multicolumn", "multirow", "resizebox", "specialrule", "setlength", "renewcommand"), 2)
_HIDDEN |= dict.fromkeys(
    (
        *("cline", "cmidrule", "hhline", "Xhline", "noalign", "cellcolor", "rowcolor", "color", "textcolor"),
        *("colorbox", "cite", "citep", "ref", "label", "footnote", "tnote", "hspace", "vspace", "phantom", "hphantom"),
        *("vphantom", "rotatebox", "scalebox", "raisebox", "parbox", "caption", "arrayrulecolor", "begin", "end"),
    ),
    1,
)
_HIDDEN |= {"specialrule": 3, "rule": 2, "fontsize": 2}
_WITH_OPTIONS = {
    *_HIDDEN,
    "toprule",
    "midrule",
    "bottomrule",
    "addlinespace",
    "makecell",
    "shortstack",
    "makebox",
    "num",
    "\\",
}
_SYMBOLS = {"pm": "±", "times": "×", "cdot": "·", "approx": "≈", "simeq": "≈", "sim": "~", "infty": "∞", "dagger": "†"}
_SYMBOLS |= {"ddagger": "‡", "dag": "†", "ddag": "‡", "ast": "*", "star": "*", "uparrow": "↑", "downarrow": "↓"}
_SYMBOLS |= {"textpm": "±", "textminus": "-", "textendash": "-", "textemdash": "-", "bullet": "•", "circ": "∘"}
_SYMBOLS |= {"thickapprox": "≈", "equiv": "=", "leq": "≤", "le": "≤", "geq": "≥", "ge": "≥", "backslash": "\\"}
_SYMBOLS |= {"textunderscore": "_", "textasciitilde": "~", "textasciicircum": "^", "textbackslash": "\\", "quad": " "}
_SYMBOLS |= {"textless": "<", "textgreater": ">", "textbar": "|", "newline": " ", "\\": " ", " ": " ", ";": " "}
_SYMBOLS |= {character: character for character in "%&_#${}"}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau"
_SYMBOLS |= {name: chr(0x3B1 + place) for place, name in enumerate(f"{_GREEK} upsilon phi chi psi omega".split())}
_SYMBOLS |= {"varepsilon": "ε", "Delta": "Δ", "ss": "ß", "o": "ø"}
_ACCENTS = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303"}
_DEFINITION = re.compile(
    r"\\(?:(?:re)?newcommand\*?\s*\{?|def\s*)(\\[A-Za-z]+)\}?\s*\{((?:[^{}#]|\{[^{}#]*\}){0,100})\}"
)


@dataclass
class Tabular:
    caption: str
    rows: list[tuple[int, list[str]]] = field(default_factory=list)  # each with its line


def is_latex(text: str) -> bool:
    """Return whether a text holds a LaTeX table, as a whole environment or only as its rows."""
    if _ENVIRONMENT.search(text) and "&" in text:
        return True
    lines = [line for line in text[:20_000].splitlines() if line.strip() and not line.lstrip().startswith(("%", "\\"))]
    return bool(lines) and 2 * sum("&" in line and "\\\\" in line for line in lines) > len(lines)


def count_tabulars(text: str) -> int:
    return sum(1 for _ in islice(_bodies(text), MOST_TABULARS + 1))


def read_tabulars(text: str) -> list[Tabular]:
    text = _COMMENT.sub(lambda match: match[1] or "", text)
    macros = dict(_DEFINITION.findall(text))
    spans = list(_bodies(text)) or [(0, len(text))]
    floats = [match.start() for match in _FLOAT.finditer(text)]
    found, line, counted_to = [], 1, 0
    for start, end in spans:
        line, counted_to = line + text.count("\n", counted_to, start), start
        opening = max((place for place in floats if place < start), default=0 if len(spans) == 1 else start)
        closing = min((place for place in floats if place > end), default=len(text) if len(spans) == 1 else end)
        body = re.sub(r"\\[A-Za-z]+", lambda match: macros.get(match[0], match[0]), text[start:end])
        found.append(Tabular(_caption(text[opening:closing]), _rows(body, line)))
    return found


def _bodies(text: str) -> Iterator[tuple[int, int]]:
    """Yield where the body of each outermost table starts and ends."""
    depth = start = 0
    for match in _ENVIRONMENT.finditer(text):
        if match[1] == "begin":
            depth += 1
            if depth == 1:
                tokens = _TOKEN.findall(text[match.end() : match.end() + _LONGEST_CELL])[::-1]
                length = sum(map(len, tokens))
                for _ in range(2 if match[2][-1] in "*xy" and match[2] != "array" else 1):
                    _argument(tokens)
                start = match.end() + length - sum(map(len, tokens))
        elif depth:
            depth -= 1
            if not depth:
                yield start, match.start()
    if depth:
        yield start, len(text)


def _caption(text: str) -> str:
    match = re.search(r"\\caption\*?", text)
    tokens = _TOKEN.findall(text[match.end() : match.end() + _LONGEST_CELL])[::-1] if match else []
    return _shown(_argument(tokens))


def _skip_options(tokens: list[str]) -> None:
    """Remove a command's options in brackets. The tokens are a stack, with the next one last."""
    while tokens and (match := re.match(r"\s*(\[|\([lr]*\))", tokens[-1])):
        if match[1] != "[":
            tokens[-1] = tokens[-1][match.end() :]
            continue
        while tokens and "]" not in tokens[-1]:
            tokens.pop()
        if tokens:
            tokens[-1] = tokens[-1].partition("]")[2]


def _argument(tokens: list[str], has_options: bool = True) -> list[str]:
    if has_options:
        _skip_options(tokens)
    while tokens and not tokens[-1].strip():
        tokens.pop()
    if not tokens:
        return []
    if (token := tokens.pop().lstrip()) != "{":
        if token.startswith("\\"):
            return [token]
        tokens.append(token[1:])
        return [token[0]]
    inside, depth = [], 1
    while tokens and (depth := depth + (tokens[-1] == "{") - (tokens[-1] == "}")):
        inside.append(tokens.pop())
    del tokens[-1:]
    return inside


def _rows(body: str, line: int) -> list[tuple[int, list[str]]]:
    rows: list[tuple[int, list[str]]] = []
    cells: list[list[str]] = [[]]
    depth, first_line = 0, line
    for token in (*(match[0] for match in _TOKEN.finditer(body)), "\\cr"):
        depth = max(depth + (token in ("{", "\\begin")) - (token in ("}", "\\end")), 0)
        line += token.count("\n")
        if token in _ROW_ENDS and not depth:
            rows.append((first_line if len(cells) > 1 else line, _texts(cells, rows)))
            cells = [[]]
        elif token == "&" and not depth:
            first_line = line if len(cells) == 1 else first_line
            cells.append([])
        else:
            cells[-1].append(token)
    return rows


def _texts(cells: list[list[str]], above: list[tuple[int, list[str]]]) -> list[str]:
    """Return the text of each cell of a row. A cell that spans several leaves its text in the first of them."""
    texts: list[str] = []
    cells[0] = [re.sub(r"^\*?\[[^\]]*(pt|ex|em|mm|cm)\]", "", token) for token in cells[0][:1]] + cells[0][1:]
    for tokens in cells:
        text, upwards = _shown(tokens), -_span(tokens, "\\multirow")
        if 1 < upwards <= len(above) + 1 and len(texts) < len(top := above[1 - upwards][1]):
            top[len(texts)], text = text, ""
        texts += [text, *[""] * (min(_span(tokens, "\\multicolumn"), _WIDEST_SPAN) - 1)]
    return texts


def _span(tokens: list[str], command: str) -> int:
    if command not in tokens:
        return 1
    count = "".join(_argument(tokens[: tokens.index(command) : -1])).strip()
    return int(count) if re.fullmatch(r"-?\d{1,6}", count) else 1


def _shown(tokens: list[str]) -> str:
    text = " ".join(_typeset(tokens[:_LONGEST_CELL][::-1], 0).split())
    text = re.sub(r"10 ?\x00", "1×10", text)  # a bare power of ten
    return re.sub(r"(?<=\d) (?=[eE] ?[-+]?\d)|(?<=\d[eE]) |(?<=\d[eE][-+]) |(?<=\() | (?=\))", "", text)


def _typeset(tokens: list[str], depth: int) -> str:
    text = ""
    while tokens:
        token = tokens.pop()
        if token in ("^", "_") and depth < 10:
            is_braced = tokens[-1:] == ["{"]
            text += _script(text, token, _typeset(_argument(tokens, False)[::-1], depth + 1), is_braced)
        elif token.startswith("\\"):
            text += _command(token[1:].removesuffix("*"), tokens)
        elif token not in ("{", "}", "$"):
            text += " " if token == "~" else token.replace("---", "-").replace("--", "-")
    return text


def _script(before: str, kind: str, script: str, is_braced: bool) -> str:
    """Return a subscript or superscript as text.

    It may be an exponent, a mark, a footnote, jMetal's standard deviation or part of a name.
    """
    follows_number = bool(re.fullmatch(r"[-+\d.,eE×·^±() ]*[\d)] ?", before.strip()))
    if kind == "^" and re.search(r"(^|[×·x*(±\s])10\s*$", before) and re.fullmatch(r"[-+−]? ?\d+", script.strip()):
        return ("" if re.search(r"[×·x*]\s*10\s*$", before) else "\0") + f"^{script.replace(' ', '')}"
    if not follows_number:
        return script if kind == "^" or is_braced or len(before.strip()) == 1 else f"_{script}"
    if kind == "_" and re.search(r"\d", script):
        return f" ({script.strip('±() ')})"
    return "" if script.strip().isalnum() else f" {script}"


def _command(name: str, tokens: list[str]) -> str:
    if name in _ACCENTS:
        letters = "".join(_argument(tokens, False))
        return letters + _ACCENTS[name] if letters else name
    if name in _WITH_OPTIONS:
        _skip_options(tokens)
    hidden = ["".join(_argument(tokens)) for _ in range(_HIDDEN.get(name, 0))]
    if name == "begin" and _ENVIRONMENT.match(f"\\begin{{{hidden[0]}}}"):
        _argument(tokens)
    if name == "multirow":
        _skip_options(tokens)
    if name in ("diagbox", "backslashbox"):  # its first text heads the rows
        rows = _argument(tokens)
        _argument(tokens)
        tokens += rows[::-1]
    if name in _SYMBOLS and name.isalpha() and tokens and _SYMBOLS[name].isalpha():
        tokens[-1] = tokens[-1].lstrip()
    return _SYMBOLS.get(name, "")
