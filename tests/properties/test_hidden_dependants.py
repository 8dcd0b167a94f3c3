"""The promise, for `on_delete`: hidden dependants change no delete, undelete or purge.

The story follows the conventions of `hidden_data_project.py`, and steers around two exceptions:

- Some document depends on it: hidden referrers restrict the same visible documents in both worlds.
  Their number, their collection and how far away they are all differ.
- A visible document's target was deleted: no visible document is beneath a hidden one.
"""

from contextlib import suppress

from masthead import Access, Collection, Conflict, F, NotFound, Project, Role, Workflow, fields
from tests.properties.hidden_data_project import BOSS, WORDS
from tests.properties.twin_worlds import TwinWorlds


def collection(name, *relations, rules=None, **options):
    return Collection(
        name,
        fields=[fields.Text("title"), fields.Boolean("is_secret", update=BOSS), *relations],
        access=Access(**{"read": F.is_secret != True} | (rules or {})),  # noqa: E712
        **options,
    )


def cascade(name, to):
    return fields.Relation(name, to=to, on_delete="cascade")


def restrict(name, to, **options):
    return fields.Relation(name, to=to, on_delete="restrict", **options)


project = Project(
    collections=[
        collection("boards", fields.Backlinks("tasks", to="tasks", via="board")),
        collection(
            "tasks", cascade("board", "boards"), cascade("shared", "boards"), workflow=Workflow()
        ),
        collection("comments", cascade("task", "tasks"), tenant_scoped=True),
        collection("likes", cascade("task", "tasks"), delete_mode="hard"),
        collection("contracts", restrict("boards", "boards", many=True), rules={"read": BOSS}),
        collection(
            "invoices",
            restrict("audited", "boards", read=BOSS, update=BOSS),
            restrict("board", "boards"),
            restrict("task", "tasks"),
            rules={"delete": BOSS},
            tenant_scoped=True,
        ),
    ],
    roles=[Role("boss"), Role("editor", abilities=["collections.*", "admin.activity.read"])],
)
STATE = """query($mode: ReadMode) {
    boards(mode: $mode) { nodes { id deletedAt can { delete } tasks { totalCount } } }
    tasks(mode: $mode) { totalCount nodes { id status deletedAt deletedBy board { id } } }
    comments(mode: $mode) { totalCount nodes { id deletedAt task { id } } }
    likes { totalCount } }"""


class Story:
    def __init__(self, world):
        self.w = world
        self.boards, self.tasks, self.hidden_tasks = [], [], []

    async def tell(self):
        dice = self.w.dice
        for _ in range(7):
            self.boards.append(await self.create("boards"))
        for board in self.boards * 2:
            shared = dice.choice([None, None, None, *self.boards[3:]])
            self.tasks.append(task := await self.create("tasks", board=board, shared=shared))
            await self.create(dice.choice(["comments", "comments", "likes"]), task=task)
        for board in self.boards[:3]:
            await self.restrict_secretly(board)
        await self.create("invoices", board=self.boards[0])  # The error can name this one.
        with self.w.secretly():
            for _ in self.w.some(50):
                await self.add_dependant()
            for id in self.w.dice.sample(self.hidden_tasks, 3):
                await self.w.write("tasks", "delete", id)

    async def restrict_secretly(self, board):
        w = self.w
        with w.secretly():
            ways = ["secret", "theirs", "field", "contract", "task"]
            ways = w.dice.choices(ways, k=w.dice.randint(1, 3))
            for way in ways:
                if way == "secret":
                    await self.create("invoices", board=board, is_secret=True)
                elif way == "theirs":
                    await w.create("invoices", {"board": board}, "theirs")
                elif way == "contract":
                    await self.create("contracts", boards=[board])
                elif way == "task":
                    task = await self.create("tasks", board=board, is_secret=True)
                    await self.create("invoices", task=task, is_secret=True)
        await self.create("invoices", audited=board if "field" in ways else None)

    async def add_dependant(self):
        w, dice = self.w, self.w.dice
        task, board = dice.choice([*self.tasks, *self.hidden_tasks]), dice.choice(self.boards)
        match dice.choice(["tasks", "tasks", "comments", "likes", "theirs", "former"]):
            case "theirs":
                await w.create("comments", {"task": task}, "theirs")
            case "former" if len(self.hidden_tasks) > 3:  # The trash restricts nothing.
                await w.write("contracts", "delete", await self.create("contracts", boards=[board]))
            case "comments" | "likes" as name if len(self.hidden_tasks) > 3:
                await self.create(name, task=task, is_secret=True)
            case _:
                shared = dice.choice([None, *self.boards])
                id = await self.create("tasks", board=board, shared=shared, is_secret=True)
                self.hidden_tasks.append(id)

    async def stir(self):
        """Hidden tasks go to the trash and come back between the caller's writes."""
        with self.w.secretly(), suppress(Conflict, NotFound):
            method = self.w.dice.choice(["delete", "undelete", "undelete"])
            await self.w.write("tasks", method, self.w.dice.choice(self.hidden_tasks))

    async def create(self, name, **data):
        return await self.w.create(name, {"title": self.w.dice.choice(WORDS), **data}, "ours")


async def test_worlds_that_differ_only_in_hidden_dependants_answer_alike(open_site, seed):
    twins = await TwinWorlds.open(open_site, project, f"dependants {seed}", "editor")
    dice, stories = twins.dice, [Story(world) for world in twins.worlds]
    for story in stories:
        await story.tell()
    boards, tasks = stories[0].boards, stories[0].tasks

    async def write(verb, kind, id):
        selection = "{ id }" if verb == "undelete" else ""
        query = f"mutation($id: ID!) {{ {verb}{kind}(id: $id) {selection} }}"
        response = await twins.ask(query, id=id)
        for mode in () if "errors" in response else ("LATEST", "TRASH"):
            assert "errors" not in await twins.ask(STATE, mode=mode)
        for story in stories:
            await story.stir()

    for id in boards:
        await write("delete", "Board", id)
    assert twins.outcomes == {"CONFLICT": 3, None: 4}
    for id in dice.sample(boards[3:], 4):
        await write("undelete", "Board", id)
    for _ in range(30):
        kind, ids = dice.choice([("Board", boards), ("Task", tasks)])
        id = dice.choice(ids)
        for verb in dice.choice([["delete"], ["undelete"], ["undelete"], ["delete", "purge"]]):
            await write(verb, kind, id)
    for ids in (boards[1:], boards[:3], boards[3:]):
        await twins.ask("mutation($ids: [ID!]) { deleteBoards(where: {id: {in: $ids}}) }", ids=ids)
    await twins.compare_audit_logs()
    await twins.ask_at_random(["mutation", "mutation", "query"] * 10)
