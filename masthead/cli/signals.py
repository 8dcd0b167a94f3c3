"""Ctrl-C, SIGTERM and a closed terminal all unwind the stack, so that clean-up always runs.

Only the first signal counts, since an impatient second must not cut the clean-up short. It is
remembered: if it comes where nothing can be raised, it stops whatever would start next.
"""

import asyncio
import signal
import sys
from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
from typing import Any, ParamSpec, TypeVar

import uvloop

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)

_is_stopping = False
_callbacks: list[Callable[[], object]] = []
"""One for each `on_stop_signal` block that the process is in. The last one gets the signal."""


@contextmanager
def handle_stop_signals() -> Iterator[None]:
    """Wraps the whole life of a process. A signal raises `KeyboardInterrupt`."""
    # Python drops what a finalizer raises, and would print a traceback for it.
    report = sys.unraisablehook
    sys.unraisablehook = lambda lost: lost.exc_type is KeyboardInterrupt or report(lost)
    try:
        with on_stop_signal(raise_if_stopping):
            yield
    finally:
        for each in STOP_SIGNALS:
            signal.signal(each, signal.SIG_IGN)


@contextmanager
def on_stop_signal(react: Callable[[], object]) -> Iterator[None]:
    """Inside the block, a signal only calls `react`. So does one that came before the block."""
    _callbacks.append(react)
    try:
        for (
            each
        ) in _handled_signals():  # Each time, since a project's imports may set other handlers.
            signal.signal(each, _handle_signal)
        if _is_stopping:
            react()
        yield
    finally:
        _callbacks.pop()


def raise_if_stopping() -> None:
    if _is_stopping:
        raise KeyboardInterrupt


def run_async(
    work: Callable[_Arguments, Coroutine[Any, Any, _Result]],
    *arguments: _Arguments.args,
    **options: _Arguments.kwargs,
) -> _Result:
    """Run `work` in a new loop. A signal cancels it, and then raises `KeyboardInterrupt`."""
    # Raising between the loop's birth and its close would abandon the loop or the coroutine.
    with on_stop_signal(lambda: None), asyncio.Runner(loop_factory=uvloop.new_event_loop) as runner:
        loop = runner.get_loop()
        raise_if_stopping()
        task = loop.create_task(work(*arguments, **options))
        with on_stop_signal(lambda: loop.call_soon_threadsafe(task.cancel)):
            try:
                return loop.run_until_complete(task)
            except asyncio.CancelledError:
                raise KeyboardInterrupt from None


def _handle_signal(*_: object) -> None:
    global _is_stopping
    if not _is_stopping:
        _is_stopping = True
        if _callbacks:
            _callbacks[-1]()


def _handled_signals() -> list[signal.Signals]:
    under_nohup = signal.getsignal(signal.SIGHUP) is signal.SIG_IGN
    return [each for each in STOP_SIGNALS if not (each is signal.SIGHUP and under_nohup)]
