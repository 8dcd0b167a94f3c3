"""Detects a notation that applies to a whole file, such as the date order or the decimal mark."""

from collections.abc import Mapping
from typing import TypeVar

from masthead.services.transfer.problems import ColumnProblem, quoted

Value = TypeVar("Value")


class NotationDetector:
    """Decides which notation a file uses.

    A command-line flag decides if it is given. Otherwise the unambiguous values decide, if they
    agree. So pass every value in the file to `pick` once before relying on a result.
    """

    def __init__(self, flag: str, given: str | None) -> None:
        self.given = given
        self._flag = flag
        self._seen: set[str] = set()

    def pick(self, text: str, candidates: Mapping[str, Value], usual: str | None = None) -> Value:
        """Chooses among `candidates`, the value of `text` in each notation where it is valid.

        `usual` is the notation to assume if the file has no unambiguous value.
        """
        first, *others = candidates.values()
        if others and all(each == first for each in others):
            return first
        if self.given:
            if self.given not in candidates:
                raise ColumnProblem(f"{quoted(text)} does not match {self._flag} {self.given}")
            return candidates[self.given]
        if not others:
            self._seen.update(candidates)
            return first
        notations = self._seen.intersection(candidates) or {usual or ""}.intersection(candidates)
        if len(notations) == 1:
            return candidates[notations.pop()]
        choices = " or ".join(
            f"{self._flag} {name} for {each}" for name, each in candidates.items()
        )
        raise ColumnProblem(f"{quoted(text)} is ambiguous. Pass {choices}", cause=self._flag)
