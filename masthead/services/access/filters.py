"""Turns a caller's filter into a predicate that uses only data the caller may see."""

from functools import partial

from masthead.errors import DeclarationError, ValidationError
from masthead.model.conditions import Exists, FieldTest, HasItem, JsonTest
from masthead.rules.parser import as_filter
from masthead.rules.traversal import children, fold_async, walk
from masthead.rules.tree import (
    ALWAYS,
    NO_ROWS,
    Compare,
    Op,
    Rule,
    all_of,
    any_of,
    matches_nothing,
    negate,
)
from masthead.services.access.filter_binder import FilterBinder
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
        bound = FilterBinder(scope.collection).bind(parsed)
    except DeclarationError as error:
        raise ValidationError({"where": str(error)}) from None
    except RecursionError:
        raise settings.exceeded("max_filter_depth") from None
    return await _restrict(scope, bound)


def where_visible(visible: Rule, test: FieldTest | JsonTest) -> Rule:
    """Rewrite `test` so that the field counts as null on rows where `visible` does not hold."""
    return any_of(negate(visible), test) if test.op is Op.IS_NULL else all_of(visible, test)


async def _restrict(scope: Scope, rule: Rule) -> Rule:
    """Rewrite a bound filter so that hidden values count as null, and hidden rows as absent."""
    return await fold_async(rule, partial(_restrict_leaf, scope), all_of, any_of, negate)


async def _restrict_leaf(scope: Scope, rule: Rule) -> Rule:
    match rule:
        case FieldTest(field) | JsonTest(field):
            return where_visible(scope.assert_visible(field), rule)
        case HasItem(items, where):
            return all_of(
                scope.assert_visible(items), HasItem(items, await _restrict(scope, where))
            )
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


def _count_conditions(rule: Rule, settings: Settings, depth: int = 1) -> int:
    """Count the conditions in a filter. Also enforce the limits on its depth and its lists."""
    settings.assert_within("max_filter_depth", depth)
    if not isinstance(rule, Compare):
        return max(1, sum(_count_conditions(each, settings, depth + 1) for each in children(rule)))
    if isinstance(rule.value, list | tuple | set | frozenset):
        settings.assert_within("max_list_values", len(rule.value))
    return 1
