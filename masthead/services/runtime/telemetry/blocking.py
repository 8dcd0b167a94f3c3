"""Names the project's function that blocks the event loop, while it is still blocking."""

import logging
import sys
import sysconfig
import threading
from math import inf
from time import monotonic
from types import CodeType, FrameType

log = logging.getLogger("masthead")

_REPEAT_SECONDS = 60
_HOOK_CALLER = "masthead.services.runtime.hooks"
_NOT_PROJECT_CODE = ("<", *map(sysconfig.get_path, ("stdlib", "purelib", "platlib")))


class BlockingDetector:
    """A thread that looks at the event loop's stack when a timer of that loop is overdue."""

    def __init__(self, seconds: float) -> None:
        self.tick_due_at = inf
        """The loop moves this on each time that it runs the timer."""
        self._seconds = seconds
        self._loop_thread = threading.get_ident()
        self._stopped = threading.Event()
        self._warned_at: dict[CodeType, float] = {}
        if seconds:
            threading.Thread(target=self._watch, name="masthead-blocking", daemon=True).start()

    def stop(self) -> None:
        self._stopped.set()

    def _watch(self) -> None:
        suspect = None
        while not self._stopped.wait(self._seconds / 4):
            overdue = monotonic() - self.tick_due_at
            frame = self._project_frame() if overdue > 0 else None
            # It must be seen twice, since one look can catch a quick hook on a busy machine.
            if frame and frame.f_code is suspect and overdue >= self._seconds:
                self._warn(frame)
            suspect = frame and frame.f_code

    def _project_frame(self) -> FrameType | None:
        """The running function that Masthead called, if it belongs to the project."""
        frame, callee = sys._current_frames().get(self._loop_thread), None
        while frame and not frame.f_globals.get("__name__", "").startswith("masthead."):
            frame, callee = frame.f_back, frame
        if not (frame and callee):
            return None
        is_hook = frame.f_globals["__name__"] == _HOOK_CALLER  # A project may be installed, too.
        is_library = callee.f_code.co_filename.startswith(_NOT_PROJECT_CODE)
        return callee if is_hook or not is_library else None

    def _warn(self, frame: FrameType) -> None:
        code = frame.f_code
        if monotonic() - self._warned_at.get(code, -inf) > _REPEAT_SECONDS:
            self._warned_at[code] = monotonic()
            log.warning(
                "%s (%s:%s) has blocked the event loop for over %g s, which stops every request "
                "of this worker. In an async function, run such calls with asyncio.to_thread.",
                code.co_qualname,
                code.co_filename,
                frame.f_lineno,
                self._seconds,
            )
