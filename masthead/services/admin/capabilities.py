"""Computes what a caller can really do, given rules, denies, masks and prerequisite verbs.

Abilities alone do not tell. A view also obeys the denies of its collection, an update requires a
read, and under `~HasRole(...)` a caller gets more access by holding fewer roles.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, StepKind, effective_rule, steps_for
from masthead.model.bound import BoundCollection
from masthead.model.bound_rules import BoundRule
from masthead.model.catalog import Catalog, ImplicitGrant
from masthead.model.fields import Field, File
from masthead.rules.abilities import READ_ACROSS_TENANTS
from masthead.rules.actors import Actor
from masthead.rules.tree import And, Or, Rule
from masthead.services.admin.formulas import (
    FALSE,
    TRUE,
    Budget,
    Formula,
    ImplicationChecker,
    Unknown,
    conjunction,
    disjunction,
)
from masthead.services.admin.named_roles import roles_by_collection
from masthead.services.admin.rule_formulas import FormulaBuilder, RowKind

_IS_PUBLISHED = Unknown("the version is published")
_IS_NOT_DELETED = Unknown("the document is not in the trash")
_IS_CURRENT = Unknown("the version has not been replaced")


@dataclass(frozen=True, eq=False)
class CollectionCapabilities:
    """Maps each operation, described in words, to the condition under which a caller may do it."""

    conditions: Mapping[str, Formula]

    def excess_over(
        self, *others: "CollectionCapabilities", checker: ImplicationChecker
    ) -> str | None:
        """Find an operation that these capabilities allow in a case where none of `others` does."""
        for operation, condition in self.conditions.items():
            known = [other.conditions.get(operation, FALSE) for other in others]
            if condition not in known and not checker.implies(condition, disjunction(*known)):
                return operation
        return None


class CapabilityCache:
    """Computes capabilities once for all callers whose relevant roles are the same.

    A role edit compares every holder on every collection, which would otherwise take seconds.
    """

    def __init__(self, catalog: Catalog, budget: Budget) -> None:
        self._budget = budget
        self._roles_by_collection = cache(partial(roles_by_collection, catalog))
        self._in_tenant = cache(Actor.in_tenant)
        self._cache: dict[tuple[object, ...], CollectionCapabilities] = {}

    def get(
        self, actor: Actor, collection: BoundCollection, tenant: str | None
    ) -> CollectionCapabilities:
        """What `actor` can do with `tenant` picked. `collection` may be an action's subject."""
        relevant = self._roles_by_collection(actor.role_registry)[collection]
        inside = self._in_tenant(actor, tenant) if tenant and collection.tenant_scoped else actor
        held = inside.roles.intersection(relevant)
        held_globally = frozenset(role for role in held if inside.has_role(role, globally=True))
        place = (tenant is None, tenant in actor.memberships)
        account = (type(actor), actor.is_email_verified)
        key = (collection, actor.role_registry, account, place, held, held_globally)
        if key not in self._cache:
            finder = _CapabilityFinder(inside, collection, tenant)
            self._cache[key] = CollectionCapabilities(dict(finder.find()))
            self._budget.spend(len(self._cache[key].conditions))
        return self._cache[key]


