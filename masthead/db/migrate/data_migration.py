"""Converts one document's stored values to the declared fields. It does not use the database."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from masthead.db.migrate.conversion import as_json, convert, is_empty
from masthead.db.migrate.layout import kind_of
from masthead.db.migrate.plan import FieldPair
from masthead.db.session import Row
from masthead.model.fields import Array, Blocks, Field, Group, Relation, Select
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.ids import parse_qualified_id, qualified_id
from masthead.model.fields.scalars import MAX_INDEXED_BYTES
from masthead.model.fields.structures import BLOCK_TYPE, Structure
from masthead.model.system_fields import PATH
from masthead.rules.operands import Variable

ValuePath: TypeAlias = tuple[str, ...]
"""The path to a value in a document, made of field names, locales and item ids."""

_KEEP_OR_CHANGE = "Change those values first, or keep the field as it was."


class ConversionError(NamedTuple):
    """Why a stored value does not fit the declaration, and how to fix that."""

    problem: str
    fix: str


class RowConverter:
    """Converts the versions of one document.

    Pass the current versions first. An old version that lacks a required value gets it from them.
    """

    def __init__(self) -> None:
        self._defaults: dict[ValuePath, Any] = {}
        self._current: dict[ValuePath, Any] = {}
        self._is_old = False
        self._errors: list[ConversionError] = []

    def convert(
        self, pairs: Sequence[FieldPair], stored: Row, is_old: bool
    ) -> tuple[Row, list[ConversionError]]:
        """Returns the converted row and its errors. `is_old` marks a version in the history."""
        self._is_old, self._errors = is_old, []
        return self._fields(pairs, stored, ()), self._errors

    def _fields(
        self, pairs: Sequence[FieldPair], stored: Mapping[str, Any], position: ValuePath
    ) -> Row:
        moved = {pair.old.name for pair in pairs if pair.old}
        result = {name: value for name, value in stored.items() if name not in moved}
        for pair in pairs:
            value = stored.get(pair.old.name) if pair.old else None
            if pair.new:
                here = (*position, pair.new.name)
                result[pair.new.name] = self._translations(pair, pair.new, value, here)
            elif pair.must_be_unused and not is_empty(value):
                self._add_error(pair, "has values", pair.must_be_unused)
        return result

    def _translations(self, pair: FieldPair, field: Field, stored: Any, position: ValuePath) -> Any:
        translations = {}
        if pair.old and pair.old.locales:
            translations = {k: v for k, v in (stored or {}).items() if k not in pair.pruned_locales}
            stored = (stored or {}).get(pair.old.locales[0])
        if not (pair.field_layout and pair.field_layout.locales):
            if any(each != stored and not is_empty(each) for each in translations.values()):
                self._add_error(pair, "has translations", "Remove them, or keep localized=True.")
            return self._value(pair, field, stored, position)
        translations.setdefault(pair.field_layout.locales[0], stored)
        values = {k: self._value(pair, field, v, (*position, k)) for k, v in translations.items()}
        return {locale: value for locale, value in values.items() if value is not None}

    def _value(self, pair: FieldPair, field: Field, stored: Any, position: ValuePath) -> Any:
        try:
            if isinstance(field, Structure):
                value = self._structure(pair, field, stored, position)
            else:
                value = _leaf(pair, field, stored)
        except ValueError as problem:
            self._add_error(pair, str(problem), _KEEP_OR_CHANGE)
            return None
        if isinstance(field, Group) or field is PATH:
            return value
        is_missing = not value if field.is_list else value is None
        if is_missing and (field.required or pair.old is None):
            try:
                value = self._default(field, position)
            except ValueError as problem:
                self._add_error(pair, f"has a default that {problem}", "Correct its function.")
                return None
        if self._is_old:
            value = self._current.get(position) if field.required and value is None else value
        else:
            self._current.setdefault(position, value)
        self._check(pair, field, value)
        return value

    def _check(self, pair: FieldPair, field: Field, value: Any) -> None:
        is_text = field.is_text and value is not None
        is_blank = not value.strip() if is_text else field.is_list and not value
        if field.required and (value is None or (is_blank and not self._is_old)):
            fix = "Fill it in, or give it default=."
            if pair.old is None:
                fix = "Give it default=, or renamed_from= if it is a renamed field."
            self._add_error(pair, "is required, but has no value", fix)
        is_indexed = field.holds_text and (field.index or field.unique) and not self._is_old
        texts = [value] if is_text else value or ()
        if is_indexed and any(len(text.encode()) > MAX_INDEXED_BYTES for text in texts):
            problem = f"is indexed, so it must fit in {MAX_INDEXED_BYTES} bytes"
            self._add_error(pair, problem, _KEEP_OR_CHANGE)

    def _default(self, field: Field, position: ValuePath) -> Any:
        """Returns the default. A function runs once per document, so all versions get one value."""
        if position not in self._defaults:
            default = field.default
            if isinstance(default, Variable) or inspect.iscoroutinefunction(default):
                default = None  # These need a request.
            self._defaults[position] = as_json(
                field.parse(default() if callable(default) else default)
            )
        return self._defaults[position]

    def _structure(
        self, pair: FieldPair, field: Structure, stored: Any, position: ValuePath
    ) -> Any:
        if pair.old and pair.old.kind != kind_of(field):
            if not is_empty(stored):
                raise ValueError(f"has a value that cannot become a {kind_of(field)}")
            stored = None
        return _STRUCTURE_CONVERTERS[field](self, pair, stored, position)

    def _group(self, pair: FieldPair, stored: Row | None, position: ValuePath) -> Row:
        changing = [child for child in pair.children if child.reads_values]
        return self._fields(changing, stored or {}, position)

    def _array(self, pair: FieldPair, stored: list[Row] | None, position: ValuePath) -> list[Row]:
        return [self._group(pair, item, (*position, item["id"])) for item in stored or ()]

    def _blocks(self, pair: FieldPair, stored: list[Row] | None, position: ValuePath) -> list[Row]:
        return [self._block(pair, item, (*position, item["id"])) for item in stored or ()]

    def _block(self, blocks: FieldPair, item: Row, position: ValuePath) -> Row:
        for pair in blocks.children:
            if pair.old and pair.old.name == item[BLOCK_TYPE]:
                if pair.new:
                    return self._group(pair, item, position) | {BLOCK_TYPE: pair.new.name}
                self._add_error(pair, "is in use", pair.must_be_unused or "")
        return item

    def _add_error(self, pair: FieldPair, problem: str, fix: str) -> None:
        self._errors.append(ConversionError(f"{pair.path} {problem}", fix))


_STRUCTURE_CONVERTERS = FieldDispatch[Callable[..., Row | list[Row]]]({
    Group: RowConverter._group,
    Array: RowConverter._array,
    Blocks: RowConverter._blocks,
})  # fmt: skip


def _retargeted(pair: FieldPair, field: Relation, only_target: str | None, stored: str) -> str:
    """Converts one target of a relation to the form in which `field` stores it."""
    name, id = parse_qualified_id(stored) or (str(only_target), stored)
    if (collection := pair.target_names.get(name)) not in field.targets:
        raise ValueError(f"points at documents of {name}")
    return qualified_id(str(collection), id) if field.is_polymorphic else id


def _leaf(pair: FieldPair, field: Field, stored: Any) -> Any:
    old = pair.old
    if old is None or stored is None or (old.kind == "Group" and is_empty(stored)):
        return field.parse(None)
    items = stored if old.is_list else [stored]
    if pair.target_names and isinstance(field, Relation):
        items = [_retargeted(pair, field, old.target, item) for item in items]
    elif old.kind != kind_of(field):
        converted = (convert(item, old.kind, field) for item in items)
        items = [item for item in converted if item is not None]
    elif isinstance(field, Select):
        items = [field.parse_item(item) for item in items]
    if field.is_list:
        return items
    if len(items) > 1:
        raise ValueError("has several values")
    return items[0] if items else None
