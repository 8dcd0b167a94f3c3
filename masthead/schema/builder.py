"""Puts a project's GraphQL schema together."""

from typing import Any

import strawberry
from strawberry.schema.config import StrawberryConfig

from masthead.model.catalog import Catalog
from masthead.model.naming import camel_case
from masthead.schema.actions import ActionFields
from masthead.schema.admin import BuiltInMutation, BuiltInQuery
from masthead.schema.document_types import ReadTypes, Source
from masthead.schema.executor import LevelExecutor
from masthead.schema.explain import ExplainQuery
from masthead.schema.output_types import OutputTypeBuilder
from masthead.schema.root_fields import RootFieldBuilder
from masthead.schema.scalar_types import SCALAR_NAMES, ScalarTypeBuilder
from masthead.schema.scalars import SCALARS
from masthead.schema.subscriptions import subscription_field
from masthead.schema.type_factory import RootField, Types, connect_resolvers, define, fields_of
from masthead.services.inspection.introspection import ACTIONS, Shown

_SHARED_TYPES = (
    "Query",
    "Mutation",
    "Subscription",
    "PageInfo",
    "ReadMode",
    "SortDirection",
    "TextFormat",
    "ChangeKind",
)


def build_schema(catalog: Catalog, shown: Shown | None = None) -> strawberry.Schema:
    """The whole schema, or the part of it that introspection shows one caller."""
    types = Types([*_SHARED_TYPES, *SCALAR_NAMES])
    leaves = ScalarTypeBuilder(types)
    reads = [
        ReadTypes(Source(collection, view), types)
        for name, collection in catalog.collections.items()
        for view in (None, *collection.views)
        if shown is None or (name, view) in shown
    ]
    linkable = {read.source.collection.name: read for read in reads if not read.source.view}
    query = _Root("Query", "Reads.", BuiltInQuery, ExplainQuery)
    mutation = _Root("Mutation", "Writes, each in one transaction.", BuiltInMutation)
    subscription = _Root("Subscription", "Changes as they happen, over a WebSocket.")
    holders = OutputTypeBuilder(types, leaves, linkable)
    for read in reads:
        read.fill(holders)
        roots = RootFieldBuilder(read, types, leaves)
        query.add(read.source.plural, *roots.queries())
        subscription.add(read.source.plural, subscription_field(read, types))
        if not read.source.view:
            mutation.add(read.source.plural, *roots.mutations())
    actions = ActionFields(types, reads)
    for name, action in catalog.actions.items():
        if (shown is None or (ACTIONS, name) in shown) and (field := actions.root_field(action)):
            (mutation if action.declared.mutation else query).add(f"the action {name}", field)
    schema = strawberry.Schema(
        query.finish(),
        mutation.finish(),
        subscription.finish() if reads else None,
        config=StrawberryConfig(scalar_map=SCALARS),
        execution_context_class=LevelExecutor,
    )
    return connect_resolvers(schema)


class _Root:
    def __init__(self, name: str, description: str, *built_in: type) -> None:
        self._type = define(type(name, (), {}), description)
        self._built_in = [field for each in built_in for field in fields_of(each)]
        self._names = Types([f.graphql_name or camel_case(f.python_name) for f in self._built_in])

    def add(self, owner: str, *fields: RootField) -> None:
        for field in fields:
            self._names.claim(camel_case(field.python_name), owner)
        fields_of(self._type).extend(fields)

    def finish(self) -> Any:
        fields_of(self._type).extend(self._built_in)
        return self._type
