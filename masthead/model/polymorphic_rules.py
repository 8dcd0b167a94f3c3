"""Binds conditions on a relation to several collections, such as `F.link.pages.title == "Home"`.

Each becomes one condition for each collection, on a plain relation. So the evaluator, the SQL and
the comparison of roles need no special case, and fail closed as they do for any relation.
"""

from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, Any

from masthead.errors import DeclarationError, suggest
from masthead.model.fields import Field, Relation, User
from masthead.model.fields.links import is_polymorphic
from masthead.model.system_fields import ID
from masthead.rules.traversal import conjuncts, fold
from masthead.rules.tree import (
    ALWAYS,
    NO_ROWS,
    Call,
    Compare,
    Not,
    Op,
    Related,
    Rule,
    Via,
    all_of,
    any_of,
    matches_nothing,
    negate,
)

if TYPE_CHECKING:
    from masthead.model.binder import Binder
    from masthead.model.bound import BoundCollection


@dataclass(frozen=True)
class PolymorphicBinder:
    """Binds the conditions under one relation, where each name is one of its collections."""

    binder: "Binder"
    relation: Relation

    def bind(self, rule: Related) -> Rule:
        if rule.quantifier != "one":
            found = self._some(Not(rule.where) if rule.quantifier == "every" else rule.where)
            return found if rule.quantifier == "some" else Not(found)
        if self.relation.many:
            raise DeclarationError(f"{self.relation.name} is a list. Use some, every or none.")
        return all_of(*map(self._bind_for_one, conjuncts(rule.where)))

    def _bind_for_one(self, rule: Rule) -> Rule:
        """`F.link.pages == id` compares like a plain relation. The rest needs a target."""
        if isinstance(rule, Compare) and rule.field in self.relation.by_target:
            return self.binder.compare(self.relation.by_target[rule.field], rule.op, rule.value)
        return self._some(rule)

    def _some(self, where: Rule) -> Rule:
        """The condition that a target meets `where`, in any of the collections."""
        found = []
        for narrowed in self.relation.by_target.values():
            target = self.binder.collection.target_of(narrowed)
            inner = replace(self.binder, collection=target, has_document=False, group=None)
            bound = fold(where, partial(self._bind_leaf, inner), all_of, any_of, negate)
            found.append(NO_ROWS if matches_nothing(bound) else self.binder.follow(narrowed, bound))
        return any_of(*found)

    def _bind_leaf(self, inner: "Binder", leaf: Rule) -> Rule:
        """Binds a condition for a target in `inner.collection`, where the other names are null."""
        match leaf:
            case Compare(ID.name, op, value):
                self.binder.assert_may_ignore_collection(self.relation)
                return inner.compare(ID, op, value)
            case Compare(name, op, value):
                return self._compare(inner, self._is_about(name, inner), op, value)
            case Related(name, quantifier, where):
                if quantifier != "one":
                    raise DeclarationError(f"Put {quantifier} directly under {self.relation.name}.")
                return inner.bind(where) if self._is_about(name, inner) else NO_ROWS
            case Via() | Call():
                raise DeclarationError(
                    f"{self.relation.name} can point at several collections, so Via and functions "
                    "must be under the name of one."
                )
        return inner.bind(leaf)

    def _compare(self, inner: "Binder", is_set: bool, op: Op, value: Any) -> Rule:
        test = inner.compare(ID, op, value)  # It also checks the operator and the value.
        if op is Op.IS_NULL:
            return ALWAYS if value != is_set else NO_ROWS
        return test if is_set else ALWAYS if op in (Op.NE, Op.NOT_IN) else NO_ROWS

    def _is_about(self, name: str, inner: "Binder") -> bool:
        if name not in (targets := self.relation.targets):
            fix = suggest(name, targets) or " Put the name of one of its collections first."
            raise DeclarationError(f"{self.relation.name} does not point at {name!r}.{fix}")
        return name == inner.collection.name


def narrowed_to_match(field: Field, other: Field, owner: "BoundCollection") -> Field:
    """For `Via`, narrows a polymorphic relation to the collection whose ids `other` holds.

    `owner` is the collection of `other`.
    """
    if not (isinstance(field, Relation) and field.is_polymorphic) or is_polymorphic(other):
        return field
    holds = owner if other is ID else owner.catalog.profiles if isinstance(other, User) else None
    name = other.target if isinstance(other, Relation) else holds.name if holds else ""
    if name not in field.by_target:
        raise DeclarationError(
            f"Via cannot match {field.name} with {other.name}, which does not hold the ids of "
            f"{' or '.join(field.targets)}."
        )
    return field.by_target[name]
