"""The protocol graphql-transport-ws, and the life of a socket."""

import asyncio
import socket as tcp
import time
from types import SimpleNamespace

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from masthead import PUBLIC, Access, Collection, Hooks, Project, fields
from masthead.services.identity import jwt_provider
from tests.support.live_server import PATIENCE
from tests.support.projects import newsroom

TAGS = "subscription { tagChanged { node { name } } }"


async def test_a_breach_of_the_protocol_closes_the_socket_with_its_code(
    open_site, serve, open_socket
):
    site = await open_site(newsroom.project, max_body_bytes=1000)
    url = await serve(site.app)
    subscribe = {"type": "subscribe", "id": "a", "payload": {"query": TAGS}}
    init = {"type": "connection_init"}
    for is_acknowledged, messages, code in [
        (False, [subscribe], 4401),
        (False, [init | {"payload": []}], 4400),
        (False, [init | {"payload": {"authorization": 1}}], 4400),
        (False, [init | {"payload": {"masthead-tenant": "a\0"}}], 4400),
        (False, [init | {"payload": {"authorization": "Bearer nonsense"}}], 4403),
        (True, [init], 4429),
        (True, [subscribe, subscribe], 4409),
        (True, [subscribe | {"id": 1}], 4400),
        (True, [{"type": "start"}], 4400),
        (True, [{"type": "ping", "payload": {"x": "x" * 1000}}], 1009),
    ]:
        socket = await open_socket(url, init=is_acknowledged)
        for message in messages:
            await socket.send(**message)
        assert (await socket.closing())[0] == code, messages
    socket = await open_socket(url)
    await socket.connection.send(b"\xff{")
    assert (await socket.closing())[0] == 4400
    socket = await open_socket(url, init=False, subprotocols=["graphql-ws"])
    assert (await socket.closing())[0] == 4406


async def test_a_socket_carries_queries_mutations_and_a_bounded_number_of_subscriptions(
    open_site, serve, open_socket
):
    site = await open_site(newsroom.project, max_subscriptions=2)
    socket = await open_socket(await serve(site.app), await (await site.caller("editor")).headers())
    first, second, third = [await socket.subscribe(TAGS) for _ in range(3)]
    assert "MASTHEAD_MAX_SUBSCRIPTIONS" in (await socket.error(third))["message"]
    await socket.send(type="complete", id=first)
    await socket.send(
        type="subscribe", id=first, payload={"query": TAGS.replace("name", "n: name")}
    )

    mutation = await socket.subscribe('mutation { createTag(data: {name: "A"}) { name } }')
    assert await socket.event(mutation) == {"name": "A"}
    assert await socket.receive(mutation) == {"type": "complete", "id": mutation}
    assert await socket.event(first) == {"node": {"n": "A"}}
    assert await socket.event(second) == {"node": {"name": "A"}}
    assert await socket.event(await socket.subscribe("{ tags { totalCount } }")) == {
        "totalCount": 1
    }
    for query, message in [
        ("{ nothing }", "Cannot query field"),
        ("subscription { tagChanged(mode: TRASH) { id } }", "cannot be TRASH"),
    ]:
        assert message in (await socket.error(await socket.subscribe(query)))["message"]


async def test_a_session_that_ends_closes_the_socket_before_any_event(
    site, serve, open_socket, monkeypatch
):
    url, tags = await serve(site.app), site.system.collection("tags")

    async def closing_after(end):
        user = await site.caller()
        headers = await user.headers()
        socket = await open_socket(url, headers)
        await socket.subscribe(TAGS)
        await end(user, headers)
        await tags.create({"name": user.email})
        return await socket.closing()

    async def sign_out(user, headers):
        await site.http.post("/graphql", json={"query": "mutation { signOut }"}, headers=headers)

    async def disable(user, headers):
        await site.system.admin.update_user(user.id, is_enabled=False)

    async def expire(user, headers):
        monkeypatch.setattr(jwt_provider, "time", SimpleNamespace(time=lambda: time.time() + 901))

    assert await closing_after(sign_out) == (4403, "UNAUTHENTICATED")
    assert (await closing_after(disable))[0] == 4403
    assert await closing_after(expire) == (4403, "TOKEN_EXPIRED")