class _CapabilityFinder:
    """Lists all that one caller might do with one collection, each with its condition."""

    def __init__(self, actor: Actor, collection: BoundCollection, tenant: str | None) -> None:
        self._actor = actor
        self._collection = collection
        self._lacks_tenant = collection.tenant_scoped and not tenant
        self._is_member = tenant in actor.memberships
        self._may = cache(self._decision)

    def find(self) -> Iterator[tuple[str, Formula]]:
        collection, catalog = self._collection, self._collection.catalog
        action = catalog.actions.get(collection.name)
        if action and action.subject is collection:
            if not self._lacks_tenant:
                yield f"call {action.name}", self._meets([action.rule])
        elif not self._lacks_tenant:
            yield from self._reads()
            yield from self._writes()
            if rule := collection.rule("introspect"):
                yield f"introspect {collection.name}", self._meets([rule])
        elif self._reads_across_tenants():
            yield from self._reads()

    def _reads_across_tenants(self) -> bool:
        is_possible = READ_ACROSS_TENANTS in self._collection.catalog.abilities
        return is_possible and self._actor.has_ability(READ_ACROSS_TENANTS)

    def _reads(self) -> Iterator[tuple[str, Formula]]:
        collection = self._collection
        unguarded = cache(self._readable)
        yield f"read {collection.name}", unguarded(tuple(collection.views))
        for field in (*collection.fields.values(), *collection.own_fields):
            root, name = field.lineage[0].name, f"{collection.name}.{field.path}"
            views = tuple(key for key, view in collection.views.items() if root in view.fields)
            shown = stored = unguarded(views)
            if shown != FALSE and collection.can_hide(field):
                rules = self._field_rules(field, "read")
                shown = self._readable(views, rules)
                stored = self._readable(views, [*rules, *self._unmasking_rules(field)])
            yield f"read {name}", shown
            yield f"read {name} unmasked", stored
            if isinstance(field, File):
                served = self._meets([collection.rule("serve")])
                yield f"download {name}", conjunction(stored, served)

    def _readable(self, views: Iterable[str], rules: Sequence[BoundRule | None] = ()) -> Formula:
        """The versions that the caller reads, directly or in one of `views`, under `rules`."""

        def through(view: str | None) -> Formula:
            return conjunction(self._may(Verb.READ, view), self._meets(rules, view=view))

        history = disjunction(_IS_CURRENT, self._may(Verb.READ_HISTORY))
        sources = disjunction(
            conjunction(through(None), history),
            *(conjunction(through(view), _IS_CURRENT) for view in views),
        )
        trash = disjunction(_IS_NOT_DELETED, self._may(Verb.READ_DELETED))
        return conjunction(sources, self._drafts(), trash)

    def _writes(self) -> Iterator[tuple[str, Formula]]:
        name = self._collection.name
        found = conjunction(self._may(Verb.READ), self._drafts())
        in_trash = conjunction(found, self._may(Verb.READ_DELETED))
        yield f"delete {name}", conjunction(found, self._may(Verb.DELETE))
        yield f"undelete {name}", conjunction(in_trash, self._may(Verb.DELETE))
        yield f"purge {name}", conjunction(in_trash, self._may(Verb.PURGE))
        yield f"change the status of {name}", conjunction(found, self._may(Verb.CHANGE_STATUS))
        yield f"publish {name}", conjunction(found, self._may(Verb.PUBLISH))
        updating = conjunction(found, self._may(Verb.UPDATE), self._result_of_update())
        yield from self._saves(Verb.CREATE, self._may(Verb.CREATE))
        yield from self._saves(Verb.UPDATE, updating)

    def _saves(self, verb: Verb, allowed: Formula) -> Iterator[tuple[str, Formula]]:
        """Yield the capabilities of a create or an update: plain, by upsert, and for each field."""
        collection, operation = self._collection, f"{verb.value} {self._collection.name}"
        if allowed == FALSE:
            return
        yield operation, allowed
        upsert = [collection.rule("upsert")]
        result = self._meets(upsert, verb, row="result") if verb is Verb.UPDATE else TRUE
        yield f"{operation} by upsert", conjunction(allowed, self._meets(upsert, verb), result)
        for field in collection.own_fields:
            rules = self._field_rules(field, verb.value)
            yield f"{operation}.{field.path}", conjunction(allowed, self._meets(rules, verb))

    def _result_of_update(self) -> Formula:
        """The condition that a document must meet after an update."""
        formulas = []
        for step in steps_for(
            self._actor, AccessRequest(self._collection, Verb.UPDATE, of_result=True)
        ):
            formula = self._formula(step.condition, Verb.UPDATE, row="result")
            if step.kind is StepKind.GRANT and "update_result" in self._collection.rules:
                # That rule replaces a grant that came from the update rule.
                implicit_grants = tuple(
                    grant.condition
                    for grant in step.alternatives
                    if grant.policy and isinstance(grant.policy.policy, ImplicitGrant)
                )
                formula = disjunction(formula, self._formula(Or(implicit_grants), Verb.UPDATE))
            formulas.append(formula)
        return conjunction(*formulas)

    def _drafts(self) -> Formula:
        if not self._collection.workflow:
            return TRUE
        return disjunction(_IS_PUBLISHED, self._may(Verb.READ_DRAFTS))

    def _decision(self, verb: Verb, view: str | None = None) -> Formula:
        steps = steps_for(self._actor, AccessRequest(self._collection, verb, view))
        return self._formula(And(tuple(step.condition for step in steps)), verb, view)

    def _field_rules(self, field: Field, action: str) -> list[BoundRule | None]:
        return [self._collection.field_rules.get((step.path, action)) for step in field.lineage]

    def _unmasking_rules(self, field: Field) -> list[BoundRule | None]:
        """The `unless` of each mask and hook that changes the field."""
        paths = {step.path for step in field.lineage}
        hooks = self._collection.skips_hook.items()
        return [
            *map(self._collection.unmasked.get, paths),
            *(rule for hook, rule in hooks if not paths.isdisjoint(hook.changes)),
        ]

    def _meets(
        self,
        rules: Iterable[BoundRule | None],
        verb: Verb = Verb.READ,
        view: str | None = None,
        row: RowKind = "found",
    ) -> Formula:
        """The formula for meeting all of `rules`."""
        bound = (effective_rule(self._actor, rule) for rule in rules if rule)
        return conjunction(*(self._formula(rule, verb, view, row) for rule in bound))

    def _formula(
        self, rule: Rule, verb: Verb, view: str | None = None, row: RowKind = "found"
    ) -> Formula:
        access_request = AccessRequest(self._collection, verb, view)
        return FormulaBuilder(self._actor, self._is_member, access_request, row).build(rule)
