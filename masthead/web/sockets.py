"""GraphQL over WebSocket, using the `graphql-transport-ws` protocol."""

import asyncio
import logging
from collections import deque
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, suppress
from functools import partial
from typing import Any, cast

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.types import Message
from starlette.websockets import WebSocket, WebSocketDisconnect, WebSocketState

from masthead import json_text
from masthead.errors import LimitExceeded, MastheadError, Unavailable
from masthead.schema.api import GraphQLApi
from masthead.schema.errors import format_error, internal_error
from masthead.schema.subscriptions import Subscription
from masthead.services.runtime.context import RequestContext, new_request_id
from masthead.services.runtime.deadlines import ClientLeft, RequestDeadline
from masthead.services.runtime.runtime import Runtime
from masthead.services.subscriptions.subscriber import SharingSession
from masthead.web.origins import may_open_socket
from masthead.web.parameters import parse_request
from masthead.web.request_context import admit, identify, new_context

log = logging.getLogger("masthead")

PROTOCOL = "graphql-transport-ws"
_CALLER_HEADERS = ("authorization", "masthead-tenant")
_CLOSING_SECONDS = 1
_MAX_UNHANDLED = 8


class _CloseSocket(Exception):
    """Raised to close the connection with a WebSocket close code and reason."""

    def __init__(self, code: int, reason: str) -> None:
        self.code = code
        self.reason = reason


