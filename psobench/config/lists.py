"""Lists and pairs, as they are typed."""

from psobench.errors import InputError


def split_pairs(key: str, texts: list[str]) -> dict[str, str | list[str]]:
    """Read pairs such as a:x,b:y. A name gets a list if it comes again, or as in a:x,y or a:[x,y]."""
    text = ",".join(text[1:-1] if text.startswith("{") and text.endswith("}") else text for text in texts)
    pairs: dict[str, list[str]] = {}
    values = None
    for item in split_list(text):
        name, colon, value = item.partition(":")
        if colon:
            values = pairs.setdefault(name.strip(), [])
        value = (value if colon else item).strip().removeprefix("[")
        value = value.removesuffix("]") if value.count("]") > value.count("[") else value
        if values is None or not value.strip():
            raise InputError(f"{key} takes pairs such as {key}={{name:value,name:value}}, not '{item}'")
        values.append(value.strip())
    return {name: values if len(values) > 1 else values[0] for name, values in pairs.items()}


def split_list(text: str) -> list[str]:
    """Split a list at its commas. Commas inside brackets belong to a label such as pso(c1=2.0, c2=2.1)."""
    items, depth = [""], 0
    for character in text[1:-1] if text.startswith("[") and text.endswith("]") else text:
        depth += (character == "(") - (character == ")")
        if character == "," and depth <= 0:
            items.append("")
        else:
            items[-1] += character
    return [item.strip() for item in items if item.strip()]
