"""The promise, for unique pairs: a write learns that a pair is taken, and nothing else.

The story follows the conventions of `hidden_data_project.py`. A hidden pair shares one member with
the visible ones, and has a claimed value as the other. The pairs in `TAKEN` are taken in both
worlds, by different documents.
"""

from itertools import count

from masthead import Access, Collection, F, Project, Role, Translations, fields
from tests.properties.hidden_data_project import BOSS, WORDS
from tests.properties.twin_worlds import TwinWorlds

NOT_SECRET = Access(read=F.is_secret != True)  # noqa: E712
project = Project(
    collections=[
        Collection("rooms", fields=[fields.Boolean("is_secret", update=BOSS)], access=NOT_SECRET),
        Collection(
            "bookings",
            fields=[
                fields.Boolean("is_secret", update=BOSS),
                fields.Boolean("is_open", update=BOSS),
                fields.Text("code", read=F.is_open == True),  # noqa: E712
                fields.Integer("seat"),
                fields.Relation("room", to="rooms"),
                fields.Text("slot"),
                fields.Text("topic"),
                fields.Text("label", localized=True),
            ],
            unique=[["code", "seat"], ["room", "slot"], ["created_by", "topic"], ["label", "seat"]],
            tenant_scoped=True,
            access=NOT_SECRET,
        ),
    ],
    locales=["en", "fr"],
    roles=[Role("boss"), Role("editor", abilities=["collections.*"])],
)
TAKEN = ["taken-0", "taken-1", "taken-2"]
WHOLE = "{ id code seat room { id } slot topic label }"
UPSERT = f"""mutation($by: BookingUniqueField, $data: BookingUpdate!, $version: ID) {{
    upsertBooking(by: $by, data: $data, ifVersion: $version) {WHOLE} }}"""
DUPLICATE = f"mutation($id: ID!) {{ duplicateBooking(id: $id) {WHOLE} }}"


class Story:
    def __init__(self, world):
        self.w = world
        self.rooms, self.shown = [], []
        self._numbers = count()

    async def tell(self):
        w = self.w
        stranger = await w.site.caller(super_admin=True, tenant="ours")
        self.rooms = [await w.create("rooms", {}) for _ in range(3)]
        untaken = w.secret_dice.sample(TAKEN, len(TAKEN))
        for number, word in enumerate(WORDS):
            data = {"is_open": number % 2 == 0, "code": word, "seat": 1, "slot": word}
            data |= {"topic": word, "label": Translations(en=word, fr=w.dice.choice([None, word]))}
            data["room"] = w.dice.choice(self.rooms)
            with w.secretly():
                if not data["is_open"]:
                    codes = [None, self.hidden_text(), *untaken[-1:] * 3]
                    data["code"] = w.dice.choice(codes)
                    untaken = [each for each in untaken if each != data["code"]]
                if number % 3 == 0:
                    hidden = await w.create("rooms", {"is_secret": True})
                    data["room"] = w.dice.choice([None, hidden, hidden])
            self.shown.append(await w.create("bookings", data, "ours"))
        with w.secretly():
            for code in untaken:
                await w.create("bookings", {"is_secret": True, "code": code, "seat": 1}, "ours")
            for word in w.dice.sample(WORDS, w.dice.randint(3, 6)):
                await self.hidden_bookings(stranger, word)
        w.claimed.update(TAKEN)

    async def hidden_bookings(self, stranger, word):
        w = self.w
        same = {"code": word, "room": w.dice.choice(self.rooms), "topic": word, "label": word}
        claimed = {"seat": w.claim(900 + next(self._numbers)), "slot": self.hidden_text()}
        with w.step():
            hidden = await stranger.collection("bookings").create(
                same | claimed | {"is_secret": True}
            )
        w.written.append(("bookings", hidden))
        # Neither another tenant nor the trash takes a pair.
        await w.create("bookings", same | {"seat": 2, "slot": word}, "theirs")
        id = await w.create("bookings", {"is_secret": True, "code": word, "seat": 2}, "ours")
        await w.write("bookings", "delete", id, tenant="ours")

    def hidden_text(self):
        return self.w.claim(f"hidden-{next(self._numbers)}")


async def test_worlds_that_differ_only_in_hidden_pairs_answer_alike(open_site, seed):
    twins = await TwinWorlds.open(open_site, project, f"pairs {seed}", "editor")
    dice, stories = twins.dice, [Story(world) for world in twins.worlds]
    for story in stories:
        await story.tell()
    shown, rooms = stories[0].shown, stories[0].rooms

    for code in TAKEN:
        for version in (None, shown[0]):
            await twins.ask(
                UPSERT, by="CODE_AND_SEAT", data={"code": code, "seat": 1}, version=version
            )
    assert twins.outcomes == {"CONFLICT": 2 * len(TAKEN)}
    for name, each in (each for world in twins.worlds for each in world.written):
        if name == "bookings" and each["room"] not in (None, *rooms):
            data = {"room": each["room"], "slot": each["slot"]}
            await twins.ask(UPSERT, by="ROOM_AND_SLOT", data=data, version=shown[0])
    for id in shown:
        assert "errors" not in await twins.ask(DUPLICATE, id=id)
    for word in WORDS * 2:
        seat, label = dice.randint(1, 2), dice.choice([None, *WORDS])
        for by, data in [
            ("CODE_AND_SEAT", {"code": word, "seat": seat, "label": label}),
            ("ROOM_AND_SLOT", {"room": dice.choice(rooms), "slot": word}),
            ("CREATED_BY_AND_TOPIC", {"topic": word}),
        ]:
            await twins.ask(UPSERT, by=by, data=data)
    assert twins.outcomes[None] > 20
    await twins.ask_at_random(["mutation", "mutation", "query"] * 15)
