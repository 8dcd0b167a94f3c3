"""Recognizes the header and a row of totals, in CSV and in a sheet alike."""

import re
from collections.abc import Callable, Iterable

ROWS_ABOVE_HEADER = 50

_TOTAL = re.compile(r"((grand )?totals?|sum|summe|gesamt):?", re.IGNORECASE)
_FIGURE = re.compile(r"[\d\s.,+-]+")


def header_score(cells: Iterable[str], is_known: Callable[[str], bool]) -> tuple[int, int]:
    """Ranks a row as the header: by its known names, or by its width if it has none."""
    names = set(filter(None, cells))
    known = sum(map(is_known, names))
    return (known, -len(names)) if known else (0, len(names))


def totals_problem(cells: Iterable[str]) -> str | None:
    """The error for a last row that sums up the others."""
    label, *figures = list(filter(None, map(str.strip, cells))) or [""]
    if figures and _TOTAL.fullmatch(label) and all(map(_FIGURE.fullmatch, figures)):
        return "looks like a row of totals. Remove it, or move it up if it is a document"
    return None
