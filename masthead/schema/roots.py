"""The root fields of a collection."""

from collections.abc import Iterator
from typing import Any

import strawberry

from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.reading import ReadMode
from masthead.resolvers.mutations import Mutations
from masthead.resolvers.queries import Queries
from masthead.schema.building import RootField, Types, argument, fields_of, input_field
from masthead.schema.documents import ReadTypes
from masthead.schema.leaves import Leaves, optional

strawberry.enum(
    ReadMode,
    description="PUBLISHED reads the live version, LATEST the newest that you may see, "
    "and TRASH deleted documents.",
)

_ID = argument("id", strawberry.ID, "The document's id.")
_IF_VERSION = argument(
    "if_version",
    optional(strawberry.ID),
    "Answer CONFLICT unless this is still the latest version.",
)
_MODE = argument("mode", ReadMode | None, "Related documents follow it.", ReadMode.PUBLISHED)


def query_fields(read: ReadTypes) -> Iterator[RootField]:
    source = read.source
    resolvers = Queries(source.collection, source.view)
    keys = [argument("id", optional(strawberry.ID), "The document's id.")]
    if source.fields.get("path") is system_fields.PATH:
        keys.append(argument("path", str | None, "Its path, in place of the id."))
    description = f"One {source.singular}, or null if it is missing or hidden."
    yield RootField(
        source.singular, optional(read.document), resolvers.one, description, [*keys, _MODE]
    )
    description = f"A page of the {source.plural} that you may read."
    arguments = [*read.list_arguments, _MODE]
    yield RootField(
        source.plural, optional(read.connection), resolvers.page, description, arguments
    )


def mutation_fields(read: ReadTypes, types: Types, leaves: Leaves) -> Iterator[RootField]:
    collection = read.source.collection
    resolvers = Mutations(collection)
    one, result = collection.singular, optional(read.document)

    def data(verb: str, description: str) -> Any:
        kind = types.input(f"{read.name}{verb}", collection.name, description)
        for field in collection.writable.values():
            value = leaves.type_of(collection, field)
            needed = verb == "Create" and _must_be_given(collection, field)
            fields_of(kind).append(
                input_field(field.name, value if needed else optional(value), field.description)
            )
        return argument("data", kind, description)

    new = data("Create", f"The fields of a new {one}.")
    yield RootField(f"create_{one}", result, resolvers.create, f"Create a {one}.", [new])
    changes = data("Update", "The fields to change. The others stay as they are.")
    description = f"Save a new version of a {one}."
    yield RootField(
        f"update_{one}", result, resolvers.update, description, [_ID, changes, _IF_VERSION]
    )
    description = f"Delete a {one}, and return its id."
    yield RootField(
        f"delete_{one}", optional(strawberry.ID), resolvers.delete, description, [_ID, _IF_VERSION]
    )
    if collection.workflow:
        status = argument(
            "status", leaves.type_of(collection, collection.fields["status"]), "The new status."
        )
        description = "Give the latest version a status. PUBLISHED makes it live."
        arguments = [_ID, status, _IF_VERSION]
        yield RootField(
            f"change_{one}_status", result, resolvers.change_status, description, arguments
        )


def _must_be_given(collection: BoundCollection, field: Field) -> bool:
    can_be_filled_in = (
        field.default is not None
        or field is system_fields.PATH
        or field.name in collection.stamps
        or collection.hooks.named("before_validate")
    )
    return field.required and not can_be_filled_in
