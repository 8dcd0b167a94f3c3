"""The root fields of a collection or a global."""

from collections.abc import Awaitable, Callable, Iterator
from functools import partial
from typing import Any

import strawberry
from strawberry.types.arguments import StrawberryArgument

from masthead.model import system_fields
from masthead.model.naming import enum_name
from masthead.model.read_options import ReadMode
from masthead.resolvers import fields
from masthead.resolvers.mutations import mutate
from masthead.resolvers.queries import QueryResolvers
from masthead.schema.document_types import ReadTypes
from masthead.schema.input_types import InputTypeBuilder
from masthead.schema.scalar_types import ScalarTypeBuilder, optional
from masthead.schema.type_factory import (
    LevelField,
    ReadField,
    RootField,
    Types,
    argument,
    fields_of,
    list_of,
)
from masthead.services.writing import mutations

strawberry.enum(
    ReadMode,
    description="PUBLISHED reads the live version, LATEST the newest that you may see, "
    "and TRASH deleted documents.",
)

_ID = argument("id", strawberry.ID, "The document's id.")
_OPTIONAL_ID = argument("id", optional(strawberry.ID), "The document's id.")
_VERSION = argument("version_id", strawberry.ID, "One of its versions.")
_IF_VERSION = argument(
    "if_version",
    optional(strawberry.ID),
    "Answer CONFLICT unless this is still the latest version.",
)
_MODE = argument("mode", ReadMode | None, "Related documents follow it.", ReadMode.PUBLISHED)
_LOCALE = argument(
    "locale", str | None, "The project's first by default, which others fall back to."
)


