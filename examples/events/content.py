"""Organisations hold events and invite guests, who need not be members of them."""

from datetime import UTC, datetime
from typing import Annotated
from uuid import UUID

from masthead import (
    AUTHENTICATED,
    PUBLIC,
    Access,
    Collection,
    DocumentOf,
    F,
    HasRole,
    Me,
    NotFound,
    Project,
    Role,
    Via,
    View,
    action,
    fields,
)

IS_MEMBER = HasRole("member+")
IS_CONFIRMED_GUEST = (F.user == Me.id) & (F.state == "confirmed")


def attends(event):
    """The caller has accepted an invitation to the event whose id is in the field `event`."""
    # In a tenant, AUTHENTICATED means its members. Guests are outsiders, so the grant is PUBLIC's.
    return PUBLIC & Via("guests", match={"event": event}, where=IS_CONFIRMED_GUEST)


events = Collection(
    "events",
    tenant_scoped=True,
    fields=[
        fields.Text("name", required=True),
        fields.DateTime("starts_at", required=True, index=True),
        fields.Text("venue"),
        fields.Decimal("budget", read=HasRole("organiser+")),
        fields.Boolean("is_listed", default=False, index=True),
        fields.Backlinks("talks", to="talks", via="event"),
        fields.Backlinks("guests", to="guests", via="event"),
    ],
    access=Access(read=IS_MEMBER | attends("id")),
    views=[View("listing", fields=["name", "starts_at"], read=PUBLIC & {"is_listed": True})],
)
talks = Collection(
    "talks",
    tenant_scoped=True,
    fields=[
        fields.Text("title", required=True),
        fields.Relation("event", to="events", required=True),
    ],
    access=Access(read=IS_MEMBER | attends("event")),
)
guests = Collection(
    "guests",
    tenant_scoped=True,
    fields=[
        fields.Relation("event", to="events", required=True),
        fields.User("user", required=True),
        fields.Select("state", ["invited", "confirmed", "declined"], default="invited"),
    ],
    access=Access(read=IS_MEMBER | (PUBLIC & (F.user == Me.id))),
)

Event = Annotated[dict, DocumentOf("events")]


@action(access=AUTHENTICATED)
async def my_events(ctx) -> list[Event]:
    """Your next 100 events, in whichever organisation."""
    everywhere = ctx.system("my events", tenant="*")
    mine = (F.user == ctx.actor.id) & (F.state == "confirmed")
    # Each event is read again as the caller, so a guest still gets no budget.
    return await everywhere.collection("events").find(
        F.guests.some(mine) & (F.starts_at >= datetime.now(UTC)), order_by="starts_at", first=100
    )


@action(access=AUTHENTICATED, mutation=True)
async def answer_invitation(ctx, id: UUID, attending: bool) -> Event:
    """Guests change only their answer, so they need no right to update. Null if you decline."""
    invitation = await ctx.system("invitations", tenant="*").collection("guests").get(id)
    if invitation is None or invitation["user"] != ctx.actor.id:
        raise NotFound("You have no such invitation.")
    host = ctx.system("invitations", tenant=invitation["tenant"])
    await host.collection("guests").update(id, {"state": "confirmed" if attending else "declined"})
    return await host.collection("events").get(invitation["event"])


project = Project(
    collections=[events, talks, guests],
    actions=[my_events, answer_invitation],
    role_hierarchy=["member", "organiser", "owner"],
    roles=[
        Role("member", abilities=["collections.*.read"]),
        Role("organiser", abilities=["collections.*"]),
        Role("owner", abilities=["collections.*", "tenant.members.*"]),
    ],
    sign_up=True,
)
