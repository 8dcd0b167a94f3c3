"""The types of what a caller sends: data, filters and the names of fields to sort by."""

from collections.abc import Iterator, Mapping
from typing import get_args

from masthead.cli.codegen.documents import (
    DocumentTypes,
    document_name,
    fields_in,
    holders_of,
    item_keys,
    nullable,
)
from masthead.model import fields, system_fields
from masthead.model.bound import BoundCollection
from masthead.model.fields import Field
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.links import is_polymorphic
from masthead.model.fields.structures import Items, Structure
from masthead.model.trees import MANUAL_ORDER
from masthead.rules.tree import Op, Quantifier

_ACCEPTED = FieldDispatch[str | None]({
    Field: None,
    fields.Decimal: "decimal.Decimal | int | str",
    fields.Date: "datetime.date | str",
    fields.DateTime: "datetime.datetime | str",
    fields.File: "str | Mapping[str, Any]",
})  # fmt: skip
"""For the kinds that accept more types than they return."""
_OPERATORS = {op.value: "Any" for op in Op}
_QUANTIFIERS = [f"${name}" for name in get_args(Quantifier) if name != "one"]


class InputTypes:
    """Defines the types of the arguments of one collection's methods."""

    def __init__(self, documents: DocumentTypes) -> None:
        self._documents = documents
        self._module = documents.module
        self._collection = documents.collection

    def create(self) -> str:
        writable = self._collection.writable
        keys = self._data_keys(writable)
        for name, field in writable.items():
            if self._must_be_given(field):
                keys[name] = f"Required[{keys[name]}]"
        return self._module.define_dict(self._name("Create"), keys, total=False)

    def update(self) -> str:
        keys = self._data_keys(self._collection.writable)
        return self._module.define_dict(self._name("Update"), keys, total=False)

    def where(self, view: str | None) -> str:
        """The type of a filter that is written as a mapping."""
        return self._where(self._name("Where", view), fields_in(self._collection, view))

    def order(self, view: str | None) -> str:
        """The type of an entry of `order_by`."""
        shown = fields_in(self._collection, view)
        paths = list(_sort_paths(self._collection, shown))
        if self._collection.is_ordered and MANUAL_ORDER not in self._collection.fields:
            paths.append(MANUAL_ORDER)
        entries = (sign + path for path in paths for sign in ("", "-"))
        return self._module.define_literal(self._name("Order", view), entries)

    def _name(self, suffix: str, view: str | None = None) -> str:
        return document_name(self._module, self._collection, view, suffix)

    def _must_be_given(self, field: Field) -> bool:
        collection = self._collection
        is_filled_in = (
            field.default is not None
            or field is system_fields.PATH
            or field.name in collection.firewall_defaults
            or collection.hooks.named("before_validate")
        )
        return field.required and not is_filled_in

    def _data_keys(self, among: Mapping[str, Field]) -> dict[str, str]:
        keys = {}
        for name, field in among.items():
            hint = self._data_value(field)
            if field.localized:
                hint += " | masthead.Translations"
            # Null removes a translation, even of a required field.
            keys[name] = hint if field.required and not field.localized else nullable(hint)
            if isinstance(field, Items):
                keys[field.patch_name] = hint
        return keys

    def _data_value(self, field: Field) -> str:
        if isinstance(field, Structure):
            # A group or an item that was read can be sent back.
            kinds = (self._data_part, self._documents.part)
            hint = " | ".join(kind(holder) for holder in holders_of(field) for kind in kinds)
        else:
            hint = self._scalar(field)
        return _list_of(hint) if field.is_list else hint

    def _data_part(self, holder: Structure) -> str:
        """Every key is optional, because the entry may change a stored group or item."""
        keys = item_keys(holder) | self._data_keys(holder.children)
        return self._module.define_dict(self._documents.name(holder, "Input"), keys, total=False)

    def _scalar(self, field: Field) -> str:
        return _ACCEPTED[field] or self._documents.scalar(field)

    def _where(self, name: str, among: Mapping[str, Field]) -> str:
        keys = {
            key: self._condition(field)
            for key, field in among.items()
            if field.is_stored or isinstance(field, fields.Backlinks)
        }
        nested = f"{name} | masthead.Rule"
        keys |= {"$and": f"Sequence[{nested}]", "$or": f"Sequence[{nested}]", "$not": nested}
        return self._module.define_dict(name, keys, total=False)

    def _condition(self, field: Field) -> str:
        operators = self._module.define_dict(
            self._module.name("Operators"), _OPERATORS, total=False
        )
        if isinstance(field, Structure):
            inner = field.children | (field.item_keys if isinstance(field, Items) else {})
            nested = self._where(self._documents.name(field, "Where"), inner)
        elif isinstance(field, fields.Relation | fields.Backlinks):
            target = _only_target(self._collection, field)
            nested = document_name(self._module, target, suffix="Where") if target else "Any"
        else:
            hint = self._scalar(field)
            return operators if field.is_list else _union(hint, operators)
        if field.is_list:
            keys = dict.fromkeys(_QUANTIFIERS, _union(nested, "masthead.Rule")) | _OPERATORS
            name = self._documents.name(field, "ListWhere")
            return self._module.define_dict(name, keys, total=False)
        return nested if isinstance(field, Structure) else _union("str", nested, operators)


def _sort_paths(
    collection: BoundCollection, among: Mapping[str, Field], follow: bool = True
) -> Iterator[str]:
    """Yields what a list can be sorted by. It follows one relation, as they can form a cycle."""
    for name, field in among.items():
        if field.sorts:
            yield name
        elif isinstance(field, fields.Relation | fields.Backlinks):
            if field.is_list:
                yield f"{name}.count"
            elif follow and (target := _only_target(collection, field)):
                yield from (f"{name}.{path}" for path in _sort_paths(target, target.fields, False))


def _only_target(
    collection: BoundCollection, field: fields.Relation | fields.Backlinks
) -> BoundCollection | None:
    """The collection that the field leads to, or `None` if there are several."""
    return None if is_polymorphic(field) else collection.target_of(field)


def _list_of(hint: str) -> str:
    # One text is a `Sequence[str]` too.
    return "list[str] | tuple[str, ...]" if hint == "str" else f"Sequence[{hint}]"


def _union(*hints: str) -> str:
    return "Any" if "Any" in hints else " | ".join(hints)
