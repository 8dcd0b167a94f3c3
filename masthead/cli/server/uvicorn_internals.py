"""Every use of uvicorn's undocumented API. tests/cli/test_uvicorn_internals.py guards them."""

import logging
import socket
from collections.abc import Callable
from contextlib import AbstractContextManager

import uvicorn

from masthead.cli.signals import on_stop_signal


class UvicornServer(uvicorn.Server):
    """A server that reports when it is ready, and leaves signals to `cli/signals.py`."""

    def __init__(self, config: uvicorn.Config, on_ready: Callable[[], object]) -> None:
        super().__init__(config)
        self._on_ready = on_ready

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await super().startup(sockets)
        self._on_ready()

    def capture_signals(self) -> AbstractContextManager[None]:  # type: ignore[override]
        # uvicorn's version raises the signal again afterwards, in the middle of our clean-up.
        return on_stop_signal(lambda: setattr(self, "should_exit", True))


def redact_access_record(record: logging.LogRecord) -> bool:
    """A filter for the access log that removes the query string and adds structured fields.

    A query string may contain variables, or the signature of a file URL.
    """
    assert isinstance(record.args, tuple)
    client, method, target, version, status = record.args
    path = str(target).partition("?")[0]
    record.args = (client, method, path, version, status)
    record.fields = {"client": client, "method": method, "path": path, "status": status}
    return True
