"""Decides which planner hints a read needs, from the shape of its filter and its order."""

from typing import NamedTuple

from masthead.db.content_tables import is_indexed
from masthead.model.conditions import SAME_DOCUMENT, Exists, FieldTest, fields_in
from masthead.model.fields import Field, User
from masthead.model.system_fields import CREATED_AT, ID, TENANT
from masthead.rules.traversal import conjuncts, walk
from masthead.rules.tree import Op, Rule


class PlanAdvice(NamedTuple):
    """How to steer the planner in one statement."""

    sought: frozenset[Field] = frozenset()
    """The fields whose values should be found in an index, and not by testing each row."""
    is_replanned: bool = False
    """No one plan suits all values. This is rare, as planning takes as long as reading a page."""


REPLANNED = PlanAdvice(is_replanned=True)
"""For a read of every matching row, where a scan suits a large tenant and an index a small one."""


def advice_for(where: Rule, sorted_by: Field | None, *, has_given_rows: bool) -> PlanAdvice:
    joins = [it for it in walk(where) if isinstance(it, Exists) and it.links != SAME_DOCUMENT]
    tests = [it for it in conjuncts(where) if isinstance(it, FieldTest)]
    # The id starts the index of a document's history, and breaks ties after a cursor.
    in_order = frozenset([ID] if sorted_by else [])
    if has_given_rows or any(map(_names_documents, tests)):
        # Even for one document, a join could start from all of a user's memberships.
        joins_a_user = any(isinstance(field, User) for it in joins for field in fields_in(it.where))
        return PlanAdvice(in_order, joins_a_user)
    rivals = [test.field for test in tests if _has_rival_index(test, sorted_by)]
    # A scan of the table is a good plan for a huge tenant, but the small ones would share it.
    return PlanAdvice(in_order.union([TENANT], rivals), bool(joins or rivals))


def _names_documents(test: FieldTest) -> bool:
    return (test.field is ID or test.field.unique) and test.op in (Op.EQ, Op.IN)


def _has_rival_index(test: FieldTest, sorted_by: Field | None) -> bool:
    """Whether the test's index is better than that of the sort order, but only for a rare value."""
    if test.field is sorted_by or test.operand is None or test.option is not None:
        return False
    if isinstance(test.field, User) and test.op is Op.EQ and sorted_by is CREATED_AT:
        return False  # One index serves both.
    return is_indexed(test.field)
