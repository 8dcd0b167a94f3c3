"""The GraphQL types that a declaration turns into."""

from graphql import build_client_schema, get_introspection_query

from masthead import PUBLIC, Access, AfterRead, Collection, Hooks, Mask, Project, fields

releases = Collection(
    "press_releases",
    description="What we tell the press.",
    fields=[
        fields.Text("head_line", required=True, description="Keep it short."),
        fields.Text("optional"),
        fields.Integer("defaulted", required=True, default=0),
        fields.Text("ruled", required=True, read=False),
        fields.Text("masked", required=True, mask=Mask.redact()),
        fields.Text("hooked", required=True),
        fields.Relation("follows", to="press_releases", required=True),
        fields.Relation("related", to="press_releases", many=True),
        fields.Backlinks("follow_ups", to="press_releases", via="follows"),
        fields.Computed("words", list[str]),
    ],
    hooks=Hooks(after_read=AfterRead(lambda ctx: None, changes=["hooked"])),
    access=Access(read=PUBLIC),
)


async def test_types_are_described_and_non_null_only_where_nothing_can_hide_a_value(open_site):
    site = await open_site(Project(collections=[releases]))
    admin = await site.caller(super_admin=True)
    schema = build_client_schema((await admin.graphql(get_introspection_query())).data)

    def types_in(name):
        return {key: str(field.type) for key, field in schema.type_map[name].fields.items()}

    assert types_in("PressRelease").items() >= {
        ("id", "ID!"),
        ("createdAt", "DateTime!"),
        ("createdBy", "ID"),
        ("headLine", "String!"),
        ("defaulted", "Int!"),
        *((name, "String") for name in ("optional", "ruled", "masked", "hooked")),
        ("follows", "PressRelease"),
        ("related", "[PressRelease!]!"),
        ("followUps", "PressReleaseConnection!"),
        ("words", "[String!]"),
    }
    assert types_in("PressReleaseCreate") == {
        **dict.fromkeys(("headLine", "ruled", "masked", "hooked"), "String!"),
        "optional": "String",
        "defaulted": "Int",
        "follows": "ID!",
        "related": "[ID!]",
    }
    assert not any(kind.endswith("!") for kind in types_in("PressReleaseUpdate").values())
    assert "words" not in types_in("PressReleaseWhere") | types_in("PressReleaseOrder")
    assert {"pressRelease", "pressReleases"} <= types_in("Query").keys()
    assert "changePressReleaseStatus" not in types_in("Mutation")

    document = schema.type_map["PressRelease"]
    assert document.description == "What we tell the press."
    assert document.fields["headLine"].description == "Keep it short."


async def test_a_generated_name_gives_way_to_a_projects_own_for_every_caller(open_site):
    def named(name, *own, **options):
        return Collection(name, fields=[fields.Integer("n"), *own], **options)

    links = fields.Array("links", [fields.Date("day")])
    posts = named("posts", links, access=Access(read=PUBLIC))
    later = ["post_aggregates", "post_links_item_wheres", "date_filters", "count_orders"]
    site = await open_site(
        Project(collections=[named("post_group_keys"), posts, *map(named, later)])
    )

    for caller in (await site.caller(super_admin=True), site.anonymous):
        schema = build_client_schema((await caller.graphql(get_introspection_query())).data)
        assert str(schema.type_map["PostConnection"].fields["aggregate"].type) == "PostAggregate_"
        assert {"PostGroupKey_", "PostLinksItemWhere_", "DateFilter_"} <= schema.type_map.keys()
        assert ("PostAggregate" in schema.type_map) == (caller.id is not None)
    result = await site.anonymous.graphql("{ posts { aggregate { __typename count } } }")
    assert result.data["posts"]["aggregate"] == {"__typename": "PostAggregate_", "count": 0}
