"""A project that hides data in every way there is, and the story that fills its twin worlds.

The story is told once in each world. What the caller may see is rolled with `w.dice`, and the rest
with `w.secret_dice` or inside `w.secretly()`. To cover a new way of hiding, declare it and roll it
so. New arguments, root fields and mutations need nothing here.

The promise has exceptions, and the story steers around each:

- The outcome of a rule: only a boss may change the fields that rules look at.
- A unique value is taken: `w.claim` keeps writes off values that only one world has taken.
  An id is such a value to an upsert, which creates the document under it.
- A write meets a hidden newer draft: for callers who write, both worlds have one or neither has.
- A visible document was saved: every visible version is saved in both worlds.
"""

from dataclasses import dataclass

from masthead import (
    PUBLIC,
    Access,
    AfterRead,
    Collection,
    Deny,
    F,
    HasRole,
    Hooks,
    Mask,
    Me,
    Project,
    Role,
    Via,
    View,
    Workflow,
    fields,
)

BOSS = HasRole("boss")
OPEN_OR_MINE = (F.is_open == True) | (F.created_by == Me.id)  # noqa: E712


def keep_area_code(ctx):
    ctx.doc["phone"] = ctx.doc["phone"] and ctx.doc["phone"][:3]


def add_initial(ctx):
    ctx.doc["initial"] = ctx.doc["name"][0]


authors = Collection(
    "authors",
    fields=[
        fields.Text("name", required=True),
        fields.Select(
            "profile", ["open", "plain", "listed", "secret"], default="open", update=BOSS
        ),
        fields.Email("email", mask=Mask.email()),
        fields.Text("phone"),
        fields.Decimal("salary", read=BOSS),
        fields.Computed("initial", str),
        fields.Backlinks("posts", to="posts", via="author"),
        fields.Backlinks("reviews", to="posts", via="reviewer"),
    ],
    access=Access(read=PUBLIC & F.profile.in_(["open", "plain"])),
    views=[View("directory", fields=["name", "phone"], read=PUBLIC & (F.profile != "secret"))],
    hooks=Hooks(
        after_read=[
            AfterRead(keep_area_code, changes=["phone"], unless=F.profile == "open"),
            add_initial,
        ]
    ),
)
tags = Collection(
    "tags",
    delete_mode="hard",
    fields=[
        fields.Text("name"),
        fields.Boolean("is_internal", default=False, update=BOSS),
        fields.Backlinks("posts", to="posts", via="tags"),
    ],
    access=Access(read=PUBLIC),
    hooks=Hooks(before_read=lambda ctx: {"is_internal": False}),
)
posts = Collection(
    "posts",
    workflow=Workflow(),
    path_from="title",
    fields=[
        fields.Text("title", required=True),
        fields.Integer("edition"),
        fields.Select("desk", ["news", "legal"], default="news", update=BOSS),
        fields.Boolean("is_open", update=BOSS),
        fields.Boolean("is_embargoed", update=BOSS),
        fields.Integer("rank", read=OPEN_OR_MINE),
        fields.Text("notes", read=OPEN_OR_MINE),
        fields.Text("informant", mask=Mask.name(unless=OPEN_OR_MINE)),
        fields.Select("flags", ["libel", "leak"], many=True, read=OPEN_OR_MINE),
        fields.Relation("author", to="authors"),
        fields.Relation("reviewer", to="authors", read=OPEN_OR_MINE),
        fields.Relation("tags", to="tags", many=True),
        fields.Backlinks("injunctions", to="injunctions", via="post"),
        fields.Backlinks("memos", to="memos", via="post"),
    ],
    access=Access(
        read=PUBLIC & (F.desk == "news") & ~Via("injunctions", match={"post": "id"}),
        read_drafts=F.is_embargoed != True,  # noqa: E712
    ),
)
injunctions = Collection(
    "injunctions", fields=[fields.Text("reason"), fields.Relation("post", to="posts")]
)
memos = Collection(
    "memos",
    tenant_scoped=True,
    firewall=F.is_sealed != True,  # noqa: E712
    fields=[
        fields.Text("code", unique=True),
        fields.Integer("level", update=BOSS),
        fields.Boolean("is_sealed", update=BOSS),
        fields.Relation("post", to="posts"),
    ],
)

_TOP_SECRET = Deny("collections.memos.read", where=F.level > 2)
project = Project(
    collections=[authors, tags, posts, injunctions, memos],
    roles=[
        Role("boss"),
        Role("reader", abilities=["collections.*s.read", "collections.*.readHistory"],
             policies=[_TOP_SECRET, Deny("collections.injunctions.*")]),
        Role("writer", abilities=["collections.*"],
             policies=[_TOP_SECRET, Deny("collections.injunctions.*")]),
    ],
)  # fmt: skip


@dataclass(frozen=True)
class Outsider:
    """A caller in the tenant `ours`. One who writes also reads drafts and the trash."""

    role: str | None
    writes: bool = False

    async def enter(self, site):
        caller = await site.caller(self.role) if self.role else site.anonymous
        return caller.in_tenant("ours")


OUTSIDERS = {
    "anonymous": Outsider(None),
    "reader": Outsider("reader"),
    "writer": Outsider("writer", writes=True),
}
WORDS = ["ash", "beech", "cedar", "elm", "fir", "oak"]


