"""Numbers as people write them: 1,234.5 and 1.234,5 and 1 234,5."""

import re
import unicodedata
from contextlib import suppress
from decimal import Decimal

from masthead.services.transfer.problems import quoted
from masthead.services.transfer.values.choices import Choice


def _spelled(mark: str, grouping: str) -> re.Pattern[str]:
    whole = rf"[0-9]*|[1-9][0-9]{{0,2}}(?P<gap>[{grouping} '\u2019])[0-9]{{3}}((?P=gap)[0-9]{{3}})*"
    return re.compile(
        rf"(?P<sign>[+-]?)(?P<whole>{whole})([{mark}](?P<part>[0-9]*))?(?P<power>[eE][+-]?[0-9]+)?"
    )


_SPELLINGS = {"point": _spelled(".", ","), "comma": _spelled(",", ".")}


def read_number(text: str, mark: Choice, usual: str | None) -> Decimal:
    plain = unicodedata.normalize("NFKC", text).replace("\u2212", "-").strip()
    readings = {}
    # Normalizing would also turn a power or a footnote's mark into one more digit.
    has_raised_digit = any(each.isdigit() and not each.isdecimal() for each in text)
    for name, spelling in _SPELLINGS.items():
        if not has_raised_digit and (found := spelling.fullmatch(plain)):
            whole = re.sub(r"\D", "", found["whole"])
            with suppress(ArithmeticError):
                digits = f"{whole}.{found['part'] or ''}{found['power'] or ''}"
                readings[name] = Decimal(found["sign"] + digits)
    if not readings:
        raise ValueError(
            f"{quoted(text)} is no number. Write one without a unit, or leave it empty"
        )
    return mark.pick(text, readings, usual)
