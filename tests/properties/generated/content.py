"""Random content for a generated project. It is recorded, so that a twin can get a variation."""

from dataclasses import dataclass, field
from itertools import count
from random import Random
from uuid import UUID

from masthead import Translations, fields
from masthead.model.fields.ids import TargetId
from masthead.model.fields.structures import Items
from tests.properties.generated.conditions import CONTROLS
from tests.properties.generated.declarations import DESKS, TENANTS

WORDS = ("ash", "beech", "cedar", "elm", "fir", "oak")
_ENDINGS = ("", " growing", "東京都", " grows 京都")


def numbered_text(dice, number):
    """Some texts also have a word to stem, or one in a script without spaces."""
    return f"{dice.choice(WORDS)} {number}{_ENDINGS[number % len(_ENDINGS)]}"


@dataclass
class Write:
    """One call of the system's client."""

    collection: str
    method: str
    tenant: str | None
    id: str | None = None
    """Of the document. A global has none."""
    argument: object = None
    version_id: str | None = None
    """The version that a save made."""

    async def play(self, world):
        if self.method == "create":
            arguments = (self.argument,)
        else:
            arguments = (self.id,) if self.argument is None else (self.id, self.argument)
        return await world.write(self.collection, self.method, *arguments, tenant=self.tenant)


@dataclass
class Upload:
    collection: str
    field: str
    tenant: str | None
    content: bytes
    id: str | None = None

    async def play(self, world):
        return await world.upload(self.collection, self.field, self.content, self.tenant)


@dataclass
class Content:
    """`await fill()` writes it. Outside `CONTROLS`, every save has values of its own."""

    world: object
    project: object
    users: list
    """Ids for the fields that name a user. The first is named most often."""
    steps: list = field(default_factory=list)
    documents: dict = field(default_factory=dict)
    """The ids in each collection, by its name and the tenant."""

    def __post_init__(self):
        self._dice = Random(self.world.dice.random())
        self._numbers = count(1000)

    async def fill(self):
        collections = self.project.catalog.collections
        await self._folders_and_seats(collections["folders"])
        for collection in (each for each in collections.values() if "title" in each.fields):
            tenants = TENANTS if collection.tenant_scoped else [None]
            for tenant, number in zip(tenants, (6, 2), strict=False):
                if collection.is_global:
                    await self._document(collection, tenant)
                    continue
                for _ in range(number):
                    await self._document(collection, tenant)
        # Last, so that others point at it.
        await self._write("folders", "delete", None, self.documents["folders", None][-1])
        return self

    async def _folders_and_seats(self, folders):
        for is_private in (False, False, False, True, self._dice.random() < 0.5):
            data = {"name": self._text(), "is_private": is_private}
            id = await self._write("folders", "create", None, argument=data)
            if folders.workflow:
                await self._write("folders", "change_status", None, id, "published")
        banned = self.documents["folders", None][2]
        for data in ({"user": self.users[0], "desk": "news"}, {"folder": banned, "is_ban": True}):
            await self._write("seats", "create", None, argument=data)

    async def _document(self, collection, tenant):
        dice, name, id = self._dice, collection.name, None
        controls = self._controls()
        for number in range(dice.randint(1, 3)):
            if dice.random() < 0.3:
                controls = self._controls()
            data = controls | await self._values(collection, collection.writable, tenant)
            if collection.is_tree:  # One of the first, which are older, so there is no cycle.
                older = [each for each in self.documents.get((name, tenant), []) if each != id]
                data["parent"] = dice.choice([None, *older[:3]])
            if number or collection.is_global:
                await self._write(name, "update", tenant, id, data)
            else:
                id = await self._write(name, "create", tenant, argument=data)
            if collection.workflow and dice.random() < 0.65:
                await self._write(name, "change_status", tenant, id, "published")
        if id and dice.random() < 0.15:
            await self._write(name, "delete", tenant, id)

    def _controls(self):
        dice, folders = self._dice, self.documents["folders", None]
        ready = dice.random() < 0.85
        if locales := self.project.locales:
            others = {locale: dice.choice([True, False, False, None]) for locale in locales[1:]}
            ready = Translations({locales[0]: ready} | others)
        return {
            "desk": dice.choice([DESKS[0], DESKS[0], *DESKS]),
            "level": dice.choice([None, 1, 2, 2, 3]),
            "owner": dice.choice([self.users[0], self.users[0], *self.users]),
            "ready": ready,
            "folder": dice.choice([None, *folders[:2], *folders]),
            "shelves": dice.sample(folders, dice.choice([0, 0, 1, 2])),
        }

    async def _values(self, collection, declared, tenant):
        values = {}
        for name, each in declared.items():
            if each.localized and name not in CONTROLS:
                first, *others = self.project.locales
                values[name] = Translations(dict.fromkeys(others))
                for locale in [first, *(o for o in others if self._dice.random() < 0.75)]:
                    values[name][locale] = await self._value(collection, each, tenant)
            elif name not in CONTROLS:
                values[name] = await self._value(collection, each, tenant)
        return values

    async def _value(self, collection, declared, tenant):
        dice = self._dice
        match declared:
            case fields.Group():
                return await self._values(collection, declared.children, tenant)
            case Items():
                return [
                    await self._item(collection, declared, tenant)
                    for _ in range(dice.choice([1, 1, 2]))
                ]
            case fields.Relation():
                known = [
                    TargetId(target.name, id) if declared.is_polymorphic else id
                    for target in collection.targets_of(declared)
                    for id in self.documents.get(
                        (target.name, tenant if target.tenant_scoped else None), []
                    )
                ]
                members = dice.sample(known, min(len(known), dice.randint(1, 2)))
            case fields.File():
                members = [await self._upload(collection, declared, tenant)]
            case fields.Integer():
                return next(self._numbers)
            case fields.Json():
                return {"n": next(self._numbers)}
            case fields.Text(many=True):
                return [self._text() for _ in range(dice.randint(1, 2))]
            case fields.Text():
                return self._text().replace(" ", "-") if declared.name == "path" else self._text()
            case _:
                raise NotImplementedError(f"Give {type(declared).__name__} a value here.")
        return members if declared.many else next(iter(members), None)

    async def _item(self, collection, declared, tenant):
        item, kind = {"id": str(UUID(int=self._dice.getrandbits(128)))}, declared
        if isinstance(declared, fields.Blocks):
            kind = self._dice.choice(list(declared.children.values()))
            item["block_type"] = kind.name
        return item | await self._values(collection, kind.children, tenant)

    def _text(self):
        return numbered_text(self._dice, next(self._numbers))

    async def _upload(self, collection, declared, tenant):
        step = Upload(collection.name, declared.path, tenant, self._text().encode())
        step.id = await step.play(self.world)
        self.steps.append(step)
        return step.id

    async def _write(self, collection, method, tenant, id=None, argument=None):
        step = Write(collection, method, tenant, id, argument)
        result = await step.play(self.world)
        self.steps.append(step)
        if method in ("create", "update"):
            step.version_id = self.world.written[-1][1]["version_id"]
        if method == "create":
            step.id = result
            self.documents.setdefault((collection, tenant), []).append(result)
        if method == "delete" and collection != "folders":
            self.documents[collection, tenant].remove(id)
        return result
