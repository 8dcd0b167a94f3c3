"""Builds the GraphQL input types for creating and updating the documents of a collection."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from typing import Any

import strawberry

from masthead.compat.strawberry import fields_of, input_field
from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Array, Block, Blocks, Field, Group
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure
from masthead.model.naming import pascal_case
from masthead.schema.output_types import structure_type_name
from masthead.schema.scalar_types import ScalarTypeBuilder
from masthead.schema.type_factory import Annotation, TypeFactory, list_of, optional


class InputTypeBuilder:
    """Builds the `update` input type of a collection and, unless it is a global, `create`."""

    def __init__(
        self, collection: BoundCollection, factory: TypeFactory, scalars: ScalarTypeBuilder
    ) -> None:
        self._collection = collection
        self._factory = factory
        self._scalars = scalars
        self._structures: dict[Field, type] = {}
        self._new_input = FieldDispatch[Callable[[str, str], type]]({
            Group: self._new_group_input,
            Array: self._new_item_input,
            Block: self._new_item_input,
            Blocks: partial(factory.input, description="Exactly one block.", convert=_to_block),
        })  # fmt: skip
        name, writable = pascal_case(collection.singular), collection.writable.values()
        self.update = factory.input(f"{name}Update", collection.name, "The fields to change.")
        self._add_fields(self.update, writable)
        if not collection.is_global:
            self.create = factory.input(
                f"{name}Create", collection.name, "The fields of a new document."
            )
            self._add_fields(self.create, writable, is_create=True)

    def _add_fields(self, cls: type, fields: Iterable[Field], is_create: bool = False) -> None:
        for field in fields:
            annotation = self._type_of(field)
            if not (is_create and self._must_be_sent(field)):
                annotation = optional(annotation)
            fields_of(cls).append(input_field(field.name, annotation, field.description))
            if isinstance(field, Items) and not is_create:
                description = (
                    "Changes the items with these ids. The other items and the order do not change."
                )
                fields_of(cls).append(input_field(field.patch_name, annotation, description))

    def _type_of(self, field: Field) -> Annotation:
        if not isinstance(field, Structure):
            return self._scalars.type_of(self._collection, field)
        if field not in self._structures:
            name = f"{structure_type_name(self._collection, field)}Input"
            cls = self._new_input[field](name, f"{self._collection.name}.{field.path}")
            self._structures[field] = cls
            self._add_fields(cls, field.children.values())
        return list_of(self._structures[field]) if field.is_list else self._structures[field]

    def _new_group_input(self, name: str, owner: str) -> type:
        return self._factory.input(name, owner, "Fields that you omit do not change.")

    def _new_item_input(self, name: str, owner: str) -> type:
        cls = self._new_group_input(name, owner)
        description = "The id of the item to keep, move or change. Omit it for a new item."
        fields_of(cls).append(input_field("id", optional(strawberry.ID), description))
        return cls

    def _must_be_sent(self, field: Field) -> bool:
        can_be_filled_in = (
            field.default is not None
            or field is system_fields.PATH
            or field.name in self._collection.firewall_defaults
            or self._collection.hooks.named("before_validate")
        )
        return field.required and not can_be_filled_in


def _to_block(choices: Mapping[str, Any]) -> dict[str, Any]:
    """Converts `{hero: {...}}` to a block of the type `hero`. GraphQL has no input unions."""
    sent = [(name, values) for name, values in choices.items() if values is not None]
    # With none or several, the block gets no type. The write then reports that at its path.
    return {BLOCK_TYPE: sent[0][0], **sent[0][1]} if len(sent) == 1 else {}
