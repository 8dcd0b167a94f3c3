"""The base class of all fields, and computed fields."""

import datetime
import decimal
import inspect
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar, TypeAlias

from masthead.errors import DeclarationError
from masthead.model.masks import Mask
from masthead.model.signatures import accepts_arguments
from masthead.rules.operands import Variable
from masthead.rules.tree import Op, RuleForm

EQUALITY = frozenset({Op.EQ, Op.NE, Op.IN, Op.NOT_IN, Op.IS_NULL})
ORDERING = EQUALITY | {Op.GT, Op.GTE, Op.LT, Op.LTE}
TEXTUAL = ORDERING | {Op.CONTAINS, Op.STARTS_WITH}
MEMBERSHIP = frozenset({Op.CONTAINS, Op.IN, Op.NOT_IN, Op.IS_NULL})

ALL_LOCALES = "*"

Validator: TypeAlias = Callable[[Any], str | bool | None]
"""Receives a parsed value that is not `None`. A message or `False` rejects it.

The value is `Any` for every kind, since a narrower type would reject validators that work.
"""


class Translations(dict[str, Any]):
    """A localized field's value in several locales. In an input, `None` removes a translation."""


@dataclass(eq=False)
class Field:
    """The base class of every kind of field. A field is optional unless it is `required`.

    `default` is a value, a variable such as `Me.id`, or a function with no arguments. `validate`
    receives the value and returns an error message, or `None`. `read`, `create` and `update` are
    rules.
    """

    name: str
    _: KW_ONLY
    description: str | None = None
    required: bool = False
    default: Any = None
    unique: bool = False
    index: bool = False
    localized: bool = False
    renamed_from: str | None = None
    validate: Validator | None = None
    mask: Mask | None = None
    read: "RuleForm | None" = None
    create: "RuleForm | None" = None
    update: "RuleForm | None" = None

    parent: "Field | None" = field(default=None, init=False, repr=False)

    is_stored: ClassVar[bool] = True
    is_text: ClassVar[bool] = False
    is_sortable: ClassVar[bool] = True
    item_operators: ClassVar[frozenset[Op]] = ORDERING
    list_operators: ClassVar[frozenset[Op]] = MEMBERSHIP

    def inside(self, parent: "Field") -> "Field":
        """Returns a copy with this parent, since one declaration may be used in several places."""
        inner = copy(self)
        inner.parent = parent
        return inner

    @property
    def lineage(self) -> tuple["Field", ...]:
        """The fields from the collection's top-level field down to this one."""
        return (*self.parent.lineage, self) if self.parent else (self,)

    @property
    def path(self) -> str:
        return f"{self.parent.path}.{self.name}" if self.parent else self.name

    @property
    def has_own_column(self) -> bool:
        return not (self.parent or self.localized)

    @property
    def varies_by_locale(self) -> bool:
        """Whether it is localized, or is inside something that is."""
        return any(outer.localized for outer in self.lineage)

    @property
    def is_list(self) -> bool:
        return False

    @property
    def holds_text(self) -> bool:
        """Whether its value is text, or a list of texts."""
        return self.is_text

    @property
    def sorts(self) -> bool:
        return self.is_sortable and not self.is_list

    @property
    def operators(self) -> frozenset[Op]:
        if self.is_list:
            return frozenset() if self.parent else self.list_operators
        return self.item_operators

    @property
    def filter_operators(self) -> frozenset[Op]:
        """The operators of a caller's filter. Unlike a rule, it can look into lists and JSON."""
        return self.list_operators if self.is_list else self.item_operators

    def parse_item(self, value: Any) -> Any:
        """Returns one value in its Python type, or raises a `ValueError` that says why not."""
        raise NotImplementedError

    def check_bounds(self, value: Any) -> None:
        """Raise `ValueError` for a value of the right type that may not be stored."""

    def parse(self, value: Any) -> Any:
        """Returns the value, or the list of values, as it would be stored."""
        if not self.is_list:
            return None if value is None else self.parse_item(value)
        if not isinstance(value, list | tuple | None):
            raise ValueError("must be a list")
        return list(dict.fromkeys(map(self.parse_item, value or ())))

    def load(self, stored: Any, locales: Sequence[str]) -> Any:
        """Converts a value stored in JSON to its Python type, in the first locale that has it."""
        if not self.localized:
            return self.load_value(stored, locales)
        stored = stored or {}
        if locales[0] == ALL_LOCALES:
            declared = (key for key in locales if key in stored)  # A removed locale stays stored.
            return Translations({key: self.load_value(stored[key], locales) for key in declared})
        return self.load_value(
            next((stored[key] for key in locales if key in stored), None), locales
        )

    def load_value(self, stored: Any, locales: Sequence[str]) -> Any:
        return stored if self.is_text else self.parse(stored)

    def check(self, value: Any) -> None:
        """Raise `ValueError` if the parsed value breaks `required`, a bound or `validate`."""
        blank = self.is_text and value is not None and not value.strip()
        if self.required and (value is None or blank or (self.is_list and not value)):
            raise ValueError("is required")
        if value is None:
            return
        for each in value if isinstance(self, Listable) and self.many else [value]:
            self.check_bounds(each)
        result = self.validate(value) if self.validate else None
        if isinstance(result, str) or result is False:
            raise ValueError(result or "is not valid")

    def claim(self, value: Any) -> str:
        """Returns the text that is compared to decide whether two unique values are the same."""
        return str(value)

    def equivalent_claims(self, value: Any) -> list[str]:
        """Returns the value's claim, and then the claims of its other spellings."""
        return [self.claim(value)]

    def check_declaration(self) -> None:
        """Raises `DeclarationError` if the field's options are wrong."""
        if self.unique and Op.EQ not in self.operators:
            raise DeclarationError("This kind of field cannot be unique. Remove unique=True.")
        if self.parent and (self.unique or self.index or not self.is_stored):
            raise DeclarationError(
                "Only top-level fields can be unique, indexed, computed or backlinks."
            )
        if self.localized and any(outer.localized for outer in self.lineage[:-1]):
            raise DeclarationError("Its parent is already localized. Remove localized=True.")
        if self.mask is not None and not isinstance(self.mask, Mask):
            raise DeclarationError("mask= must be a Mask. Call it, as in Mask.email().")
        if self.mask and not self.holds_text and (self.mask.needs_text or not self.is_sortable):
            raise DeclarationError("This mask needs a text field. Hide the field with read=.")
        if not all(isinstance(flag, bool) for flag in (self.required, self.unique, self.index)):
            raise DeclarationError("required=, unique= and index= must be True or False.")
        if not isinstance(self.renamed_from, str | None):
            raise DeclarationError("renamed_from= must be a string: the field's previous name.")
        if self.index and Op.IN not in self.operators:
            raise DeclarationError("This kind of field cannot be indexed. Remove index=True.")
        if callable(self.default) and not accepts_arguments(self.default, 0):
            raise DeclarationError("A default= function cannot have arguments. Use a hook.")
        if self.validate is not None and not accepts_arguments(self.validate, 1):
            raise DeclarationError("validate= must be a function that accepts only the value.")
        if inspect.iscoroutinefunction(self.validate):
            raise DeclarationError("validate= cannot be async. Use a before_validate hook.")
        if not (
            self.default is None or callable(self.default) or isinstance(self.default, Variable)
        ):
            try:
                self.check(self.parse(self.default))
            except ValueError as problem:
                raise DeclarationError(f"The default {problem}.") from None


