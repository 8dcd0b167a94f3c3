"""What every kind of field has in common."""

import datetime
import decimal
import inspect
from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar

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


class Translations(dict[str, Any]):
    """A localized field's value in several locales. In an input, `None` removes a translation."""


@dataclass(eq=False)
class Field:
    """A field is optional unless `required`.

    `default` is a value, a variable such as `Me.id`, or a function of nothing. `validate` takes
    the value and returns what is wrong with it, or `None`. `read`, `create` and `update` are rules.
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
    validate: Callable[[Any], str | bool | None] | None = None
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
        """A copy that knows its place, since one declaration may be used in several."""
        inner = copy(self)
        inner.parent = parent
        return inner

    @property
    def lineage(self) -> tuple["Field", ...]:
        """From the collection's own field down to this one."""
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
        return any(step.localized for step in self.lineage)

    @property
    def is_list(self) -> bool:
        return False

    @property
    def sorts(self) -> bool:
        return self.is_sortable and not self.is_list

    @property
    def operators(self) -> frozenset[Op]:
        if self.is_list:
            return frozenset() if self.parent else self.list_operators
        return self.item_operators

    def parse_item(self, value: Any) -> Any:
        """One value in its Python type. A `ValueError` says what is wrong with it."""
        raise NotImplementedError

    def check_bounds(self, value: Any) -> None:
        """Raise `ValueError` for a value of the right type that may not be stored."""

    def parse(self, value: Any) -> Any:
        """The value as it would be stored."""
        if not self.is_list:
            return None if value is None else self.parse_item(value)
        if not isinstance(value, list | tuple | None):
            raise ValueError("must be a list")
        return list(dict.fromkeys(map(self.parse_item, value or ())))

    def load(self, stored: Any, locales: Sequence[str]) -> Any:
        """A value stored inside JSON, in its Python type and the first locale that has it."""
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
        self.check_bounds(value)
        verdict = self.validate(value) if self.validate else None
        if isinstance(verdict, str) or verdict is False:
            raise ValueError(verdict or "is not valid")

    def claim(self, value: Any) -> str:
        """The text by which two values of a unique field count as the same."""
        return str(value)

    def check_declaration(self) -> None:
        if self.unique and Op.EQ not in self.operators:
            raise DeclarationError("This kind of field cannot be unique. Remove unique=True.")
        if self.parent and (self.unique or self.index or not self.is_stored):
            raise DeclarationError(
                "Only a collection's own fields can be unique, indexed, computed or backlinks."
            )
        if self.localized and any(outer.localized for outer in self.lineage[:-1]):
            raise DeclarationError("What holds it is localized already. Remove localized=True.")
        if self.mask is not None and not isinstance(self.mask, Mask):
            raise DeclarationError("mask= takes a mask. Call it, as in Mask.email().")
        if self.mask and not self.is_text and (self.mask.needs_text or not self.is_sortable):
            raise DeclarationError("This mask needs a text field. Hide the field with read=.")
        if not all(isinstance(flag, bool) for flag in (self.required, self.unique, self.index)):
            raise DeclarationError("required=, unique= and index= take True or False.")
        if not isinstance(self.renamed_from, str | None):
            raise DeclarationError("renamed_from= takes the one name that it had before.")
        if self.index and Op.IN not in self.operators:
            raise DeclarationError("This kind of field cannot be indexed. Remove index=True.")
        if callable(self.default) and not accepts_arguments(self.default, 0):
            raise DeclarationError("A function for default= takes no argument. Use a hook.")
        if self.validate is not None and not accepts_arguments(self.validate, 1):
            raise DeclarationError("validate= takes a function of the value alone.")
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
    """A kind that holds a list of its values when `many`."""

    _: KW_ONLY
    many: bool = False

    @property
    def is_list(self) -> bool:
        return self.many

    def load_value(self, stored: Any, locales: Sequence[str]) -> Any:
        return list(stored or ()) if self.many else stored

    def check_declaration(self) -> None:
        if self.localized and self.many:
            raise DeclarationError("A list cannot be localized. Put it in a localized Group.")
        super().check_declaration()


@dataclass(eq=False)
class Unstored(Field):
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
    """A value that an `after_read` hook sets. It is not stored, and does not filter or sort."""

    type: Any = str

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
        super().check_declaration()
