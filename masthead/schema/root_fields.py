"""Builds the `Query` and `Mutation` fields of a collection, a view or a global."""

from collections.abc import Awaitable, Callable, Iterator
from functools import cached_property, partial
from typing import Any, TypeAlias

import strawberry

from masthead.compat.strawberry import Argument, argument, fields_of
from masthead.model.naming import enum_name
from masthead.model.read_options import ReadMode
from masthead.resolvers import fields
from masthead.resolvers.mutations import mutate
from masthead.resolvers.queries import QueryResolvers
from masthead.schema.document_types import DocumentTypes
from masthead.schema.input_types import InputTypeBuilder
from masthead.schema.resolver_fields import LevelField, ReadField, RootField
from masthead.schema.scalar_types import ScalarTypeBuilder
from masthead.schema.type_factory import Annotation, TypeFactory, list_of, optional
from masthead.services.reading.paths import finds_by_path
from masthead.services.writing import mutations

_AsyncFunction: TypeAlias = Callable[..., Awaitable[Any]]

strawberry.enum(
    ReadMode,
    description="PUBLISHED reads the live version. LATEST reads the newest version that you can "
    "see. TRASH reads deleted documents.",
)

_ID = argument("id", strawberry.ID, "The document's id.")
_OPTIONAL_ID = argument("id", optional(strawberry.ID), "The document's id.")
_PATH = argument("path", str | None, "The document's path, instead of its id.")
_PATH_IN_TREE = argument("path", str | None, "The same as `fullPath`.")
_FULL_PATH = argument("full_path", str | None, 'Such as "about/team", instead of its id.')
_VERSION = argument("version_id", strawberry.ID, "The id of one of the document's versions.")
_IF_VERSION = argument(
    "if_version",
    optional(strawberry.ID),
    "Fail with CONFLICT unless this is still the latest version.",
)
_MODE = argument(
    "mode",
    ReadMode | None,
    "Which version to read. It also applies to related documents.",
    ReadMode.PUBLISHED,
)
_LOCALE = argument(
    "locale",
    str | None,
    "The locale to use. The default is the project's first, which the others fall back to.",
)


