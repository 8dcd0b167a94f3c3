"""Compiles predicates to SQL. This is the only evaluator of conditions on rows.

A predicate is a rule after `RuleEvaluator.partial_evaluate`. A comparison with null counts as
false. SQL already behaves that way under AND and OR, so only NOT needs special handling.
"""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import (
    FromClause,
    Select,
    Text,
    and_,
    bindparam,
    case,
    cast,
    false,
    func,
    literal_column,
    or_,
    select,
    true,
)
from sqlalchemy.dialects.postgresql import ARRAY, JSONB
from sqlalchemy.types import TypeEngine

from masthead.db.content_tables import MISLEADING_STATISTICS, table_of
from masthead.db.operators import ON_LISTS, ON_VALUES, RANGES, compare_json
from masthead.db.plan_advice import PlanAdvice
from masthead.db.planner_hints import (
    prefer_current_index,
    prefer_index,
    unknown_to_planner,
    without_estimate,
)
from masthead.db.qualified_ids import qualify, qualify_all
from masthead.db.search.matching import SearchJoin
from masthead.db.shapes import Slots
from masthead.db.sqlalchemy_internals import column_infos
from masthead.db.values import Sql, constant, item_type, sort_key, value_in, without_json_null
from masthead.model import system_fields
from masthead.model.conditions import (
    IS_CURRENT,
    SAME_DOCUMENT,
    Exists,
    FieldTest,
    Flag,
    HasItem,
    JsonTest,
    Likely,
    RelatedValue,
    Search,
    Value,
)
from masthead.model.fields import Field, User
from masthead.model.fields.links import NarrowedRelation
from masthead.model.fields.structures import Items
from masthead.rules.traversal import conjuncts
from masthead.rules.tree import ALWAYS, NEVER, NO_ROWS, And, Not, Op, Or, Rule


def _given_ids(exists: Exists) -> FieldTest | None:
    """If `exists` looks for given ids in a relation, the test that the relation has one."""
    theirs, ours = exists.links[0]
    if theirs is system_fields.ID and not exists.for_each:
        for part in conjuncts(exists.where):
            if isinstance(part, FieldTest) and part.field is theirs and part.op in (Op.EQ, Op.IN):
                is_member = ours.is_list and part.op is Op.EQ
                return FieldTest(ours, Op.CONTAINS if is_member else part.op, part.operand)
    return None


def _has_misleading_statistics(column: Sql) -> bool:
    """Whether the column is marked as having statistics that mislead the planner."""
    return any(info.get(MISLEADING_STATISTICS) for info in column_infos(column))


