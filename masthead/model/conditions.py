"""The single conditions of a rule, such as a field comparison, from which SQL is compiled."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from masthead.model import system_fields
from masthead.model.fields import Field, Select
from masthead.model.fields.structures import Items
from masthead.model.search.lexemes import Term
from masthead.rules.operands import Variable
from masthead.rules.traversal import walk
from masthead.rules.tree import Call, Op, Or, Rule

if TYPE_CHECKING:
    from masthead.model.bound import BoundCollection


@dataclass(slots=True, eq=False)
class Value:
    """A query parameter. It is not part of a predicate's shape, so it does not change the SQL."""

    value: Any


@dataclass(slots=True, eq=False)
class FieldTest(Rule):
    """Compares a stored field with a value. Operators are positive: `ne` is `Not` of `eq`."""

    field: Field
    op: Op
    operand: Value | Variable | None = None
    by_sort_key: bool = False
    """Test the value's sort key instead. The outcome is the same, but another index serves it."""

    @property
    def option(self) -> str | None:
        """The `Select` option that the field must equal, if any. It is part of the shape.

        Options are few and unevenly used. If one were a parameter, PostgreSQL would plan the
        statement again on every run.
        """
        if self.op is Op.EQ and isinstance(self.field, Select) and isinstance(self.operand, Value):
            return str(self.operand.value)
        return None


@dataclass(slots=True, eq=False)
class Flag(Rule):
    """Holds if one of the version's own boolean columns is true."""

    column: str


IS_LATEST = Flag("is_latest")
IS_LIVE = Flag("is_live")
IS_CURRENT = Or((IS_LATEST, IS_LIVE))
"""The versions that indexes cover. PostgreSQL uses them only if a query has this condition."""


@dataclass(slots=True, eq=False)
class Likely(Rule):
    """Means the same as `where`, and tells the planner that most candidate rows meet it.

    The planner assumes that conditions are independent. Without this hint, it would expect few rows
    and sort them all.
    """

    where: Rule


@dataclass(slots=True, eq=False)
class Exists(Rule):
    """Holds if a row of `collection` meets `where` and is linked to this row.

    Each link is a pair of their field and our field, which must match.
    """

    collection: "BoundCollection"
    links: tuple[tuple[Field, Field], ...]
    where: Rule
    through: Field | None = None
    """Our relation or backlinks field, which a caller must see to filter through it."""
    for_each: bool = False
    """Require such a row for each id in our field of the first link. An empty field passes."""


SAME_DOCUMENT = ((system_fields.ID, system_fields.ID),)
"""The links of an `Exists` that looks at the other versions of this document."""


@dataclass(slots=True, eq=False)
class HasItem(Rule):
    """Holds if an item of an array or of blocks meets `where`. Only filters have it.

    In `where`, the fields inside `field` are those of that item.
    """

    field: Items
    where: Rule


@dataclass(slots=True, eq=False)
class JsonTest(Rule):
    """Compares the part of a `Json` field that the keys in `path` lead to. Only filters have it."""

    field: Field
    op: Op
    path: Value
    operand: Value | None = None


@dataclass(slots=True, eq=False)
class RelatedValue:
    """A value in another collection, reached by following each of `steps` in turn.

    It is null if a step finds no row. Without `field`, it is the number of rows in the last step.
    """

    steps: tuple[Exists, ...]
    field: Field | None = None
    also_counted: tuple[Exists, ...] = ()
    """More last steps, whose rows add to that number."""


@dataclass(slots=True, eq=False)
class BoundCall(Rule):
    """A rule function, with the collection that its result is bound to."""

    call: Call
    collection: "BoundCollection"


@dataclass(slots=True, eq=False)
class Search(Rule):
    """Holds if the visible fields of a row have all the terms of a search.

    It joins the search index, so it can only be one of the conditions that a whole query requires.
    """

    collection: "BoundCollection"
    locale: str
    """As the search index names it."""
    tenant: Value | None
    """The only tenant that is searched, if there is one."""
    terms: Sequence[Term]
    query: Value
    """The terms as a `tsquery`."""
    ranked_by: tuple[Value, ...]
    """The `tsquery` values whose ranks add up to a row's rank."""
    substrings: Value | None
    """The terms in scripts without spaces, if the query alone cannot decide them."""
    fields: Value
    """A dict whose keys are the paths of the fields that the caller sees on every row."""
    guarded: tuple[tuple[Value, Rule], ...]
    """More such dicts, each with the condition under which the caller sees its fields."""


def fields_in(rule: Rule) -> Iterator[Field]:
    """The fields that a bound rule reads, in its own collection and in others."""
    for part in walk(rule):
        if isinstance(part, FieldTest | JsonTest | HasItem):
            yield part.field
        elif isinstance(part, Exists):
            yield from (field for link in part.links for field in link)


def varies_by_locale(rule: Rule) -> bool:
    return any(field.varies_by_locale for field in fields_in(rule))
