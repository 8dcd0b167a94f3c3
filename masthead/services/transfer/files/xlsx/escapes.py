"""The `_x000D_` escapes, with which a workbook stores characters that XML cannot hold."""

import re

# The underscore of text that could be read as an escape is itself escaped.
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


def escape(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def unescape(text: str) -> str:
    if "_x" not in text:
        return text
    units = _ESCAPE.sub(lambda found: chr(int(found[1], 16)), text)
    # An emoji may be escaped as two surrogates.
    return units.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
