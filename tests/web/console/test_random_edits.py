"""Random edits to every kind of field, in Chromium, always match a simple model once saved.

Set MASTHEAD_TEST_SEED to any text to try other edits.
"""

import json
import os
import random
from datetime import UTC, date, datetime
from decimal import Decimal

from playwright.async_api import expect

from tests.support.browser import button, rendering
from tests.support.projects.console_project import png

SAVES = 4
TEXTS = ["Quartz", " spaced ", "東京", "سلام", "a & <b>", "one\ntwo", "\nlead\n\ntrail\n"]
# For each box: its label, the path of its field, and pairs of what is typed and what is stored.
BOXES = [
    ("Name", "name", [(text, text) for text in TEXTS]),
    ("Lines", "lines", [("", None), *((text, text) for text in TEXTS)]),
    ("Notes", "notes", [("", None), *((text, text) for text in TEXTS)]),
    ("Contact", "contact", [("", None), ("ada@example.com", "ada@example.com")]),
    ("Count", "count", [("", None), ("0", 0), ("-12", -12)]),
    ("Ratio", "ratio", [("", None), ("0.25", 0.25), ("1e-7", 1e-7)]),
    ("Price", "price", [("", None), ("19.90", Decimal("19.90"))]),
    ("Found on", "found_on", [("", None), ("2024-02-29", date(2024, 2, 29))]),
    (
        "Seen at",
        "seen_at",
        [("", None), ("2026-03-29T01:30", datetime(2026, 3, 29, 1, 30, tzinfo=UTC))],
    ),
    ("Extra", "extra", [("", None), *((json.dumps(it), it) for it in ([1, None], {"é": False}))]),
    ("Aliases", "aliases", [("", []), ("a, b\n\n 東京 \n", ["a, b", "東京"]), ("x\nx", ["x"])]),
    ("Country", "place.country", [("", None), ("Norway", "Norway")]),
]


