"""Ctrl-C, SIGTERM and a closed terminal all unwind the stack, so that clean-up always runs."""

import asyncio
import signal
from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, TypeVar

import uvloop

_Result = TypeVar("_Result")

STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


@contextmanager
def stopping_on_signals() -> Iterator[None]:
    """Wraps the whole life of a process. The first signal raises `KeyboardInterrupt`."""

    def interrupt(number: int, frame: FrameType | None) -> None:
        for each in STOP_SIGNALS:  # An impatient second signal must not cut the clean-up short.
            signal.signal(each, lambda *_: None)
        raise KeyboardInterrupt

    for each in _heeded():
        signal.signal(each, interrupt)
    try:
        yield
    finally:
        for each in STOP_SIGNALS:
            signal.signal(each, signal.SIG_IGN)


@contextmanager
def on_stop(react: Callable[[], object]) -> Iterator[None]:
    """Inside the block, a signal calls `react` and raises nothing."""
    before = {each: signal.signal(each, lambda *_: react()) for each in _heeded()}
    try:
        yield
    finally:
        for each, handler in before.items():
            signal.signal(each, handler)


def run(coroutine: Coroutine[Any, Any, _Result]) -> _Result:
    """Like `asyncio.run`. A signal cancels the coroutine, and then raises `KeyboardInterrupt`."""
    with asyncio.Runner(loop_factory=uvloop.new_event_loop) as runner:
        loop = runner.get_loop()
        task = loop.create_task(coroutine)
        with on_stop(lambda: loop.call_soon_threadsafe(lambda: task.cancelling() or task.cancel())):
            try:
                return loop.run_until_complete(task)
            except asyncio.CancelledError:
                raise KeyboardInterrupt from None


def _heeded() -> list[signal.Signals]:
    under_nohup = signal.getsignal(signal.SIGHUP) is signal.SIG_IGN
    return [each for each in STOP_SIGNALS if not (each is signal.SIGHUP and under_nohup)]
