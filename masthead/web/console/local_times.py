"""Turns a day or a time, as a user reads it in their own zone, into the period that it covers."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from starlette.datastructures import QueryParams

_FORMAT = re.compile(r"\d{4}-\d\d-\d\d(?P<minute>T\d\d:\d\d(?P<second>:\d\d)?)?")
_INVALID = "must be a date, with or without a time"


@dataclass(frozen=True)
class Period:
    """The time from `start` up to, but not including, `end`."""

    start: datetime
    end: datetime


def zone_of(query: QueryParams) -> tzinfo:
    """The zone in the `tz` parameter, which the script fills in, or UTC if it is unknown."""
    try:
        return ZoneInfo(query.get("tz", ""))
    except (ZoneInfoNotFoundError, ValueError, OSError):
        return UTC


def periods_of(text: str, zone: tzinfo) -> list[Period]:
    """The day, minute or second that `text` names. Raises `ValueError` if there is none.

    When the clocks go back, a time occurs twice, and so there are two periods.
    """
    if not (match := _FORMAT.fullmatch(text)):
        raise ValueError(_INVALID)
    try:
        local = datetime.fromisoformat(text).replace(tzinfo=zone)
        if not match["minute"]:
            return [Period(local.astimezone(UTC), (local + timedelta(days=1)).astimezone(UTC))]
        length = timedelta(seconds=1 if match["second"] else 60)
        starts = sorted({local.replace(fold=fold).astimezone(UTC) for fold in (0, 1)})
        periods = [Period(at, at + length) for at in starts if at.astimezone(zone) == local]
    except (ValueError, OverflowError):
        raise ValueError(_INVALID) from None
    if not periods:
        raise ValueError(f"is a time that the clocks in {zone} skip on that day")
    return periods
