"""Finds the roles that rules refer to. Such a role gives more than the abilities that it lists."""

from collections import defaultdict

from masthead.model.bound import BoundCollection
from masthead.model.catalog import Catalog
from masthead.rules.abilities import READ_ACROSS_TENANTS, matches
from masthead.rules.operands import Variable, path_of
from masthead.rules.roles import RoleRegistry
from masthead.rules.traversal import walk
from masthead.rules.tree import Can, Compare, CompareVariable, HasRole, Op, Rule
from masthead.services.access.declared_rules import declared_rules


def roles_named_by_rules(catalog: Catalog, role_registry: RoleRegistry) -> set[str]:
    """The roles that any rule refers to, and those in the hierarchy.

    A project lists a role in the hierarchy to mark that only a rule function uses it.
    """
    rules = (declared.rule.source for declared in declared_rules(catalog, role_registry))
    return set(role_registry.hierarchy).union(*(_roles_in(rule, role_registry) for rule in rules))


def roles_by_collection(
    catalog: Catalog, role_registry: RoleRegistry
) -> dict[BoundCollection, set[str]]:
    """For each collection and action, the roles that can change what a caller may do with it."""
    roles: dict[BoundCollection, set[str]] = defaultdict(lambda: set(role_registry.hierarchy))
    abilities: dict[BoundCollection, set[str]] = defaultdict(lambda: {READ_ACROSS_TENANTS})
    for key, (collection, _) in catalog.subjects.items():
        abilities[collection].add(key)
    for declared in declared_rules(catalog, role_registry):
        rule = declared.rule.source
        roles[declared.collection] |= _roles_in(rule, role_registry)
        abilities[declared.collection] |= {n.ability for n in walk(rule) if isinstance(n, Can)}
    for name, role in role_registry.roles.items():
        patterns = {policy.ability for policy in role.all_policies}
        for collection, keys in abilities.items():
            if any(matches(pattern, key) for pattern in patterns for key in keys):
                roles[collection].add(name)
    return roles


def _roles_in(rule: Rule, role_registry: RoleRegistry) -> set[str]:
    named = set()
    for node in walk(rule):
        match node:
            case HasRole():
                named.add(node.role.removesuffix("+"))
            case CompareVariable(left, Op.CONTAINS, str() as role) if _is_my_roles(left):
                named.add(role)
            case Compare(left, _, right) | CompareVariable(left, _, right):
                if _is_my_roles(left) or _is_my_roles(right):  # Any role could matter.
                    return set(role_registry.roles)
    return named


def _is_my_roles(operand: object) -> bool:
    if isinstance(operand, list | tuple):
        return any(map(_is_my_roles, operand))
    return isinstance(operand, Variable) and path_of(operand) == ("Me", "roles")
