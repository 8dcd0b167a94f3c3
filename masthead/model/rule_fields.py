"""Finds the fields on which access depends."""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache

from masthead.errors import DeclarationError
from masthead.model.bound_rules import BoundRule
from masthead.model.catalog import Catalog
from masthead.model.conditions import fields_in
from masthead.model.fields import Boolean, Field, Relation, Select
from masthead.rules.abilities import matches
from masthead.rules.roles import RoleRegistry


@lru_cache(maxsize=8)
def is_localized_choice(field: Field) -> bool:
    """Whether the field is a localized `Boolean` or `Select`.

    A rule function may depend on such a field even though no declared rule names it.
    """
    return field.localized and isinstance(field, Boolean | Select)


def fields_named_by_rules(catalog: Catalog, role_registry: RoleRegistry) -> frozenset[Field]:
    """The fields that any rule or policy names. Fields that rule functions read are not known."""
    rules = filter(None, (*_declared_rules(catalog), *_policies(catalog, role_registry)))
    named = (field for rule in rules for field in fields_in(rule.bound))
    return frozenset(field.declared if isinstance(field, Relation) else field for field in named)


def _declared_rules(catalog: Catalog) -> Iterator[BoundRule | None]:
    for each in catalog.collections.values():
        yield each.firewall
        yield from (view.read for view in each.views.values())
        for rules in (each.rules, each.field_rules, each.unmasked, each.skips_hook):
            yield from rules.values()


def _policies(catalog: Catalog, role_registry: RoleRegistry) -> Iterator[BoundRule]:
    policies = [policy for role in role_registry.roles.values() for policy in role.policies]
    for policy in policies:
        for ability in catalog.subjects if policy.where is not None else ():
            if matches(policy.ability, ability):
                with suppress(DeclarationError):  # It does not fit this collection.
                    yield catalog.bind_policy(policy, ability)
