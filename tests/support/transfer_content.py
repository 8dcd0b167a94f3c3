"""Fills the transfer project with every kind of value, including text that is hard to export."""

from datetime import UTC, date, datetime

from masthead import Translations

AWKWARD = [
    *("=1+1", "+1", "-1", "@a", "\t=1", "\r=1", " =1", "'=1", "''-", "\uff1d1", "- a\n- b\n"),
    *("", " ", " a ", "'", "'Tis", '\'"a"', r"\N", "e\u0301", "a\r\nb\rc", 'a,"b";=c', "007"),
    *("```", "\ufeffa", "Total", "a;=c"),
    *("#N/A", "TRUE", "1e3", "2026-03-31", "_x000D_", "_x0041_x0042_", "_x0041\r", "x005F_"),
    *("\x01\x0b\x1f\x7f\x85\uffff", "\n", "\t", "<r>&amp;</r>", "\U0001f600"),
]


async def fill(site):
    editor = await site.caller("editor")
    tags = [each["id"] for each in await editor.collection("tags").create_many([{}, {"name": "b"}])]
    cover = await editor.files.upload("pages", "cover", b"front", name="café, 1.txt")
    image = await editor.files.upload("pages", "sections.gallery.images", b"inner", name="i.txt")
    pages = editor.collection("pages")
    first = await pages.create(
        {
            "title": "Hello",
            "path": "chosen",
            "contact": "ada@example.com",
            "secret": "s",
            "body": Translations(en="# Title\n\n- one\n", fr="Été"),
            "rank": -3,
            "ratio": 1.234,
            "budget": "12345678901234567890.100",
            "featured": False,
            "day": date(2026, 2, 1),
            "moment": datetime(2026, 2, 1, 9, 30, 0, 5, UTC),
            "tones": ["loud, proud", "-x"],
            "extra": {"en": [2**70, 0.1, None, "=x"], "": {}},
            "local_extra": Translations(en={"fr": 1}, fr="text"),
            "owner": editor.id,
            "tags": tags[::-1],
            "cover": cover,
            "seo": {"title": Translations(fr="Titre"), "og": {"on": date(1999, 1, 2)}},
            "address": Translations(en={"city": "Geneva"}, fr={"city": "Genève"}),
            "sections": [
                {"block_type": "quote", "text": " q ", "size": 1e-7},
                {"block_type": "gallery", "images": [image]},
            ],
        }
    )
    blank = {"title": "Hello", "rank": None, "tones": [], "motto": None, "extra": -1}
    second = await pages.create(blank | {"parent": first["id"]})
    link = {"label": Translations(en="a", fr="b"), "page": first["id"], "fee": "1.234"}
    await pages.update(first["id"], {"parent": second["id"], "links": [link, {}]})
    await pages.change_status(first["id"], "published")
    await pages.change_status(second["id"], "archived")
    others = await pages.create_many([{"title": "T", "secret": text} for text in AWKWARD])
    await pages.change_status(others[0]["id"], "in_review")
    await site.system.global_("banner").update({"text": Translations(en="Hi", fr="Salut")})
