"""`app.client_for(request)` in an application's own route."""

import httpx
from starlette.applications import Starlette
from starlette.responses import JSONResponse
from starlette.routing import Mount, Route

from masthead import PUBLIC, Access, F, MastheadError, Me, Project, Role, fields
from tests.support.client_shortcuts import add, collection, titles


async def test_a_route_reads_with_the_token_and_the_tenant_of_its_request(open_site):
    readable = PUBLIC & (F.owner.is_null() | (F.owner == Me.id))
    notes = collection(
        "notes", fields.User("owner"), tenant_scoped=True, access=Access(read=readable)
    )
    site = await open_site(Project(collections=[notes], roles=[Role("member")]))
    ada = await site.caller("member", tenant="north")
    await add(await site.tenant("north"), "notes", "open")
    await add(await site.tenant("north"), "notes", "Ada's", owner=ada.id)

    async def feed(request):
        try:
            client = await site.app.client_for(request)
        except MastheadError as error:
            return JSONResponse(f"refused: {error.code}")
        return JSONResponse(await titles(client, "notes"))

    transport = httpx.ASGITransport(
        Starlette(routes=[Route("/feed", feed), Mount("/cms", site.app)])
    )
    async with httpx.AsyncClient(transport=transport, base_url="http://testserver") as http:
        for headers, expected in [
            (await ada.headers(), ["Ada's", "open"]),
            ({"Masthead-Tenant": "north"}, ["open"]),
            ({}, "TENANT_REQUIRED"),
            ({"Authorization": "Bearer wrong"}, "refused: UNAUTHENTICATED"),
        ]:
            assert (await http.get("/feed", headers=headers)).json() == expected
