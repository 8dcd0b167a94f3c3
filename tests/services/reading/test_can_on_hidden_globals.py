"""`can` on a global whose saved version is hidden, so that its defaults are read instead."""

from masthead import Access, F, Global, Project, Role, fields
from tests.support.client_shortcuts import outcome

banner = Global(
    "banner",
    fields=[fields.Text("title"), fields.Boolean("is_secret", default=False)],
    access=Access(read=F.is_secret == False),  # noqa: E712
)


async def test_can_is_false_once_the_saved_version_is_hidden(open_site):
    site = await open_site(
        Project(globals=[banner], roles=[Role("editor", abilities=["globals.*"])])
    )
    theirs = (await site.caller("editor")).global_("banner")
    assert await theirs.can("update")

    await site.system.global_("banner").update({"is_secret": True})

    assert await outcome(theirs.update({"title": "Sale"})) != "ok"
    assert not await theirs.can("update")
