"""A public project whose hooks wait at a gate, for the tests of deadlines and overload."""

import asyncio

from masthead import PUBLIC, Access, Collection, Hooks, Project, Role, action, as_rule, fields
from tests.support.live_server import PATIENCE
from tests.support.waiting import eventually

PATIENT = dict.fromkeys(["pool_timeout", "statement_timeout", "lock_timeout"], 10 * PATIENCE)

READ = "{ notes { nodes { text } } }"
READ_OTHER = "{ tags { totalCount } }"
CREATE = 'mutation { createNote(data: {text: "new"}) { text } }'
UPDATE = 'mutation($id: ID!) { updateNote(id: $id, data: {text: "changed"}) { text } }'


class Gate:
    """Holds up the project's function that is named `at`, after it has read something."""

    def __init__(self, at=None):
        self.at = at
        self.arrived = self.passed = self.cancelled = 0
        self._opened = asyncio.Event()

    def open(self):
        self._opened.set()

    async def until(self, **counts):
        async def reached():
            return all(getattr(self, name) == count for name, count in counts.items())

        await eventually(reached)

    async def wait(self, name, ctx):
        if name == self.at:
            await ctx.system("gate").collection("tags").count()
            self.arrived += 1
            try:
                await asyncio.wait_for(self._opened.wait(), PATIENCE)
            except asyncio.CancelledError:
                self.cancelled += 1
                raise
            await ctx.system("gate").collection("tags").count()
            self.passed += 1


def gated_project(gate):
    def waits(name, result=None):
        async def function(ctx):
            await gate.wait(name, ctx)
            return result

        function.__name__ = f"my_{name}"
        return function

    @action(access=PUBLIC, mutation=False)
    async def report(ctx) -> bool:
        await gate.wait("action", ctx)
        return True

    names = ["before_read", "after_read", "before_update", "after_create"]
    notes = Collection(
        "notes",
        fields=[fields.Text("text")],
        access=Access(read=PUBLIC & as_rule(waits("rule", True)), create=PUBLIC, update=PUBLIC),
        hooks=Hooks(**{name: waits(name) for name in names}),
    )
    tags = Collection(
        "tags", fields=[fields.Text("name")], access=Access(read=PUBLIC, create=PUBLIC)
    )
    return Project(collections=[notes, tags], actions=[report], roles=[Role("editor")])


async def gated_site(open_site, at, **settings):
    """Returns a site with one note, its gate and the id of that note."""
    gate = Gate()
    site = await open_site(gated_project(gate), **(PATIENT | settings))
    note = await site.system.collection("notes").create({"text": "old"})
    gate.at = at
    return site, gate, note["id"]


async def post(site, query, headers=None, **variables):
    body = {"query": query, "variables": variables}
    return (await site.http.post("/graphql", json=body, headers=headers)).json()


async def until_waiting(site, count):
    """Waits until that many requests are queued for a connection."""

    async def reached():
        return site._runtime.database.primary.waiting == count

    await eventually(reached)