class Editor:
    """Makes each edit both in the page and in `model`, which is what should be stored."""

    def __init__(self, page, chance, model, authors, user):
        self.page, self.chance, self.model = page, chance, model
        self.authors, self.user = authors, user

    def edits(self):
        return [
            *(lambda box=box: self.type(*box) for box in BOXES),
            self.choose,
            self.pick,
            self.upload,
            *[self.edit_links, self.edit_layout] * 2,
        ]

    def field(self, label):
        return self.page.locator(".field:not(.structure)").filter(
            has=self.page.get_by_label(label, exact=True)
        )

    async def type(self, label, path, choices):
        typed, value = self.chance.choice(choices)
        await self.page.get_by_label(label, exact=True).fill(typed)
        group, _, name = path.rpartition(".")
        (self.model[group] if group else self.model)[name] = value

    async def choose(self):
        page, model, chance = self.page, self.model, self.chance
        label, model["is_rare"] = chance.choice([("Yes", True), ("No", False), ("Not set", None)])
        await page.get_by_role("radio", name=label, exact=True).check()
        model["size"] = chance.choice(["small", "large", None])
        await page.get_by_label("Size").select_option(model["size"] or "")
        colour = chance.choice(["red", "green", "blue"])
        await page.get_by_label(colour, exact=True).click()
        model["colours"] = sorted(set(model["colours"]) ^ {colour})

    async def pick(self):
        author, finders = self.chance.choice(self.authors), self.model["finders"]
        if author["id"] in finders:
            await button(self.page, f"Remove {author['name']}").click()
            finders.remove(author["id"])
        else:
            await self.enter("Finders", author["name"])
            finders.append(author["id"])
        if self.model["keeper"]:
            await button(self.page, f"Remove {self.user.email}").click()
        else:
            await self.enter("Keeper", self.user.email)
        self.model["keeper"] = None if self.model["keeper"] else self.user.id

    async def enter(self, label, name):
        await self.page.get_by_role("combobox", name=label).fill(name)
        await self.page.keyboard.press("Tab")
        await expect(button(self.page, f"Remove {name}")).to_be_visible()

    async def upload(self):
        papers, name = self.model["papers"], f"{self.chance.randrange(10**6)}.png"
        file = {"name": name, "mimeType": "image/png", "buffer": png()}
        await self.page.get_by_label("Papers").set_input_files(file)
        await expect(self.page.get_by_role("link", name=name)).to_be_visible()
        papers.append(name)
        await self.rearrange(self.field("Papers").locator(".attachment"), papers)

    async def add(self, place, kind, values):
        await button(place, f"Add {kind}").last.click()
        text = self.chance.choice(TEXTS)
        await self.page.keyboard.insert_text(text)
        values.append(text)

    async def edit_links(self):
        place = self.page.get_by_role("group", name="Links")
        await self.add(place, "item", self.model["links"])
        await self.rearrange(place.locator(".item"), self.model["links"])

    async def edit_layout(self):
        """In the model, a quote is its text and a gallery is the list of its captions."""
        place, layout = self.page.get_by_role("group", name="Layout"), self.model["layout"]
        blocks = place.locator("> ol > .item")
        if self.chance.random() < 0.5:
            await self.add(place, "quote", layout)
        else:
            await button(place, "Add gallery").click()
            layout.append([])
        index = self.chance.randrange(len(layout))
        if isinstance(layout[index], list):
            await self.add(blocks.nth(index), "item", layout[index])
            await self.rearrange(blocks.nth(index).locator(".item"), layout[index])
        else:
            layout[index] = self.chance.choice(TEXTS)
            await blocks.nth(index).get_by_label("Words").fill(layout[index])
        await self.rearrange(blocks, layout)

    async def rearrange(self, entries, values):
        index = self.chance.randrange(len(values))
        step = self.chance.choice(["up", "up", "down", "down", "remove", "undo"])
        if step in ("up", "down"):
            await entries.nth(index).locator(f"[data-move={step}]").first.click()
            values.insert(max(index + (1 if step == "down" else -1), 0), values.pop(index))
            return
        await entries.nth(index).locator("[data-remove]").first.click()
        if step == "undo":
            await self.page.keyboard.press("Enter")
        else:
            del values[index]


def simplified(document):
    ignored = ("id", "version_id", "created_at", "updated_at")
    return {name: value for name, value in document.items() if name not in ignored} | {
        "colours": sorted(document["colours"]),
        "papers": [file["name"] for file in document["papers"]],
        "links": [link["label"] for link in document["links"]],
        "layout": [
            [slide["caption"] for slide in block["slides"]] if "slides" in block else block["words"]
            for block in document["layout"]
        ],
    }


async def test_the_stored_document_always_matches_the_model(site, hire, browse):
    chance = random.Random(os.environ.get("MASTHEAD_TEST_SEED", "console"))
    user, stored = await hire(super_admin=True), site.system.collection("specimens")
    authors = await site.system.collection("authors").create_many([{"name": "Ada"}, {"name": "Bo"}])
    first = await stored.create({"name": "First", "blank": "", "lines": "a\r\nb", "count": 1})
    page = await browse(user, f"/collections/specimens/{first['id']}")
    page.on("dialog", lambda warning: warning.accept())
    editor = Editor(page, chance, simplified(first), authors, user)
    edits = editor.edits() * 2
    chance.shuffle(edits)

    for number in range(SAVES):
        for edit in edits[number::SAVES]:
            await edit()
        if number % 2:  # The edits also pass through the browser's storage and a conflict.
            editor.model["secret"] = f"A colleague's {number}"
            await stored.update(first["id"], {"secret": editor.model["secret"]})
            await page.reload()
            await expect(button(page, "Restore them")).to_be_in_viewport()
            async with rendering(page):
                await button(page, "Restore them").click()
        async with rendering(page):
            await button(page, "Save").click()
        assert simplified(await stored.get(first["id"])) == editor.model
