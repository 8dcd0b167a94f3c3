"""Reads a workbook's number as its format means it: as a date, a time, a code or a number."""

import math
import re
from datetime import datetime, time, timedelta
from decimal import Decimal

from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.datetime import WINDOWS_EPOCH, from_excel

from masthead.services.transfer.files.records import Cell, ErrorCell, NumberCell
from masthead.services.transfer.problems import quoted

SHOWN_DIGITS = 15
"""Spreadsheets round every number to this many digits."""

_MAX_CODE_LENGTH = 255
# The dates and times of East Asian and Thai editions, which openpyxl does not list.
_REGIONAL_DATES = {*range(27, 37), *range(50, 59), *range(71, 82)}
_NO_EFFECT = re.compile(r"\[(?![<>=])[^\]]*\]|[_*].")  # Colours, locales and padding.
_TOKEN = re.compile(r'"([^"]*)"|\\(.)|(.)', re.DOTALL)
_DECIMALS = re.compile(r"[0#]\.(0+)")
_INTEGER = re.compile(r"-?[0-9]{1,40}")
_MISSING_LEAP_DAY = 60  # Excel counts 29 February 1900, which did not exist.


class NumberFormat:
    """One number format, such as `dd.mm.yyyy`, `0.00` or `00000`."""

    def __init__(self, id: int, code: str | None, epoch: datetime) -> None:
        code = (code or BUILTIN_FORMATS.get(id, ""))[:_MAX_CODE_LENGTH]
        self._epoch = epoch
        self._is_duration = is_timedelta_format(code)
        self._is_date = is_date_format(code) if code else id in _REGIONAL_DATES
        tokens = _TOKEN.findall(_NO_EFFECT.sub("", code).partition(";")[0])
        symbols = "".join(symbol for _, _, symbol in tokens)
        decimals = _DECIMALS.search(symbols)
        self._decimals = len(decimals[1]) if decimals and not set(symbols) & set("%Ee") else 0
        is_code = "00" in symbols and set(symbols) <= set("0#-+() ")
        self._template: list[tuple[str, str, str]] = tokens if is_code else []

    def read(self, text: str) -> Cell:
        """The cell for a number as the file stores it. Raises `ValueError` if it is no number."""
        if not math.isfinite(stored := float(text)):
            raise ValueError(text)
        if self._is_date:
            return self._moment(stored)
        # A program other than a spreadsheet may have stored a long integer exactly.
        exact = text if _INTEGER.fullmatch(text) else f"{stored:.{SHOWN_DIGITS}g}"
        whole, _, fraction = format(Decimal(exact), "f").partition(".")
        fraction = fraction.ljust(self._decimals, "0")
        plain = f"{whole}.{fraction}" if fraction else whole
        shown = self._filled(plain) if self._template and plain.isdigit() else plain
        return NumberCell.of(shown, Decimal(plain), stored)

    def _moment(self, serial: float) -> Cell:
        no_date = ErrorCell(f"{quoted(f'{serial:g}')} is formatted as a date, but is not one")
        try:
            value = from_excel(serial, self._epoch, timedelta=self._is_duration)
        except (OverflowError, ValueError):
            return no_date
        if isinstance(value, timedelta):
            minutes, seconds = divmod(round(abs(value.total_seconds())), 60)
            return Cell(f"{'-' * (serial < 0)}{minutes // 60}:{minutes % 60:02}:{seconds:02}")
        if isinstance(value, time):
            return Cell(value.isoformat())
        if self._epoch == WINDOWS_EPOCH and int(serial) == _MISSING_LEAP_DAY:
            return no_date
        return Cell(value.isoformat(" ").removesuffix(" 00:00:00"))

    def _filled(self, digits: str) -> str:
        """Puts the digits into a format such as `000-0000`, from the right."""
        places = sum(symbol in ("0", "#") for _, _, symbol in self._template)
        pieces = []
        for literal, escaped, symbol in reversed(self._template):
            if symbol in ("0", "#"):
                places -= 1
                digits, taken = (digits[:-1], digits[-1:]) if places else ("", digits)
                pieces.append(taken or symbol.strip("#"))
            else:
                pieces.append(literal or escaped or symbol)
        return "".join(reversed(pieces)).strip()