class RootFieldBuilder:
    def __init__(self, read: ReadTypes, types: Types, leaves: ScalarTypeBuilder) -> None:
        self._read = read
        self._types = types
        self._leaves = leaves
        self._collection = read.source.collection
        self._one, self._many = read.source.singular, read.source.plural
        self._id = [] if self._collection.is_global else [_ID]

    def queries(self) -> Iterator[ReadField]:
        read, one, many = self._read, self._one, self._many
        source = read.source
        resolve = QueryResolvers(self._collection, source.view)
        if self._collection.is_global:
            yield _reading(one, read.document, resolve.one, source.description, _MODE, _LOCALE)
        else:
            keys = [_OPTIONAL_ID]
            if source.fields.get("path") is system_fields.PATH:
                keys.append(argument("path", str | None, "Its path, in place of the id."))
            about = f"One {one}, or null if it is missing or hidden."
            yield _reading(one, read.document, resolve.one, about, *keys, _MODE, _LOCALE)
            about = f"A page of the {many} that you may read."
            yield _reading(
                many, read.connection, resolve.page, about, *read.list_arguments, _MODE, _LOCALE
            )
        if source.view:
            return
        paging = [each for each in read.list_arguments if each.python_name in ("first", "after")]
        about = "The versions that you may read, newest first."
        yield _reading(
            f"{one}_history", read.connection, resolve.history, about, *self._id, *paging, _LOCALE
        )
        about = "One version, or null if it is missing or hidden."
        yield _reading(
            f"{one}_version", read.document, resolve.version, about, *self._id, _VERSION, _LOCALE
        )
        if self._collection.workflow and not self._collection.is_global:
            yield self._status_counts(resolve)

    def mutations(self) -> Iterator[RootField]:
        collection, one, id = self._collection, self._one, self._id
        inputs = InputTypeBuilder(collection, self._types, self._leaves)
        changes = argument(
            "data", inputs.update, "The fields to change. The others stay as they are."
        )
        about = "Save a new version."
        yield self._document(
            f"update_{one}",
            self._resolver(mutations.update),
            about,
            *id,
            changes,
            _LOCALE,
            *self._preconditions(),
        )
        about = "Save an earlier version as the latest. What you cannot read stays as it is."
        yield self._document(
            f"restore_{one}_version",
            self._resolver(mutations.restore_version),
            about,
            *id,
            _VERSION,
            _IF_VERSION,
        )
        if collection.is_translated:
            yield self._document(
                f"copy_{one}_to_locale",
                self._resolver(mutations.copy_to_locale),
                "Save a new version in which one locale has another's values.",
                *id,
                argument("source", str, "The locale to copy from."),
                argument("target", str, "The locale to copy to."),
                argument("overwrite", bool, "With false, translations that exist stay.", True),
                _IF_VERSION,
            )
        if collection.workflow:
            status = argument("status", self._status_type(), "The new status.")
            about = "Give the latest version a status. PUBLISHED makes it live."
            yield self._document(
                f"change_{one}_status",
                self._resolver(mutations.change_status),
                about,
                *id,
                status,
                *self._preconditions(),
            )
            about = "Take the live version down."
            yield self._document(
                f"unpublish_{one}",
                self._resolver(mutations.unpublish),
                about,
                *id,
                *self._preconditions(),
            )
        if not collection.is_global:
            yield from self._creating(inputs, changes)
            yield from self._deleting()
            yield from self._in_bulk(inputs, changes)

    def _creating(
        self, inputs: InputTypeBuilder, changes: StrawberryArgument
    ) -> Iterator[RootField]:
        one = self._one
        new = argument("data", inputs.create, "Its fields.")
        yield self._document(
            f"create_{one}", self._resolver(mutations.create), f"Create a {one}.", new, _LOCALE
        )
        own = argument("data", optional(inputs.update), "The fields in which the copy differs.")
        about = "Create a copy of all that you can read of it."
        yield self._document(
            f"duplicate_{one}", self._resolver(mutations.duplicate), about, _ID, own, _IF_VERSION
        )
        keys = [_OPTIONAL_ID]
        writable = self._collection.writable
        if unique := {
            enum_name(n): n for n, field in writable.items() if field.unique and not field.localized
        }:
            kind = self._types.enum(
                f"{self._read.name}UniqueField", self._many, "A unique field.", unique
            )
            keys.append(
                argument(
                    "by", optional(kind), "The field of `data` to look for, in place of the id."
                )
            )
        about = f"Update the {one} if you can read it, and otherwise create it."
        yield self._document(
            f"upsert_{one}",
            self._resolver(mutations.upsert),
            about,
            *keys,
            changes,
            _LOCALE,
            _IF_VERSION,
        )

    def _deleting(
        self,
    ) -> Iterator[RootField]:
        one = self._one
        yield _root(
            f"delete_{one}",
            strawberry.ID,
            self._resolver(mutations.delete),
            "Returns its id.",
            _ID,
            *self._preconditions(),
        )
        about = "Bring it back from the trash. With a workflow, it is not published."
        yield self._document(
            f"undelete_{one}", self._resolver(mutations.undelete), about, _ID, _IF_VERSION
        )
        about = "Remove it from the trash for good, with every version. Returns its id."
        yield _root(
            f"purge_{one}", strawberry.ID, self._resolver(mutations.purge), about, _ID, _IF_VERSION
        )

    def _in_bulk(
        self, inputs: InputTypeBuilder, changes: StrawberryArgument
    ) -> Iterator[RootField]:
        many, results = self._many, list_of(optional(self._read.document))
        new = argument("data", list_of(inputs.create), "The fields of each.")
        where = argument("where", self._read.where, "Which documents, as LATEST reads them.")
        yield _root(
            f"create_{many}",
            results,
            self._resolver(mutations.create_many),
            "Create all, or none.",
            new,
            _LOCALE,
        )
        about = "Update all that match, or none."
        yield _root(
            f"update_{many}",
            results,
            self._resolver(mutations.update_many),
            about,
            where,
            changes,
            _LOCALE,
        )
        about = "Delete all that match, or none. Returns their ids."
        yield _root(
            f"delete_{many}",
            list_of(strawberry.ID),
            self._resolver(mutations.delete_many),
            about,
            where,
        )

    def _status_counts(self, resolve: QueryResolvers) -> ReadField:
        kind = self._types.object(
            f"{self._read.name}StatusCount", self._many, "How many have a status."
        )
        for name, value, about in (
            ("status", self._status_type(), "The status."),
            ("count", int, "How many."),
        ):
            fields_of(kind).append(LevelField(name, value, partial(fields.entry, name), about))
        filters = [
            each for each in self._read.list_arguments if each.python_name in ("where", "search")
        ]
        mode = argument("mode", ReadMode | None, "Which version of each counts.", ReadMode.LATEST)
        about = f"How many of the {self._many} that you may read have each status."
        name = f"{self._one}_status_counts"
        return _reading(name, list_of(kind), resolve.status_counts, about, *filters, mode, _LOCALE)

    def _resolver(self, mutation: Callable[..., Awaitable[Any]]) -> Callable[..., Awaitable[Any]]:
        return partial(mutate, mutation, self._collection)

    def _preconditions(self) -> list[StrawberryArgument]:
        if not self._collection.workflow:
            return [_IF_VERSION]
        about = "Answer CONFLICT unless the latest version still has this status."
        return [_IF_VERSION, argument("if_status", optional(self._status_type()), about)]

    def _status_type(self) -> Any:
        return self._leaves.type_of(self._collection, self._collection.fields["status"])

    def _document(
        self, name: str, resolver: Any, about: str, *arguments: StrawberryArgument
    ) -> RootField:
        return _root(name, self._read.document, resolver, about, *arguments)


def _root(
    name: str, kind: Any, resolver: Any, about: str, *arguments: StrawberryArgument
) -> RootField:
    """Nullable, so that one field's error leaves the others' data."""
    return RootField(name, optional(kind), resolver, about, arguments)


def _reading(
    name: str, kind: Any, resolver: Any, about: str, *arguments: StrawberryArgument
) -> ReadField:
    return ReadField(name, optional(kind), resolver, about, arguments)
