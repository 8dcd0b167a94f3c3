"""Turns a caller's filter into a predicate that uses only data the caller may see."""

from functools import partial
from typing import Any

from masthead.errors import DeclarationError, ValidationError
from masthead.model import system_fields
from masthead.model.binder import Binder
from masthead.model.bound import BoundCollection
from masthead.model.conditions import Exists, FieldTest, Value
from masthead.model.fields import Backlinks, Field, Relation
from masthead.rules.operands import Variable
from masthead.rules.parser import as_filter
from masthead.rules.traversal import children, fold_async, walk
from masthead.rules.tree import (
    ALWAYS,
    NO_ROWS,
    Compare,
    Not,
    Op,
    Rule,
    all_of,
    any_of,
    matches_nothing,
    negate,
)
from masthead.services.access.scope import Scope, read_scope
from masthead.settings import Settings

_MAX_FULL_LISTS = 5
"""All the lists in a filter may together have this many times `max_list_values` items."""


async def bind_filter(scope: Scope, where: object) -> Rule:
    """Parse a caller's filter, check its limits, and restrict it to what they may see."""
    if where is None or (isinstance(where, dict) and not where):
        return ALWAYS
    settings = scope.ctx.settings
    try:
        parsed = as_filter(where)
        settings.assert_within("max_filter_conditions", _count_conditions(parsed, settings))
        # A GraphQL variable can repeat one long list in every condition, so limit the total.
        values = (
            len(each.value)
            for each in walk(parsed)
            if isinstance(each, Compare) and isinstance(each.value, list)
        )
        settings.assert_within(
            "max_list_values",
            sum(values),
            "values in all of a filter's lists",
            times=_MAX_FULL_LISTS,
        )
        bound = _FilterBinder(scope.collection).bind(parsed)
    except DeclarationError as error:
        raise ValidationError({"where": str(error)}) from None
    except RecursionError:
        raise settings.exceeded("max_filter_depth") from None
    return await _restrict(scope, bound)


def where_visible(visible: Rule, test: FieldTest) -> Rule:
    """Rewrite `test` so that the field counts as null on rows where `visible` does not hold."""
    return any_of(negate(visible), test) if test.op is Op.IS_NULL else all_of(visible, test)


async def _restrict(scope: Scope, rule: Rule) -> Rule:
    """Rewrite a bound filter so that hidden values count as null, and hidden rows as absent."""
    return await fold_async(rule, partial(_restrict_leaf, scope), all_of, any_of, negate)


async def _restrict_leaf(scope: Scope, rule: Rule) -> Rule:
    match rule:
        case FieldTest(field):
            return where_visible(scope.assert_visible(field), rule)
        case Exists(collection, links, where, through) if through:
            visible = scope.assert_visible(through)
            target = await read_scope(scope.ctx, collection, scope.read_options.for_related)
            if target.refusal:
                return NO_ROWS
            # A backlink shows the other side's relation, which may itself be hidden.
            their_link = target.visibility(links[0][0])
            matching = all_of(target.where, their_link, await _restrict(target, where))
            if matches_nothing(matching):
                return NO_ROWS
            return all_of(visible, Exists(collection, links, matching))
    return rule


class _FilterBinder(Binder):
    """Binds a caller's filter, which cannot use variables, roles, `Via` or functions."""

    def bind_privileged(self, rule: Rule) -> Rule:
        raise DeclarationError(
            "Roles, abilities, Via and functions can be used in rules, but not in filters."
        )

    def operand(self, field: Field, op: Op, value: Any) -> Value | Variable | None:
        if isinstance(value, Variable):
            raise DeclarationError(f"{value!r} can be used only in rules. Pass the value itself.")
        return super().operand(field, op, value)

    def test(self, field: Field, op: Op, operand: Value | Variable | None) -> Rule:
        """Compare a relation by its target's id, so that a hidden target counts as absent."""
        if not isinstance(field, Relation | Backlinks):
            return super().test(field, op, operand)
        if op is Op.IS_NULL:
            return Not(self.follow(field))
        return self.follow(
            field, FieldTest(system_fields.ID, Op.IN if op is Op.IN else Op.EQ, operand)
        )

    def exists(
        self,
        target: BoundCollection,
        links: list[tuple[Field, Field]],
        where: Rule,
        through: Field | None,
    ) -> Rule:
        return Exists(target, tuple(links), where, through)  # The target's scope checks the tenant.


def _count_conditions(rule: Rule, settings: Settings, depth: int = 1) -> int:
    """Count the conditions in a filter. Also enforce the limits on its depth and its lists."""
    settings.assert_within("max_filter_depth", depth)
    if not isinstance(rule, Compare):
        return max(1, sum(_count_conditions(each, settings, depth + 1) for each in children(rule)))
    if isinstance(rule.value, list | tuple | set | frozenset):
        settings.assert_within("max_list_values", len(rule.value))
    return 1
