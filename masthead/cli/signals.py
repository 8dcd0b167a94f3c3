"""Handles Ctrl-C, SIGTERM and SIGHUP by unwinding the stack, so that clean-up always runs.

Only the first signal counts, because a second one must not interrupt the clean-up. The signal is
remembered: if it arrives where no exception can be raised, it stops the next piece of work.
"""

import signal
import sys
from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
from typing import Any, ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)

_is_stopping = False
_callbacks: list[Callable[[], object]] = []
"""One callback for each open `on_stop_signal` block. A signal calls only the innermost."""


@contextmanager
def handle_stop_signals() -> Iterator[None]:
    """Turns a stop signal into `KeyboardInterrupt`. Wrap the whole life of a process in it."""
    # Python ignores an exception in a finalizer, but would print its traceback.
    previous_hook = sys.unraisablehook
    sys.unraisablehook = lambda event: event.exc_type is KeyboardInterrupt or previous_hook(event)
    try:
        with on_stop_signal(raise_if_stopping):
            yield
    finally:
        for each in STOP_SIGNALS:
            signal.signal(each, signal.SIG_IGN)


@contextmanager
def on_stop_signal(callback: Callable[[], object]) -> Iterator[None]:
    """Makes a stop signal inside the block call `callback` instead of raising.

    If a signal arrived before the block, `callback` is called at once.
    """
    _callbacks.append(callback)
    try:
        # Installed every time, because a project's imports may have set other handlers.
        for each in _handled_signals():
            signal.signal(each, _handle_signal)
        if _is_stopping:
            callback()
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
    """Runs `work` in a new event loop. A signal cancels it and raises `KeyboardInterrupt`."""
    import asyncio  # Not at the top, since `--help` loads this module.

    import uvloop

    # An exception between creating and closing the loop would leak the loop or the coroutine.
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
    """The stop signals, without SIGHUP if the process runs under `nohup`."""
    under_nohup = signal.getsignal(signal.SIGHUP) is signal.SIG_IGN
    return [each for each in STOP_SIGNALS if not (each is signal.SIGHUP and under_nohup)]
