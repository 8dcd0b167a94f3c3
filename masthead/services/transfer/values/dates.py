"""Parses dates and times in the formats that people and spreadsheets commonly write."""

import re
import unicodedata
from contextlib import suppress
from datetime import date, datetime, time
from zoneinfo import ZoneInfo

from masthead.services.transfer.problems import ColumnProblem, quoted
from masthead.services.transfer.values.notation import NotationDetector

# `calendar` would give them in the language of the machine.
_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ")
_PART = re.compile(r"([0-9]{1,4})(?:st|nd|rd|th)?|([a-z]{3,9})")
_CLOCK = re.compile(
    r"(?:(?<=[0-9])t|,? )(?P<hour>[0-9]{1,2})(?P<rest>:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?)"
    r" ?(?P<half>[ap]m)? ?(?P<zone>z|utc|gmt)?(?P<offset>[+-][0-9]{2}(:?[0-9]{2})?)?$"
)
_MAX_LENGTH = 80
_LAST_YEAR_OF_THIS_CENTURY = 68  # For two-digit years, as in POSIX.


def read_date(text: str, order: NotationDetector) -> date:
    day, clock = _read(text, order)
    if clock.replace(tzinfo=None) != time():
        raise ValueError(f"{quoted(text)} has a time of day, but this field accepts only a date")
    return day


def read_datetime(text: str, order: NotationDetector, zone: ZoneInfo | None) -> datetime:
    moment = datetime.combine(*_read(text, order))
    if moment.tzinfo:
        return moment
    if zone is None:
        raise ColumnProblem(
            f"{quoted(text)} has no UTC offset. Pass --timezone, such as Europe/Paris"
        )
    moment = moment.replace(tzinfo=zone)
    if moment.utcoffset() != moment.replace(fold=1).utcoffset():
        raise ValueError(
            f"{quoted(text)} is skipped or repeated when the clocks change in {zone}. "
            "Add its UTC offset"
        )
    return moment


def _read(text: str, order: NotationDetector) -> tuple[date, time]:
    with suppress(ValueError):
        exact = datetime.fromisoformat(text)
        return exact.date(), exact.timetz()
    plain = " ".join(unicodedata.normalize("NFKC", text[:_MAX_LENGTH]).lower().split())
    if re.fullmatch(r"[0-9]{5}([.,][0-9]+)?", plain):
        raise ColumnProblem(
            f"{quoted(text)} looks like a spreadsheet's number for a date. "
            "Format the column as dates, and save it again"
        )
    clock = _CLOCK.search(plain)
    day = _WEEKDAY.sub("", plain[: clock.start()] if clock else plain)
    parts = [_PART.fullmatch(each) for each in re.split(r"[ ,./-]+", day.rstrip("."))]
    words = [part[1] or part[2] for part in parts if part]
    try:
        if len(words) != len(parts) or not (candidates := _candidate_dates(words)):
            raise ValueError
        of_day = _time(clock) if clock else time()
    except ValueError:
        raise ValueError(f"{quoted(text)} is not a valid date. Write it like 2026-03-31") from None
    if all(len(word) != 4 for word in words if word.isdigit()):
        if not order.given:
            raise ColumnProblem(
                f"{quoted(text)} has a two-digit year. Pass --date-order dmy, mdy or ymd"
            )
    elif "ymd" in candidates or not all(map(str.isdigit, words)):
        return next(iter(candidates.values())), of_day
    return order.pick(text, candidates, "dmy" if "." in day else None), of_day


def _candidate_dates(words: list[str]) -> dict[str, date]:
    """The date that the words mean in each order (dmy, mdy, ymd) where they are valid."""
    candidates = {}
    for order in ("dmy", "mdy", "ymd"):
        with suppress(ValueError):
            part = dict(zip(order, words, strict=True))
            candidates[order] = date(_year(part["y"]), _month(part["m"]), _day(part["d"]))
    return candidates


def _year(word: str) -> int:
    if len(word) not in (2, 4):
        raise ValueError
    year = int(word)
    return year if len(word) == 4 else year + (2000 if year <= _LAST_YEAR_OF_THIS_CENTURY else 1900)


def _month(word: str) -> int:
    named = (number for number, name in enumerate(_MONTHS, start=1) if name.startswith(word))
    return next(named, 0) or _day(word)


def _day(word: str) -> int:
    return int(word) if len(word) <= 2 else 0


def _time(clock: re.Match[str]) -> time:
    hour = int(clock["hour"])
    if clock["half"]:
        if not 1 <= hour <= 12:
            raise ValueError
        hour = hour % 12 + (12 if clock["half"] == "pm" else 0)
    offset = clock["offset"] or ("Z" if clock["zone"] else "")
    return time.fromisoformat(f"{hour:02}{clock['rest']}{offset}")
