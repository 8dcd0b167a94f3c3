"""Finds the roles that rules ask about. Such a role is worth more than the abilities it lists."""

from masthead.model.catalog import Catalog
from masthead.rules.operands import Variable, path_of
from masthead.rules.roles import RoleBook
from masthead.rules.tree import Compare, CompareVariable, HasRole, Op, walk
from masthead.services.access.declared_rules import declared_rules


def roles_named_by_rules(catalog: Catalog, book: RoleBook) -> set[str]:
    """The hierarchy counts too, which is how a project marks a role that only a function names."""
    named = set(book.hierarchy)
    for declared in declared_rules(catalog, book):
        for node in walk(declared.rule.source):
            match node:
                case HasRole():
                    named.add(node.role.removesuffix("+"))
                case CompareVariable(left, Op.CONTAINS, str() as role) if _is_my_roles(left):
                    named.add(role)
                case Compare(left, _, right) | CompareVariable(left, _, right):
                    if _is_my_roles(left) or _is_my_roles(right):  # Any role could matter.
                        return set(book.roles)
    return named


def _is_my_roles(operand: object) -> bool:
    return isinstance(operand, Variable) and path_of(operand) == ("Me", "roles")
