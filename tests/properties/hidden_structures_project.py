"""Twin worlds whose secrets lie inside groups, arrays, blocks, translations and a global.

It follows the conventions of `hidden_data_project.py`, and steers around the same exceptions.
"""

from masthead import (
    PUBLIC,
    Access,
    Collection,
    F,
    Global,
    Mask,
    Project,
    Role,
    Translations,
    Workflow,
    fields,
)
from tests.properties.hidden_data_project import BOSS, WORDS
from tests.properties.request_generator import Request

OPEN = F.is_open == True  # noqa: E712
NOT_SECRET = Access(read=PUBLIC & (F.is_secret != True))  # noqa: E712
_RULED_BY = [fields.Boolean("is_secret", update=BOSS), fields.Boolean("is_open", update=BOSS)]
_INNER = [
    fields.Text("label"),
    fields.Text("notes", read=OPEN),
    fields.Text("informant", mask=Mask.name(unless=OPEN)),
    fields.Relation("owner", to="guests"),
    fields.Relation("crowd", to="guests", many=True),
    fields.Relation("witness", to="guests", read=OPEN),
]
_CONTENT = [
    *_RULED_BY,
    fields.Integer("edition"),
    fields.Text("title", localized=True),
    fields.Text("aside", localized=True, read=OPEN),
    fields.Relation("owner", to="guests"),
    fields.Group("seo", _INNER),
    fields.Group("teaser", _INNER, localized=True),
    fields.Array("links", _INNER),
    fields.Blocks("layout", [fields.Block("card", _INNER), fields.Block("rule", _INNER[1:2])]),
    fields.Array("vault", _INNER[:1], read=OPEN),
]
project = Project(
    collections=[
        Collection("guests", fields=[*_RULED_BY, fields.Text("title")], access=NOT_SECRET),
        Collection(
            "leaflets",
            workflow=Workflow(),
            fields=[
                *_CONTENT,
                fields.Text("code", unique=True),
                fields.Relation("sequel", to="leaflets"),
            ],
            access=NOT_SECRET,
        ),
    ],
    globals=[Global("footer", workflow=Workflow(), fields=_CONTENT, access=NOT_SECRET)],
    locales=["en", "fr"],
    search_languages={"en": "english", "fr": "french"},
    roles=[
        Role("boss"),
        Role("reader", abilities=["collections.*.readHistory", "globals.*.readHistory"]),
        Role("writer", abilities=["collections.*", "globals.*"]),
    ],
)

_PART = "label notes informant owner { id } crowd { id } witness { id }"
_WHOLE = f"""versionId title aside owner {{ id }} seo {{ {_PART} }} teaser {{ {_PART} }}
  links {{ id {_PART} }} vault {{ id label }}
  layout {{ __typename ... on LeafletLayoutCardBlock {{ id {_PART} }} }}"""
_SEARCH = """query($word: String, $locale: String) {
  leaflets(search: $word, locale: $locale) { totalCount edges { cursor snippet node { id } } } }"""
_REWRITE = f"""mutation($id: ID!, $version: ID!, $item: ID!, $code: String) {{
  updateLeaflets(where: {{id: {{eq: $id}}}}, locale: "fr", data: {{
    seo: null, teaser: {{owner: null, crowd: [], notes: "elm"}}, aside: null, vault: []
    linksPatch: [{{id: $item, crowd: [], owner: null, informant: "oak"}}] }}) {{ {_WHOLE} }}
  restoreLeafletVersion(id: $id, versionId: $version) {{ {_WHOLE} }}
  copyLeafletToLocale(id: $id, source: "fr", target: "en") {{ {_WHOLE} }}
  duplicateLeaflet(id: $id, data: {{isOpen: true}}) {{ {_WHOLE} }}
  upsertLeaflet(by: CODE, data: {{code: $code, aside: "fir"}}) {{ {_WHOLE} }}
  changeLeafletStatus(id: $id, status: PUBLISHED) {{ versionId }} }}"""


