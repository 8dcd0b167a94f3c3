"""A project with an action of each kind, for the tests of actions."""

import asyncio
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from enum import Enum
from typing import Annotated, Any, Literal
from uuid import UUID

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    Collection,
    Conflict,
    DocumentOf,
    F,
    HasRole,
    Hooks,
    Project,
    Role,
    Workflow,
    action,
    fields,
)

announced = []
waiting = asyncio.Event()
items = Collection(
    "items",
    workflow=Workflow(),
    fields=[
        fields.Text("name", localized=True),
        fields.Integer("cost", read=HasRole("clerk")),
        fields.Relation("goes_with", to="items"),
    ],
    access=Access(read=PUBLIC),
    hooks=Hooks(after_create=lambda ctx: announced.append(ctx.doc["name"])),
)
ledgers = Collection("ledgers", fields=[fields.Text("text")])
Item = Annotated[dict, DocumentOf("items")]


class Speed(Enum):
    SLOW = "slow"
    NEXT_DAY = "next-day"


@dataclass(frozen=True)
class Line:
    item_id: UUID
    count: int = 1
    parts: list["Line"] = field(default_factory=list)


@dataclass
class Order:
    """All that can travel."""

    lines: list[Line]
    total: Decimal
    due: date
    placed_at: datetime
    speed: Speed
    wrapping: Literal["none", "gift"]
    weight: float
    is_paid: bool
    extras: dict[str, Any]
    note: str | None


@action(access=PUBLIC)
async def echo(ctx, order: Order, times: int = 1) -> list[Order]:
    """Gives the order back."""
    assert isinstance(order.lines[0].item_id, UUID) and isinstance(order.speed, Speed)
    return [order] * times


@dataclass
class Shelf:
    first: Item
    all: list[Item]


@action(access=PUBLIC)
async def shelf(ctx, mode: str = "published", locale: str | None = None) -> Shelf:
    found = await ctx.system("shelf").collection("items").find(mode=mode, order_by="cost")
    return Shelf(found[0], found)


@action(access=HasRole("clerk"), mutation=True, redact=["supplier"])
async def stock(
    ctx, names: list[str], supplier: str = "", api_key: str = "", notes: Any = None
) -> list[Item]:
    made = [await ctx.client.collection("items").create({"name": name}) for name in names]
    if "taken" in names:
        raise Conflict("That is in stock already.")
    if "broken" in names:
        raise KeyError("a hidden detail")
    if "slow" in names:
        waiting.set()
        await asyncio.Event().wait()
    return "no list" if "misfit" in names else made


@action(access=HasRole("clerk"), mutation=True, tenant_scoped=True)
async def open_till(ctx) -> None:
    assert ctx.actor.has_role("clerk") and ctx.collection is None


@action(access=AUTHENTICATED & (lambda ctx: ctx.actor.attrs.get("is_regular", False)))
async def discount(ctx) -> int:
    return 10


@action(access=AUTHENTICATED)
async def books(ctx) -> list[Annotated[dict, DocumentOf("ledgers")]]:
    return await ctx.system("books").collection("ledgers").find()


@action(access=False)
async def retired(ctx) -> int:
    return 0


def asks_about_a_row(ctx):
    return F.created_by == ctx.actor.id if ctx.actor.attrs.get("is_odd") else False


@action(access=asks_about_a_row)
async def misjudged(ctx) -> int:
    return 0


project = Project(
    collections=[items, ledgers],
    actions=[echo, shelf, stock, open_till, discount, books, retired, misjudged],
    locales=["en", "fr"],
    roles=[Role("clerk", abilities=["collections.*"])],
)
