"""The promise, for subscriptions: hidden writes add no event, and change none."""

import asyncio
from collections import Counter
from itertools import product
from random import Random

import pytest

from tests.properties.deterministic_sites import World
from tests.properties.hidden_data_project import OUTSIDERS, Story, project
from tests.properties.request_generator import Request, Requests
from tests.properties.subscription_events import subscribe, wait_to_hear

pytestmark = pytest.mark.usefixtures("streams_end_when_idle")

SUBSCRIPTIONS = 12
SOURCES = ("author", "authorDirectory", "tag", "memo")
EVERY = "subscription { %sChanged { kind id } }"
EVERY_POST = "subscription { postChanged(mode: %s) { kind id node { versionId rank notes } } }"
IN_DETAIL = (
    """subscription { postChanged { kind id node {
        notes informant flags can { update } author { email phone initial } tags { name } } } }""",
    "subscription { authorChanged { kind id node { email phone salary initial } } }",
    "subscription { memoChanged { kind id node { code } } }",
)


class LiveStory(Story):
    """A subscriber watches it happen, so what is hidden in the end is hidden all along."""

    async def set_up(self):
        await self.authors()
        await self.tags()
        with self.w.secretly():
            for collection, id in self.doomed:
                await self.w.write(collection, "delete", id)
                self.hidden[collection].remove(id)

    async def tell(self):
        w = self.w
        await self.authors()
        with w.secretly():
            for _ in w.some(4):
                await self.hidden_post()
                id = await w.create("tags", {"name": "brief", "is_internal": True})
                await w.write("tags", "delete", id)
        for ending in ("update", "unpublish", "delete", "hide", "update"):
            await self.shown_post(ending)
        await self.memos()
        await w.write("tags", "delete", self.shown["tags"][0])
        await w.write("authors", "update", self.shown["authors"][0], {"name": "renamed"})
        await w.write("authors", "update", self.shown["authors"][1], {"profile": "secret"})

    async def hidden_post(self):
        w = self.w
        id = await w.create(
            "posts", self.post(desk="legal", path=f"hidden-{w.dice.getrandbits(32)}")
        )
        if w.dice.random() < 0.5:
            await w.create("injunctions", {"post": id})
            await self.save(id)
        await self.publish(id)
        for step in ("unpublish", "delete", "undelete", "delete", "purge")[: w.dice.randrange(6)]:
            await w.write("posts", step, id)

    async def shown_post(self, ending):
        w = self.w
        id = await w.create("posts", self.post())
        await self.publish(id)
        with w.secretly():
            for _ in range(w.dice.randrange(3)):
                await self.save(id, is_embargoed=self.outsider.writes or w.dice.random() < 0.5)
        await self.save(id, desk="legal" if ending == "hide" else "news")
        await self.publish(id)
        if ending in ("unpublish", "delete"):
            await w.write("posts", ending, id)
        else:
            self.shown["posts"].append(id)


@pytest.mark.parametrize("name", OUTSIDERS)
async def test_worlds_that_differ_only_in_hidden_writes_send_the_same_events(open_site, seed, name):
    outsider, streams, overheard, asked = OUTSIDERS[name], [], [], None
    for side in ("left", "right"):
        world = await World.open(open_site, project, f"{seed} {name}", side)
        caller = await outsider.enter(world.site)
        insider = await world.site.caller(super_admin=True, tenant="ours")
        await (story := LiveStory(world, outsider)).set_up()
        if not asked:
            requests = Requests(project, Random(f"{seed} {name} listens"))
            requests.pools.learn_world(world)
            asked = [Request("subscription", EVERY_POST % mode) for mode in ("PUBLISHED", "LATEST")]
            asked += [Request("subscription", EVERY % each) for each in SOURCES]
            asked += [requests.next("subscription") for _ in range(SUBSCRIPTIONS)]
        listeners = [await subscribe(caller, request) for request in asked]
        everything = await subscribe(insider, asked[1])
        last_word = await subscribe(insider, Request("subscription", EVERY % "injunction"))
        await story.tell()

        await wait_to_hear(last_word, await world.create("injunctions", {}))
        overheard.append(await everything())
        streams.append([await heard() for heard in listeners])

    assert overheard[0] != overheard[1]
    for request, one, other in zip(asked, *streams, strict=True):
        assert one == other, f"Hidden writes changed the events of:\n{request}"
        assert "INTERNAL" not in str(one), request

    # Equal silence proves little.
    kinds = Counter(response["data"]["postChanged"]["kind"] for response in streams[0][0])
    assert kinds["REMOVED"] == 3 and kinds["ADDED"] == kinds["UPDATED"] == 2
    assert sum(any("data" in each for each in stream) for stream in streams[0]) >= 5


async def test_callers_who_listen_together_hear_what_each_would_hear_alone(
    open_site, seed, statements
):
    world = await World.open(open_site, project, f"{seed} together", "left")
    insider = await world.site.caller(super_admin=True, tenant="ours")
    callers = [await OUTSIDERS[name].enter(world.site) for name in (*OUTSIDERS, "writer")]
    callers += [insider, callers[1].in_tenant("theirs")]
    await (story := LiveStory(world, OUTSIDERS["writer"])).set_up()
    requests = Requests(project, Random(f"{seed} all listen"))
    requests.pools.learn_world(world)
    asked = [Request("subscription", query) for query in IN_DETAIL]
    asked += [requests.next("subscription") for _ in range(2)]
    pairs = list(product(callers, asked))
    alone, together = [[await subscribe(*pair) for pair in pairs] for _ in range(2)]
    last_word = await subscribe(insider, Request("subscription", EVERY % "injunction"))
    await story.authors()
    await story.hidden_post()
    await story.shown_post("update")
    await story.memos()
    # A field rule shows more of this post to the one writer who made it.
    own = await callers[2].collection("posts").create({"title": "Own", "notes": "mine"})
    await insider.collection("posts").change_status(own["id"], "published")
    await wait_to_hear(last_word, await world.create("injunctions", {}))

    statements.clear()
    expected = [await heard() for heard in alone]
    unshared = len(statements)
    statements.clear()
    streams = await asyncio.gather(*(heard() for heard in together))

    for (caller, request), one, other in zip(pairs, expected, streams, strict=True):
        assert one == other, f"Other subscribers changed what {caller.email} heard of:\n{request}"
    assert len(statements) < unshared
    told = {caller for (caller, _), it in zip(pairs, streams, strict=True) if "'mine'" in str(it)}
    assert told == {callers[2], insider}
