"""What hosting providers put in front of PostgreSQL, on loopback. Each yields its port."""

import asyncio
import struct
import subprocess
from contextlib import asynccontextmanager, contextmanager, suppress

from tests.support.command_line import PATIENCE, wait_for
from tests.support.external_programs import program
from tests.support.postgres_server import UNPRIVILEGED, free_port, unprivileged_folder

_CONFIGURATION = """\
[databases]
* = host=127.0.0.1 port={server} user=masthead
[pgbouncer]
listen_addr = 127.0.0.1
listen_port = {port}
unix_socket_dir =
auth_type = any
pool_mode = transaction
default_pool_size = 2
server_round_robin = 1
"""
_SSL_REQUEST, _GSS_REQUEST = 80877103, 80877104
_FORWARDED = (b"user", b"database", b"options", b"application_name", b"client_encoding")


@contextmanager
def pgbouncer(server, *settings):
    """PgBouncer in transaction mode, with its defaults and fewer servers than it has clients."""
    executable, port = program("pgbouncer", also_in=["/usr/sbin"]), free_port()
    with unprivileged_folder() as folder, (folder / "log").open("w") as log:
        text = _CONFIGURATION.format(server=server.port, port=port)
        (folder / "ini").write_text(text + "".join(f"{each}\n" for each in settings))
        process = subprocess.Popen([executable, "ini"], cwd=folder, stderr=log, **UNPRIVILEGED)
        try:
            wait_for(lambda: "process up" in (folder / "log").read_text())
            yield port
        finally:
            process.kill()
            process.wait(PATIENCE)


@asynccontextmanager
async def routing_proxy(server):
    """Gives each client its own session with a made-up process id, and drops most settings."""

    async def serve(client, to_client):
        upstream, to_server = await asyncio.open_connection("127.0.0.1", server.port)
        try:
            with suppress(ConnectionError, asyncio.IncompleteReadError):
                to_server.write(await _startup_message(client, to_client))
                await _pass_greeting(upstream, to_client)
                await asyncio.gather(_copy(client, to_server), _copy(upstream, to_client))
        finally:
            to_client.close()
            to_server.close()

    async with await asyncio.start_server(serve, "127.0.0.1", 0) as listener:
        yield listener.sockets[0].getsockname()[1]


async def _startup_message(client, to_client):
    length, code = struct.unpack("!II", await client.readexactly(8))
    if code in (_SSL_REQUEST, _GSS_REQUEST):
        to_client.write(b"N")
        return await _startup_message(client, to_client)
    words = (await client.readexactly(length - 8)).split(b"\0")
    pairs = zip(words[::2], words[1::2], strict=False)
    body = b"".join(b"%s\0%s\0" % pair for pair in pairs if pair[0] in _FORWARDED) + b"\0"
    return struct.pack("!II", len(body) + 8, code) + body


async def _pass_greeting(upstream, to_client):
    kind = None
    while kind != b"K":  # The process id, and the key for cancelling.
        kind, length = struct.unpack("!cI", head := await upstream.readexactly(5))
        body = await upstream.readexactly(length - 4)
        to_client.write(head + (struct.pack("!I", 2**30) + body[4:] if kind == b"K" else body))


async def _copy(reader, writer):
    with suppress(ConnectionError):
        while data := await reader.read(2**16):
            writer.write(data)
    writer.close()
