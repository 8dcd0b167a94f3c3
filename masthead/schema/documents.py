"""The types by which a collection, or a view of it, is read."""

from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from typing import Any

import strawberry
from strawberry.types.arguments import StrawberryArgument

from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields import Backlinks, Field, Relation
from masthead.model.naming import pascal_case
from masthead.resolvers import levels
from masthead.schema.building import LevelField, Types, argument, fields_of, input_field
from masthead.schema.leaves import Leaves, optional
from masthead.schema.page_info import PageInfo

_ASKABLE = (
    Verb.UPDATE,
    Verb.DELETE,
    Verb.CHANGE_STATUS,
    Verb.PUBLISH,
    Verb.READ_HISTORY,
    Verb.PURGE,
)


@strawberry.enum(description="Null sorts as the largest value.")
class SortDirection(StrEnum):
    ASC = "asc"
    DESC = "desc"


@dataclass(frozen=True)
class Source:
    """What a root field lists: a collection, or one of its views."""

    collection: BoundCollection
    view: str | None = None

    @property
    def fields(self) -> dict[str, Field]:
        return self.collection.views[self.view].fields if self.view else self.collection.fields

    @property
    def singular(self) -> str:
        return f"{self.collection.singular}_{self.view}" if self.view else self.collection.singular

    @property
    def plural(self) -> str:
        return f"{self.collection.name}_{self.view}" if self.view else self.collection.name

    @property
    def description(self) -> str:
        if self.view:
            own = self.collection.views[self.view].declared.description
            return own or f"The {self.view} view of {self.collection.name}."
        return self.collection.declared.description or f"A document of {self.collection.name}."


class ReadTypes:
    """Named when it is made, and given fields by `fill` once all that it links to is named."""

    def __init__(self, source: Source, types: Types, leaves: Leaves) -> None:
        self.source = source
        self._types = types
        self._leaves = leaves
        self.name = name = pascal_case(source.singular)
        owner = source.plural
        self.document = types.object(name, owner, source.description, is_document=True)
        self.connection = types.object(f"{name}Connection", owner, f"A page of {owner}.")
        self.where = types.input(f"{name}Where", owner, "Conditions, which must all hold.")
        self.order = types.input(f"{name}Order", owner, "One field to sort by.")
        self.list_filter = types.input(
            f"{name}ListFilter", owner, f"Conditions on the {owner} of a list that you may read."
        )

    @property
    def list_arguments(self) -> list[StrawberryArgument]:
        return [
            argument("where", optional(self.where), "Only the documents that match."),
            argument("order_by", optional(list[self.order]), "Newest created first by default."),  # type: ignore[name-defined]
            argument("first", int | None, "How many from the start."),
            argument("after", str | None, "Start after this cursor."),
            argument("last", int | None, "How many from the end."),
            argument("before", str | None, "End before this cursor."),
            argument("offset", int | None, "How many to skip. Cursors are faster."),
        ]

    def fill(self, linkable: dict[str, "ReadTypes"]) -> None:
        """A link to a collection that is not in `linkable` is left out."""
        for field in self.source.fields.values():
            if not isinstance(field, Relation | Backlinks):
                self._add_value(field)
            elif field.to in linkable:
                self._add_link(field, linkable[field.to])
        if not self.source.view:
            self._add_can()
        self._fill_connection()
        self._fill_logic()

    def _add_value(self, field: Field) -> None:
        collection = self.source.collection
        kind = self._leaves.type_of(collection, field)
        always_there = field.required or field.is_list
        self._add_field(field, kind, partial(levels.value, field.name), always_there)
        if field.operators:
            self._add_filter(field, self._leaves.filter_of(collection, field))
        if field.sorts:
            fields_of(self.order).append(
                input_field(field.name, SortDirection | None, field.description)
            )

    def _add_link(self, field: Relation | Backlinks, target: "ReadTypes") -> None:
        if isinstance(field, Backlinks):
            resolver = partial(levels.backlinks, field)
            self._add_field(field, target.connection, resolver, True, target.list_arguments)
        else:
            # The target of a single relation can be hidden or deleted, even if it is required.
            kind = list[target.document] if field.many else target.document  # type: ignore[name-defined]
            self._add_field(field, kind, partial(levels.relation, field), field.many)
        self._add_filter(field, target.list_filter if field.is_list else target.where)

    def _add_field(
        self, field: Field, kind: Any, resolver: Any, always_there: bool, arguments: Any = ()
    ) -> None:
        if not always_there or field.name in self.source.collection.hideable:
            kind = optional(kind)
        fields_of(self.document).append(
            LevelField(field.name, kind, resolver, field.description, arguments)
        )

    def _add_filter(self, field: Field, kind: Any) -> None:
        fields_of(self.where).append(input_field(field.name, optional(kind), field.description))

    def _add_can(self) -> None:
        description = "What you may do to this document."
        kind = self._types.object(f"{self.name}Can", self.source.plural, description)
        for verb in filter(self.source.collection.verbs.__contains__, _ASKABLE):
            about = f"Whether your rights allow `{verb.key}` on it."
            fields_of(kind).append(LevelField(verb.value, bool, partial(levels.can, verb), about))
        fields_of(self.document).append(LevelField("can", kind, levels.themselves, description))

    def _fill_connection(self) -> None:
        document = self.document
        edge = self._types.object(
            f"{self.name}Edge", self.source.plural, "A document and its place."
        )
        fields_of(edge).extend([
            LevelField("cursor", str, levels.edge_cursor, "Pass it as `after` or `before`."),
            LevelField("node", document, levels.edge_node, "The document."),
        ])  # fmt: skip
        fields_of(self.connection).extend([
            LevelField("nodes", list[document], levels.nodes, "The documents of this page."),  # type: ignore[valid-type]
            LevelField("edges", list[edge], levels.edges, "The same, each with its cursor."),  # type: ignore[valid-type]
            LevelField("page_info", PageInfo, levels.themselves, "Where this page stands."),
            LevelField("total_count", int, levels.total_count, "How many there are on all pages."),
        ])  # fmt: skip

    def _fill_logic(self) -> None:
        one, several = optional(self.where), optional(list[self.where])  # type: ignore[name-defined]
        fields_of(self.where).extend([
            input_field("$and", several, "All of these hold.", "and"),
            input_field("$or", several, "One of these holds. An empty list matches nothing.", "or"),
            input_field("$not", one, "This does not hold.", "not"),
            input_field("$isnull", bool | None, "The relation leads to nothing.", "isNull"),
        ])  # fmt: skip
        fields_of(self.list_filter).extend([
            input_field("$some", one, "At least one matches.", "some"),
            input_field("$every", one, "All match, or there are none.", "every"),
            input_field("$none", one, "None matches.", "none"),
        ])  # fmt: skip
