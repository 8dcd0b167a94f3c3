"""Fields that hold a plain value."""

import contextlib
import datetime
import decimal
import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

from masthead.errors import DeclarationError
from masthead.model.emails import check_email, email_spellings
from masthead.model.fields.base import EQUALITY, TEXTUAL, Field, Listable
from masthead.rules.tree import Op

_UNSTORABLE = re.compile("[\x00\ud800-\udfff]")
_DECIMAL = re.compile(r"[0-9.eE+-]+")  # Python alone would read "1_0" as ten.
MAX_INDEXED_BYTES = 2000  # A B-tree entry holds about 2,700, the tenant and id included.
_MAX_JSON_DEPTH = 64
_MAX_DIGITS = 1000


def parse_text(value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError("must be text")
    if _UNSTORABLE.search(value):
        raise ValueError("must not contain NUL or a lone surrogate")
    return value


def parse_json(value: Any, depth: int = 0) -> Any:
    if depth > _MAX_JSON_DEPTH:
        raise ValueError(f"must not be nested more than {_MAX_JSON_DEPTH} deep")
    match value:
        case str():
            return parse_text(value)
        case int() if value.bit_length() > 3 * _MAX_DIGITS:
            raise ValueError("contains a number that is too long")
        case None | int():
            return value
        case float() if math.isfinite(value):
            return value
        case list() | tuple():
            return [parse_json(item, depth + 1) for item in value]
        case dict():
            return {parse_text(key): parse_json(item, depth + 1) for key, item in value.items()}
    raise ValueError("must be JSON: text, finite numbers, booleans, null, lists and objects")


@dataclass(eq=False)
class Text(Listable):
    """Plain text. `pattern` is a regular expression that the whole value must match.

    With `searchable=False`, a search does not look in it. With `many=True` it is a list of texts,
    and the lengths and the pattern apply to each.
    """

    _: KW_ONLY
    min_length: int | None = None
    max_length: int | None = None
    pattern: str | None = None
    searchable: bool = True

    item_operators = TEXTUAL

    @property
    def is_text(self) -> bool:  # type: ignore[override]
        return not self.many

    @property
    def holds_text(self) -> bool:
        return True

    def parse_item(self, value: Any) -> str:
        return parse_text(value)

    def check_bounds(self, value: str) -> None:
        if self.min_length is not None and len(value) < self.min_length:
            raise ValueError(f"must have at least {self.min_length} characters")
        if self.max_length is not None and len(value) > self.max_length:
            raise ValueError(f"must have at most {self.max_length} characters")
        if (self.index or self.unique) and len(value.encode()) > MAX_INDEXED_BYTES:
            raise ValueError(f"is indexed, so it must fit in {MAX_INDEXED_BYTES} bytes")
        if self.pattern and not re.fullmatch(self.pattern, value):
            raise ValueError(f"must match {self.pattern}")

    def check_declaration(self) -> None:
        if not isinstance(self.searchable, bool):
            raise DeclarationError("searchable= must be True or False.")
        if not isinstance(self.many, bool):
            raise DeclarationError("many= must be True or False.")
        if self.many and self.localized and self.index:
            raise DeclarationError("A localized list cannot be indexed. Remove index=True.")
        for length in (self.min_length, self.max_length):
            if length is not None and (type(length) is not int or length < 0):
                raise DeclarationError("A length must be a whole number, 0 or more.")
        if self.max_length is not None and (self.min_length or 0) > self.max_length:
            raise DeclarationError("min_length is above max_length. Swap them.")
        try:
            re.compile(self.pattern or "")
        except (re.error, TypeError) as error:
            raise DeclarationError(
                f"pattern= is not a valid regular expression: {error}."
            ) from None
        super().check_declaration()


class Email(Text):
    """An email address. When `unique`, letter case and Unicode spelling make no difference."""

    def check_bounds(self, value: str) -> None:
        check_email(value)
        super().check_bounds(value)

    def claim(self, value: str) -> str:
        return value.lower()

    def equivalent_claims(self, value: str) -> list[str]:
        return email_spellings(value)


class RichText(Text):
    """Markdown, which GraphQL renders to safe HTML with `format: HTML`."""

    def check_declaration(self) -> None:
        if self.many:
            raise DeclarationError("Rich text cannot be a list. Put it in an Array.")
        super().check_declaration()


@dataclass(eq=False)
class Bounded(Field):
    """The base class of the fields that can have a `min` and a `max`."""

    _: KW_ONLY
    min: Any = None
    max: Any = None

    def check_bounds(self, value: Any) -> None:
        if self.min is not None and value < self.parse_item(self.min):
            raise ValueError(f"must be at least {self.min}")
        if self.max is not None and value > self.parse_item(self.max):
            raise ValueError(f"must be at most {self.max}")

    def check_declaration(self) -> None:
        try:
            low, high = self.parse(self.min), self.parse(self.max)
        except ValueError as problem:
            raise DeclarationError(f"min= and max= {problem}.") from None
        if low is not None and high is not None and low > high:
            raise DeclarationError("min is above max. Swap them.")
        super().check_declaration()


class Integer(Bounded):
    """A whole number of 32 bits, as GraphQL's `Int` is. Use `Decimal` for larger ones."""

    def parse_item(self, value: Any) -> int:
        if not isinstance(value, int) or isinstance(value, bool):
            raise ValueError("must be a whole number")
        if not -(2**31) <= value < 2**31:
            raise ValueError("must fit in 32 bits")
        return value


class Float(Bounded):
    """A double-precision number."""

    def parse_item(self, value: Any) -> float:
        if isinstance(value, int | float) and not isinstance(value, bool):
            with contextlib.suppress(OverflowError):
                if math.isfinite(value):
                    return value + 0.0  # Also turns -0.0 into 0.0, as PostgreSQL compares them.
        raise ValueError("must be a finite number")


class Decimal(Bounded):
    """An exact number. GraphQL sends it as a string."""

    def parse_item(self, value: Any) -> decimal.Decimal:
        is_digits = isinstance(value, str) and _DECIMAL.fullmatch(value)
        if is_digits or (isinstance(value, int | decimal.Decimal) and not isinstance(value, bool)):
            with contextlib.suppress(decimal.InvalidOperation, ValueError):
                number = decimal.Decimal(value)
                size = max(abs(number.adjusted()), len(number.as_tuple().digits))
                if number.is_finite() and size <= _MAX_DIGITS:
                    return number if number else number.copy_abs()
        raise ValueError(f'must be a string such as "19.90", of up to {_MAX_DIGITS} digits')

    def claim(self, value: decimal.Decimal) -> str:
        digits = format(value, "f")
        return digits.rstrip("0").rstrip(".") if "." in digits else digits


class Boolean(Field):
    """True or false."""

    item_operators = EQUALITY

    def parse_item(self, value: Any) -> bool:
        if not isinstance(value, bool):
            raise ValueError("must be true or false")
        return value


class Date(Bounded):
    """A calendar day, with no time and no zone."""

    def parse_item(self, value: Any) -> datetime.date:
        if type(value) is datetime.date:
            return value
        try:
            return datetime.date.fromisoformat(value)
        except (TypeError, ValueError):
            raise ValueError('must be a date such as "2026-03-31"') from None


class DateTime(Bounded):
    """A point in time. It is written with an offset, and read in UTC."""

    def parse_item(self, value: Any) -> datetime.datetime:
        with contextlib.suppress(TypeError, ValueError, OverflowError):
            given = isinstance(value, datetime.datetime)
            moment: datetime.datetime = value if given else datetime.datetime.fromisoformat(value)
            if moment.utcoffset() is not None:
                return moment.astimezone(datetime.UTC)
        raise ValueError('must be a date and time with an offset, such as "2026-03-31T09:30:00Z"')


@dataclass(eq=False)
class Select(Listable):
    """One of `options`, or several with `many=True`. GraphQL shows them as an enum in capitals."""

    options: Sequence[str] = ()

    item_operators = EQUALITY

    def parse_item(self, value: Any) -> str:
        if not isinstance(value, str) or value not in self.options:
            raise ValueError(f"must be one of {', '.join(self.options)}")
        return str(value)

    def check_declaration(self) -> None:
        options = self.options
        if isinstance(options, str) or not options or not all(isinstance(o, str) for o in options):
            raise DeclarationError('Give it a list of strings, as in options=["news", "sport"].')
        for option, times in Counter(options).items():
            if times > 1:
                raise DeclarationError(f"The option {option!r} is listed twice. Remove one.")
        if self.mask:
            raise DeclarationError("An enum cannot be masked. Hide the field with read=.")
        super().check_declaration()


class Json(Field):
    """Any JSON value."""

    is_sortable = False
    item_operators = frozenset({Op.IS_NULL})

    @property
    def filter_operators(self) -> frozenset[Op]:
        return TEXTUAL

    def parse_item(self, value: Any) -> Any:
        return parse_json(value)

    def load_value(self, stored: Any, locales: Sequence[str]) -> Any:
        return stored
