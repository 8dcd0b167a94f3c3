"""Guards each private API of Strawberry that masthead/compat/strawberry.py uses.

If a test fails after an upgrade, its message says what changed. Adapt that module.
"""

import asyncio
import dataclasses

import strawberry
from graphql import GraphQLResolveInfo, GraphQLSchema, graphql_sync, parse, subscribe

from masthead.compat.graphql_core import await_if_needed
from masthead.compat.strawberry import (
    DirectField,
    ScalarDefinition,
    argument,
    connect_resolvers,
    define_type,
    define_union,
    fields_of,
    graphql_info,
    graphql_name,
    graphql_schema,
    input_field,
    is_awaitable,
    python_class,
    python_name,
    strawberry_field,
)


class Field(DirectField):
    def resolve(self, source, info, /, **arguments):
        return self.resolver(**arguments)


def new_type(name, *fields, is_input=False, **attributes):
    cls = define_type(type(name, (), attributes), f"About {name}.", is_input=is_input)
    fields_of(cls).extend(fields)
    return cls


def constant(name, annotation, value):
    return Field(name, annotation, lambda: value, None)


def connected(query, **roots):
    schema = strawberry.Schema(query, **roots)
    connect_resolvers(schema)
    return graphql_schema(schema)


def test_the_graphql_core_schema_is_reachable():
    schema = strawberry.Schema(new_type("Query", constant("count", int, 1)))
    assert isinstance(graphql_schema(schema), GraphQLSchema), "Schema._schema changed."


def test_a_type_can_get_its_fields_later_and_refer_to_itself():
    query = new_type("Query")
    limit = argument("max_depth", int, "How far.", 2)
    fields_of(query).append(Field("same_again", query | None, dict, "Itself.", [limit]))
    assert str(strawberry.Schema(query)).split() == [
        *('"""About', 'Query."""', "type", "Query", "{", '"""Itself."""', "sameAgain("),
        *('"""How', 'far."""', "maxDepth:", "Int!", "=", "2", "):", "Query", "}"),
    ], "StrawberryObjectDefinition, StrawberryField or StrawberryArgument changed."


def test_strawberry_does_not_search_our_types_for_generics():
    field = constant("count", int, 1)
    for ours in (field, new_type("Query", field).__strawberry_definition__):
        base = next(cls for cls in type(ours).__mro__ if cls.__module__.startswith("strawberry"))
        assert hasattr(base, "is_graphql_generic"), (
            f"{base.__name__}.is_graphql_generic is gone. Check how long a large schema now needs "
            "to build."
        )
        assert ours.is_graphql_generic is False


def test_graphql_core_objects_lead_back_to_their_definitions():
    field = constant("page_count", int, 1)
    query = new_type("Query", field)
    built = connected(query).query_type
    changed = 'The "strawberry-definition" entry of `extensions` changed.'
    assert python_class(built) is query, changed
    assert strawberry_field(built.fields["pageCount"]) is field, changed


def test_the_fields_of_a_decorated_class_can_be_listed_by_both_names():
    @strawberry.type
    class Book:
        page_count: int
        title: str = strawberry.field(name="heading")

    assert [(python_name(field), graphql_name(field)) for field in fields_of(Book)] == [
        ("page_count", "pageCount"),
        ("title", "heading"),
    ], "__strawberry_definition__.fields, python_name or graphql_name changed."


def test_resolvers_get_inputs_as_dicts_with_python_names():
    where = new_type(
        "Where",
        input_field("$not", int | None, None, "not"),
        input_field("page_count", int | None, None),
        input_field("omitted", int | None, None),
        is_input=True,
    )
    block = new_type("Block", input_field("size", int, None), is_input=True, convert=list)
    arguments = [
        argument("only_where", where, None),
        argument("block", block, None),
        argument("omitted", int | None, None),
    ]
    echo = Field("echo", str, lambda **received: repr(received), None, arguments)
    query = "{ echo(onlyWhere: {not: 1, pageCount: null}, block: {size: 2}) }"
    expected = {"only_where": {"$not": 1, "page_count": None}, "block": ["size"]}
    assert graphql_sync(connected(new_type("Query", echo)), query).formatted == {
        "data": {"echo": repr(expected)}
    }, "Setting `resolve`, `out_name` or `out_type` on the built schema no longer works."


def test_a_union_looks_up_the_member_of_a_value():
    members = {name: new_type(name, constant("size", int, 1)) for name in ("Hero", "Quote")}
    union = define_union("Block", "A block.", list(members.values()), members.get)
    schema = connected(new_type("Query", constant("blocks", list[union], ["Quote", "Hero"])))
    assert graphql_sync(schema, "{ blocks { __typename } }").formatted == {
        "data": {"blocks": [{"__typename": "Quote"}, {"__typename": "Hero"}]}
    }, "StrawberryUnion or its get_type_resolver changed."


async def test_a_subscription_field_resolves_to_each_event():
    async def events():
        yield 7

    subscription = new_type("Subscription", Field("count", int, events, None, is_subscription=True))
    schema = connected(new_type("Query", constant("count", int, 1)), subscription=subscription)
    results = await await_if_needed(subscribe(schema, parse("subscription { count }")))
    assert [result.data async for result in results] == [{"count": 7}], (
        "Strawberry changed how it builds a field with `is_subscription`."
    )


def test_info_leads_to_the_info_of_graphql_core():
    @strawberry.type
    class Query:
        @strawberry.field
        def works(self, info: strawberry.Info) -> bool:
            return isinstance(graphql_info(info), GraphQLResolveInfo)

    result = graphql_sync(connected(Query), "{ works }")
    assert result.data == {"works": True}, "Info._raw_info changed."


async def test_awaitables_are_told_from_plain_values():
    coroutine = asyncio.sleep(0)
    found = [is_awaitable(value) for value in (coroutine, asyncio.Future(), {}, None, object())]
    await coroutine
    assert found == [True, True, False, False, False], "optimized_is_awaitable changed."


def test_a_named_scalar_is_a_scalar_definition():
    scalar = strawberry.scalar(name="Day", serialize=str)
    assert isinstance(scalar, ScalarDefinition), "strawberry.scalar returns something else now."


def test_a_field_with_a_resolver_can_be_recognized_among_dataclass_fields():
    """The model cannot import Strawberry, so it looks for this attribute in action results."""

    @strawberry.type
    class Result:
        double: int = strawberry.field(resolver=lambda: 2)

    (field,) = dataclasses.fields(Result)
    assert getattr(field, "base_resolver", None), (
        "StrawberryField.base_resolver changed. Adapt masthead/model/action_annotations.py."
    )
