"""Finds the roles that rules ask about. Such a role is worth more than the abilities it lists."""

from collections.abc import Iterator
from contextlib import suppress

from masthead.errors import DeclarationError
from masthead.model.catalog import Catalog
from masthead.rules.operands import Variable, path_of
from masthead.rules.parse import as_rule
from masthead.rules.roles import RoleBook
from masthead.rules.tree import Compare, CompareVariable, HasRole, Op, Rule, walk


def roles_named_by_rules(catalog: Catalog, book: RoleBook) -> set[str]:
    """The hierarchy counts too, which is how a project marks a role that only a function names."""
    named = set(book.hierarchy)
    for rule in _declared_rules(catalog, book):
        for node in walk(rule):
            match node:
                case HasRole():
                    named.add(node.role.removesuffix("+"))
                case CompareVariable(left, Op.CONTAINS, str() as role) if _is_my_roles(left):
                    named.add(role)
                case Compare(left, _, right) | CompareVariable(left, _, right):
                    if _is_my_roles(left) or _is_my_roles(right):  # Any role could matter.
                        return set(book.roles)
    return named


def _declared_rules(catalog: Catalog, book: RoleBook) -> Iterator[Rule]:
    for collection in catalog.collections.values():
        rules = (
            *collection.rules.values(),
            collection.firewall,
            *collection.field_rules.values(),
            *collection.unmasked.values(),
            *collection.skips_hook.values(),
            *(view.read for view in collection.views.values()),
        )
        yield from (rule.source for rule in rules if rule)
    for role in book.roles.values():
        for policy in role.policies:
            if policy.where is not None:
                with suppress(DeclarationError):  # A broken policy grants nothing to anyone.
                    yield as_rule(policy.where)


def _is_my_roles(operand: object) -> bool:
    return isinstance(operand, Variable) and path_of(operand) == ("Me", "roles")
