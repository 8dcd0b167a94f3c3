"""The types of documents as the Python client returns them."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Any, get_args, get_origin

from masthead.cli.codegen.module import Module, literal
from masthead.model import action_types, fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.fields.dispatch import FieldDispatch, of_kind
from masthead.model.fields.links import Id
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure, walk_fields
from masthead.model.fields.trees import Ancestors, FullPath
from masthead.model.naming import pascal_case

_SCALARS = FieldDispatch[str]({
    Field: "Any",
    fields.Text: "str",
    fields.Integer: "int",
    fields.Float: "float",
    fields.Decimal: "decimal.Decimal",
    fields.Boolean: "bool",
    fields.Date: "datetime.date",
    fields.DateTime: "datetime.datetime",
    Id: "str",
    FullPath: "str",
})  # fmt: skip
_STORED_FILE = {
    "id": "str",
    "name": "str",
    "size": "int",
    "mime_type": "str",
    "width": "int | None",
    "height": "int | None",
    "url": "str",
}
_ONLY_IF_POPULATED = (fields.Backlinks, Ancestors)
_LINKS = (fields.Relation, *_ONLY_IF_POPULATED)


class Variant(StrEnum):
    """How the options of a call change a document. The value ends the name of its type."""

    PLAIN = ""
    POPULATED = "Populated"
    """With `populate`. A type checker cannot follow its paths, so each relation is `Any`."""
    ALL_LOCALES = "AllLocales"
    """With `locale="*"`, and perhaps `populate` too."""

    def of(self, among: Mapping[str, Field]) -> "Variant":
        """The simplest variant that gives these fields the same types as this one."""
        inner = list(walk_fields(among))
        if self is Variant.ALL_LOCALES and any(field.localized for field in inner):
            return self
        if self is not Variant.PLAIN and any(isinstance(field, _LINKS) for field in inner):
            return Variant.POPULATED
        return Variant.PLAIN


def document_name(
    module: Module, collection: BoundCollection, view: str | None = None, suffix: str = ""
) -> str:
    """The name of the type of a collection's or a view's documents, or of one derived from it."""
    stem = f"{collection.singular}_{view}" if view else collection.singular
    return module.name(pascal_case(stem) + suffix, (collection, view))


def fields_in(collection: BoundCollection, view: str | None) -> Mapping[str, Field]:
    return collection.views[view].fields if view else collection.fields


class DocumentTypes:
    """Defines the types of one collection's documents, and of the values in them."""

    def __init__(self, module: Module, collection: BoundCollection) -> None:
        self.module = module
        self.collection = collection

    def document(self, view: str | None = None, variant: Variant = Variant.PLAIN) -> str:
        shown = fields_in(self.collection, view)
        name = document_name(self.module, self.collection, view, variant.of(shown))
        return self.module.define_dict(name, self._keys(shown, variant))

    def part(self, holder: Structure, variant: Variant = Variant.PLAIN) -> str:
        """The type of a group, of an item of an array, or of a block."""
        keys = item_keys(holder) | self._keys(holder.children, variant)
        return self.module.define_dict(self.name(holder, variant.of(holder.children)), keys)

    def scalar(self, field: Field) -> str:
        """The type of a plain value or, for a list, of one member."""
        if isinstance(field, fields.Select):
            return self.module.define_literal(self.name(field), field.options)
        if isinstance(field, fields.File):
            return self.module.define_dict(self.module.name("StoredFile"), _STORED_FILE)
        return _SCALARS[field]

    def name(self, field: Field, suffix: str = "") -> str:
        """The name of a type that belongs to a field."""
        stem = pascal_case(f"{self.collection.singular}_{field.path.replace('.', '_')}")
        return self.module.name(stem + suffix, (self.collection, field))

    def _keys(self, among: Mapping[str, Field], variant: Variant) -> dict[str, str]:
        keys = {}
        for name, field in among.items():
            if variant is not Variant.PLAIN or not isinstance(field, _ONLY_IF_POPULATED):
                hint = self._value(field, variant)
                keys[name] = f"NotRequired[{hint}]" if self._may_be_absent(field) else hint
        return keys

    def _may_be_absent(self, field: Field) -> bool:
        resolver = self.collection.resolvers.get(field.path)
        return field in self.collection.hideable or bool(resolver and resolver.needs_arguments)

    def _value(self, field: Field, variant: Variant) -> str:
        if field.localized and variant is Variant.ALL_LOCALES:
            return "masthead.Translations"
        if isinstance(field, _LINKS) and variant is not Variant.PLAIN:
            return "Any"
        if isinstance(field, fields.Computed):
            resolver = self.collection.resolvers.get(field.name)
            return self._result(resolver.result) if resolver else nullable(_hint(field.type))
        if isinstance(field, Structure):
            hint = " | ".join(self.part(holder, variant) for holder in holders_of(field))
            return f"list[{hint}]" if field.is_list else hint
        hint = self.scalar(field)
        if field.is_list:
            return f"list[{hint}]"
        # A relation to a hidden or deleted document reads as null.
        return hint if field.required and not isinstance(field, _LINKS) else nullable(hint)

    def _result(self, shape: action_types.ActionType) -> str:
        """The type of a resolver's value. Naming a project's own class would be an import cycle."""
        match shape:
            case action_types.Scalar():
                return _hint(shape.type)
            case action_types.Nullable():
                return nullable(self._result(shape.inner))
            case action_types.ListOf(item=action_types.ActionDocument(of=target)):
                return f"list[{self._target(target)}]"
            case action_types.ListOf():
                return f"list[{self._result(shape.item)}]"
            case action_types.ActionDocument():
                return nullable(self._target(shape.of))
            case action_types.ActionChoice() if set(map(type, shape.options.values())) == {str}:
                return literal(*shape.options)
        return "Any"

    def _target(self, target: action_types.DocumentOf) -> str:
        collection = self.collection.catalog.collections[target.collection]
        return document_name(self.module, collection, target.view)


def holders_of(field: Structure) -> list[Structure]:
    """What declares the fields of each dict in its value: its blocks, or the field itself."""
    is_blocks = isinstance(field, fields.Blocks)
    return of_kind(Structure, field.children.values()) if is_blocks else [field]


def item_keys(holder: Structure) -> dict[str, str]:
    """The keys that Masthead adds to an item or a block."""
    if isinstance(holder.parent, fields.Blocks):
        return {"id": "str", BLOCK_TYPE: literal(holder.name)}
    return {"id": "str"} if isinstance(holder, Items) else {}


def nullable(hint: str) -> str:
    return hint if hint == "Any" or hint.endswith(" | None") else f"{hint} | None"


def _hint(declared: Any) -> str:
    """Writes out a type that a computed field can have."""
    if list in (declared, get_origin(declared)):
        return f"list[{_hint(next(iter(get_args(declared)), Any))}]"
    if declared is dict:
        return "dict[str, Any]"
    is_in_scope = declared.__module__ in ("builtins", "typing")
    return f"{declared.__name__}" if is_in_scope else f"{declared.__module__}.{declared.__name__}"