class PredicateCompiler:
    """Compiles predicates and field references to SQLAlchemy expressions.

    With `slots`, each value becomes the parameter `v<slot>`, so that the statement can be reused.
    Without `slots`, the value is bound in the expression.
    """

    def __init__(
        self,
        slots: Slots | None = None,
        locales: tuple[str, ...] = (),
        ranked_by: Search | None = None,
        advice: PlanAdvice | None = None,
    ) -> None:
        self._advice = advice or PlanAdvice()
        self._slots = slots
        self._locales = locales
        self._ranked_by = ranked_by
        self._searches: dict[FromClause, SearchJoin] = {}
        self._joined_values: dict[FromClause, dict[Field, FromClause]] = {}
        self._current_items: dict[FromClause, tuple[Items, Sql]] = {}

    def parameter(self, value: Value, kind: TypeEngine[Any]) -> Sql:
        if self._slots is None:
            return bindparam(None, value.value, type_=kind)
        return bindparam(f"v{self._slots[value]}", type_=kind)

    def column(self, field: Field, row: FromClause) -> Sql:
        """The expression for a field's value in `row`."""
        if field is system_fields.RELEVANCE and self._ranked_by is not None:
            return self._search(self._ranked_by, row).rank()
        if field in (joined := self._joined_values.get(row, {})):
            return joined[field].c.value
        items, item = self._current_items.get(row, (None, None))
        if item is not None and items in field.lineage:
            return value_in(item, field, self._locales, items)
        return value_in(row.c[field.lineage[0].name], field, self._locales)

    def visible_column(self, field: Field, visible: Rule, row: FromClause) -> Sql:
        """Like `column`, but null unless `visible` holds."""
        value = self.column(field, row)
        return value if visible is ALWAYS else case((self.predicate(visible, row), value))

    def join_value(self, field: Field, value: RelatedValue, row: FromClause) -> None:
        """Make `field` stand for a value that `row` leads to, in what is compiled from now on."""
        found = select(self._related_value(value, value.steps, row).label("value"))
        # The offset makes PostgreSQL compute it once, and not wherever it is used.
        joined = found.correlate(row).suffix_with("OFFSET 0").lateral()
        self._joined_values.setdefault(row, {})[field] = joined

    def linked_rows(self, exists: Exists, row: FromClause) -> tuple[Select[Any], FromClause]:
        """A subquery without columns for the rows that `exists` finds, and their table."""
        other = table_of(exists.collection).alias()
        found = select().select_from(other).correlate_except(other)
        return found.where(*self._links(exists, row, other), self.where(exists.where, other)), other

    def from_clause(self, row: FromClause) -> FromClause:
        """`row`, joined with whatever the expressions compiled for it so far refer to."""
        joined = self._searches[row].joined() if row in self._searches else row
        for value in self._joined_values.get(row, {}).values():
            joined = joined.join(value, true())
        return joined

    def where(self, rule: Rule, row: FromClause) -> Sql:
        """Like `predicate`, for the WHERE clause that finds `row`."""
        condition = self.predicate(rule, row)
        if any(isinstance(part, Flag) or part is IS_CURRENT for part in conjuncts(rule)):
            return and_(condition, prefer_current_index(row))
        return condition

    def predicate(self, rule: Rule, row: FromClause) -> Sql:
        """The condition that `row` meets `rule`."""
        match rule:
            case And(parts):
                return and_(true(), *(self.predicate(part, row) for part in parts))
            case Or(parts):
                return or_(false(), *(self.predicate(part, row) for part in parts))
            case Not(Exists() | HasItem() | Flag() | FieldTest(op=Op.IS_NULL) as never_null):
                return ~self.predicate(never_null, row)
            case Not(part):
                return self.predicate(part, row).is_not(true())
            case FieldTest(field):
                test = self._test(rule, row)
                return (
                    without_estimate(test)
                    if _has_misleading_statistics(self.column(field, row))
                    else test
                )
            case Flag(column):
                return row.c[column]
            case Likely(where):
                return without_estimate(self.predicate(where, row))
            case Exists():
                return self._exists(rule, row)
            case HasItem():
                return self._has_item(rule, row)
            case JsonTest():
                return self._test_json(rule, row)
            case Search():
                return self._search(rule, row).matches()
        if rule is ALWAYS or rule is NEVER or rule is NO_ROWS:
            return true() if rule is ALWAYS else false()
        raise TypeError(f"{rule!r} cannot be compiled to SQL. Partially evaluate it first.")

    def link(self, field: Field, row: FromClause, other: Sql, other_is_list: bool = False) -> Sql:
        """The condition that the field equals `other` or, for lists, that they share an item."""
        if isinstance(field, NarrowedRelation):
            other = (qualify_all if other_is_list else qualify)(field.target, other)
            field = field.declared
        operators = ON_LISTS if field.is_list else ON_VALUES
        op = Op.IN if other_is_list else Op.CONTAINS if field.is_list else Op.EQ
        return operators[op](self.column(field, row), other)

    def _test(self, test: FieldTest, row: FromClause) -> Sql:
        field, column = test.field, self.column(test.field, row)

        def comparable(value: Sql) -> Sql:
            return sort_key(value, field) if test.by_sort_key or test.op in RANGES else value

        column = comparable(column)
        if test.op is Op.IS_NULL:
            return column == literal_column("'{}'") if field.is_list else column.is_(None)
        if test.option is not None:
            return column == comparable(constant(test.option))
        assert isinstance(test.operand, Value)
        kind = ARRAY(item_type(field)) if test.op is Op.IN else item_type(field)
        operators = ON_LISTS if field.is_list else ON_VALUES
        operand = comparable(self.parameter(test.operand, kind))
        if isinstance(field, NarrowedRelation):
            return self.link(field, row, operand, test.op is Op.IN)
        if isinstance(field, User) and test.op is Op.EQ and not self._advice.is_replanned:
            operand = unknown_to_planner(operand)
        elif field in self._advice.sought and test.op in (Op.EQ, *RANGES):
            operand = prefer_index(operand)
        return operators[test.op](column, operand)

    def _test_json(self, test: JsonTest, row: FromClause) -> Sql:
        path = cast(self.parameter(test.path, ARRAY(Text)), ARRAY(Text))
        value = without_json_null(self.column(test.field, row).op("#>")(path))
        if test.operand is None:
            return value.is_(None)
        return compare_json(value, test.op, self.parameter(test.operand, JSONB()))

    def _has_item(self, rule: HasItem, row: FromClause) -> Sql:
        items = func.jsonb_array_elements(self.column(rule.field, row)).table_valued("value")
        outer = self._current_items
        self._current_items = outer | {row: (rule.field, items.c.value)}
        matches = self.predicate(rule.where, row)
        self._current_items = outer
        return select(items.c.value).where(matches).correlate_except(items).exists()

    def _related_value(self, wanted: RelatedValue, steps: Sequence[Exists], row: FromClause) -> Sql:
        found, other = self.linked_rows(steps[0], row)
        if len(steps) > 1:
            value = self._related_value(wanted, steps[1:], other)
        else:
            value = self.column(wanted.field, other) if wanted.field else func.count()
        result: Sql = found.add_columns(value).scalar_subquery()
        for step in wanted.also_counted if len(steps) == 1 else ():
            result += self.linked_rows(step, row)[0].add_columns(func.count()).scalar_subquery()
        return result

    def _links(self, exists: Exists, row: FromClause, other: FromClause) -> list[Sql]:
        return [
            self.link(theirs, other, self.column(ours, row), ours.is_list)
            for theirs, ours in exists.links
        ]

    def _search(self, search: Search, row: FromClause) -> SearchJoin:
        if row not in self._searches:
            self._searches[row] = SearchJoin(search, row, self.parameter, self.predicate)
        return self._searches[row]

    def _exists(self, exists: Exists, row: FromClause) -> Sql:
        other = table_of(exists.collection).alias()
        links = self._links(exists, row, other)
        found: Any = select(literal_column("1")).select_from(other).correlate_except(other)
        matches = self.where(exists.where, other)
        given = _given_ids(exists)
        if given is not None and given.field.is_list:
            # A join could not use the list's index, nor its statistics.
            targets = found.with_only_columns(other.c.id).where(*links[1:], matches)
            has_target = self.column(given.field, row).bool_op("&&")(
                func.array(targets.scalar_subquery())
            )
            return and_(self._test(given, row), without_estimate(has_target))
        found = found.where(*links, matches)
        if given is not None and isinstance(given.field, NarrowedRelation):
            # The planner cannot infer the stored text, which the index has, from the id.
            return and_(self._test(given, row), found.exists())
        if exists.for_each:
            relation = exists.links[0][1]
            ids = self.column(relation, row)
            if not relation.is_list:
                return or_(ids.is_(None), found.exists())
            counted: Sql = found.with_only_columns(func.count()).scalar_subquery()
            return counted == func.coalesce(func.cardinality(ids), literal_column("0"))
        if exists.links == SAME_DOCUMENT:
            # Few rows get this far. The offset keeps the planner from hashing the whole table.
            found = found.suffix_with("OFFSET 0")
        return found.exists()  # type: ignore[no-any-return]
