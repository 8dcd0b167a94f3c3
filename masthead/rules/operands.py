"""The Python form of rules: `F` names a field, and `Me`, `Ctx` and `NOW` name variables."""

from typing import Any

from masthead.errors import DeclarationError, suggest
from masthead.rules.tree import (
    Compare,
    CompareVariable,
    MisplacedComparison,
    Op,
    Quantifier,
    Related,
    Rule,
    RuleForm,
)

_MIRRORED = {
    Op.EQ: Op.EQ,
    Op.NE: Op.NE,
    Op.GT: Op.LT,
    Op.GTE: Op.LTE,
    Op.LT: Op.GT,
    Op.LTE: Op.GTE,
    Op.IN: Op.CONTAINS,
    Op.CONTAINS: Op.IN,
}
CALLER_VARIABLES = ("id", "email", "roles", "tenant", "is_super_admin", "attrs")
ACCOUNT_FLAGS = ("is_staff", "is_email_verified")
"""More variables of `Me`. After `@auth.user.`, these names mean the user's custom attributes."""


class Operand(Rule):
    """One side of a comparison. Used alone as a rule, it means that its value is `True`."""

    __slots__ = ("_path",)
    __hash__ = object.__hash__
    __iter__ = None  # Without this, `__getitem__` would make it an endless sequence.

    def __init__(self, *path: str) -> None:
        self._path = path

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return self[name]

    def __getitem__(self, name: str) -> Any:
        return type(self)(*self._path, name)

    def __eq__(self, value: object) -> Rule:  # type: ignore[override]
        return compare(self, Op.EQ, value)

    def __ne__(self, value: object) -> Rule:  # type: ignore[override]
        return compare(self, Op.NE, value)

    def __gt__(self, value: object) -> Rule:
        return compare(self, Op.GT, value)

    def __ge__(self, value: object) -> Rule:
        return compare(self, Op.GTE, value)

    def __lt__(self, value: object) -> Rule:
        return compare(self, Op.LT, value)

    def __le__(self, value: object) -> Rule:
        return compare(self, Op.LTE, value)

    def in_(self, values: object) -> Rule:
        """The value is one of `values`, which is a list or a variable that holds a list."""
        return compare(self, Op.IN, values)

    def not_in(self, values: object) -> Rule:
        """The opposite of `in_`."""
        return compare(self, Op.NOT_IN, values)

    def contains(self, value: object) -> Rule:
        """The text contains `value`, ignoring case, or the list has `value` as an item."""
        return compare(self, Op.CONTAINS, value)

    def starts_with(self, value: object) -> Rule:
        """The text starts with `value`, ignoring case."""
        return compare(self, Op.STARTS_WITH, value)

    def is_null(self, null: bool = True) -> Rule:
        """The value is null or an empty list. Pass `False` for the opposite."""
        return compare(self, Op.IS_NULL, null)


class FieldPath(Operand):
    """`F.rank` names a field, and `F.author.name` one in a related document or a group."""

    __slots__ = ()

    def some(self, where: RuleForm) -> Rule:
        """At least one of the related documents, or of the items, meets `where`."""
        return self._quantify("some", where)

    def every(self, where: RuleForm) -> Rule:
        """None of the related documents, or of the items, fails `where`."""
        return self._quantify("every", where)

    def none(self, where: RuleForm) -> Rule:
        """None of the related documents, or of the items, meets `where`."""
        return self._quantify("none", where)

    def _quantify(self, quantifier: Quantifier, where: Any) -> Rule:
        return _nest_under(self._path[:-1], Related(self._path[-1], quantifier, where))

    def __repr__(self) -> str:
        return ".".join(("F", *self._path))


class Variable(Operand):
    """A value that is filled in on each request: `Me.*`, `Ctx.*` or `NOW`."""

    __slots__ = ()

    def __getitem__(self, name: str) -> Any:
        if self._path == ("Me",) and name not in (known := CALLER_VARIABLES + ACCOUNT_FLAGS):
            fix = suggest(name, known) or f" A user's attribute is Me.attrs.{name}."
            raise DeclarationError(f"There is no variable Me.{name}.{fix}")
        return super().__getitem__(name)

    def __repr__(self) -> str:
        return ".".join(self._path)


class ImplicitAttribute(Variable):
    """`Me.attrs.desk` written as `@auth.user.desk`, which does not say that it is an attribute."""

    __slots__ = ()


F = FieldPath()
Me = Variable("Me")
Ctx = Variable("Ctx")
NOW = Variable("NOW")
PICKED_TENANT = Variable("the picked tenant")
"""Unlike `Me.tenant`, it is also set for non-members. Only the tenant firewall uses it."""


def path_of(operand: Operand) -> tuple[str, ...]:
    """The names that make up an operand. It is a function, because `F.path` names a field."""
    return operand._path


def compare(left: object, op: Op, right: object) -> Rule:
    """Build the rule `left op right`, with the field, or else the variable, on the left."""
    if isinstance(right, Rule) and not isinstance(right, Operand):
        return MisplacedComparison()
    if isinstance(left, FieldPath):
        if isinstance(right, FieldPath) or not left._path:
            raise DeclarationError(
                f"Cannot compare {left!r} with {right!r}. Compare a field with a value or variable."
            )
        return _nest_under(left._path[:-1], Compare(left._path[-1], op, right))
    if isinstance(left, Variable) and not isinstance(right, FieldPath):
        return CompareVariable(left, op, right)
    if isinstance(right, Operand) and op in _MIRRORED:
        return compare(right, _MIRRORED[op], left)
    raise DeclarationError(f"Cannot compare {left!r} with {right!r}. Put a field on the left.")


def _nest_under(path: tuple[str, ...], rule: Rule) -> Rule:
    """Wrap `rule` in one `Related` node for each name in `path`."""
    for name in reversed(path):
        rule = Related(name, "one", rule)
    return rule