class Story:
    def __init__(self, world, outsider):
        self.w = world
        self.outsider = outsider
        self.shown = {name: [] for name in project.catalog.collections}
        self.hidden = {name: [] for name in project.catalog.collections}
        self.doomed = []  # Deleted last, once others point at them.

    async def tell(self):
        await self.authors()
        await self.tags()
        await self.hidden_posts()
        await self.posts()
        await self.memos()
        with self.w.secretly():
            for collection, id in self.doomed:
                await self.w.write(collection, "delete", id)

    def pointed_requests(self):
        return ()

    async def authors(self):
        w = self.w
        for profile in ["open", "plain", "plain", "listed", "open", "plain"]:
            pile = self.hidden if profile == "listed" else self.shown  # Only its view shows it.
            pile["authors"].append(await w.create("authors", self.author(profile)))
        with w.secretly():
            for _ in w.some(4):
                self.hidden["authors"].append(await w.create("authors", self.author("secret")))

    def author(self, profile):
        dice, secret = self.w.dice, self.w.secret_dice
        initial = (secret if profile == "listed" else dice).choice("ab")
        extension = (dice if profile == "open" else secret).randrange(9)
        return {
            "name": dice.choice(WORDS),
            "profile": profile,
            "email": f"{initial}{secret.choice(WORDS)}@example.com",
            "phone": f"02{dice.randrange(3)} {extension}",
            "salary": secret.choice([None, "10", "20.5", "30"]),
        }

    async def tags(self):
        w = self.w
        for _ in range(5):
            self.shown["tags"].append(await w.create("tags", {"name": w.dice.choice(WORDS)}))
        with w.secretly():
            for _ in w.some(4):
                data = {"name": w.dice.choice(WORDS), "is_internal": True}
                self.hidden["tags"].append(await w.create("tags", data))
            self.hidden["tags"].append(id := await w.create("tags", {"name": "gone"}))
            self.doomed.append(("tags", id))

    async def hidden_posts(self):
        w = self.w
        with w.secretly():
            for number in w.some(10):
                way = w.dice.choice(["desk", "injunction", "embargo", "trash"])
                path = f"hidden-{number}" if way != "trash" else f"binned-{number}"
                data = self.post(
                    path=w.claim(path) if way != "trash" else path,
                    desk="legal" if way in ("desk", "trash") else "news",
                    is_embargoed=way == "embargo",
                )
                self.hidden["posts"].append(id := await w.create("posts", data))
                if way != "embargo":
                    await self.publish(id)
                if way == "injunction":
                    await w.create("injunctions", {"post": id, "reason": w.dice.choice(WORDS)})
                if way == "trash":
                    self.doomed.append(("posts", id))

    async def posts(self):
        w, writes = self.w, self.outsider.writes
        for number in range(14):
            self.shown["posts"].append(id := await w.create("posts", self.post()))
            with w.secretly():  # Hidden versions in the middle of its history.
                for _ in range(w.dice.randrange(2)):
                    await self.save(id, is_embargoed=True)
            await self.save(id)
            await self.publish(id)
            if number % 4 == 0:
                with w.secretly():
                    for _ in range(w.dice.randint(writes, 2)):
                        await self.save(id, is_embargoed=True)
            elif number % 4 == 1:
                with w.secretly(unless=writes):
                    for _ in range(w.dice.randrange(3)):
                        await self.save(id)
        with w.secretly(unless=writes):
            for number in w.some(6):
                id = await w.create("posts", self.post(path=f"unpublished-{number}"))
                if number % 3 == 0:
                    await w.write("posts", "delete", id)
                    continue
                with w.secretly():  # A draft that is shown, of a live version that is not.
                    for _ in range(w.dice.randrange(2)):
                        await self.save(id, desk="legal")
                        await self.publish(id)
                await self.save(id)

    def post(self, **fixed):
        dice, secret = self.w.dice, self.w.secret_dice
        is_open = dice.choice([True, True, False, None])
        guarded = dice if is_open else secret
        return {
            "title": dice.choice(WORDS),
            "edition": dice.randrange(10**6),  # So that every save adds a version.
            "desk": "news",
            "is_open": is_open,
            "is_embargoed": False,
            "rank": guarded.choice([None, 1, 2, 3, 4]),
            "notes": guarded.choice([None, *WORDS]),
            "informant": dice.choice("AB") + guarded.choice(WORDS),
            "flags": guarded.sample(["libel", "leak"], guarded.randrange(3)),
            "author": self.link("authors", dice),
            "reviewer": self.link("authors", guarded),
            "tags": self.links("tags", dice),
            **fixed,
        }

    async def save(self, id, **fixed):
        await self.w.write("posts", "update", id, self.post(**fixed))

    async def publish(self, id):
        await self.w.write("posts", "change_status", id, "published")

    async def memos(self):
        w = self.w

        async def memo(code, tenant="ours", **fixed):
            data = {"code": code, "level": w.dice.choice([None, 1, 2])}
            await w.create("memos", {**data, "post": self.link("posts", w.dice), **fixed}, tenant)

        with w.secretly(unless=self.outsider.role):
            for word in WORDS[:4]:
                await memo(word)
        with w.secretly():
            for number in w.some(6):
                way = w.dice.choice([{"level": 3}, {"is_sealed": True}])
                await memo(w.claim(f"hidden-code-{number}"), **way)
            for word in w.dice.sample(WORDS, 3):  # Another tenant's values block nothing.
                await memo(word, "theirs")

    def link(self, collection, dice):
        """A target that is shown. Or else, for all that the caller can tell, none."""
        if dice.random() < 0.5:
            return dice.choice(self.shown[collection])
        return self.w.secret_dice.choice([None, *self.hidden[collection]])

    def links(self, collection, dice):
        secret = self.w.secret_dice
        members = dice.sample(self.shown[collection], dice.randrange(3))
        for member in secret.sample(self.hidden[collection], secret.randrange(3)):
            members.insert(secret.randint(0, len(members)), member)
        return members
