"""One page, edited from end to end with every content feature."""

from datetime import date

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    Global,
    HasRole,
    Mask,
    Project,
    Role,
    Translations,
    Workflow,
    fields,
)

people = Collection("people", fields=[fields.Text("name")], access=Access(read=PUBLIC))
seo = [
    fields.Text("title", localized=True),
    fields.Date("due"),
    fields.Text("memo", read=HasRole("chief")),
]
hero = fields.Block(
    "hero", [fields.Text("heading", required=True, localized=True), fields.Relation("by", "people")]
)
contact = fields.Block("contact", [fields.Email("email", mask=Mask.email())])
pages = Collection(
    "pages",
    workflow=Workflow(),
    max_versions=5,
    fields=[
        fields.Text("title", required=True, localized=True, index=True),
        fields.Text("code", unique=True),
        fields.RichText("body"),
        fields.Group("seo", seo),
        fields.Array("links", [fields.Text("label"), fields.Integer("weight", default=1)]),
        fields.Blocks("layout", [hero, contact]),
    ],
    access=Access(read=PUBLIC),
)
settings = Global(
    "site_settings", fields=[fields.Text("motto", default="Hello")], access=Access(read=PUBLIC)
)
PROJECT = Project(
    collections=[people, pages],
    globals=[settings],
    locales=["en", "fr"],
    roles=[Role("editor", abilities=["collections.*", "globals.*"])],
)


async def test_a_page_is_written_translated_searched_and_restored(open_site):
    site = await open_site(PROJECT)
    editor = await site.caller("editor")
    pages = editor.collection("pages")
    ada = await editor.collection("people").create({"name": "Ada"})
    first = await site.system.collection("pages").create(
        {
            "title": "Café society",
            "code": "a",
            "body": "<b>bold</b> *move*",
            "seo": {"title": "Cafe", "due": "2027-01-31", "memo": "zebra"},
            "links": [{"label": "One"}, {"label": "Two"}],
            "layout": [
                {"block_type": "hero", "heading": "Welcome", "by": ada["id"]},
                {"block_type": "contact", "email": "desk@example.com"},
            ],
        }
    )
    id = first["id"]

    as_read = await pages.get(id, mode="latest")
    assert as_read["seo"] == {"title": "Cafe", "due": date(2027, 1, 31)}
    assert (await pages.update(id, as_read))["version_id"] == first["version_id"]

    french = {
        "title": "Société",
        "layout_patch": [{"id": first["layout"][0]["id"], "heading": "Bienvenue"}],
    }
    await pages.update(id, french, locale="fr")
    await pages.change_status(id, "published")
    query = """query($search: String, $locale: String) {
      pages(search: $search, locale: $locale, where: {seo: {due: {gt: "2027-01-01"}}}) { nodes {
        title body(format: HTML) seo { title memo } links { label weight }
        layout { ... on PageLayoutHeroBlock { heading by { name } }
                 ... on PageLayoutContactBlock { email } } } } }"""

    async def found(search, locale=None):
        return (await site.anonymous.graphql(query, search=search, locale=locale)).data["pages"][
            "nodes"
        ]

    assert await found("SOCIETE bienv", "fr") == [
        {
            "title": "Société",
            "body": "<p>&lt;b&gt;bold&lt;/b&gt; <em>move</em></p>\n",
            "seo": {"title": "Cafe", "memo": None},
            "links": [{"label": "One", "weight": 1}, {"label": "Two", "weight": 1}],
            "layout": [
                {"heading": "Bienvenue", "by": {"name": "Ada"}},
                {"email": "d***@example.com"},
            ],
        }
    ]
    assert [len(await found(words)) for words in ("cafe", "bienvenue", "zebra", "desk")] == [
        1,
        0,
        0,
        0,
    ]
    assert len(await site.system.collection("pages").find(search="zebra")) == 1

    await pages.restore_version(id, first["version_id"])
    whole = await site.system.collection("pages").get(id, mode="latest", locale="*")
    assert whole["title"] == Translations(en="Café society")
    assert (whole["seo"]["memo"], whole["layout"][1]["email"]) == ("zebra", "desk@example.com")
    await pages.copy_to_locale(id, "en", "fr")
    assert len(await pages.history(id)) == 4

    copy = await pages.duplicate(id)
    stored = await site.system.collection("pages").get(
        copy["id"], mode="latest", populate=["layout.hero.by"]
    )
    assert (stored["code"], stored["seo"]["memo"], stored["layout"][0]["by"]["name"]) == (
        None,
        None,
        "Ada",
    )
    assert await pages.count_by_status() == {"draft": 2, "published": 0, "archived": 0}


async def test_pages_are_written_in_bulk_and_go_through_the_trash(open_site):
    pages = (await (await open_site(PROJECT)).caller("editor")).collection("pages")
    a, b = await pages.create_many([{"title": "A", "code": "a"}, {"title": "B", "code": "b"}])
    assert (await pages.upsert({"title": "A2", "code": "a"}, by="code"))["id"] == a["id"]
    await pages.upsert({"title": "C", "code": "c"}, by="code")
    assert [p["code"] for p in await pages.update_many(F.title < "C", {"body": "x"})] == ["a", "b"]
    assert await pages.delete_many(F.body == "x") == [a["id"], b["id"]]
    await pages.undelete(a["id"])
    await pages.purge(b["id"])
    assert [p["title"] for p in await pages.find(mode="latest", order_by="title")] == ["A2", "C"]
    assert await pages.count(mode="trash") == 0


async def test_a_global_reads_as_its_defaults_until_it_is_saved(open_site):
    site = await open_site(PROJECT)
    editor = await site.caller("editor")
    query = "{ siteSettings { motto can { update } } }"
    assert (await editor.graphql(query)).data["siteSettings"] == {
        "motto": "Hello",
        "can": {"update": True},
    }
    assert (
        await editor.graphql('mutation { updateSiteSettings(data: {motto: "Hi"}) { motto } }')
    ).data
    assert (await site.anonymous.global_("site_settings").get())["motto"] == "Hi"