async def test_a_silent_socket_is_closed_too(open_site, serve, open_socket):
    site = await open_site(newsroom.project, subscription_check_interval=0.05)
    headers = await (await site.caller()).headers()
    socket = await open_socket(await serve(site.app), headers)
    await socket.subscribe(TAGS)
    await site.http.post("/graphql", json={"query": "mutation { signOut }"}, headers=headers)
    assert await socket.closing() == (4403, "UNAUTHENTICATED")

    hasty = await open_site(newsroom.project, socket_timeout=0.05)
    socket = await open_socket(await serve(hasty.app), init=False)
    assert (await socket.closing())[0] == 4408


async def test_a_client_that_does_not_read_is_dropped_and_holds_up_no_one(
    open_site, serve, open_socket, monkeypatch
):
    notes = Collection("notes", fields=[fields.Text("text")], access=Access(read=PUBLIC))
    site = await open_site(Project(collections=[notes]), pool_size=1)
    has_ended = asyncio.Event()

    async def app(scope, receive, send):
        await site.app(scope, receive, send)
        has_ended.set()

    url = await serve(app)
    narrow = tcp.socket()
    narrow.setsockopt(tcp.SOL_SOCKET, tcp.SO_RCVBUF, 4096)
    narrow.connect(("127.0.0.1", int(url.rpartition(":")[2])))
    slow = await open_socket(url, sock=narrow, compression=None, max_size=None, ping_interval=None)
    copies = " ".join(f"copy{number}: text" for number in range(40))
    id = await slow.subscribe(f"subscription {{ noteChanged {{ node {{ {copies} }} }} }}")
    # Only now, or the greeting would have to be as quick.
    monkeypatch.setitem(vars(site._runtime.settings), "socket_timeout", 1)
    slow.connection.transport.pause_reading()
    for _ in range(20):
        await site.system.collection("notes").create({"text": "x" * 50_000})
    assert await site.anonymous.collection("notes").count() == 20
    await asyncio.wait_for(has_ended.wait(), PATIENCE)

    slow.connection.transport.resume_reading()
    with pytest.raises(ConnectionClosed):
        for _ in range(20):
            await slow.event(id)


async def test_only_pages_of_listed_origins_open_a_socket(open_site, serve, open_socket):
    site = await open_site(newsroom.project, cors_origins=["https://app.example.com"])
    url = await serve(site.app)
    await open_socket(url, origin=url)
    await open_socket(url, origin="https://app.example.com")
    proxied = {"X-Forwarded-Host": "cms.example.com"}
    await open_socket(url, origin="https://cms.example.com", additional_headers=proxied)
    for origin in ("https://other.example.com", "null"):
        with pytest.raises(InvalidStatus, match="403"):
            await open_socket(url, origin=origin)


async def test_a_hook_that_breaks_ends_one_subscription_and_shows_nothing(
    open_site, serve, open_socket, caplog
):
    def breaks(ctx):
        if ctx.actor.is_anonymous:
            raise KeyError("a secret")

    notes = Collection(
        "notes",
        fields=[fields.Text("text")],
        access=Access(read=PUBLIC),
        hooks=Hooks(after_read=breaks),
    )
    site = await open_site(Project(collections=[notes]))
    socket = await open_socket(await serve(site.app))
    id = await socket.subscribe("subscription { noteChanged { id } }")
    await site.system.collection("notes").create({})
    error = await socket.error(id)
    assert error["extensions"]["code"] == "INTERNAL" and "secret" not in str(error)
    assert error["extensions"]["requestId"] in caplog.text and "a secret" in caplog.text
    await socket.settle()
