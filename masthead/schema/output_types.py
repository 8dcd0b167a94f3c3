"""Fills the types of whatever holds fields: a document, a group, an item or a block."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import partial
from typing import TYPE_CHECKING, Any

import strawberry

from masthead.model.bound import BoundCollection
from masthead.model.fields import (
    Array,
    Backlinks,
    Block,
    Blocks,
    Field,
    File,
    Group,
    Relation,
    RichText,
)
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.structures import Structure
from masthead.model.naming import pascal_case
from masthead.resolvers import fields as resolve
from masthead.rules.operands import Variable
from masthead.schema.files import StoredFile
from masthead.schema.scalar_types import ScalarTypeBuilder, optional
from masthead.schema.type_factory import (
    LevelField,
    Types,
    argument,
    fields_of,
    input_field,
    list_of,
)

if TYPE_CHECKING:
    from masthead.schema.document_types import ReadTypes


@strawberry.enum(description="How to give rich text.")
class TextFormat(StrEnum):
    MARKDOWN = "markdown"
    HTML = "html"


_FORMAT = argument(
    "format", TextFormat | None, "HTML is safe to put in a page.", TextFormat.MARKDOWN
)
_SIGNED = argument(
    "signed", bool | None, "Sign the URL, so that an <img> can show a draft's file.", False
)
_SUFFIXES = FieldDispatch[str]({Group: "Group", Array: "Item", Blocks: "Block", Block: "Block"})


def name_of(collection: BoundCollection, field: Structure) -> str:
    return pascal_case(f"{collection.singular}_{field.path.replace('.', '_')}") + _SUFFIXES[field]


@dataclass
class _Made:
    output: Any
    where: Any = None


class OutputTypeBuilder:
    """A link to a collection that is not in `linkable` is left out."""

    def __init__(
        self, types: Types, leaves: ScalarTypeBuilder, linkable: Mapping[str, "ReadTypes"]
    ) -> None:
        self._types = types
        self._leaves = leaves
        self._linkable = linkable
        self._structures: dict[tuple[BoundCollection, Field], _Made] = {}

    def fill(
        self, collection: BoundCollection, fields: Iterable[Field], output: Any, where: Any
    ) -> None:
        for field in fields:
            if isinstance(field, Relation | Backlinks) and field.to not in self._linkable:
                continue
            kind, resolver, arguments, filter = self._parts(collection, field)
            if kind is None:
                continue
            if not _is_always_there(collection, field):
                kind = optional(kind)
            fields_of(output).append(
                LevelField(field.name, kind, resolver, field.description, arguments)
            )
            if where and filter and not (field.parent and field.is_list):
                fields_of(where).append(
                    input_field(field.name, optional(filter), field.description)
                )

    def _parts(self, collection: BoundCollection, field: Field) -> tuple[Any, Any, list[Any], Any]:
        """The field's type, resolver, arguments and filter."""
        value = partial(resolve.value, field)
        if isinstance(field, Relation | Backlinks):
            target = self._linkable[field.to]
            filter = target.list_filter if field.is_list else target.where
            if isinstance(field, Backlinks):
                return (
                    target.connection,
                    partial(resolve.backlinks, field),
                    target.list_arguments,
                    filter,
                )
            kind = list_of(target.document) if field.many else target.document
            return kind, partial(resolve.relation, field), [], filter
        if isinstance(field, Structure):
            made = self._structure(collection, field)
            return list_of(made.output) if field.is_list else made.output, value, [], made.where
        kind = self._leaves.type_of(collection, field)
        filter = self._leaves.filter_of(collection, field) if field.operators else None
        if isinstance(field, RichText):
            return kind, partial(resolve.rich_text, field), [_FORMAT], filter
        if isinstance(field, File):
            kind = list_of(StoredFile) if field.many else StoredFile
            return kind, partial(resolve.files, field), [_SIGNED], filter
        return kind, value, [], filter

    def _structure(self, collection: BoundCollection, field: Structure) -> _Made:
        """Made once, since a collection's views share it."""
        if (collection, field) not in self._structures:
            self._structures[collection, field] = self._make(collection, field)
        return self._structures[collection, field]

    def _make(self, collection: BoundCollection, field: Structure) -> _Made:
        name, place = name_of(collection, field), f"{collection.name}.{field.path}"
        description = field.description or f"The value of {place}."
        if isinstance(field, Blocks):
            blocks = [each for each in field.children.values() if isinstance(each, Block)]
            members = [self._make(collection, block).output for block in blocks]
            return _Made(self._types.union(name, place, description, members))
        output = self._types.object(name, place, description)
        if isinstance(field, Array | Block):
            about = "Stays the same while the item is in the list."
            fields_of(output).append(LevelField("id", strawberry.ID, resolve.item_id, about))
        if isinstance(field, Block):
            output.__strawberry_definition__.is_type_of = lambda item, _: (
                item.block_type == field.name
            )
        in_a_list = any(step.is_list for step in field.lineage)
        where = (
            None
            if in_a_list
            else self._types.input(f"{name}Where", place, "Conditions on its fields.")
        )
        self.fill(collection, field.children.values(), output, where)
        return _Made(
            output if fields_of(output) else None, where if where and fields_of(where) else None
        )


def _is_always_there(collection: BoundCollection, field: Field) -> bool:
    if field in collection.hideable:
        return False
    if field.is_list or isinstance(field, Group):
        return True
    # A relation's target can be hidden or deleted, and a global reads as its defaults until saved.
    lacks_default = field.default is None or isinstance(field.default, Variable)
    starts_empty = collection.is_global and lacks_default and field not in collection.system_fields
    return field.required and not isinstance(field, Relation) and not starts_empty
