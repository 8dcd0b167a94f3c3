"""Lists every rule of a project, with where it was declared and which requests it applies to."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from masthead.errors import DeclarationError
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, access_requests_for
from masthead.model.binder import Binder
from masthead.model.bound import BoundCollection
from masthead.model.bound_rules import BoundRule
from masthead.model.catalog import Catalog
from masthead.model.fields import Backlinks, Field, Group, Relation
from masthead.rules.abilities import matches
from masthead.rules.roles import Deny, HeldPolicy, Policy, RoleRegistry
from masthead.rules.traversal import leaves
from masthead.rules.tree import Compare, CompareVariable, Op, Related, Rule, Via

_VERBS_OF_RULE = {
    "update_result": [Verb.UPDATE],
    "transition": [Verb.CHANGE_STATUS, Verb.PUBLISH],
}


@dataclass(frozen=True)
class DeclaredRule:
    """One rule on one collection.

    A default rule or a policy is listed once for each collection, always with the same `place`.
    """

    place: str
    collection: BoundCollection
    rule: BoundRule
    narrows: Sequence[AccessRequest] = ()
    """A caller needs a grant for one of these before the rule can matter."""
    filters_lists: bool = False
    """Whether list queries are filtered by it. Other rules only check rows already found."""
    policy: HeldPolicy | None = None
    """The policy whose condition it is, if any."""

    @property
    def is_deny(self) -> bool:
        return self.policy is not None and isinstance(self.policy.policy, Deny)

    def operands(self) -> Iterator[tuple[Field | None, Any]]:
        """Yield each value and variable as it was written, with the field it is compared with."""
        return _operands(self.rule.source, Binder(self.collection))


def declared_rules(catalog: Catalog, role_registry: RoleRegistry) -> Iterator[DeclaredRule]:
    """Yield the rules of all collections, fields, actions and policies."""
    for collection in catalog.collections.values():
        yield from _document_rules(collection)
        yield from _field_rules(collection)
    for name, action in catalog.actions.items():
        yield DeclaredRule(f"Action {name}", action.subject, action.rule)
    yield from _policy_rules(catalog, role_registry)


def _document_rules(collection: BoundCollection) -> Iterator[DeclaredRule]:
    for name, rule in collection.rules.items():
        is_own = getattr(collection.declared.access, name) is not None
        place = f"{collection.name}, access.{name}" if is_own else f"default_access.{name}"
        verbs = [verb for verb in collection.verbs if verb in _VERBS_OF_RULE.get(name, [name])]
        narrows = [AccessRequest(collection, verb) for verb in verbs]
        yield DeclaredRule(place, collection, rule, narrows, any(verb.is_read for verb in verbs))
    for name, view in collection.views.items():
        if view.read:
            narrows = [AccessRequest(collection, Verb.READ, name)]
            place = f"{collection.name}, view {name}"
            yield DeclaredRule(place, collection, view.read, narrows, filters_lists=True)
    if firewall := collection.firewall:
        yield DeclaredRule(f"{collection.name}, firewall", collection, firewall, filters_lists=True)


def _field_rules(collection: BoundCollection) -> Iterator[DeclaredRule]:
    def declared(place: str, rule: BoundRule, verb: str) -> DeclaredRule:
        narrows = [
            access_request
            for access_request in access_requests_for(collection)
            if access_request.verb == verb
        ]
        return DeclaredRule(f"{collection.name}, {place}", collection, rule, narrows)

    for (field, action), rule in collection.field_rules.items():
        yield declared(f"{field}.{action}", rule, action)
    for field, rule in collection.unmasked.items():
        yield declared(f"{field}.mask", rule, Verb.READ)
    for rule in collection.skips_hook.values():
        yield declared("hooks.after_read", rule, Verb.READ)


def _policy_rules(catalog: Catalog, role_registry: RoleRegistry) -> Iterator[DeclaredRule]:
    for name, role in role_registry.roles.items():
        for policy in role.policies:
            for ability, (collection, verb) in catalog.subjects.items():
                if policy.where is not None and matches(policy.ability, ability):
                    with suppress(DeclarationError):  # A broken policy is reported separately.
                        rule = catalog.bind_policy(policy, ability)
                        place = place_of_policy(name, policy)
                        held = HeldPolicy(name, policy)
                        yield DeclaredRule(place, collection, rule, (), verb.is_read, held)


def place_of_policy(role: str, policy: Policy) -> str:
    return f"Role {role}, {type(policy).__name__.lower()} {policy.ability}"


def _operands(
    rule: Rule, binder: Binder, under: Relation | None = None
) -> Iterator[tuple[Field | None, Any]]:
    """With `under`, which is a polymorphic relation, each name is one of its collections."""
    field_named = under.by_target.__getitem__ if under else binder.field
    for leaf, _ in leaves(rule):
        match leaf:
            case Compare(name, op, value) if op is not Op.IS_NULL:
                yield from ((field_named(name), item) for item in _items(value))
            case CompareVariable(variable, _, value):
                yield from ((None, item) for item in (variable, *_items(value)))
            case Related(name, _, where):
                field = field_named(name)
                if isinstance(field, Group):
                    yield from _operands(where, replace(binder, group=field))
                elif isinstance(field, Relation) and field.is_polymorphic:
                    yield from _operands(where, binder, field)
                else:
                    assert isinstance(field, Relation | Backlinks)  # The rule was bound.
                    yield from _operands(where, Binder(binder.collection.target_of(field)))
            case Via(name):
                yield from _operands(leaf.where, Binder(binder.collection.catalog.collection(name)))


def _items(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple | set | frozenset) else [value]
