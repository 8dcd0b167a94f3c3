"""Guards each private API of graphql-core that masthead/compat/graphql_core.py uses.

If a test fails after an upgrade, its message says what changed. Adapt that module.
"""

import gc
import inspect
import weakref

import pytest
from graphql import Executor, GraphQLSyntaxError, build_schema, parse

from masthead.compat.graphql_core import (
    LEVEL_TYPE,
    ExtensibleExecutor,
    QueryTooDeep,
    TooManyTokens,
    await_if_needed,
    field_nodes,
    parse_query,
    release_executor,
    unlink_tokens,
)

SDL = """
    type Query { book: Book, shelf: Shelf, count: Int }
    type Book { title: String, pages: Int }
    type Shelf { book: Book }
"""
BOOK = {"title": "Emma", "pages": 474}
ROOT = {"book": BOOK, "shelf": {"book": BOOK}, "count": 1}


class Passive(ExtensibleExecutor):
    """Leaves all the work to graphql-core."""

    def execute_root_query(self, query_type, group, path):
        return None

    def complete_level_type(self, parent_type, return_type, group, path, value):
        return None


def build(executor_class, query, root=ROOT):
    schema = build_schema(SDL)
    schema.type_map["Book"].extensions[LEVEL_TYPE] = True
    return executor_class.build(schema, parse(query), root_value=root)


async def run(executor_class, query, root=ROOT):
    return await await_if_needed(build(executor_class, query, root).execute_operation())


def parameters(function):
    return list(inspect.signature(function).parameters)


@pytest.mark.parametrize("method", ["execute_field", "complete_value", "complete_leaf_value"])
def test_the_private_methods_that_we_override_have_the_same_parameters(method):
    assert hasattr(Executor, method), f"Executor.{method} is gone, so our override never runs."
    theirs, ours = (parameters(getattr(cls, method)) for cls in (Executor, ExtensibleExecutor))
    assert theirs == ours, f"The parameters of Executor.{method} changed."


async def test_a_subclass_can_take_over_a_root_field():
    class Custom(Passive):
        def execute_root_query(self, query_type, group, path):
            return await_if_needed(7) if path.key == "mine" else None

    result = await run(Custom, "{ mine: count count }")
    assert result.data == {"mine": 7, "count": 1}, (
        "Executor.execute_field is no longer called for each root field."
    )


async def test_a_subclass_can_complete_a_marked_type():
    class Custom(Passive):
        async def complete_level_type(self, parent_type, return_type, group, path, value):
            return [parent_type.name, return_type.name, path.as_list(), value]

    result = await run(Custom, "{ shelf { book { title } } }")
    assert result.data == {"shelf": {"book": ["Shelf", "Book", ["shelf", "book"], BOOK]}}, (
        "Executor.complete_value is no longer called with each resolved value."
    )


async def test_subfields_are_grouped_by_key_after_fragments_and_directives():
    class Custom(Passive):
        async def complete_level_type(self, parent_type, return_type, group, path, value):
            return {
                key: [node.name.value for node in field_nodes(subgroup)]
                for key, subgroup in self.subfields(return_type, group).items()
            }

    query = "{ book { a: title ... on Book { a: title pages } b: pages @skip(if: true) } }"
    assert (await run(Custom, query)).formatted == {
        "data": {"book": {"a": ["title", "title"], "pages": ["pages"]}}
    }, "Executor.collect_subfields, its grouped_field_set or FieldDetails.node changed."


async def test_a_reported_error_gets_its_path_and_location():
    class Custom(Passive):
        async def complete_level_type(self, parent_type, return_type, group, path, value):
            self.report_error(ValueError("No."), return_type, group, path)

    assert (await run(Custom, "{ book { title } }")).formatted == {
        "data": {"book": None},
        "errors": [{"message": "No.", "locations": [{"line": 1, "column": 3}], "path": ["book"]}],
    }, "Executor.handle_field_error no longer adds the error to the response."


async def test_introspection_can_be_answered_from_another_schema():
    class Custom(Passive):
        def execute_introspection(self, group, path):
            return self.introspect(build_schema("type Query { other: Int }"), group, path)

    result = await run(Custom, '{ __type(name: "Query") { fields { name } } count }')
    assert result.data == {"__type": {"fields": [{"name": "other"}]}, "count": 1}, (
        "A copy of an Executor no longer uses its own `schema`. Introspection would show callers "
        "the types that are hidden from them."
    )


async def test_an_error_does_not_quote_a_value_that_cannot_be_serialized():
    (error,) = (await run(Passive, "{ count }", {"count": "secret"})).errors
    assert error.message == "A value cannot be serialized as the GraphQL type Int.", (
        "Executor.complete_leaf_value no longer serializes every scalar."
    )


def test_a_released_executor_is_freed_without_the_garbage_collector():
    executor = build(Passive, "{ count }")
    executor.execute_operation()
    release_executor(executor)
    reference = weakref.ref(executor)
    gc.disable()
    try:
        del executor
        assert reference() is None, "Executor has a reference cycle other than `async_helpers`."
    finally:
        gc.enable()


@pytest.mark.parametrize(
    ("text", "max_tokens", "expected"),
    [
        ("{ a b c d }", 3, TooManyTokens),
        ("{ a " * 5000 + "}" * 5000, 100_000, QueryTooDeep),
        ("{ a", 100, GraphQLSyntaxError),
    ],
    ids=["tokens", "depth", "syntax"],
)
def test_the_limits_of_the_parser_are_told_from_syntax_errors(text, max_tokens, expected):
    with pytest.raises((TooManyTokens, QueryTooDeep, GraphQLSyntaxError)) as raised:
        parse_query(text, max_tokens)
    assert raised.type is expected, "The parser's message for one of its limits changed."


def test_errors_keep_their_locations_after_the_tokens_are_unlinked():
    document = parse("{\n  count\n}")
    first = document.loc.start_token
    assert first.next is not None, "The parser no longer links its tokens. Drop unlink_tokens."
    unlink_tokens(document)
    assert first.next is None
    executor = Passive.build(build_schema(SDL), document, root_value={"count": "many"})
    (error,) = executor.execute_operation().errors
    assert error.locations == [(2, 3)], "The locations of errors now depend on the linked tokens."
