"""The project behind the dumps. It uses all that is stored, and no later release may edit it."""

from dataclasses import dataclass, replace
from datetime import timedelta

from masthead import (
    PUBLIC,
    Access,
    Can,
    Collection,
    F,
    Global,
    HasRole,
    Hooks,
    JwtSessionProvider,
    Mask,
    Me,
    OutsideIdentity,
    Project,
    Role,
    View,
    Workflow,
    action,
    fields,
)

SECRET = "the secret of the museum, which guards nothing"
PASSWORD = "the password of everyone in the museum"
A_CENTURY = timedelta(days=36_500)


class Sessions(JwtSessionProvider):
    """Also takes `outside:<subject>`, in place of the token of another issuer."""

    async def verify_access_token(self, store, token):
        if not token.startswith("outside:"):
            return await super().verify_access_token(store, token)
        identity = OutsideIdentity(issuer="https://id.example", subject=token.partition(":")[2])
        return await store.actor_known_as(identity)


@dataclass
class Receipt:
    seats: int


@action(access=PUBLIC, mutation=True, redact=["card"])
async def book_tour(ctx, seats: int, card: str) -> Receipt:
    return Receipt(seats)


def add_caption(ctx):
    ctx.doc["caption"] = f"No. {ctx.doc['number']}"


makers = Collection(
    "makers",
    fields=[
        fields.Text("name", required=True, index=True, renamed_from="called"),
        fields.Email("email", unique=True, mask=Mask.email(unless=HasRole("curator"))),
        fields.Text("passport", mask=Mask.hash(unless=Can("admin.users.read"))),
        fields.Backlinks("exhibits", to="exhibits", via="maker"),
    ],
    access=Access(read=PUBLIC),
)
exhibits = Collection(
    "exhibits",
    workflow=Workflow("in_review"),
    path_from="title",
    fields=[
        fields.Text("title", required=True, localized=True, unique=True),
        fields.RichText("story", localized=True),
        fields.Text("notes", read=HasRole("curator") | (F.keeper == Me.id)),
        fields.Integer("number", unique=True),
        fields.Float("weight"),
        fields.Decimal("price", unique=True),
        fields.Boolean("is_fragile", default=False),
        fields.Date("made_on"),
        fields.DateTime("acquired_at"),
        fields.Select("wing", ["east", "west"], index=True),
        fields.Select("materials", ["brass", "oak", "stained glass"], many=True),
        fields.Json("extra"),
        fields.Relation("maker", to="makers"),
        fields.Relation("restorers", to="makers", many=True),
        fields.User("keeper"),
        fields.User("guides", many=True),
        fields.File("photo", accept=["image/*"]),
        fields.File("papers", many=True, private=True),
        fields.Computed("caption", str),
        fields.Group("size", [fields.Decimal("height"), fields.Text("note", localized=True)]),
        fields.Array("loans", [fields.Date("since"), fields.DateTime("back_at")]),
        fields.Blocks(
            "panels",
            [
                fields.Block("quote", [fields.Text("text"), fields.Relation("by", to="makers")]),
                fields.Block("figure", [fields.File("image")]),
            ],
        ),
    ],
    indexes=[["wing", "-number"]],
    views=[View("label", fields=["title", "number"], read=PUBLIC)],
    access=Access(read=PUBLIC),
    hooks=Hooks(after_read=add_caption),
)
rooms = Collection("rooms", tenant_scoped=True, fields=[fields.Text("code", unique=True)])
opening = Global(
    "opening", fields=[fields.Text("hours", default="closed")], access=Access(read=PUBLIC)
)
signage = Global("signage", tenant_scoped=True, fields=[fields.Text("greeting")])

project = Project(
    collections=[makers, exhibits, rooms],
    globals=[opening, signage],
    actions=[book_tour],
    locales=["en", "fr"],
    roles=[Role("curator", abilities=["collections.*", "globals.*"])],
    cross_tenant_reads=True,
    session_provider=Sessions(refresh_lifetime=A_CENTURY),
)

# What came before it, so that the dump also holds a renamed field and one that is set aside.
earlier_makers = Collection("makers", fields=[fields.Text("called"), fields.Text("guild")])
earlier_project = replace(project, collections=[earlier_makers])
