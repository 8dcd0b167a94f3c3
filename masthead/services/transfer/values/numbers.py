"""Parses numbers in common regional formats, such as 1,234.5 and 1.234,5 and 1 234,5."""

import re
import unicodedata
from contextlib import suppress
from decimal import Decimal

from masthead.services.transfer.problems import quoted
from masthead.services.transfer.values.notation import NotationDetector


def _number_pattern(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{grouping} '\u2019])[0-9]{{3}}((?P=gap)[0-9]{{3}})*"
    return re.compile(
        rf"(?P<sign>[+-]?)(?P<whole>{whole})([{mark}](?P<part>[0-9]*))?(?P<power>[eE][+-]?[0-9]+)?"
    )


_PATTERNS = {"point": _number_pattern(".", ","), "comma": _number_pattern(",", ".")}


def read_number(text: str, mark: NotationDetector, usual: str | None) -> Decimal:
    plain = unicodedata.normalize("NFKC", text).replace("\u2212", "-").strip()
    candidates = {}
    # NFKC turns a superscript, such as a power or a footnote mark, into an ordinary digit.
    has_superscript = any(each.isdigit() and not each.isdecimal() for each in text)
    for name, pattern in _PATTERNS.items():
        if not has_superscript and (found := pattern.fullmatch(plain)):
            whole = re.sub(r"\D", "", found["whole"])
            with suppress(ArithmeticError):
                digits = f"{whole}.{found['part'] or ''}{found['power'] or ''}"
                candidates[name] = Decimal(found["sign"] + digits)
    if not candidates:
        raise ValueError(
            f"{quoted(text)} is not a number. Write it without a unit, or leave it empty"
        )
    return mark.pick(text, candidates, usual)
