"""Twin worlds whose hidden pages differ in number, place, order and history.

It follows the conventions of `hidden_data_project.py`, and also steers around these exceptions:

- Where a visible page is: if its parent is hidden, it is so in both worlds. The hidden pages up to
  the next visible one still differ in everything.
- An old path finds a page: once the caller may have moved a page out from under a hidden one, its
  paths through that one are no longer asked for.
- What changed in a visible version: both worlds have a hidden version before it, or neither has.
"""

from contextlib import suppress
from itertools import count

from masthead import (
    PUBLIC,
    Access,
    Collection,
    Conflict,
    F,
    NotFound,
    Project,
    Role,
    ValidationError,
    View,
    Workflow,
    fields,
)
from tests.properties.hidden_data_project import BOSS, WORDS

_FIELDS = [fields.Text("title", required=True), fields.Boolean("is_secret", update=BOSS)]
_OPTIONS = {
    "path_from": "title",
    "keep_old_paths": True,
    "access": Access(read=PUBLIC & (F.is_secret != True)),  # noqa: E712
}
project = Project(
    collections=[
        Collection(
            "pages",
            fields=[*_FIELDS, fields.Relation("parent", to="pages", on_delete="cascade")],
            tree=True,
            workflow=Workflow(),
            views=[
                View(
                    "menu",
                    fields=["title", "path", "parent", "ancestors", "children", "full_path"],
                    read=PUBLIC & (F.is_secret != True),  # noqa: E712
                )
            ],
            **_OPTIONS,
        ),
        Collection("faqs", fields=_FIELDS, orderable=True, tenant_scoped=True, **_OPTIONS),
    ],
    roles=[
        Role("boss"),
        Role("author", abilities=["*.readDrafts", "*.create", "*.update"]),
        Role("editor", abilities=["collections.*", "admin.activity.read"]),
    ],
)


class Story:
    """What happens in one collection. Hidden documents stir before each visible change."""

    def __init__(self, world, collection, sees_drafts):
        self.w = world
        self.collection = collection
        self.is_tree = collection == "pages"
        self.sees_drafts = sees_drafts
        self.shown = []
        self.hidden = []
        self.above_shown = []
        """The hidden pages that have a visible one below them, and so keep their parents."""
        self.left_paths = []
        """The parent and the path that a visible document once had."""
        self._numbers = count()

    async def tell(self):
        dice = self.w.dice
        for number in range(8 if self.is_tree else 4):
            parent = dice.choice([None, *self.shown[:4]])
            if self.is_tree and number in (5, 7):
                parent = await self.hidden_ancestors(parent)
            await self.stir()
            self.shown.append(await self.create(parent, f"shown-{number}"))
        for number in range(6 if self.is_tree else 3):
            await self.stir()
            await self.rename(dice.choice(self.shown), f"renamed-{number}")
            await self.stir()
            await self.move_shown()
        await self.stir()

    async def hidden_ancestors(self, parent):
        with self.w.secretly():
            for _ in range(self.w.dice.randint(1, 3)):
                self.above_shown.append(parent := await self.create_hidden(parent))
        return parent

    async def rename(self, id, path):
        w = self.w
        old = next(document for _, document in reversed(w.written) if document["id"] == id)
        with w.secretly():  # Drafts that never go live leave no old path.
            for _ in range(w.dice.randint(1, 2) if self.is_tree else 0):
                await self.write("update", id, {"is_secret": True, "path": self.hidden_path()})
        await self.write("update", id, {"is_secret": False, "path": path})
        await self.publish(id)
        self.left_paths.append((old.get("parent"), old["path"]))
        w.claim(old["path"])

    async def move_shown(self):
        """Among the first pages, which have no hidden ancestor."""
        id, other = self.w.dice.sample(self.shown[:5], 2)
        argument = self.w.dice.choice(["before", "parent"] if self.is_tree else ["before"])
        with suppress(ValidationError):  # A cycle.
            await self.write("move", id, **{argument: other})

    async def stir(self):
        with self.w.secretly():
            for _ in range(self.w.dice.randrange(4)):
                with suppress(Conflict, NotFound, ValidationError):
                    await self.change_hidden()

    async def change_hidden(self):
        dice = self.w.dice
        anywhere = dice.choice([*self.shown, *self.above_shown, *self.hidden, None])
        ways = ["create", "move", "move", "rename", "take a path", "take a path", "delete"]
        way = dice.choice(ways) if len(self.hidden) > 2 else "create"
        if way == "create":
            self.hidden.append(await self.create_hidden(anywhere))
            return
        id = dice.choice(self.hidden)
        if way == "move":
            argument = dice.choice(["before", "before", "parent"])
            await self.write("move", id, **{argument: anywhere})
        elif way == "delete":
            for method in ("delete", dice.choice(["undelete", "purge"]))[: dice.randint(1, 2)]:
                await self.write(method, id)
        elif way == "take a path" and self.left_paths:
            parent, path = dice.choice(self.left_paths)
            self.hidden.append(await self.create(parent, path, is_secret=True))
        else:
            id = dice.choice([*self.hidden[-2:], *self.above_shown])
            await self.write("update", id, {"is_secret": True, "path": self.hidden_path()})
            await self.publish(id)

    async def create_hidden(self, parent):
        is_draft = self.is_tree and not self.sees_drafts and self.w.dice.random() < 0.4
        return await self.create(parent, self.hidden_path(), not is_draft, is_live=not is_draft)

    async def create(self, parent, path, is_secret=False, is_live=True):
        data = {"title": self.w.dice.choice(WORDS), "path": path, "is_secret": is_secret}
        id = await self.write("create", data | ({"parent": parent} if self.is_tree else {}))
        return await self.publish(id) if is_live else id

    async def publish(self, id):
        return await self.write("change_status", id, "published") if self.is_tree else id

    async def write(self, method, *arguments, **options):
        return await self.w.write(self.collection, method, *arguments, tenant="ours", **options)

    def hidden_path(self):
        return self.w.claim(f"hidden-{next(self._numbers)}")