class RootFieldBuilder:
    """Builds the queries and mutations of one collection, view or global.

    Every root field is nullable, so that an error in one does not erase the data of the others.
    """

    def __init__(
        self, types: DocumentTypes, factory: TypeFactory, scalars: ScalarTypeBuilder
    ) -> None:
        self._types = types
        self._factory = factory
        self._scalars = scalars
        self._collection = types.source.collection
        self._singular, self._plural = types.source.singular, types.source.plural
        self._id_arguments = [] if self._collection.is_global else [_ID]

    def queries(self) -> Iterator[ReadField]:
        resolvers = QueryResolvers(self._collection, self._types.source.view)
        yield from self._document_queries(resolvers)
        if not self._types.source.view:
            yield from self._history_queries(resolvers)
            if self._collection.workflow and not self._collection.is_global:
                yield self._status_counts_query(resolvers)

    @cached_property
    def inputs(self) -> InputTypeBuilder:
        return InputTypeBuilder(self._collection, self._factory, self._scalars)

    def mutations(self) -> Iterator[RootField]:
        inputs = self.inputs
        changes = argument("data", inputs.update, "The fields to change. The others do not change.")
        yield from self._update_mutations(changes)
        if self._collection.workflow:
            yield from self._workflow_mutations()
        if not self._collection.is_global:
            yield from self._create_mutations(inputs, changes)
            yield from self._delete_mutations()
            yield from self._bulk_mutations(inputs, changes)
        if self._collection.is_ordered:
            yield self._move_mutation()

    def _document_queries(self, resolvers: QueryResolvers) -> Iterator[ReadField]:
        types, source = self._types, self._types.source
        if self._collection.is_global:
            yield _query(
                self._singular, types.document, resolvers.one, source.description, [_MODE, _LOCALE]
            )
            return
        keys = [_OPTIONAL_ID]
        if finds_by_path(self._collection, source.fields):
            keys += [_PATH_IN_TREE, _FULL_PATH] if self._collection.is_tree else [_PATH]
        yield _query(
            self._singular,
            types.document,
            resolvers.one,
            f"One {self._singular}, or null if it is missing or hidden.",
            [*keys, _MODE, _LOCALE],
        )
        yield _query(
            self._plural,
            types.connection,
            resolvers.page,
            f"A page of the {self._plural} that you can read.",
            [*types.list_arguments(), _MODE, _LOCALE],
        )

    def _history_queries(self, resolvers: QueryResolvers) -> Iterator[ReadField]:
        yield _query(
            f"{self._singular}_history",
            self._types.connection,
            resolvers.history,
            "The versions that you can read, newest first.",
            [*self._id_arguments, *self._types.list_arguments("first", "after"), _LOCALE],
        )
        yield _query(
            f"{self._singular}_version",
            self._types.document,
            resolvers.version,
            "One version, or null if it is missing or hidden.",
            [*self._id_arguments, _VERSION, _LOCALE],
        )

    def _status_counts_query(self, resolvers: QueryResolvers) -> ReadField:
        status_count = self._factory.object(
            f"{self._types.name}StatusCount", self._plural, "How many documents have one status."
        )
        fields_of(status_count).extend(
            LevelField(name, annotation, partial(fields.dict_value, name), description)
            for name, annotation, description in (
                ("status", self._status_type(), "The status."),
                ("count", int, "The number of documents."),
            )
        )
        mode = argument(
            "mode", ReadMode | None, "Which version of each document to count.", ReadMode.LATEST
        )
        return _query(
            f"{self._singular}_status_counts",
            list_of(status_count),
            resolvers.status_counts,
            f"Counts the {self._plural} that you can read, by status.",
            [*self._types.list_arguments("where", "search"), mode, _LOCALE],
        )

    def _update_mutations(self, changes: Argument) -> Iterator[RootField]:
        yield self._mutation(
            f"update_{self._singular}",
            mutations.update,
            "Save a new version.",
            [*self._id_arguments, changes, _LOCALE, *self._preconditions()],
        )
        yield self._mutation(
            f"restore_{self._singular}_version",
            mutations.restore_version,
            "Save an earlier version as the latest. Values that you cannot read do not change.",
            [*self._id_arguments, _VERSION, _IF_VERSION],
        )
        if self._collection.is_translated:
            yield self._mutation(
                f"copy_{self._singular}_to_locale",
                mutations.copy_to_locale,
                "Copy the values of one locale to another, and save them as a new version.",
                [
                    *self._id_arguments,
                    argument("source", str, "The locale to copy from."),
                    argument("target", str, "The locale to copy to."),
                    argument("overwrite", bool, "If false, existing translations are kept.", True),
                    _IF_VERSION,
                ],
            )

    def _workflow_mutations(self) -> Iterator[RootField]:
        status = argument("status", self._status_type(), "The new status.")
        yield self._mutation(
            f"change_{self._singular}_status",
            mutations.change_status,
            "Change the status of the latest version. PUBLISHED makes it live.",
            [*self._id_arguments, status, *self._preconditions()],
        )
        yield self._mutation(
            f"unpublish_{self._singular}",
            mutations.unpublish,
            "Unpublish the live version.",
            [*self._id_arguments, *self._preconditions()],
        )

    def _create_mutations(self, inputs: InputTypeBuilder, changes: Argument) -> Iterator[RootField]:
        yield self._mutation(
            f"create_{self._singular}",
            mutations.create,
            f"Create one {self._singular}.",
            [argument("data", inputs.create, "The fields of the new document."), _LOCALE],
        )
        overrides = argument("data", optional(inputs.update), "The fields to change in the copy.")
        yield self._mutation(
            f"duplicate_{self._singular}",
            mutations.duplicate,
            "Create a copy of the document, with all the values that you can read.",
            [_ID, overrides, _IF_VERSION],
        )
        yield self._mutation(
            f"upsert_{self._singular}",
            mutations.upsert,
            f"Update the {self._singular} if you can read it. Otherwise, create it.",
            [*self._upsert_keys(), changes, _LOCALE, _IF_VERSION],
        )

    def _upsert_keys(self) -> list[Argument]:
        unique = {
            enum_name("_and_".join(key.names)): name
            for name, key in self._collection.unique_keys.items()
            if not key.is_localized
        }
        if not unique:
            return [_OPTIONAL_ID]
        unique_field = self._factory.enum(
            f"{self._types.name}UniqueField", self._plural, "A unique field.", unique
        )
        description = "Find the document by this field of `data`, instead of by its id."
        return [_OPTIONAL_ID, argument("by", optional(unique_field), description)]

    def _move_mutation(self) -> RootField:
        id = optional(strawberry.ID)
        parent = argument("parent", id, "The new parent, or null for the top of the tree.")
        before = argument("before", id, "The sibling to put it before. By default it goes last.")
        return self._mutation(
            f"move_{self._singular}",
            mutations.move,
            "Move the document. It takes effect at once, and saves no version.",
            [_ID, *[parent] * self._collection.is_tree, before, _IF_VERSION],
        )

    def _delete_mutations(self) -> Iterator[RootField]:
        yield self._mutation(
            f"delete_{self._singular}",
            mutations.delete,
            "Delete the document. Returns its id.",
            [_ID, *self._preconditions()],
            returns=strawberry.ID,
        )
        yield self._mutation(
            f"undelete_{self._singular}",
            mutations.undelete,
            "Restore the document from the trash. If it has a workflow, it is not published.",
            [_ID, _IF_VERSION],
        )
        yield self._mutation(
            f"purge_{self._singular}",
            mutations.purge,
            "Permanently remove a document in the trash, with all its versions. Returns its id.",
            [_ID, _IF_VERSION],
            returns=strawberry.ID,
        )

    def _bulk_mutations(self, inputs: InputTypeBuilder, changes: Argument) -> Iterator[RootField]:
        documents = list_of(optional(self._types.document))
        where = argument("where", self._types.where, "Selects the documents, in LATEST mode.")
        yield self._mutation(
            f"create_{self._plural}",
            mutations.create_many,
            "Create several documents. If one fails, none is created.",
            [argument("data", list_of(inputs.create), "The fields of each document."), _LOCALE],
            returns=documents,
        )
        yield self._mutation(
            f"update_{self._plural}",
            mutations.update_many,
            "Update all documents that match. If one fails, none is updated.",
            [where, changes, _LOCALE],
            returns=documents,
        )
        yield self._mutation(
            f"delete_{self._plural}",
            mutations.delete_many,
            "Delete all documents that match. If one fails, none is deleted. Returns their ids.",
            [where],
            returns=list_of(strawberry.ID),
        )

    def _mutation(
        self,
        name: str,
        function: _AsyncFunction,
        description: str,
        arguments: list[Argument],
        returns: Annotation | None = None,
    ) -> RootField:
        """A field for a function of `writing.mutations`. By default it returns a document."""
        resolver = partial(mutate, function, self._collection)
        annotation = optional(returns or self._types.document)
        return RootField(name, annotation, resolver, description, arguments)

    def _preconditions(self) -> list[Argument]:
        if not self._collection.workflow:
            return [_IF_VERSION]
        description = "Fail with CONFLICT unless the latest version still has this status."
        return [_IF_VERSION, argument("if_status", optional(self._status_type()), description)]

    def _status_type(self) -> Annotation:
        return self._scalars.type_of(self._collection, self._collection.fields["status"])


def _query(
    name: str,
    returns: Annotation,
    resolver: _AsyncFunction,
    description: str,
    arguments: list[Argument],
) -> ReadField:
    return ReadField(name, optional(returns), resolver, description, arguments)
