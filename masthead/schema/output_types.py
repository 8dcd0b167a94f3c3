"""Builds the GraphQL output fields and filters of documents, groups, array items and blocks."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from enum import StrEnum
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

import strawberry

from masthead.compat.strawberry import Argument, argument, fields_of, input_field
from masthead.model.bound import BoundCollection
from masthead.model.fields import (
    Array,
    Backlinks,
    Block,
    Blocks,
    Computed,
    Field,
    File,
    Group,
    Relation,
    RichText,
)
from masthead.model.fields.dispatch import FieldDispatch, of_kind
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure
from masthead.model.fields.trees import Ancestors, FullPath
from masthead.model.naming import pascal_case
from masthead.resolvers import fields as resolve
from masthead.rules.operands import Variable
from masthead.schema.files import StoredFile
from masthead.schema.list_operators import SortDirection, add_logical_operators, add_quantifiers
from masthead.schema.resolver_fields import LevelField
from masthead.schema.scalar_types import ScalarTypeBuilder
from masthead.schema.signature_types import SignatureTypeBuilder
from masthead.schema.target_types import TargetTypeBuilder
from masthead.schema.type_factory import Annotation, TypeFactory, list_of, optional

if TYPE_CHECKING:
    from masthead.schema.document_types import DocumentTypes


@strawberry.enum(description="The format in which rich text is returned.")
class TextFormat(StrEnum):
    MARKDOWN = "markdown"
    HTML = "html"


_FORMAT = argument(
    "format", TextFormat | None, "The HTML is safe to put in a page.", TextFormat.MARKDOWN
)
_SIGNED = argument(
    "signed", bool | None, "Sign the URL, so that an <img> can show a draft's file.", False
)
_SUFFIXES = FieldDispatch[str]({Group: "Group", Array: "Item", Blocks: "Block", Block: "Block"})


def structure_type_name(collection: BoundCollection, field: Structure) -> str:
    return pascal_case(f"{collection.singular}_{field.path.replace('.', '_')}") + _SUFFIXES[field]


class _FieldSpec(NamedTuple):
    """How one field of a collection appears in GraphQL."""

    annotation: Annotation
    resolver: Callable[..., Any]
    filter: type | None = None
    arguments: Sequence[Argument] = ()


class OutputTypeBuilder:
    """Adds a collection's fields to its GraphQL output types and `where` inputs.

    Relations to collections outside `linkable` are omitted. So is a group that has no
    fields left.
    """

    def __init__(
        self,
        factory: TypeFactory,
        scalars: ScalarTypeBuilder,
        signatures: SignatureTypeBuilder,
        linkable: Mapping[str, "DocumentTypes"],
        targets: TargetTypeBuilder,
    ) -> None:
        self._factory = factory
        self._scalars = scalars
        self._signatures = signatures
        self._linkable = linkable
        self._targets = targets
        self._count_order = factory.renamable.input(
            "CountOrder", "a sort", "How to sort by a list."
        )
        fields_of(self._count_order).append(
            input_field("count", SortDirection, "By how many of its documents you can read.")
        )
        self._specs: dict[tuple[BoundCollection, Field], _FieldSpec | None] = {}
        self._builders = FieldDispatch[Callable[[BoundCollection, Any], _FieldSpec | None]]({
            Field: self._scalar,
            Computed: self._computed,
            RichText: self._rich_text,
            File: self._file,
            Relation: self._relation,
            Backlinks: self._backlinks,
            Ancestors: self._ancestors,
            FullPath: lambda *_: _FieldSpec(str, resolve.full_path),
            Group: self._group,
            Array: self._array,
            Blocks: self._blocks,
        })  # fmt: skip

    def add_fields(
        self, collection: BoundCollection, fields: Iterable[Field], output: type, where: type
    ) -> None:
        for field in fields:
            if (spec := self._spec(collection, field)) is None:
                continue
            is_non_null = _is_never_null(collection, field)
            annotation = spec.annotation if is_non_null else optional(spec.annotation)
            fields_of(output).append(
                LevelField(field.name, annotation, spec.resolver, field.description, spec.arguments)
            )
            if spec.filter:
                fields_of(where).append(
                    input_field(field.name, optional(spec.filter), field.description)
                )

    def order_of(self, collection: BoundCollection, field: Field) -> Annotation | None:
        """The type of a field in a sort order, or `None` if documents cannot be sorted by it."""
        if isinstance(field, Backlinks):
            return self._count_order if field.to in self._linkable else None
        if not isinstance(field, Relation):
            return SortDirection if field.sorts else None
        if (target := self._targets.of(collection, field)) is None:
            return None
        return self._count_order if field.is_list else target.order

    def _spec(self, collection: BoundCollection, field: Field) -> _FieldSpec | None:
        # Cached, because a collection's views share the types of its fields.
        if (collection, field) not in self._specs:
            self._specs[collection, field] = self._builders[field](collection, field)
        return self._specs[collection, field]

    def _scalar(self, collection: BoundCollection, field: Field) -> _FieldSpec:
        annotation = self._scalars.type_of(collection, field)
        filter = self._scalars.filter_of(collection, field) if field.filter_operators else None
        return _FieldSpec(annotation, partial(resolve.value, field), filter)

    def _rich_text(self, collection: BoundCollection, field: RichText) -> _FieldSpec:
        text = self._scalar(collection, field)
        resolver = partial(resolve.rich_text, field)
        return _FieldSpec(text.annotation, resolver, text.filter, [_FORMAT])

    def _file(self, collection: BoundCollection, field: File) -> _FieldSpec:
        annotation = list_of(StoredFile) if field.many else StoredFile
        filter = self._scalar(collection, field).filter
        return _FieldSpec(annotation, partial(resolve.files, field), filter, [_SIGNED])

    def _relation(self, collection: BoundCollection, field: Relation) -> _FieldSpec | None:
        if (target := self._targets.of(collection, field)) is None:
            return None
        resolver = partial(resolve.relation, field)
        if field.many:
            return _FieldSpec(list_of(target.document), resolver, target.list_filter)
        return _FieldSpec(target.document, resolver, target.where)

    def _backlinks(self, collection: BoundCollection, field: Backlinks) -> _FieldSpec | None:
        if (target := self._linkable.get(field.to)) is None:
            return None
        resolver = partial(resolve.backlinks, field)
        return _FieldSpec(target.connection, resolver, target.list_filter, target.list_arguments())

    def _computed(self, collection: BoundCollection, field: Computed) -> _FieldSpec | None:
        if (resolver := collection.resolvers.get(field.name)) is None:
            return self._scalar(collection, field)
        if (annotation := self._signatures.result(resolver.result, resolver.name)) is None:
            return None
        arguments = self._signatures.arguments(resolver.arguments, resolver.name)
        return _FieldSpec(annotation, partial(resolve.computed, resolver), None, arguments)

    def _ancestors(self, collection: BoundCollection, field: Ancestors) -> _FieldSpec | None:
        if (target := self._linkable.get(field.to)) is None:
            return None
        return _FieldSpec(list_of(target.document), resolve.ancestors)

    def _group(self, collection: BoundCollection, field: Group) -> _FieldSpec | None:
        name, owner, description = _describe(collection, field)
        output = self._factory.object(name, owner, description)
        where = self._new_filter(collection, field, "Where", "Conditions on the group's fields.")
        self.add_fields(collection, field.children.values(), output, where)
        if not fields_of(output):
            return None
        return _FieldSpec(
            output, partial(resolve.value, field), where if fields_of(where) else None
        )

    def _array(self, collection: BoundCollection, field: Array) -> _FieldSpec:
        where = self._new_filter(collection, field, "Where", "Conditions on one item.")
        item = self._item_type(collection, field, where)
        list_filter = self._list_filter(collection, field, where)
        return _FieldSpec(list_of(item), partial(resolve.value, field), list_filter)

    def _blocks(self, collection: BoundCollection, field: Blocks) -> _FieldSpec:
        description = "Conditions on one block. With no condition, a kind matches all its blocks."
        where = self._new_filter(collection, field, "Where", description, _with_block_types)
        members = {}
        for block in of_kind(Block, field.children.values()):
            inner = self._new_filter(
                collection, block, "Where", "Conditions on the block's fields."
            )
            members[block.name] = self._item_type(collection, block, inner)
            if fields_of(inner):
                fields_of(where).append(input_field(block.name, optional(inner), block.description))
        union = self._factory.union(
            *_describe(collection, field),
            list(members.values()),
            lambda item: members[item.block_type],
        )
        list_filter = self._list_filter(collection, field, where)
        return _FieldSpec(list_of(union), partial(resolve.value, field), list_filter)

    def _item_type(self, collection: BoundCollection, field: Array | Block, where: type) -> type:
        output = self._factory.object(*_describe(collection, field))
        description = "The item's id. It stays the same while the item is in the list."
        fields_of(output).append(LevelField("id", strawberry.ID, resolve.item_id, description))
        self.add_fields(collection, field.children.values(), output, where)
        return output

    def _list_filter(self, collection: BoundCollection, field: Items, where: type) -> type:
        """Completes the filter of one item, and returns that of the list."""
        ids = self._scalars.filter_of(collection, field.item_keys["id"])
        fields_of(where).append(input_field("id", optional(ids), "The item's id."))
        add_logical_operators(where)
        list_filter = self._new_filter(collection, field, "ListFilter", "Conditions on the items.")
        add_quantifiers(list_filter, where, "item")
        return list_filter

    def _new_filter(
        self,
        collection: BoundCollection,
        field: Structure,
        suffix: str,
        description: str,
        convert: Callable[[dict[str, Any]], Any] | None = None,
    ) -> type:
        name, owner, _ = _describe(collection, field)
        is_in_list = any(outer.is_list for outer in field.lineage)
        factory = self._factory.renamable if is_in_list else self._factory
        return factory.input(name + suffix, owner, description, convert)


def _with_block_types(where: dict[str, Any]) -> dict[str, Any]:
    """Converts `{hero: {}}` to a condition on the block's type. An empty one would be refused."""
    kinds = [name for name, it in where.items() if it == {} and name != "id" and name[0] != "$"]
    if not kinds:
        return where
    rest = [{name: condition} for name, condition in where.items() if name not in kinds]
    return {"$and": [*({BLOCK_TYPE: kind} for kind in kinds), *rest]}


def _describe(collection: BoundCollection, field: Structure) -> tuple[str, str, str]:
    """The name, owner and description of a structure's GraphQL type."""
    owner = f"{collection.name}.{field.path}"
    description = field.description or f"The value of {owner}."
    return structure_type_name(collection, field), owner, description


def _is_never_null(collection: BoundCollection, field: Field) -> bool:
    if field in collection.hideable:
        return False
    if field.is_list or isinstance(field, Group):
        return True
    # A relation's target can be hidden or deleted. A global returns its defaults until it is saved.
    lacks_default = field.default is None or isinstance(field.default, Variable)
    starts_empty = collection.is_global and lacks_default and field not in collection.system_fields
    return field.required and not isinstance(field, Relation) and not starts_empty
