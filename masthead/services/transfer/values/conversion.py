"""Gives a record's values the types that their fields take. Validation is the pipeline's."""

import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from datetime import date, datetime
from decimal import Decimal
from typing import Any
from zoneinfo import ZoneInfo

from masthead.model import fields
from masthead.model.fields import Field
from masthead.model.fields.base import Translations
from masthead.model.fields.dispatch import FieldDispatch
from masthead.model.fields.links import Id
from masthead.model.fields.structures import BLOCK_TYPE, Items, Structure
from masthead.model.naming import enum_name
from masthead.services.transfer.files.objects import load_exactly
from masthead.services.transfer.files.records import Cell
from masthead.services.transfer.options import ImportOptions
from masthead.services.transfer.problems import quoted
from masthead.services.transfer.values.choices import Choice
from masthead.services.transfer.values.columns import meant_by
from masthead.services.transfer.values.dates import read_date, read_moment
from masthead.services.transfer.values.numbers import read_number

LIST_SEPARATOR = re.compile(r"[,;|\n]")

_TRUTHS = dict.fromkeys(("true", "yes", "t", "y", "1", "wahr", "vrai", "verdadero"), True)
_TRUTHS |= dict.fromkeys(("false", "no", "f", "n", "0", "falsch", "faux", "falso"), False)
_DEEPEST = 100
_TOO_LARGE = Decimal(2**32)  # It stands in for 1e999999, which would take long to spell out.


class Converter:
    """For one file, since it learns how that file writes its numbers and dates."""

    def __init__(self, options: ImportOptions, locales: list[str], usual_mark: str | None) -> None:
        self._locales = locales
        self._usual_mark = usual_mark
        self._mark = Choice("--decimal", options.decimal)
        self._order = Choice("--date-order", options.date_order)
        self._zone = ZoneInfo(options.timezone) if options.timezone else None
        self.problems: dict[str, str] = {}
        """By the path of each value that could not be read."""

    def convert(self, field: Field, value: Any, path: str, *, in_one_locale: bool = False) -> Any:
        try:
            if isinstance(value, Cell):
                value = _unpacked(field, value)
            if field.localized and not in_one_locale and self._are_translations(field, value):
                return Translations(
                    (locale, self.convert(field, each, f"{path}.{locale}", in_one_locale=True))
                    for locale, each in value.items()
                )
            if field.is_list and isinstance(value, list):
                return [self._one(field, each, f"{path}.{n}") for n, each in enumerate(value)]
            return value if field.is_list else self._one(field, value, path)
        except ValueError as problem:
            self.problems[path] = str(problem)
            return None

    def _are_translations(self, field: Field, value: Any) -> bool:
        if not isinstance(value, dict):
            return False
        takes_objects = isinstance(field, fields.Group | fields.Json | fields.File)
        return not takes_objects or all(key in self._locales for key in value)

    def _one(self, field: Field, value: Any, path: str) -> Any:
        if isinstance(field, Structure):
            return self._part(field, value, path) if isinstance(value, dict) else value
        return None if value is None else _KINDS[field](self, field, value)

    def _part(self, field: Structure, given: dict[str, Any], path: str) -> dict[str, Any]:
        own = ["id", BLOCK_TYPE] if isinstance(field, Items) else []
        kind = next((v for k, v in given.items() if meant_by(k, [BLOCK_TYPE])), None)
        holder = field.holder_of({BLOCK_TYPE: kind})
        children = holder.children if holder else {}
        part: dict[str, Any] = {}
        for key, value in given.items():
            name = meant_by(key, [*own, *children]) or key
            if name in part:
                raise ValueError(f"has {name} twice")
            child = children.get(name)
            part[name] = self.convert(child, value, f"{path}.{name}") if child else value
        return part

    def _text(self, field: Field, value: Any) -> Any:
        is_number = isinstance(value, int | Decimal) and not isinstance(value, bool)
        return str(value) if is_number or isinstance(value, Cell) else value

    def _id(self, field: Field, value: Any) -> Any:
        if isinstance(value, dict) and "id" in value:  # The whole document, as an API gives it.
            value = value["id"]
        return value.strip() if isinstance(value, str) else value

    def _decimal(self, field: Field, value: Any) -> Any:
        if not isinstance(value, str):
            return value
        if not isinstance(value, Cell):  # In JSON, "1.234" is how a decimal travels.
            with suppress(ValueError):
                return field.parse_item(value)
        # A whole number has no use for a decimal point, so 1.000 may well be a thousand.
        usual = None if isinstance(field, fields.Integer) else self._usual_mark
        return read_number(value, self._mark, usual if "," not in value else None)

    def _float(self, field: Field, value: Any) -> Any:
        number = self._decimal(field, value)
        return float(number) if isinstance(number, Decimal) else number

    def _integer(self, field: Field, value: Any) -> Any:
        number = self._decimal(field, value)
        if isinstance(number, Decimal) and number == number.to_integral_value():
            return int(max(min(number, _TOO_LARGE), -_TOO_LARGE))
        return number

    def _boolean(self, field: Field, value: Any) -> Any:
        word = unicodedata.normalize("NFKC", str(value)).strip().casefold()
        if word not in _TRUTHS:
            raise ValueError(f"{quoted(value)} is neither true nor false")
        return _TRUTHS[word]

    def _date(self, field: Field, value: Any) -> date:
        return read_date(str(value), self._order)

    def _moment(self, field: Field, value: Any) -> datetime:
        return read_moment(str(value), self._order, self._zone)

    def _option(self, field: fields.Select, value: Any) -> str:
        text = str(value)
        if text in field.options:
            return text
        for option in field.options:
            if _as_typed(text) in (_as_typed(option), _as_typed(enum_name(option))):
                return option
        raise ValueError(f"{quoted(text)} is none of {', '.join(field.options)}")

    def _json(self, field: Field, value: Any, depth: int = 0) -> Any:
        if isinstance(value, list) and depth < _DEEPEST:
            return [self._json(field, each, depth + 1) for each in value]
        if isinstance(value, dict) and depth < _DEEPEST:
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
    fields.DateTime: Converter._moment,
    fields.Select: Converter._option,
    fields.Json: Converter._json,
})  # fmt: skip


def _unpacked(field: Field, cell: Cell) -> Any:
    """What a cell holds that is more than one plain value."""
    if field.is_list and cell in getattr(field, "options", ()):
        return [cell]
    if isinstance(field, Structure | fields.Json) or (field.is_list and cell.startswith("[")):
        try:
            return load_exactly(cell)
        except ValueError as error:
            raise ValueError(f"{quoted(cell)} is no JSON: {error}") from None
    if field.is_list:
        return list(filter(None, map(str.strip, LIST_SEPARATOR.split(cell))))
    return cell


def _as_typed(word: str) -> str:
    """Not `meant_by`, since to drop all punctuation would make C++ the option C."""
    return re.sub(r"[\s_-]+", " ", unicodedata.normalize("NFKC", word).casefold().strip())
