"""The input types by which a collection is written."""

from collections.abc import Iterable, Mapping
from typing import Any

import strawberry

from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Array, Block, Blocks, Field
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure
from masthead.model.naming import pascal_case
from masthead.schema.output_types import name_of
from masthead.schema.scalar_types import ScalarTypeBuilder, optional
from masthead.schema.type_factory import Types, fields_of, input_field, list_of


class InputTypeBuilder:
    def __init__(
        self, collection: BoundCollection, types: Types, leaves: ScalarTypeBuilder
    ) -> None:
        self._collection = collection
        self._types = types
        self._leaves = leaves
        self._structures: dict[Field, Any] = {}
        name, own = pascal_case(collection.singular), collection.writable.values()
        self.update = types.input(f"{name}Update", collection.name, "The fields to change.")
        self._fill(self.update, own)
        if not collection.is_global:
            self.create = types.input(f"{name}Create", collection.name, "A new document's fields.")
            self._fill(self.create, own, is_new=True)

    def _fill(self, kind: Any, fields: Iterable[Field], is_new: bool = False) -> None:
        for field in fields:
            value = self._type_of(field)
            needed = is_new and self._must_be_given(field)
            fields_of(kind).append(
                input_field(field.name, value if needed else optional(value), field.description)
            )
            if isinstance(field, Items) and not is_new:
                about = "Changes the items with these ids, and leaves the others and the order."
                fields_of(kind).append(input_field(field.patch_name, optional(value), about))

    def _type_of(self, field: Field) -> Any:
        if not isinstance(field, Structure):
            return self._leaves.type_of(self._collection, field)
        if field not in self._structures:
            name, place = name_of(self._collection, field), f"{self._collection.name}.{field.path}"
            about = (
                "Exactly one block."
                if isinstance(field, Blocks)
                else "Fields left out stay as they are."
            )
            kind = self._structures[field] = self._types.input(f"{name}Input", place, about)
            if isinstance(field, Array | Block):
                about = "Names the item to keep, move or change. A new item needs none."
                fields_of(kind).append(input_field("id", optional(strawberry.ID), about))
            if isinstance(field, Blocks):
                kind.convert = _as_block
            self._fill(kind, field.children.values())
        return list_of(self._structures[field]) if field.is_list else self._structures[field]

    def _must_be_given(self, field: Field) -> bool:
        can_be_filled_in = (
            field.default is not None
            or field is system_fields.PATH
            or field.name in self._collection.firewall_defaults
            or self._collection.hooks.named("before_validate")
        )
        return field.required and not can_be_filled_in


def _as_block(choices: Mapping[str, Any]) -> dict[str, Any]:
    """GraphQL has no input unions, so `{hero: {...}}` stands for a block of that type."""
    given = [(name, values) for name, values in choices.items() if values is not None]
    # With none or several it has no type, which the write then refuses at its path.
    return {BLOCK_TYPE: given[0][0], **given[0][1]} if len(given) == 1 else {}
