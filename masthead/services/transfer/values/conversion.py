"""Converts a record's values to the types of their fields. The write pipeline validates them."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from masthead.model import fields
from masthead.model.bound import BoundCollection
from masthead.model.enum_names import enum_values
from masthead.model.fields import Field
from masthead.model.fields.base import Translations
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.ids import COLLECTION_KEY, parse_id, parse_qualified_id, qualified_id
from masthead.model.fields.links import Id, is_polymorphic
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure
from masthead.services.transfer.files.json_reader import parse_exact_json
from masthead.services.transfer.files.records import Cell, ErrorCell, NumberCell
from masthead.services.transfer.options import ImportOptions
from masthead.services.transfer.problems import ColumnProblem, quoted
from masthead.services.transfer.values.columns import IS_JSON_IN_CSV, Key, match_name
from masthead.services.transfer.values.dates import read_date, read_datetime
from masthead.services.transfer.values.notation import NotationDetector
from masthead.services.transfer.values.numbers import read_number
from masthead.services.transfer.values.references import Reference, key_in, keys_of

LIST_SEPARATOR = re.compile(r"[,;|\n]")

_BOOLEANS = dict.fromkeys(("true", "yes", "t", "y", "1", "wahr", "vrai", "verdadero"), True)
_BOOLEANS |= dict.fromkeys(("false", "no", "f", "n", "0", "falsch", "faux", "falso"), False)
_ACCEPTS_OBJECTS = FieldDispatch(
    {Field: False, fields.Group: True, fields.Json: True, fields.File: True}
)
_MAX_JSON_DEPTH = 100
_ROUNDED_INTEGER = re.compile(r"-?[1-9][0-9]{14}0+")
_TOO_LARGE = Decimal(2**32)  # Replaces numbers such as 1e999999, which are slow to convert to int.


class Converter:
    """Converts the values of one file, and learns how that file writes numbers and dates."""

    def __init__(
        self, collection: BoundCollection, options: ImportOptions, usual_mark: str | None
    ) -> None:
        self._collection = collection
        self._options = options
        self._locales = collection.catalog.locales
        self._usual_mark = usual_mark
        self._mark = NotationDetector("--decimal", options.decimal)
        self._order = NotationDetector("--date-order", options.date_order)
        self._zone = ZoneInfo(options.timezone) if options.timezone else None
        self.problems: dict[str, ValueError] = {}
        """The error for each value that could not be converted, by its path."""
        self.references: list[Reference] = []
        """The values that name a document or a user, and still have to be looked up."""

    def convert(
        self,
        field: Field,
        value: Any,
        path: str,
        *,
        in_one_locale: bool = False,
        key: Key | None = None,
    ) -> Any:
        """Converts one value. `key` is the unique field that a relation's column names."""
        try:
            if isinstance(value, Cell):
                value = _parse_cell(field, value)
            if field.localized and not in_one_locale and self._are_translations(field, value):
                return Translations(
                    (locale, self.convert(field, each, f"{path}.{locale}", in_one_locale=True))
                    for locale, each in value.items()
                )
            if field.is_list and isinstance(value, list):
                return [self._item(field, each, f"{path}.{n}", key) for n, each in enumerate(value)]
            return value if field.is_list else self._item(field, value, path, key)
        except ValueError as problem:
            self.problems[path] = problem
            return None

    def convert_key(self, field: Field, value: Any) -> Any:
        """Reads a reference as a value of a unique field, or raises `ValueError`."""
        # It may be meant for another field, so it must not show how the file writes numbers.
        apart = self if field.is_text else Converter(self._collection, self._options, "point")
        return field.parse_item(_KINDS[field](apart, field, value))

    def _are_translations(self, field: Field, value: Any) -> bool:
        if not isinstance(value, dict):
            return False
        return not _ACCEPTS_OBJECTS[field] or all(key in self._locales for key in value)

    def _item(self, field: Field, value: Any, path: str, key: Key | None) -> Any:
        if value is None:
            return None
        if isinstance(field, Structure):
            return self._structure(field, value, path) if isinstance(value, dict) else value
        if isinstance(field, fields.Relation | fields.User):
            return self._link(field, value, path, key)
        return _KINDS[field](self, field, value)

    def _link(
        self, field: fields.Relation | fields.User, given: Any, path: str, key: Key | None
    ) -> Any:
        """Returns an id, or a reference that stands in for one."""
        value = given
        if isinstance(given, dict) and "id" not in given:
            try:
                key, value = key_in(given, keys_of(self._collection, field))
            except ValueError as problem:
                self.references.append(Reference(field, None, None, path, given, problem))
                return self.references[-1]
        is_scalar = isinstance(value, str | int | Decimal) and not isinstance(value, bool)
        id = self._id(field, value)
        if is_polymorphic(field):
            named = given.get(COLLECTION_KEY) if isinstance(given, dict) else None
            collection = named or (key.collection if key and key.name == "id" else None)
            if collection and parse_id(id):
                return qualified_id(collection, id)
            if key is None and parse_qualified_id(id):
                return id
        if not is_scalar or (key.name == "id" if key else parse_id(id)):
            return id
        self.references.append(Reference(field, value, key, path, self._id(field, given)))
        return self.references[-1]

    def _structure(self, field: Structure, given: dict[str, Any], path: str) -> dict[str, Any]:
        own = ["id", BLOCK_TYPE] if isinstance(field, Items) else []
        kind = next((v for k, v in given.items() if match_name(k, [BLOCK_TYPE])), None)
        holder = field.holder_of({BLOCK_TYPE: kind})
        children = holder.children if holder else {}
        part: dict[str, Any] = {}
        for key, value in given.items():
            name = match_name(key, [*own, *children]) or key
            if name in part:
                raise ValueError(f"has {name} twice")
            child = children.get(name)
            part[name] = self.convert(child, value, f"{path}.{name}") if child else value
        return part

    def _text(self, field: Field, value: Any) -> Any:
        if isinstance(value, NumberCell) and _ROUNDED_INTEGER.fullmatch(value):
            raise ColumnProblem(
                f"{quoted(value)} may have lost digits, because a spreadsheet keeps only 15. "
                "Format the column as text, and enter its values again"
            )
        is_number = isinstance(value, int | Decimal) and not isinstance(value, bool)
        return str(value) if is_number or isinstance(value, Cell) else value

    def _id(self, field: Field, value: Any) -> Any:
        if isinstance(value, dict) and "id" in value:  # A populated document from an API.
            value = value["id"]
        return value.strip() if isinstance(value, str) else value

    def _decimal(self, field: Field, value: Any) -> Any:
        return self._number(field, value, self._usual_mark)

    def _number(self, field: Field, value: Any, usual_mark: str | None) -> Any:
        if isinstance(value, NumberCell):
            return value.number
        if not isinstance(value, str):
            return value
        if not isinstance(value, Cell):  # JSON represents a decimal as a string, such as "1.234".
            with suppress(ValueError):
                return field.parse_item(value)
        return read_number(value, self._mark, usual_mark if "," not in value else None)

    def _float(self, field: Field, value: Any) -> Any:
        number = value.stored if isinstance(value, NumberCell) else self._decimal(field, value)
        return float(number) if isinstance(number, Decimal) else number

    def _integer(self, field: Field, value: Any) -> Any:
        # An integer needs no decimal point, so 1.000 may mean a thousand.
        number = self._number(field, value, usual_mark=None)
        if isinstance(number, Decimal) and number == number.to_integral_value():
            return int(max(min(number, _TOO_LARGE), -_TOO_LARGE))
        return number

    def _boolean(self, field: Field, value: Any) -> Any:
        word = unicodedata.normalize("NFKC", str(value)).strip().casefold()
        if word not in _BOOLEANS:
            raise ValueError(f"{quoted(value)} is neither true nor false")
        return _BOOLEANS[word]

    def _date(self, field: Field, value: Any) -> date:
        return read_date(str(value), self._order)

    def _datetime(self, field: Field, value: Any) -> datetime:
        return read_datetime(str(value), self._order, self._zone)

    def _option(self, field: fields.Select, value: Any) -> str:
        text = str(value)
        if text in field.options:
            return text
        by_name = enum_values(field.options)
        if text in by_name:
            return by_name[text]
        matching = [
            option
            for name, option in by_name.items()
            if _normalize_option(text) in (_normalize_option(option), _normalize_option(name))
        ]
        if len(matching) == 1:
            return matching[0]
        raise ValueError(f"{quoted(text)} is not one of {', '.join(field.options)}")

    def _json(self, field: Field, value: Any, depth: int = 0) -> Any:
        if isinstance(value, list) and depth < _MAX_JSON_DEPTH:
            return [self._json(field, each, depth + 1) for each in value]
        if isinstance(value, dict) and depth < _MAX_JSON_DEPTH:
            return {key: self._json(field, each, depth + 1) for key, each in value.items()}
        if isinstance(value, list | dict):
            raise ValueError("is nested too deeply")
        return float(value) if isinstance(value, Decimal) else value


