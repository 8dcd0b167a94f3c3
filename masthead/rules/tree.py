"""The nodes of the rule tree. Every form of rule, and every caller's filter, is parsed to these."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from enum import StrEnum
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from masthead.errors import DeclarationError

if TYPE_CHECKING:
    from masthead.services.client.context import Context

RuleFunction: TypeAlias = (
    Callable[["Context"], object] | Callable[["Context", dict[str, Any]], object]
)
RuleForm: TypeAlias = "Rule | Mapping[str, Any] | str | bool | RuleFunction"


class Rule:
    """A condition on the caller, the row or both. Join rules with `&`, `|` and `~`."""

    __slots__ = ()

    # The other side may be in any form: `as_rule` parses it later.
    def __and__(self, other: Any) -> "Rule":
        return And((self, other))

    def __rand__(self, other: Any) -> "Rule":
        return And((other, self))

    def __or__(self, other: Any) -> "Rule":
        return Or((self, other))

    def __ror__(self, other: Any) -> "Rule":
        return Or((other, self))

    def __invert__(self) -> "Rule":
        return Not(self)

    # Python reads `a & F.b != 1` as `(a & F.b) != 1`. A plain `True` would be a valid rule.
    def __eq__(self, other: object) -> "Rule":  # type: ignore[override]
        return MisplacedComparison(self is other)

    def __ne__(self, other: object) -> "Rule":  # type: ignore[override]
        return MisplacedComparison(self is not other)

    def __lt__(self, other: object) -> "Rule":
        return MisplacedComparison()

    __le__ = __gt__ = __ge__ = __lt__
    __hash__ = object.__hash__

    def __bool__(self) -> bool:
        raise DeclarationError(
            "A rule has no truth value. Join rules with &, | and ~ instead of and, or and not, "
            "and put each comparison in parentheses."
        )


@dataclass(slots=True, eq=False)
class MisplacedComparison(Rule):
    """The result of comparing a whole rule with something. The parser rejects it."""

    truth: bool | None = None
    """For `==` and `!=`, the result by identity, which `in` and dict keys rely on."""

    def __bool__(self) -> bool:
        return Rule.__bool__(self) if self.truth is None else self.truth


class Op(StrEnum):
    """The comparison operators, spelled as in the mapping form."""

    EQ = "$eq"
    NE = "$ne"
    GT = "$gt"
    GTE = "$gte"
    LT = "$lt"
    LTE = "$lte"
    IN = "$in"
    NOT_IN = "$nin"
    CONTAINS = "$contains"
    STARTS_WITH = "$startswith"
    IS_NULL = "$isnull"


Quantifier: TypeAlias = Literal["one", "some", "every", "none"]


@dataclass(slots=True, eq=False)
class Constant(Rule):
    """A rule with a fixed outcome. Compare constants by identity."""

    description: str


ALWAYS = Constant("always")
NEVER = Constant("never")
"""A refusal that depends only on the caller. It is reported as an error."""
NO_ROWS = Constant("no document")
"""A condition that no row meets. It gives an empty list, and no error."""


@dataclass(slots=True, eq=False)
class And(Rule):
    """Holds if all its parts hold."""

    parts: tuple[Rule, ...]


@dataclass(slots=True, eq=False)
class Or(Rule):
    """Holds if any of its parts holds."""

    parts: tuple[Rule, ...]


@dataclass(slots=True, eq=False)
class Not(Rule):
    """Holds if its part does not hold."""

    part: Rule


@dataclass(slots=True, eq=False)
class Compare(Rule):
    """Compares a field with a value or a variable."""

    field: str
    op: Op
    value: Any


@dataclass(slots=True, eq=False)
class CompareVariable(Rule):
    """Compares a variable with a value or another variable. No row is involved."""

    variable: Any
    op: Op
    value: Any


@dataclass(slots=True, eq=False)
class Related(Rule):
    """A condition on what a field leads to: related documents, a group, items or part of JSON."""

    field: str
    quantifier: Quantifier
    where: Rule


@dataclass(slots=True, eq=False)
class Via(Rule):
    """Holds if `collection` has a live document that meets `where` and matches this document.

    `match` maps the fields of that document to the fields of this one.
    """

    collection: str
    _: KW_ONLY
    match: Mapping[str, str]
    where: Any = ALWAYS


@dataclass(slots=True, eq=False)
class HasRole(Rule):
    """The caller holds the role. `"member+"` also accepts higher roles in the hierarchy."""

    role: str
    _: KW_ONLY
    globally: bool = False


@dataclass(slots=True, eq=False)
class Can(Rule):
    """The caller holds the ability, with no condition and no deny."""

    ability: str


@dataclass(slots=True, eq=False)
class Audience(Rule):
    """A built-in role. An `Access` rule that names it grants it the verb."""

    role: str


PUBLIC = Audience("PUBLIC")
AUTHENTICATED = Audience("AUTHENTICATED")


@dataclass(slots=True, eq=False)
class Call(Rule):
    """A function of `ctx`, or of `ctx` and the document, that returns a rule."""

    function: Callable[..., Any]
    takes_document: bool = False
    may_return_none: bool = False

    @property
    def name(self) -> str:
        return getattr(self.function, "__name__", type(self.function).__name__)


def all_of(*rules: Rule) -> Rule:
    """Join rules with `And`, and simplify constants."""
    parts = []
    no_rows = False
    for rule in rules:
        if rule is NEVER:
            return NEVER
        if rule is NO_ROWS:
            no_rows = True
        elif rule is not ALWAYS:
            parts.append(rule)
    if no_rows:
        return NO_ROWS
    return And(tuple(parts)) if len(parts) > 1 else parts[0] if parts else ALWAYS


def any_of(*rules: Rule) -> Rule:
    """Join rules with `Or`, and simplify constants."""
    parts = []
    if_empty = NEVER
    for rule in rules:
        if rule is ALWAYS:
            return ALWAYS
        if rule is NO_ROWS:
            if_empty = NO_ROWS
        elif rule is not NEVER:
            parts.append(rule)
    return Or(tuple(parts)) if len(parts) > 1 else parts[0] if parts else if_empty


def negate(rule: Rule) -> Rule:
    """The rule for the rows that `rule` does not match. `rule` must be partially evaluated."""
    if isinstance(rule, Constant):
        return NO_ROWS if rule is ALWAYS else ALWAYS
    return rule.part if isinstance(rule, Not) else Not(rule)


def matches_nothing(rule: Rule) -> bool:
    return rule is NEVER or rule is NO_ROWS
