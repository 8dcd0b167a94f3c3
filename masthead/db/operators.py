"""The SQL of each comparison operator, for single values, for lists and for JSON."""

import operator
from collections.abc import Callable

from sqlalchemy import Text, and_, any_, case, cast, func, or_, select
from sqlalchemy.dialects.postgresql import array

from masthead.db.planner_hints import prefer_index
from masthead.db.values import Sql, constant, json_as_text
from masthead.rules.tree import Op


def _like(pattern: str) -> Callable[[Sql, Sql], Sql]:
    """Build an ILIKE operator that escapes the text in SQL.

    The text is its only parameter, because a statement can have at most 32,767.
    """

    def matches(column: Sql, text: Sql) -> Sql:
        escaped: Sql = text
        for special in "\\%_":
            escaped = func.replace(escaped, constant(special), constant(f"\\{special}"))
        return column.ilike(func.format(constant(pattern), escaped, type_=Text))

    return matches


def _compare_lists(column: Sql, operator: str, items: Sql) -> Sql:
    # Text is bound as varchar, and array operators do not convert between the two.
    return column.bool_op(operator)(prefer_index(cast(items, column.type)))


ON_VALUES: dict[Op, Callable[[Sql, Sql], Sql]] = {
    Op.EQ: operator.eq,
    Op.GT: operator.gt,
    Op.GTE: operator.ge,
    Op.LT: operator.lt,
    Op.LTE: operator.le,
    Op.IN: lambda column, values: column == any_(values),
    Op.CONTAINS: _like("%%%s%%"),
    Op.STARTS_WITH: _like("%s%%"),
}
ON_LISTS: dict[Op, Callable[[Sql, Sql], Sql]] = {
    Op.CONTAINS: lambda column, value: _compare_lists(column, "@>", array([value])),
    Op.IN: lambda column, values: _compare_lists(column, "&&", values),
}
RANGES = (Op.GT, Op.GTE, Op.LT, Op.LTE)


def compare_json(value: Sql, op: Op, operand: Sql) -> Sql:
    """Compares two JSON values. Nothing is cast, so no stored value can cause an error."""
    if op is Op.EQ:
        return value == operand
    if op is Op.IN:
        return value.in_(select(func.jsonb_array_elements(operand)))
    if op in RANGES:
        is_same_type = func.jsonb_typeof(value) == func.jsonb_typeof(operand)
        return and_(is_same_type, ON_VALUES[op](value, operand))
    are_texts = and_(*(func.jsonb_typeof(each) == constant("string") for each in (value, operand)))
    in_text = ON_VALUES[op](*(cast(json_as_text(each), Text) for each in (value, operand)))
    if op is Op.STARTS_WITH:
        return and_(are_texts, in_text)
    contains = value.bool_op("@>")
    return case(
        (are_texts, in_text),
        else_=or_(contains(operand), contains(func.jsonb_build_array(operand))),
    )
