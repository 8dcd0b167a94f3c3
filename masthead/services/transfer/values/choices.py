"""A way of writing that holds for a whole file, such as the day before the month."""

from collections.abc import Mapping
from typing import TypeVar

from masthead.services.transfer.problems import quoted

Value = TypeVar("Value")


class Choice:
    """A flag settles it. Otherwise the values that can be read in one way only do, if they agree.

    So show it every value of the file once before you rely on an answer.
    """

    def __init__(self, flag: str, given: str | None) -> None:
        self.given = given
        self._flag = flag
        self._shown: set[str] = set()

    def pick(self, text: str, readings: Mapping[str, Value], usual: str | None = None) -> Value:
        """`readings` has the value in each way that gives one. `usual` holds if nothing shows."""
        first, *others = readings.values()
        if others and all(each == first for each in others):
            return first
        if self.given:
            if self.given not in readings:
                raise ValueError(f"{quoted(text)} does not fit {self._flag} {self.given}")
            return readings[self.given]
        if not others:
            self._shown.update(readings)
            return first
        ways = self._shown.intersection(readings) or {usual or ""}.intersection(readings)
        if len(ways) == 1:
            return readings[ways.pop()]
        choices = " or ".join(f"{self._flag} {way} for {each}" for way, each in readings.items())
        raise ValueError(f"{quoted(text)} is ambiguous. Pass {choices}")
