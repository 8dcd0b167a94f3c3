"""Builds the GraphQL types of a relation's target: a document, or a union of several."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from masthead.compat.strawberry import fields_of, input_field
from masthead.model import system_fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Relation
from masthead.model.naming import pascal_case
from masthead.schema.list_operators import (
    add_is_null,
    add_logical_operators,
    add_quantifiers,
)
from masthead.schema.scalar_types import ScalarTypeBuilder
from masthead.schema.type_factory import Annotation, TypeFactory, optional

if TYPE_CHECKING:
    from masthead.schema.document_types import DocumentTypes


class TargetTypes(NamedTuple):
    """The types with which a relation is read, filtered and sorted."""

    document: Annotation
    where: type
    list_filter: type
    order: type


class TargetTypeBuilder:
    """Finds the types of each relation's targets. Collections outside `linkable` are omitted."""

    def __init__(
        self,
        factory: TypeFactory,
        scalars: ScalarTypeBuilder,
        linkable: Mapping[str, "DocumentTypes"],
    ) -> None:
        self._factory = factory.renamable
        self._scalars = scalars
        self._linkable = linkable
        self._unions: dict[tuple[BoundCollection, Relation], TargetTypes] = {}

    def of(self, collection: BoundCollection, field: Relation) -> TargetTypes | None:
        """Returns `None` if none of the relation's collections is in the schema."""
        members = {name: self._linkable[name] for name in field.targets if name in self._linkable}
        if not members:
            return None
        if not field.is_polymorphic:
            only = members[field.target]
            return TargetTypes(only.document, only.where, only.list_filter, only.order)
        if (collection, field) not in self._unions:
            self._unions[collection, field] = self._union(collection, field, members)
        return self._unions[collection, field]

    def _union(
        self, collection: BoundCollection, field: Relation, members: Mapping[str, "DocumentTypes"]
    ) -> TargetTypes:
        name = pascal_case(f"{collection.singular}_{field.path.replace('.', '_')}_target")
        factory, owner = self._factory, f"{collection.name}.{field.path}"
        union = factory.union(
            name,
            owner,
            f"A document that {owner} points at.",
            [types.document for types in members.values()],
            lambda document: members[document.collection_name].document,
        )
        where = factory.input(f"{name}Where", owner, "Conditions on the target, by collection.")
        order = factory.input(f"{name}Order", owner, "A field of the targets in one collection.")
        for key, types in members.items():
            matches, sorts = f"It is in {key}, and matches.", "The other targets count as null."
            fields_of(where).append(input_field(key, optional(types.where), matches))
            fields_of(order).append(input_field(key, optional(types.order), sorts))
        ids = self._scalars.filter_of(collection, system_fields.ID)
        fields_of(where).append(input_field("id", optional(ids), "Its id, in any collection."))
        add_logical_operators(where)
        add_is_null(where)
        list_filter = factory.input(
            f"{name}ListFilter", owner, "Conditions on the targets that you can read."
        )
        add_quantifiers(list_filter, where, "document")
        return TargetTypes(union, where, list_filter, order)
