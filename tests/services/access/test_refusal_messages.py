"""A refusal says what was refused, and does not blame an ability that the caller holds."""

import pytest

from masthead import (
    PUBLIC,
    Access,
    Allow,
    Deny,
    F,
    Forbidden,
    Me,
    Project,
    Role,
    Unauthenticated,
)
from tests.support.client_shortcuts import add, collection

UPDATE = "collections.articles.update"
REFUSED = "You are not allowed to update this article."
PROJECT = Project(
    collections=[collection("articles", access=Access(read=PUBLIC))],
    roles=[
        Role("reader"),
        Role("chief", policies=[Allow(UPDATE, where=Me.email == "chief@example.org")]),
        Role("owner", policies=[Allow(UPDATE, where=F.created_by == Me.id)]),
        Role("suspended", abilities=[UPDATE], policies=[Deny(UPDATE)]),
    ],
)
MESSAGES = {
    "reader": f"You lack the ability {UPDATE}.",
    "chief": f"{REFUSED} You have the ability {UPDATE} only under a condition that is not met.",
    "owner": REFUSED,
    "suspended": f"{REFUSED} A deny policy prevents it.",
}


async def test_each_kind_of_refusal_has_its_own_message(open_site):
    site = await open_site(PROJECT)
    article_id = await add(site.system, "articles", "a")

    async def refusal(caller, kind):
        with pytest.raises(kind) as raised:
            await caller.collection("articles").update(article_id, {"title": "b"})
        assert raised.value.details == {"ability": UPDATE}
        return raised.value.message

    for role, message in MESSAGES.items():
        assert await refusal(await site.caller(role), Forbidden) == message
    anonymous = await refusal(site.anonymous, Unauthenticated)
    assert anonymous == f"Sign in first. This requires the ability {UPDATE}."
