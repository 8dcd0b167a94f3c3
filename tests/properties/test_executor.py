"""Our executor works level by level. No caller may be able to tell it from the stock one."""

import asyncio
import logging
from collections import Counter
from random import Random

from strawberry.schema.schema import StrawberryGraphQLCoreExecutionContext

from masthead import PUBLIC, Access, Collection, F, Hooks, Mask, Project, Role, fields
from masthead.schema.executor import LevelExecutor
from tests.properties.deterministic_sites import World
from tests.properties.request_generator import Requests


def compute(ctx):
    """On some books, values that do not fit their types."""
    pages = ctx.doc["pages"]
    ctx.doc["score"] = "many" if pages == 1 else pages
    ctx.doc["scores"] = {1: [1, 2], 2: [1, "two"], 3: [None], 4: "12"}.get(pages)


def out_of_order(ctx):
    raise RuntimeError("This rule is broken.")


shelves = Collection(
    "shelves",
    singular="shelf",
    fields=[
        fields.Text("label", required=True),
        fields.Email("keeper", mask=Mask.email()),
        fields.Relation("vault", to="vaults"),
        fields.Backlinks("books", to="books", via="shelf"),
    ],
)
books = Collection(
    "books",
    fields=[
        fields.Text("title", required=True),
        fields.Integer("pages"),
        fields.Decimal("price", read=F.pages > 2),
        fields.Select("genres", ["crime", "verse"], many=True),
        fields.Json("extra"),
        fields.Computed("score", int),
        fields.Computed("scores", list[int]),
        fields.Relation("shelf", to="shelves"),
        fields.Relation("cites", to="books", many=True),
        fields.Backlinks("cited_by", to="books", via="cites"),
    ],
    access=Access(read=PUBLIC & (F.pages != 5)),
    hooks=Hooks(after_read=compute),
)
vaults = Collection("vaults", fields=[fields.Text("code")], access=Access(read=out_of_order))
project = Project(
    collections=[shelves, books, vaults], roles=[Role("librarian", abilities=["collections.*"])]
)


async def fill(world):
    dice, books = world.dice, []
    vault = await world.create("vaults", {})
    shelves = [
        await world.create("shelves", {"label": label, "keeper": "ada@example.com", "vault": vault})
        for label in ("top", "middle", "lost", "bottom")
    ]
    for number in range(14):
        data = {
            "title": "lost" if number % 7 == 6 else dice.choice(["Emma", "Kim", "Ulysses"]),
            "pages": dice.choice([None, 0, 1, 2, 3, 4, 5, 6, 7, 8]),
            "price": dice.choice([None, "9.90"]),
            "genres": dice.sample(["crime", "verse"], dice.randrange(3)),
            "extra": dice.choice([None, {}, [], {"a": [0]}, False]),
            "shelf": dice.choice([None, *shelves]),
            "cites": dice.sample(books, min(len(books), dice.randrange(4))),
        }
        books.append(await world.create("books", data))
    # As when a field became required later: nulls where the schema promises none.
    await world.sql("""
        UPDATE content_books SET title = NULL WHERE title = 'lost';
        UPDATE content_shelves SET label = NULL WHERE label = 'lost'
    """)


def nulled_by(error, data):
    """The position that an error made null: its own, or the first nullable one above it."""
    for length, key in enumerate(error["path"]):
        if data is None:
            return tuple(error["path"][:length])
        data = data[key]
    return tuple(error["path"])


def comparable(response):
    """Leaves out the two differences that are meant.

    Of several errors that null one position, the stock executor reports whichever comes first. And
    its message quotes a value that does not fit its type, which ours never does.
    """
    errors = {}
    for error in response.get("errors", ()):
        position = nulled_by(error, response["data"])
        if any(str(key).startswith("score") for key in error["path"]):
            error = {"path": error["path"], "locations": error["locations"]}
        errors[position] = error if position == tuple(error["path"]) else "from below"
    return repr(response["data"]), errors  # As text, since the order of keys counts.


async def cancel_abandoned_fields():
    """After an error, the stock executor leaves sibling fields running beyond the request."""
    tasks = [t for t in asyncio.all_tasks() if t.get_coro().__qualname__.startswith("Executor.")]
    if tasks:
        await asyncio.wait(tasks, timeout=0.1)  # One that has not started cannot clean up.
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)


async def test_our_executor_gives_the_data_and_errors_of_the_stock_one(
    open_site, seed, monkeypatch, caplog
):
    caplog.set_level(logging.CRITICAL, "masthead")  # The failures here are on purpose.
    sides = []
    for executor in (LevelExecutor, StrawberryGraphQLCoreExecutionContext):
        world = await World.open(open_site, project, seed, "the same")
        await fill(world)
        sides.append((executor, world, await world.site.caller("librarian")))
    dice, seen = Random(seed), Counter()
    requests = Requests(project, dice, flourish=0.2)
    requests.pools.learn_world(world)

    for number in range(150):
        request = requests.next("mutation" if number % 6 == 5 else "query", dice.randint(1, 2))
        responses = []
        for executor, world, caller in sides:
            monkeypatch.setattr(world.site._api, "executor_class", executor)
            responses.append(await world.ask(caller, request))
            await cancel_abandoned_fields()
        assert "data" in responses[0], f"{responses[0]}\n{request}"
        assert "many" not in str(responses[0]), "An error quotes a stored value."
        ours, stock = map(comparable, responses)
        assert ours == stock, str(request)
        requests.learn(request, responses[0])
        seen.update("propagated" if e == "from below" else "in place" for e in ours[1].values())
        seen["clean"] += not ours[1]

    assert min(seen[kind] for kind in ("clean", "in place", "propagated")) >= 5, seen
