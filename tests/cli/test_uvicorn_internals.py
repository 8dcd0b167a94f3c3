"""Guards the undocumented parts of uvicorn that cli/server/uvicorn_internals.py relies on."""

import asyncio
import logging
import socket
from contextlib import nullcontext

import httpx
import uvicorn
from starlette.responses import PlainTextResponse

from masthead.cli.server import uvicorn_internals
from masthead.cli.server.listener import url_of
from masthead.cli.server.uvicorn_internals import UvicornServer, redact_access_record


async def test_the_server_reports_ready_logs_no_query_and_stops_on_our_signal(monkeypatch, caplog):
    stop_callbacks, ready = [], asyncio.Event()
    monkeypatch.setattr(
        uvicorn_internals, "on_stop_signal", lambda stop: nullcontext(stop_callbacks.append(stop))
    )
    access_log = logging.getLogger("uvicorn.access")
    monkeypatch.setattr(access_log, "filters", [redact_access_record])
    monkeypatch.setattr(access_log, "handlers", [caplog.handler])
    monkeypatch.setattr(access_log, "propagate", False)
    caplog.set_level(logging.INFO, access_log.name)
    config = uvicorn.Config(
        PlainTextResponse("Hello"), interface="asgi3", lifespan="off", log_config=None
    )

    with socket.create_server(("127.0.0.1", 0)) as listener:
        async with asyncio.timeout(60), asyncio.TaskGroup() as tasks:
            tasks.create_task(UvicornServer(config, ready.set).serve([listener]))
            await ready.wait()
            async with httpx.AsyncClient(trust_env=False) as http:
                assert (await http.get(f"{url_of(listener)}/page?token=secret")).text == "Hello"
            (stop,) = stop_callbacks
            stop()

    (record,) = [each for each in caplog.records if each.name == access_log.name]
    assert record.getMessage().endswith('"GET /page HTTP/1.1" 200')
    assert record.fields.pop("client").startswith("127.0.0.1:")
    assert record.fields == {"method": "GET", "path": "/page", "status": 200}
