"""The types by which a collection, or a view of it, is read."""

from dataclasses import dataclass
from enum import StrEnum
from functools import partial

import strawberry
from strawberry.types.arguments import StrawberryArgument

from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.naming import camel_case, pascal_case
from masthead.resolvers import fields as resolve
from masthead.schema.output_types import OutputTypeBuilder
from masthead.schema.page_info import PageInfo
from masthead.schema.scalar_types import optional
from masthead.schema.type_factory import LevelField, Types, argument, fields_of, input_field

_ASKABLE = {
    **{verb.value: (verb, False) for verb in Verb if not verb.is_read and verb is not Verb.CREATE},
    "read_history": (Verb.READ_HISTORY, False),
    "undelete": (Verb.DELETE, True),
}
_IS_NULL = "Directly under a single relation: it leads to nothing that you may read."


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

    def __init__(self, source: Source, types: Types) -> None:
        self.source = source
        self._types = types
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
            argument(
                "search", str | None, "Words that its text must have. The best match is first."
            ),
            argument("first", int | None, "How many from the start."),
            argument("after", str | None, "Start after this cursor."),
            argument("last", int | None, "How many from the end."),
            argument("before", str | None, "End before this cursor."),
            argument("offset", int | None, "How many to skip. Cursors are faster."),
        ]

    def fill(self, holders: OutputTypeBuilder) -> None:
        fields = self.source.fields.values()
        holders.fill(self.source.collection, fields, self.document, self.where)
        fields_of(self.order).extend(
            input_field(field.name, SortDirection | None, field.description)
            for field in fields
            if field.sorts
        )
        if not self.source.view:
            self._add_can()
        self._fill_connection()
        self._fill_logic()

    def _add_can(self) -> None:
        description = "What you may do to this document."
        kind = self._types.object(f"{self.name}Can", self.source.plural, description)
        for name, (verb, in_trash) in _ASKABLE.items():
            if verb in self.source.collection.verbs:
                about = f"Whether your rights allow `{camel_case(name)}` on it."
                fields_of(kind).append(
                    LevelField(name, bool, partial(resolve.can, verb, in_trash), about)
                )
        fields_of(self.document).append(LevelField("can", kind, resolve.unchanged, description))

    def _fill_connection(self) -> None:
        document = self.document
        edge = self._types.object(
            f"{self.name}Edge", self.source.plural, "A document and its place."
        )
        fields_of(edge).extend([
            LevelField("cursor", str, resolve.edge_cursor, "Pass it as `after` or `before`."),
            LevelField("node", document, resolve.edge_node, "The document."),
        ])  # fmt: skip
        fields_of(self.connection).extend([
            LevelField("nodes", list[document], resolve.nodes, "The documents of this page."),  # type: ignore[valid-type]
            LevelField("edges", list[edge], resolve.edges, "The same, each with its cursor."),  # type: ignore[valid-type]
            LevelField("page_info", PageInfo, resolve.unchanged, "Where this page stands."),
            LevelField("total_count", int, resolve.total_count, "How many there are on all pages."),
        ])  # fmt: skip

    def _fill_logic(self) -> None:
        one, several = optional(self.where), optional(list[self.where])  # type: ignore[name-defined]
        fields_of(self.where).extend([
            input_field("$and", several, "All of these hold.", "and"),
            input_field("$or", several, "One of these holds. An empty list matches nothing.", "or"),
            input_field("$not", one, "This does not hold.", "not"),
            input_field("$isnull", bool | None, _IS_NULL, "isNull"),
        ])  # fmt: skip
        fields_of(self.list_filter).extend([
            input_field("$some", one, "At least one matches.", "some"),
            input_field("$every", one, "All match, or there are none.", "every"),
            input_field("$none", one, "None matches.", "none"),
        ])  # fmt: skip