class Story:
    def __init__(self, world, outsider):
        self.w = world
        self.outsider = outsider
        self.shown, self.hidden = [], []
        self.rewrites = []

    async def tell(self):
        w = self.w
        for word in WORDS[:3]:
            self.shown.append(await w.create("guests", {"title": word}))
        with w.secretly():
            for word in WORDS[:3]:
                self.hidden.append(await w.create("guests", {"title": word, "is_secret": True}))
            for number in w.some(6):
                code = w.claim(f"hidden-{number}")
                id = await w.create("leaflets", self.content(True, is_secret=True, code=code))
                await w.write("leaflets", "change_status", id, "published")
                if w.dice.random() < 0.3:
                    await w.write("leaflets", "delete", id)
        for number in range(7):
            await self.leaflet(f"shown-{number}", is_open=number % 3 == 0)
        await w.write("leaflets", "delete", self.rewrites.pop()["id"])
        await self.save("footer", None, is_open=False)
        with w.secretly():
            await w.write("guests", "delete", self.hidden[0])

    async def leaflet(self, code, is_open):
        w = self.w
        id = await w.create("leaflets", self.content(is_open, code=code))
        _, first = w.written[-1]
        await self.save("leaflets", id, is_open)
        item = w.written[-1][1]["links"][0]["id"]
        self.rewrites.append({"id": id, "version": first["version_id"], "item": item, "code": code})

    async def save(self, collection, id, is_open):
        """Hidden versions, a published one, and drafts that only a writer sees."""
        w = self.w
        with w.secretly():
            for _ in range(w.dice.randrange(2) if id else 0):
                await w.write(collection, "update", id, self.content(is_open, is_secret=True))
        await w.write(collection, "update", id, self.content(is_open))
        await w.write(collection, "change_status", id, "published")
        with w.secretly(unless=self.outsider.writes):
            for _ in range(w.dice.randrange(2)):
                await w.write(collection, "update", id, self.content(is_open))

    def content(self, is_open, **fixed):
        dice = self.w.dice
        guarded = dice if is_open else self.w.secret_dice

        def inner():
            crowd = dice.sample(self.shown, dice.randrange(3))
            for member in self.w.secret_dice.sample(self.hidden, self.w.secret_dice.randrange(3)):
                crowd.insert(self.w.secret_dice.randint(0, len(crowd)), member)
            return {
                "label": dice.choice(WORDS),
                "notes": guarded.choice([None, *WORDS]),
                "informant": dice.choice("AB") + guarded.choice(WORDS),
                "owner": self.link(dice),
                "crowd": crowd,
                "witness": self.link(guarded),
            }

        def text(dice):
            return " ".join(dice.choices(WORDS, k=dice.randint(1, 3)))

        return {
            "is_secret": False,
            "is_open": is_open,
            "edition": dice.randrange(10**6),
            "title": Translations(en=text(dice), fr=dice.choice([None, text(dice)])),
            "aside": Translations({k: guarded.choice([None, text(guarded)]) for k in ("en", "fr")}),
            "owner": self.link(dice),
            "seo": inner(),
            "teaser": Translations(en=inner(), fr=dice.choice([None, inner()])),
            "links": [inner() for _ in range(dice.randint(1, 2))],
            "layout": [
                {"block_type": "card", **inner()},
                {"block_type": "rule", "notes": guarded.choice(WORDS)},
            ],
            # Last, so that the ids of its items move no others.
            "vault": [{"label": guarded.choice(WORDS)} for _ in range(guarded.randrange(3))],
            **fixed,
        }

    def link(self, dice):
        if dice.random() < 0.5:
            return dice.choice(self.shown)
        return self.w.secret_dice.choice([None, *self.hidden])

    def pointed_requests(self):
        """What chance seldom asks. A cursor of a search holds the rank itself."""
        # Whole words, words that match only by their stems, and pairs whose distance counts.
        for word in [*WORDS, "oaks", "elms", "firing", "ash ced", "beeches oak", "fir elm ash"]:
            for locale in project.locales:
                yield Request("query", _SEARCH, {"word": word, "locale": locale})
        for variables in self.rewrites if self.outsider.writes else ():
            yield Request("mutation", _REWRITE, variables)
