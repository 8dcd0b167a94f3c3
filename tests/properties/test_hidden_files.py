"""The promise, for files: a hidden one changes no query, no write and no download."""

from collections import Counter
from random import Random
from types import SimpleNamespace

import pytest

from masthead import PUBLIC, Access, Collection, F, HasRole, Project, Role, Workflow, fields
from tests.properties.deterministic_sites import World
from tests.properties.request_generator import Request, Requests

BOSS, IS_OPEN = HasRole("boss"), F.is_open == True  # noqa: E712
reports = Collection(
    "reports",
    workflow=Workflow(),
    tenant_scoped=True,
    fields=[
        fields.Boolean("is_open", update=BOSS),
        fields.Boolean("is_secret", update=BOSS),
        fields.File("cover"),
        fields.File("contract", private=True),
        fields.File("source", read=IS_OPEN),
        fields.File("exhibits", many=True, read=IS_OPEN),
        fields.Array("pages", fields=[fields.File("scan", read=IS_OPEN)]),
    ],
    access=Access(read=PUBLIC & (F.is_secret != True)),  # noqa: E712
)
project = Project(
    collections=[reports], roles=[Role("boss"), Role("writer", abilities=["collections.*"])]
)
FIELDS = ("cover", "contract", "source", "exhibits", "scan")
ATTACH = "mutation($id: ID) { createReport(data: {cover: $id}) { cover { id size } } }"


class Story:
    """As in `hidden_data_project.py`. Hidden documents hold their own files and visible ones."""

    def __init__(self, world, sees_drafts):
        self.w = world
        self.sees_drafts = sees_drafts
        self.files = []

    async def tell(self):
        w = self.w
        for number in range(6):
            id = await self.report(is_open=number % 2 == 0)
            with w.secretly(unless=self.sees_drafts):
                await w.write("reports", "update", id, {"cover": await self.file()}, tenant="ours")
        shown = [document["cover"]["id"] for _, document in w.written]
        with w.secretly():
            for way in ("secret", "trashed", "purged", "theirs", "unused") * 2:
                if way == "theirs":
                    await self.report("theirs", is_open=True)
                elif way == "unused":
                    await self.file()
                else:
                    id = await self.report(is_open=True, is_secret=True, cover=w.dice.choice(shown))
                    for verb in {"trashed": ["delete"], "purged": ["delete", "purge"]}.get(way, ()):
                        await w.write("reports", verb, id, tenant="ours")

    async def report(self, tenant="ours", **fixed):
        w = self.w
        data = {"cover": await self.file(tenant), "contract": await self.file(tenant)}
        with w.secretly(unless=fixed["is_open"]):
            data["source"] = w.dice.choice([None, await self.file(tenant)])
            data["exhibits"] = [await self.file(tenant) for _ in range(w.dice.randrange(3))]
            data["pages"] = [{"scan": w.dice.choice([None, await self.file(tenant)])}]
        id = await w.create("reports", data | fixed, tenant)
        return await w.write("reports", "change_status", id, "published", tenant=tenant)

    async def file(self, tenant="ours"):
        content = b"a" * self.w.dice.randint(1, 99)
        self.files.append(await self.w.upload("reports", "cover", content, tenant=tenant))
        return self.files[-1]


@pytest.mark.parametrize("role", [None, "writer"])
async def test_worlds_that_differ_only_in_hidden_files_answer_alike(open_site, seed, role):
    worlds = [await World.open(open_site, project, f"{seed} {role}", side) for side in "lr"]
    callers = [
        await w.site.caller(role, tenant="ours") if role else w.site.anonymous.in_tenant("ours")
        for w in worlds
    ]
    left, right = stories = [Story(world, sees_drafts=bool(role)) for world in worlds]
    for story in stories:
        await story.tell()
    every_file = list(dict.fromkeys(left.files + right.files))

    async def ask_both(request):
        one, other = [await w.ask(c, request) for w, c in zip(worlds, callers, strict=True)]
        assert one == other, f"A hidden file changed the response to:\n{request}"
        assert "data" in one and "INTERNAL" not in str(one), f"{one}\n{request}"
        return one

    statuses = Counter()
    headers = [await w.sign_in(caller) for w, caller in zip(worlds, callers, strict=True)]
    for id in every_file:
        url = f"/files/{id}/a.txt"
        one, other = [await w.download(url, h) for w, h in zip(worlds, headers, strict=True)]
        assert one == other
        statuses[one[0]] += 1
        if role:
            await ask_both(Request("mutation", ATTACH, {"id": id}))
    assert statuses[200] >= 6 and statuses[404] >= len(set(left.files) ^ set(right.files)) > 20

    hidden = worlds[0].ids ^ worlds[1].ids
    requests = Requests(project, Random(f"{seed} {role} asks"), never_create=hidden)
    named = [("reports", dict.fromkeys(FIELDS, id)) for id in every_file]
    for each in (*worlds, SimpleNamespace(written=named)):
        requests.pools.learn_world(each)
    answered = 0
    for operation in ("query", "mutation" if role else "query") * 50:
        request = requests.next(operation)
        requests.learn(request, response := await ask_both(request))
        answered += "errors" not in response
    assert answered >= 20