class GraphQLSocket:
    """Serves one WebSocket connection and its subscriptions.

    Messages are handled in order, so a `pong` confirms that everything before the `ping` is in
    effect.
    """

    def __init__(self, api: GraphQLApi, runtime: Runtime, socket: WebSocket) -> None:
        self._api = api
        self._runtime = runtime
        self._settings = runtime.settings
        self._socket = socket
        self._connection: HTTPConnection | None = None
        self._tasks = asyncio.TaskGroup()
        self._subscriptions: dict[str, asyncio.Task[None]] = {}
        self._unhandled: deque[Message] = deque()
        self._operating = asyncio.Lock()
        self._receiving = asyncio.Lock()  # Reading ahead takes a moment to stop.

    async def serve(self) -> None:
        if not may_open_socket(self._socket.headers, self._settings):
            return await self._socket.close()
        if PROTOCOL not in self._socket.scope.get("subprotocols", ()):
            await self._socket.accept()
            return await self._close(_CloseSocket(4406, f"Use the subprotocol {PROTOCOL}"))
        await self._socket.accept(PROTOCOL)
        try:
            async with self._tasks:
                self._tasks.create_task(self._enforce_init_timeout())
                while True:
                    await self._handle(await self._receive())
        except* _CloseSocket as closing:
            await self._close(cast("_CloseSocket", closing.exceptions[0]))
        except* WebSocketDisconnect:
            pass

    async def _handle(self, message: Any) -> None:
        match message:
            case {"type": "connection_init"} if isinstance(message.get("payload"), dict | None):
                await self._init(message.get("payload") or {})
            case {"type": "subscribe", "id": str(id), "payload": dict(payload)}:
                await self._subscribe(id, payload)
            case {"type": "complete", "id": str(id)}:
                if task := self._subscriptions.pop(id, None):
                    task.cancel()
            case {"type": "ping"}:
                await self._send(type="pong")
            case {"type": "pong"}:
                pass
            case _:
                raise _CloseSocket(4400, f"The message is not valid in {PROTOCOL}")

    async def _enforce_init_timeout(self) -> None:
        await asyncio.sleep(self._settings.socket_timeout)
        if self._connection is None:
            raise _CloseSocket(4408, "Connection initialisation timeout")

    async def _init(self, parameters: Mapping[str, Any]) -> None:
        if self._connection is not None:
            raise _CloseSocket(4429, "Too many initialisation requests")
        self._connection = _with_headers(self._socket, parameters)
        try:
            async with self._request():
                pass
        except (Unavailable, LimitExceeded) as error:
            raise _CloseSocket(1013, error.code) from None
        await self._send(type="connection_ack")

    @asynccontextmanager
    async def _request(
        self, db: SharingSession | None = None, *, is_operation: bool = False
    ) -> AsyncIterator[RequestContext]:
        """Opens a request context, and authenticates the caller again.

        A connection cannot change its token, so it closes when that token is no longer valid.
        Each event of a subscription is a request with its own deadline, but is not rate limited.
        """
        assert self._connection is not None
        async with new_context(self._runtime, self._connection) as ctx:
            ctx.db, ctx.refresh_cookie = db or ctx.db, None
            with RequestDeadline(ctx, self._wait_for_disconnect if is_operation else None):
                await (admit if is_operation else identify)(ctx, self._connection)
                try:
                    _ = ctx.actor
                except Unavailable:
                    raise
                except MastheadError as error:
                    raise _CloseSocket(4403, error.code) from None
                yield ctx

    async def _subscribe(self, id: str, payload: dict[str, Any]) -> None:
        if self._connection is None:
            raise _CloseSocket(4401, "Unauthorized")
        if id in self._subscriptions:
            raise _CloseSocket(4409, "A subscriber with that id already exists")
        async with self._report_errors(id):
            async with self._operating, self._request(is_operation=True) as ctx:
                outcome = await self._api.start(ctx, parse_request(self._runtime, payload))
            if isinstance(outcome, Subscription):
                self._settings.assert_within("max_subscriptions", len(self._subscriptions) + 1)
                await outcome.watch.start()
                self._subscriptions[id] = self._tasks.create_task(self._follow(id, outcome))
                self._subscriptions[id].add_done_callback(lambda _: outcome.watch.stop())
            elif "data" in outcome:
                await self._send_next(id, outcome)
                await self._send(type="complete", id=id)
            else:
                await self._send(type="error", id=id, payload=outcome["errors"])

    async def _follow(self, id: str, subscription: Subscription) -> None:
        try:
            async with self._report_errors(id):
                await subscription.follow(self._request, partial(self._send_next, id))
        except (_CloseSocket, WebSocketDisconnect):
            # This cancels the whole socket, which must not cut off a write's after_ hooks.
            async with self._operating:
                raise

    @asynccontextmanager
    async def _report_errors(self, id: str) -> AsyncIterator[None]:
        """Sends an error in the block as the result of operation `id`. The socket stays open."""
        try:
            yield
            return
        except (_CloseSocket, WebSocketDisconnect):
            raise
        except ClientLeft:
            raise WebSocketDisconnect from None
        except MastheadError as error:
            formatted = format_error(error)
        except Exception:
            request_id = new_request_id()
            log.exception("Request %s failed.", request_id)
            formatted = internal_error(request_id)
        self._subscriptions.pop(id, None)
        await self._send(type="error", id=id, payload=[formatted])

    async def _wait_for_disconnect(self) -> bool:
        """Reads ahead while an operation runs, and keeps the messages for `_receive`."""
        while len(self._unhandled) < _MAX_UNHANDLED:
            if self._socket.client_state is WebSocketState.DISCONNECTED:
                return True
            async with self._receiving:
                self._unhandled.append(await self._socket.receive())
        return False

    async def _receive(self) -> Any:
        async with self._receiving:
            message = self._unhandled.popleft() if self._unhandled else await self._socket.receive()
        if message["type"] == "websocket.disconnect":
            raise WebSocketDisconnect(message["code"])
        body = message.get("bytes") or (message.get("text") or "").encode()
        if len(body) > self._settings.max_body_bytes:
            raise _CloseSocket(1009, "The message is larger than MASTHEAD_MAX_BODY_BYTES")
        try:
            return json_text.load(body)
        except ValueError:
            raise _CloseSocket(4400, "The message is not valid JSON") from None

    async def _send_next(self, id: str, response: dict[str, Any]) -> None:
        await self._send(type="next", id=id, payload=response)

    async def _send(self, **message: Any) -> None:
        text = json_text.dump(message).decode()
        try:
            # The server makes us wait while its buffer for this client is full.
            async with asyncio.timeout(self._settings.socket_timeout):
                await self._socket.send_text(text)
        except TimeoutError:
            raise _CloseSocket(1013, "The client reads too slowly") from None
        except RuntimeError:  # The socket is closed, but we have not been told yet.
            raise WebSocketDisconnect from None

    async def _close(self, closing: _CloseSocket) -> None:
        with suppress(TimeoutError, RuntimeError, WebSocketDisconnect):
            async with asyncio.timeout(_CLOSING_SECONDS):
                await self._socket.close(closing.code, closing.reason)


def _with_headers(socket: WebSocket, parameters: Mapping[str, Any]) -> HTTPConnection:
    """Copies the connection, with auth and tenant headers from the `connection_init` payload.

    Browsers do not let a page set the headers of a WebSocket.
    """
    scope = dict(socket.scope)
    headers = MutableHeaders(scope=scope)
    nested = parameters.get("headers")
    for name, value in {**(nested if isinstance(nested, dict) else {}), **parameters}.items():
        if name.lower() in _CALLER_HEADERS and value is not None:
            if not isinstance(value, str) or not (value.isascii() and value.isprintable()):
                raise _CloseSocket(4400, f"{name} must be printable ASCII")
            headers[name] = value
    return HTTPConnection(scope)
