"""A proxy that gives each client a session of its own is not a pooler."""

import asyncio

from masthead.services.operations.backups import back_up
from masthead.services.runtime.context import RequestContext
from tests.support.projects.operations_project import CREATE, project
from tests.support.proxies import routing_proxy


async def test_a_proxy_that_makes_up_process_ids_counts_as_a_direct_connection(
    server, database_url, open_site, serve, open_socket, tmp_path
):
    async with routing_proxy(server) as port:
        url = database_url.replace(f":{server.port}/", f":{port}/")
        site = await open_site(project, database_url=url, statement_timeout=77)
        socket = await open_socket(await serve(site.app))
        id = await socket.subscribe("subscription { noteChanged { node { text } } }")
        await site.anonymous.graphql(CREATE, text="Heard")
        assert await socket.event(id) == {"node": {"text": "Heard"}}

        async with RequestContext(site._runtime) as ctx:
            assert await ctx.db.run("SHOW statement_timeout") == [{"statement_timeout": "77s"}]
            assert await ctx.db.run("SELECT FROM pg_prepared_statements")

        # In a thread, because the proxy needs this event loop while pg_dump runs.
        file = tmp_path / "backup.sql"
        await asyncio.to_thread(asyncio.run, back_up(url, site._runtime.settings, file))
        assert "Heard" in file.read_text()
