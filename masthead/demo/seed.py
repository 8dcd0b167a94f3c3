"""Creates the demo's accounts and content on its first start."""

import tomllib
from contextlib import nullcontext
from importlib.resources import files
from typing import Any

from masthead.model.workflow import DRAFT
from masthead.services.admin.authorization import admin_transaction
from masthead.services.client import Client
from masthead.services.identity.actors import actor_of_user
from masthead.services.runtime.context import RequestContext, system_actor
from masthead.services.runtime.runtime import Runtime

PASSWORD = "masthead-demo"
ACCOUNTS = {
    "admin": "may do anything",
    "editor": "sees every draft, and publishes",
    "writer": "sees and edits their own drafts",
}


def email_of(account: str) -> str:
    return f"{account}@example.com"


async def seed(runtime: Runtime) -> None:
    """Fills the database if it has no users.

    This is one transaction, so an interrupted start leaves nothing behind. If two processes start
    at once, the second waits for the first.
    """
    async with RequestContext(runtime) as ctx:
        ctx.identify(system_actor(runtime, "demo:seed"))
        async with admin_transaction(ctx):
            system = _client_for(ctx)
            if not (await system.admin.users(first=1)).nodes:
                staff = {account: await _create_account(ctx, account) for account in ACCOUNTS}
                text = files("masthead.demo").joinpath("newsroom.toml").read_text("utf-8")
                await _create_content(system, staff, tomllib.loads(text))


async def _create_account(ctx: RequestContext, account: str) -> Client:
    is_admin = account == "admin"
    user = await _client_for(ctx).admin.create_user(
        email_of(account), PASSWORD, is_super_admin=is_admin, roles=[] if is_admin else [account]
    )
    return _client_for(ctx.acting_as(await actor_of_user(ctx, user.id), None))


async def _create_content(
    system: Client, staff: dict[str, Client], newsroom: dict[str, Any]
) -> None:
    async def create(client: Client, collection: str, data: dict[str, Any]) -> str:
        return str((await client.collection(collection).create(data))["id"])

    tags = {name: await create(system, "tags", {"name": name}) for name in newsroom["tags"]}
    authors = {each["name"]: await create(system, "authors", each) for each in newsroom["authors"]}
    for tip in newsroom["tips"]:
        await create(staff["editor"], "tips", tip)
    for post in newsroom["posts"]:
        account, status = post.pop("by"), post.pop("status")
        links = {"author": authors[post["author"]], "tags": [tags[name] for name in post["tags"]]}
        id = await create(staff[account], "posts", post | links)
        if status != DRAFT:
            await staff["editor"].collection("posts").change_status(id, status)


def _client_for(ctx: RequestContext) -> Client:
    return Client(lambda: nullcontext(ctx))
