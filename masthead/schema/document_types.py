"""The GraphQL types for reading a collection or a view: document, connection, filter and order."""

from dataclasses import dataclass
from functools import partial

from masthead.compat.strawberry import Argument, argument, fields_of, input_field, python_name
from masthead.model.access import Verb
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.naming import camel_case, pascal_case
from masthead.model.trees import MANUAL_ORDER
from masthead.resolvers import fields as resolve
from masthead.schema.list_operators import (
    SortDirection,
    add_is_null,
    add_logical_operators,
    add_quantifiers,
)
from masthead.schema.output_types import OutputTypeBuilder
from masthead.schema.pagination import PageInfoType
from masthead.schema.resolver_fields import LevelField
from masthead.schema.type_factory import TypeFactory, list_of, optional

# For each field of `can`: the verb to check, and whether to look for the document in the trash.
_CAN_FIELDS = {
    **{verb.value: (verb, False) for verb in Verb if not verb.is_read and verb is not Verb.CREATE},
    "read_history": (Verb.READ_HISTORY, False),
    "undelete": (Verb.DELETE, True),
}
_SNIPPET = (
    "The words that match `search`, in their context. It is safe HTML, with `<mark>` around each "
    "match. Null without a search."
)


@dataclass(frozen=True)
class DocumentSource:
    """Where a root field gets its documents: a collection, or one of its views."""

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
            declared = self.collection.views[self.view].declared.description
            return declared or f"The {self.view} view of {self.collection.name}."
        return self.collection.declared.description or f"A document of {self.collection.name}."


class DocumentTypes:
    """The GraphQL types of one `DocumentSource`.

    They start without fields. Call `add_fields` once the types of all other sources exist.
    """

    def __init__(self, source: DocumentSource, factory: TypeFactory) -> None:
        self.source = source
        self._factory = factory
        self.name = name = pascal_case(source.singular)
        owner = source.plural
        self.document = factory.object(name, owner, source.description, is_document=True)
        self.connection = factory.object(f"{name}Connection", owner, f"A page of {owner}.")
        self.where = factory.input(f"{name}Where", owner, "Conditions that must all be true.")
        self.order = factory.input(f"{name}Order", owner, "One field to sort by.")
        self.list_filter = factory.input(
            f"{name}ListFilter",
            owner,
            f"Conditions on a list of {owner}. Only those that you can read are considered.",
        )

    def list_arguments(self, *names: str) -> list[Argument]:
        """The arguments of a field that returns a page: all of them, or those in `names`."""
        default_order = "the most recently created comes first"
        if self.source.collection.is_ordered:
            default_order = "they are in their manual order"
        arguments = [
            argument("where", optional(self.where), "Return only the documents that match."),
            argument(
                "order_by",
                optional(list_of(self.order)),
                f"The fields to sort by. By default, {default_order}.",
            ),
            argument(
                "search", str | None, "Words that a document must contain. The best match is first."
            ),
            argument("first", int | None, "How many documents to return from the start."),
            argument("after", str | None, "Start after this cursor."),
            argument("last", int | None, "How many documents to return from the end."),
            argument("before", str | None, "End before this cursor."),
            argument("offset", int | None, "How many documents to skip. Cursors are faster."),
        ]
        return [each for each in arguments if not names or python_name(each) in names]

    def add_fields(self, outputs: OutputTypeBuilder) -> None:
        fields = self.source.fields.values()
        outputs.add_fields(self.source.collection, fields, self.document, self.where)
        fields_of(self.order).extend(
            input_field(field.name, optional(order), field.description)
            for field in fields
            if (order := outputs.order_of(self.source.collection, field))
        )
        if self.source.collection.is_ordered and MANUAL_ORDER not in self.source.collection.fields:
            fields_of(self.order).append(
                input_field(MANUAL_ORDER, SortDirection | None, "The manual order.")
            )
        if not self.source.view:
            self._add_can_field()
        self._add_connection_fields()
        self._add_logical_operators()

    def _add_can_field(self) -> None:
        summary = "What you are allowed to do with this document."
        can = self._factory.object(f"{self.name}Can", self.source.plural, summary)
        for name, (verb, in_trash) in _CAN_FIELDS.items():
            if verb in self.source.collection.verbs:
                description = f"Whether your permissions allow `{camel_case(name)}` on it."
                fields_of(can).append(
                    LevelField(name, bool, partial(resolve.can, verb, in_trash), description)
                )
        if self.source.collection.is_ordered:
            description = "Whether your permissions allow `move` on it."
            fields_of(can).append(LevelField("move", bool, resolve.can_move, description))
        fields_of(self.document).append(LevelField("can", can, resolve.same_object, summary))

    def _add_connection_fields(self) -> None:
        document = self.document
        edge = self._factory.object(
            f"{self.name}Edge", self.source.plural, "A document and its cursor."
        )
        fields_of(edge).extend([
            LevelField("cursor", str, resolve.edge_cursor, "Pass it as `after` or `before`."),
            LevelField("node", document, resolve.edge_node, "The document."),
            LevelField("snippet", str | None, resolve.edge_snippet, _SNIPPET),
        ])  # fmt: skip
        fields_of(self.connection).extend([
            LevelField("nodes", list_of(document), resolve.nodes, "The documents of this page."),
            LevelField("edges", list_of(edge), resolve.edges, "The documents with their cursors."),
            LevelField("page_info", PageInfoType, resolve.same_object, "This page's position."),
            LevelField("total_count", int, resolve.total_count, "The count across all pages."),
        ])  # fmt: skip

    def _add_logical_operators(self) -> None:
        add_logical_operators(self.where)
        add_is_null(self.where)
        add_quantifiers(self.list_filter, self.where, "document")
