"""The leaves of a rule once it is bound to a collection. These are what SQL is made from."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from masthead.model.fields import Field, Select
from masthead.rules.operands import Variable
from masthead.rules.traversal import walk
from masthead.rules.tree import Call, Op, Or, Rule

if TYPE_CHECKING:
    from masthead.model.bound import BoundCollection


@dataclass(slots=True, eq=False)
class Value:
    """A parameter. It is no part of a predicate's shape, so SQL is compiled without it."""

    value: Any


@dataclass(slots=True, eq=False)
class FieldTest(Rule):
    """A stored field against a value. Operators are positive: `ne` is `Not` of `eq`."""

    field: Field
    op: Op
    operand: Value | Variable | None = None

    @property
    def option(self) -> str | None:
        """The declared option that it asks for, if any. That is part of its shape.

        Options are few and unevenly used, so as a parameter one would make PostgreSQL plan the
        statement again on every run.
        """
        if self.op is Op.EQ and isinstance(self.field, Select) and isinstance(self.operand, Value):
            return str(self.operand.value)
        return None


@dataclass(slots=True, eq=False)
class Flag(Rule):
    """One of a version's own boolean columns."""

    column: str


IS_LATEST = Flag("is_latest")
IS_LIVE = Flag("is_live")
IS_CURRENT = Or((IS_LATEST, IS_LIVE))
"""The versions that indexes cover. A query has to say it for PostgreSQL to use them."""


@dataclass(slots=True, eq=False)
class Likely(Rule):
    """`where`, which nearly every row meets that has met the conditions beside it.

    The planner takes conditions to be independent, so it would expect few rows and sort them all.
    """

    where: Rule


@dataclass(slots=True, eq=False)
class Exists(Rule):
    """A row of `collection` meets `where`, and each of their fields in `links` matches ours."""

    collection: "BoundCollection"
    links: tuple[tuple[Field, Field], ...]
    where: Rule
    through: Field | None = None
    """Our relation or backlinks field, which a caller must see to filter through it."""
    for_each: bool = False
    """There is such a row for each id in our field of the first link, which may have none."""


@dataclass(slots=True, eq=False)
class BoundCall(Rule):
    """A function, with the collection that its result is about."""

    call: Call
    collection: "BoundCollection"


@dataclass(slots=True, eq=False)
class Search(Rule):
    """The words of `text` are in `fields`, each of which counts where its rule holds."""

    collection: "BoundCollection"
    text: Value
    fields: tuple[tuple[Field, Rule], ...]


def fields_in(rule: Rule) -> Iterator[Field]:
    """The fields that a bound rule looks at, in its own collection and in others."""
    for part in walk(rule):
        if isinstance(part, FieldTest):
            yield part.field
        elif isinstance(part, Exists):
            yield from (field for link in part.links for field in link)


def varies_by_locale(rule: Rule) -> bool:
    return any(field.varies_by_locale for field in fields_in(rule))
