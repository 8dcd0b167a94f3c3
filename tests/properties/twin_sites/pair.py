"""Two sites of one generated project that differ only in what is hidden from one caller."""

from contextlib import suppress
from dataclasses import dataclass
from difflib import unified_diff
from pprint import pformat
from random import Random

from masthead import MastheadError
from tests.properties.deterministic_sites import World
from tests.properties.generated.conditions import CONTROLS, ROLES
from tests.properties.generated.content import Content, Upload
from tests.properties.generated.declarations import TENANTS, generate_project
from tests.properties.request_generator import Requests
from tests.properties.twin_sites.variation import Variation
from tests.properties.twin_sites.visible import REFUSALS, Visible

_CANDIDATES = 4


@dataclass
class Side:
    world: World
    caller: object
    colleague: object

    @property
    def site(self):
        return self.world.site


class Pair:
    """`dice` are for the requests, so both sides get the same ones."""

    def __init__(self, project, sides, content, visible, dice, *, writes):
        self.project = project
        self.sides = sides
        self.visible = visible
        self.dice = dice
        self.writes = writes
        self.files = [step.id for step in content.steps if isinstance(step, Upload)]
        left, right = worlds = [side.world for side in sides]
        paths = [{document.get("path") for _, document in world.written} for world in worlds]
        self.requests = Requests(
            project,
            dice,
            never_write=paths[0] ^ paths[1],
            never_create=left.ids ^ right.ids,
            seldom=["folder", "seat", "profile", *CONTROLS],
        )
        for world in worlds:
            self.requests.pools.learn_world(world)

    @classmethod
    async def open(cls, open_site, seed):
        dice = Random(seed)
        project = generate_project(dice, may_sign_up=True)
        left, right = worlds = [
            await World.open(open_site, project, seed, side) for side in ("left", "right")
        ]
        people = [await _add_people(world, project) for world in worlds]
        ids = [each.id for each in people[0][:2]]
        content = await Content(left, project, ids).fill()
        Content(right, project, ids)  # It rolls the dice once.
        writes = dice.random() < 0.6
        number = await _pick_caller(people[0], dice, writes)
        sides = [Side(w, some[number], some[-1]) for w, some in zip(worlds, people, strict=True)]
        every_id = {}
        for name, document in left.written:
            every_id.setdefault((name, document.get("tenant")), {})[document["id"]] = None

        with left.step():
            visible = await Visible.to(sides[0].caller, project, every_id)
        await Variation(content, visible, right.secret_dice, writes=writes).play(right)
        with right.step():
            again = await Visible.to(sides[1].caller, project, every_id)
        assert_alike(vars(visible), vars(again), "lists and histories")
        return cls(project, sides, content, visible, dice, writes=writes)

    @property
    def content_collections(self):
        return [
            each for each in self.project.catalog.collections.values() if "title" in each.fields
        ]

    @property
    def listed_collections(self):
        return [each for each in self.content_collections if not each.is_global]

    def ids_in(self, collection):
        """Of the documents on either side, hidden or not."""
        written = (each for side in self.sides for each in side.world.written)
        return list(dict.fromkeys(doc["id"] for name, doc in written if name == collection.name))

    def some(self, items, most):
        items = list(items)
        return self.dice.sample(items, min(most, len(items)))

    async def assert_differs(self):
        """Or equal responses would prove nothing."""
        clients = [await side.site.tenant(TENANTS[0]) for side in self.sides]
        one, other = [list(await c.collection("posts").find(mode="latest")) for c in clients]
        assert one != other

    async def compare(self, kind, call, description=""):
        """Runs `call(side)` on both sides, and returns the result, or `None` if it raised."""
        outcomes = []
        for side in self.sides:
            with side.world.step():
                try:
                    outcomes.append((await call(side), None))
                except MastheadError as error:
                    assert error.code != "INTERNAL", f"{kind} {description}: {error}"
                    outcomes.append((None, (error.code, error.message, error.details)))
        one, other = outcomes
        assert_alike(one, other, f"{kind} {description}")
        return one[0]

    async def ask(self, request):
        async def call(side):
            return (await side.caller.graphql(request.query, **request.variables)).body

        response = await self.compare(request.operation, call, f"\n{request}")
        assert "data" in response, f"The request is invalid: {response}\n{request}"
        assert "INTERNAL" not in str(response), f"{response}\n{request}"
        return response


def assert_alike(one, other, request):
    if one != other:
        lines = [pformat(each, width=160).splitlines() for each in (one, other)]
        difference = "\n".join(list(unified_diff(*lines, lineterm="", n=2))[2:40])
        raise AssertionError(f"Hidden data changed the response to: {request}\n{difference}")


async def _add_people(world, project):
    """The candidates for the caller, then the anonymous caller, then a colleague."""
    dice, site = Random(world.dice.random()), world.site
    has_tenants = project.catalog.collections["posts"].tenant_scoped
    home = TENANTS[0] if has_tenants else None
    people = []
    with world.step():
        for tenant in TENANTS:
            await site.tenant(tenant)
        for _ in range(_CANDIDATES):
            caller = await site.caller(
                *dice.sample(ROLES, dice.choice([1, 1, 1, 2, 2, 3])),
                tenant=dice.choice([None, None, home]),
                attrs=dice.choice([{}, {"desk": "news"}, {"desk": "news"}]),
                staff=dice.random() < 0.85,
            )
            await site.system.admin.update_user(caller.id, is_email_verified=dice.random() < 0.5)
            people.append(caller.in_tenant(home))
        return [*people, site.anonymous.in_tenant(home), await site.caller("colleague")]


async def _pick_caller(people, dice, writes):
    """One who can do something, since equal refusals prove little."""
    tries_anonymous = not writes and dice.random() < 0.35
    scores = {}
    for number in [_CANDIDATES] * tries_anonymous + list(range(_CANDIDATES)):
        caller, scores[number] = people[number], 0
        with suppress(*REFUSALS):
            posts = caller.collection("posts")
            found = list(await posts.find(mode="latest" if caller.id else "published"))
            scores[number] += min(len(found), 2)
            if writes:
                scores[number] += 2 * (await caller.explain("create", "posts")).allowed
                scores[number] += min(sum([await posts.can("update", p["id"]) for p in found]), 2)
    return max(scores, key=scores.get)
