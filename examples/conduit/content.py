"""Conduit, the RealWorld blog: people write articles, follow each other, favorite and comment."""

from masthead import AUTHENTICATED, PUBLIC, Access, Collection, F, Me, Project, fields


async def count_links(ctx, docs, collection, relation, **conditions):
    """For each document, how many in `collection` point at it. It runs one statement for all."""
    ids = [doc["id"] for doc in docs]
    where = {relation: {"$in": ids}, **conditions}
    groups = await ctx.client.collection(collection).groups(where, by=relation)
    counts = {group.key[relation]: group.count for group in groups}
    return [counts.get(id, 0) for id in ids]


async def linked_by_caller(ctx, docs, collection, relation):
    if ctx.actor.is_anonymous:
        return [False] * len(docs)
    return [n > 0 for n in await count_links(ctx, docs, collection, relation, user=ctx.actor.id)]


async def following(ctx, docs) -> list[bool]:
    return await linked_by_caller(ctx, docs, "follows", "profile")


async def favorited(ctx, docs) -> list[bool]:
    return await linked_by_caller(ctx, docs, "favorites", "article")


async def favorites_count(ctx, docs) -> list[int]:
    return await count_links(ctx, docs, "favorites", "article")


def belongs_to(name, to, **options):
    return fields.Relation(name, to=to, required=True, on_delete="cascade", **options)


is_author = AUTHENTICATED & (F.author == Me.id)
is_user = AUTHENTICATED & (F.user == Me.id)

profiles = Collection(
    "profiles",
    fields=[
        fields.Text("username", required=True, unique=True),
        fields.Text("bio"),
        fields.Text("image"),
        fields.Backlinks("followers", to="follows", via="profile"),
        fields.Computed("following", resolve=following),
    ],
    access=Access(read=PUBLIC, create=AUTHENTICATED, update=AUTHENTICATED & (F.id == Me.id)),
)
articles = Collection(
    "articles",
    path_from="title",
    fields=[
        fields.Text("title", required=True),
        fields.Text("description", required=True),
        fields.RichText("body", required=True),
        fields.Text("tag_list", many=True, index=True),
        belongs_to("author", "profiles", default=Me.id),
        fields.Backlinks("comments", to="comments", via="article"),
        fields.Backlinks("favorites", to="favorites", via="article"),
        fields.Computed("favorited", resolve=favorited),
        fields.Computed("favorites_count", resolve=favorites_count),
    ],
    access=Access(read=PUBLIC, create=is_author, update=is_author, delete=is_author),
)
comments = Collection(
    "comments",
    fields=[
        fields.Text("body", required=True),
        belongs_to("article", "articles"),
        belongs_to("author", "profiles", default=Me.id),
    ],
    access=Access(read=PUBLIC, create=is_author, delete=is_author),
)
follows = Collection(
    "follows",
    fields=[belongs_to("user", "profiles", default=Me.id), belongs_to("profile", "profiles")],
    unique=[["user", "profile"]],
    access=Access(read=is_user, create=is_user, update=is_user, delete=is_user),
)
favorites = Collection(
    "favorites",
    fields=[belongs_to("user", "profiles", default=Me.id), belongs_to("article", "articles")],
    unique=[["user", "article"]],
    access=Access(read=PUBLIC, create=is_user, update=is_user, delete=is_user),
)

project = Project(
    collections=[profiles, articles, comments, follows, favorites],
    profiles="profiles",
    sign_up=True,
)
