"""Reports the progress of long work on the database, such as a migration."""

import logging
from collections.abc import Callable
from time import monotonic

_SECONDS_BETWEEN_COUNTS = 2
_SECONDS_BETWEEN_REPEATS = 10
_FEW_DOCUMENTS = 100  # These take too little time to report on.

log = logging.getLogger("masthead")


class Progress:
    """Passes lines of text to `show`, but not too often.

    By default they are logged as warnings, because start-up waits for such work and most commands
    log nothing lower.
    """

    def __init__(self, show: Callable[[str], object] | None = None) -> None:
        self.show = show or log.warning
        self._last_shown: dict[str, float] = {}

    def count(self, task: str, done: int, total: int) -> None:
        """Shows how many documents are done: at the start, every few seconds, and at the end."""
        is_due = self._is_due(task, _SECONDS_BETWEEN_COUNTS)
        if total > _FEW_DOCUMENTS and (is_due or done == total):
            self.show(f"{task}: {done:,} of {total:,} documents.")

    def repeat(self, text: str) -> None:
        """Shows a line that is reported over and over, such as a wait."""
        if self._is_due(text, _SECONDS_BETWEEN_REPEATS):
            self.show(text)

    def _is_due(self, key: str, seconds: float) -> bool:
        is_due = key not in self._last_shown or monotonic() - self._last_shown[key] > seconds
        if is_due:
            self._last_shown[key] = monotonic()
        return is_due