@dataclass(eq=False)
class Listable(Field):
    """The base class of the fields that hold a list of values with `many=True`."""

    _: KW_ONLY
    many: bool = False

    @property
    def is_list(self) -> bool:
        return self.many

    def load_value(self, stored: Any, locales: Sequence[str]) -> Any:
        return list(stored or ()) if self.many else stored

    def check_declaration(self) -> None:
        if self.localized and self.many and not self.holds_text:
            raise DeclarationError("A list cannot be localized. Put it in a localized Group.")
        super().check_declaration()


@dataclass(eq=False)
class Unstored(Field):
    """The base class of the fields that are not stored in the database."""

    is_stored = False
    is_sortable = False
    item_operators = list_operators = frozenset()

    def check_declaration(self) -> None:
        for option in (
            "required",
            "default",
            "unique",
            "index",
            "localized",
            "validate",
            "create",
            "update",
        ):
            if getattr(self, option) is not getattr(Field, option):
                raise DeclarationError(f"This field is not stored. Remove {option}=.")
        super().check_declaration()


@dataclass(eq=False)
class Computed(Unstored):
    """A value that is not stored, and does not filter or sort.

    `resolve(ctx, docs, ...)` returns a list with the value for each document. Its annotations give
    the field's type and arguments. Without `resolve`, an `after_read` hook sets a value of `type`.
    """

    type: Any = str
    _: KW_ONLY
    resolve: Callable[..., Any] | None = None

    TYPES: ClassVar = (
        str,
        int,
        float,
        bool,
        decimal.Decimal,
        datetime.date,
        datetime.datetime,
        dict,
    )

    @property
    def is_text(self) -> bool:  # type: ignore[override]
        return self.type is str

    def check_declaration(self) -> None:
        if self.type not in (*self.TYPES, list, *(list[each] for each in self.TYPES)):  # type: ignore[valid-type]
            names = ", ".join(each.__name__ for each in self.TYPES)
            raise DeclarationError(f"Give it one of the types {names}, or a list of one.")
        if self.resolve is not None and not callable(self.resolve):
            raise DeclarationError("resolve= must be a function of ctx and docs.")
        super().check_declaration()