_KINDS = FieldDispatch[Callable[[Converter, Any, Any], Any]]({
    Field: Converter._text,
    Id: Converter._id,
    fields.File: Converter._id,
    fields.Integer: Converter._integer,
    fields.Float: Converter._float,
    fields.Decimal: Converter._decimal,
    fields.Boolean: Converter._boolean,
    fields.Date: Converter._date,
    fields.DateTime: Converter._datetime,
    fields.Select: Converter._option,
    fields.Json: Converter._json,
})  # fmt: skip


def _parse_cell(field: Field, cell: Cell) -> Any:
    """Parses a cell that contains JSON or a list. Other cells are returned unchanged."""
    if isinstance(cell, ErrorCell):
        raise ValueError(str(cell))
    if isinstance(cell, NumberCell) and IS_JSON_IN_CSV[field]:
        return parse_exact_json(str(cell.number))
    if field.is_list and cell in getattr(field, "options", ()):
        return [cell]
    if IS_JSON_IN_CSV[field] or (field.is_list and cell.startswith("[")):
        try:
            return parse_exact_json(cell)
        except ValueError as error:
            raise ValueError(f"{quoted(cell)} is not valid JSON: {error}") from None
    if field.is_list:
        return list(filter(None, map(str.strip, LIST_SEPARATOR.split(cell))))
    return cell


def _normalize_option(word: str) -> str:
    """Normalizes an option's case and spacing. It keeps punctuation, so C++ differs from C."""
    return re.sub(r"[\s_-]+", " ", unicodedata.normalize("NFKC", word).casefold().strip())
