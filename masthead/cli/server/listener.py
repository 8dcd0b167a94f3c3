"""Opens the listening socket. Commands do this first, so that a port in use fails early."""

import errno
import os
import socket

from masthead.errors import StartupError

BACKLOG = 2048


def listen(host: str, port: int) -> socket.socket:
    try:
        candidates = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, *_, address = min(candidates, key=lambda each: each[0])  # Prefer IPv4.
        # This sets SO_REUSEADDR, so a restart need not wait for old connections to time out.
        return socket.create_server(address, family=family, backlog=BACKLOG)
    except (socket.gaierror, UnicodeError):
        raise StartupError(f"Cannot resolve the host {host!r}. Pass another --host.") from None
    except OSError as error:
        if error.errno == errno.EADDRINUSE:
            raise StartupError(
                f"Port {port} is in use on {host}. Stop that program, or pass another --port."
            ) from None
        raise StartupError(
            f"Cannot listen on {host}, port {port}: {os.strerror(error.errno or 0)}. "
            "Pass another --host or --port."
        ) from None


def url_of(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"
