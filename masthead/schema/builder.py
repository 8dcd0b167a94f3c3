"""Builds the GraphQL schema of a project from its collections and actions."""

import gc
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import strawberry
from strawberry.schema.config import StrawberryConfig

from masthead.compat.strawberry import (
    FieldDefinition,
    connect_resolvers,
    define_type,
    fields_of,
    graphql_name,
    graphql_schema,
)
from masthead.model.catalog import Catalog
from masthead.schema.actions import action_field
from masthead.schema.aggregate_types import AggregateTypeBuilder
from masthead.schema.built_in import BuiltInMutation, BuiltInQuery
from masthead.schema.document_types import DocumentSource, DocumentTypes
from masthead.schema.executor import LevelExecutor
from masthead.schema.output_types import OutputTypeBuilder
from masthead.schema.profiles import ProfileFields
from masthead.schema.resolver_fields import RootField
from masthead.schema.root_fields import RootFieldBuilder
from masthead.schema.scalar_types import SCALAR_NAMES, ScalarTypeBuilder
from masthead.schema.scalars import SCALARS
from masthead.schema.signature_types import SignatureTypeBuilder
from masthead.schema.subscription_fields import subscription_field
from masthead.schema.target_types import TargetTypeBuilder
from masthead.schema.type_factory import Displaced, NameRegistry, TypeFactory, mark_level_types
from masthead.services.inspection.introspection import ACTIONS, VisibleParts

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


@contextmanager
def _without_garbage_collection() -> Iterator[None]:
    """Nearly every new object stays in the schema, so collections would only scan it repeatedly."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@_without_garbage_collection()
def build_schema(
    catalog: Catalog, shown: VisibleParts | None = None, displaced: Displaced | None = None
) -> strawberry.Schema:
    """Builds the whole schema or, with `shown`, the part that introspection shows one caller.

    It adds to `displaced`. Pass the same set for a part, so that its types get the same names.
    """
    displaced = set() if displaced is None else displaced
    names = NameRegistry([*_SHARED_TYPES, *SCALAR_NAMES], displaced)
    factory = TypeFactory(names)
    scalars = ScalarTypeBuilder(factory)
    all_types = [
        DocumentTypes(DocumentSource(collection, view), factory)
        for name, collection in catalog.collections.items()
        for view in (None, *collection.views)
        if shown is None or (name, view) in shown
    ]
    linkable = {types.source.collection.name: types for types in all_types if not types.source.view}
    query = _RootTypeBuilder("Query", "The operations that read data.", BuiltInQuery)
    mutation = _RootTypeBuilder(
        "Mutation", "The operations that write data. Each runs in one transaction.", BuiltInMutation
    )
    subscription = _RootTypeBuilder("Subscription", "Changes as they happen, over a WebSocket.")
    signatures = SignatureTypeBuilder(factory, all_types)
    targets = TargetTypeBuilder(factory, scalars, linkable)
    outputs = OutputTypeBuilder(factory, scalars, signatures, linkable, targets)
    aggregates = AggregateTypeBuilder(factory, scalars, targets)
    for types in all_types:
        types.add_fields(outputs)
        aggregates.add_fields(types)
        owner, root_fields = types.source.plural, RootFieldBuilder(types, factory, scalars)
        query.add(owner, *root_fields.queries())
        subscription.add(owner, subscription_field(types, factory))
        if not types.source.view:
            mutation.add(owner, *root_fields.mutations())
            if types.source.collection.holds_profiles:
                profile_fields = ProfileFields(types, root_fields.inputs.create)
                for root in (query, mutation):
                    root.replace_built_in(profile_fields.replacement)
    for name, action in catalog.actions.items():
        if (shown is None or (ACTIONS, name) in shown) and (
            field := action_field(action, signatures)
        ):
            (mutation if action.declared.mutation else query).add(f"the action {name}", field)
    if not names.is_settled:
        return build_schema(catalog, shown, displaced)
    schema = strawberry.Schema(
        query.finish(),
        mutation.finish(),
        subscription.finish() if all_types else None,
        config=StrawberryConfig(scalar_map=SCALARS),
        execution_context_class=LevelExecutor,
    )
    connect_resolvers(schema)
    mark_level_types(graphql_schema(schema))
    return schema


class _RootTypeBuilder:
    """Collects the fields of `Query`, `Mutation` or `Subscription`, and rejects duplicate names."""

    def __init__(self, name: str, description: str, built_in: type | None = None) -> None:
        self._type = define_type(type(name, (), {}), description)
        self._built_in_fields = fields_of(built_in) if built_in else []
        self._names = NameRegistry(map(graphql_name, self._built_in_fields))

    def add(self, owner: str, *fields: RootField) -> None:
        for field in fields:
            self._names.reserve(graphql_name(field), owner)
        fields_of(self._type).extend(fields)

    def replace_built_in(self, replacement: Callable[[FieldDefinition], FieldDefinition]) -> None:
        self._built_in_fields = list(map(replacement, self._built_in_fields))

    def finish(self) -> type:
        fields_of(self._type).extend(self._built_in_fields)
        return self._type
