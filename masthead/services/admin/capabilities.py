"""What a caller can really do, once rules, denies, masks and prerequisite verbs are counted.

An ability alone does not say: a view also obeys the denies of its collection, an update takes a
read, and under `~HasRole(...)` a caller gets more by holding less.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, partial

from masthead.model.access import Verb
from masthead.model.bound import BoundCollection, BoundRule
from masthead.model.catalog import Catalog, Opening
from masthead.model.fields import Field, File
from masthead.model.steps import Question, StepKind, as_it_binds, steps_for
from masthead.rules.abilities import READ_ACROSS_TENANTS
from masthead.rules.actors import Actor
from masthead.rules.tree import And, Or
from masthead.services.admin.formulas import (
    FALSE,
    TRUE,
    Formula,
    Unknown,
    conjunction,
    disjunction,
    implies,
)
from masthead.services.admin.named_roles import roles_by_collection
from masthead.services.admin.rule_formulas import FormulaBuilder, Subject

_IS_PUBLISHED = Unknown("the version is published")
_IS_NOT_DELETED = Unknown("the document is not in the trash")
_IS_CURRENT = Unknown("the version has not been replaced")


@dataclass(frozen=True, eq=False)
class Capabilities:
    """For each thing that a caller might do, in words, the condition under which they can."""

    conditions: Mapping[str, Formula]

    def excess_over(self, *others: "Capabilities") -> str | None:
        """Something that these allow where none of `others` does."""
        for what, condition in self.conditions.items():
            known = [other.conditions.get(what, FALSE) for other in others]
            if condition not in known and not implies(condition, disjunction(*known)):
                return what
        return None


class CapabilityCache:
    """Gives one object for all callers who differ only in roles that a collection ignores.

    A role edit compares every holder on every collection, which would otherwise take seconds.
    """

    def __init__(self, catalog: Catalog) -> None:
        self._roles_by_collection = cache(partial(roles_by_collection, catalog))
        self._in_tenant = cache(Actor.in_tenant)
        self._found: dict[tuple[object, ...], Capabilities] = {}

    def get(self, actor: Actor, collection: BoundCollection, tenant: str | None) -> Capabilities:
        """With `tenant` picked. `collection` may also be the subject of an action."""
        relevant = self._roles_by_collection(actor.book)[collection]
        inside = self._in_tenant(actor, tenant) if tenant and collection.tenant_scoped else actor
        held = inside.roles.intersection(relevant)
        held_globally = frozenset(role for role in held if inside.has_role(role, globally=True))
        place = (tenant is None, tenant in actor.memberships)
        key = (collection, actor.book, type(actor), place, held, held_globally)
        if key not in self._found:
            finder = _CapabilityFinder(inside, collection, tenant)
            self._found[key] = Capabilities(dict(finder.find()))
        return self._found[key]


class _CapabilityFinder:
    def __init__(self, actor: Actor, collection: BoundCollection, tenant: str | None) -> None:
        self._actor = actor
        self._collection = collection
        self._lacks_tenant = collection.tenant_scoped and not tenant
        self._builder = FormulaBuilder(actor, tenant in actor.memberships)
        self._may = cache(self._decision)

    def find(self) -> Iterator[tuple[str, Formula]]:
        collection, catalog = self._collection, self._collection.catalog
        action = catalog.actions.get(collection.name)
        if action and action.subject is collection:
            if not self._lacks_tenant:
                yield f"call {action.name}", self._meets(action.rule)
        elif not self._lacks_tenant:
            yield from self._reads()
            yield from self._writes()
            if rule := collection.rule("introspect"):
                yield f"introspect {collection.name}", self._meets(rule)
        elif self._reads_across_tenants():
            yield from self._reads()

    def _reads_across_tenants(self) -> bool:
        is_possible = READ_ACROSS_TENANTS in self._collection.catalog.abilities
        return is_possible and self._actor.has_ability(READ_ACROSS_TENANTS)

    def _reads(self) -> Iterator[tuple[str, Formula]]:
        collection = self._collection
        readable = cache(self._readable)
        yield f"read {collection.name}", readable(tuple(collection.views))
        for field in (*collection.fields.values(), *collection.own_fields):
            root, name = field.lineage[0].name, f"{collection.name}.{field.path}"
            rows = readable(tuple(n for n, view in collection.views.items() if root in view.fields))
            if rows == FALSE or not collection.can_hide(field):
                shown = stored = rows
            else:
                shown = conjunction(rows, self._field_rules(field, "read"))
                masks = (collection.unmasked.get(step.path) for step in field.lineage)
                stored = conjunction(shown, *map(self._meets, [*masks, *self._hooks_on(field)]))
            yield f"read {name}", shown
            yield f"read {name} unmasked", stored
            if isinstance(field, File):
                yield f"download {name}", conjunction(stored, self._meets(collection.rule("serve")))

    def _readable(self, views: Iterable[str]) -> Formula:
        """The versions that the caller reads in the collection or in one of `views`."""
        history = disjunction(_IS_CURRENT, self._may(Verb.READ_HISTORY))
        sources = disjunction(
            conjunction(self._may(Verb.READ), history),
            *(conjunction(self._may(Verb.READ, view), _IS_CURRENT) for view in views),
        )
        trash = disjunction(_IS_NOT_DELETED, self._may(Verb.READ_DELETED))
        return conjunction(sources, self._drafts(), trash)

    def _writes(self) -> Iterator[tuple[str, Formula]]:
        collection, name = self._collection, self._collection.name
        found = conjunction(self._may(Verb.READ), self._drafts())
        in_trash = conjunction(found, self._may(Verb.READ_DELETED))
        yield f"delete {name}", conjunction(found, self._may(Verb.DELETE))
        yield f"undelete {name}", conjunction(in_trash, self._may(Verb.DELETE))
        yield f"purge {name}", conjunction(in_trash, self._may(Verb.PURGE))
        yield f"change the status of {name}", conjunction(found, self._may(Verb.CHANGE_STATUS))
        yield f"publish {name}", conjunction(found, self._may(Verb.PUBLISH))
        upsert = collection.rule("upsert")
        saves = {
            "create": (self._may(Verb.CREATE), self._meets(upsert)),
            "update": (
                conjunction(found, self._may(Verb.UPDATE), self._may_leave_result()),
                conjunction(self._meets(upsert), self._meets(upsert, row="result")),
            ),
        }
        for verb_name, (saving, upserting) in saves.items():
            yield f"{verb_name} {name}", saving
            yield f"{verb_name} {name} by upsert", conjunction(saving, upserting)
            for field in collection.own_fields if saving != FALSE else ():
                allowed = conjunction(saving, self._field_rules(field, verb_name))
                yield f"{verb_name} {name}.{field.path}", allowed

    def _may_leave_result(self) -> Formula:
        """What the result of an update must meet."""
        formulas = []
        for step in steps_for(self._actor, Question(self._collection, Verb.UPDATE, of_result=True)):
            formula = self._builder.build(step.condition, "result")
            if step.kind is StepKind.GRANT and "update_result" in self._collection.rules:
                # That rule replaces a grant that came from the update rule.
                openings = tuple(
                    grant.condition
                    for grant in step.alternatives
                    if grant.policy and isinstance(grant.policy.policy, Opening)
                )
                formula = disjunction(formula, self._builder.build(Or(openings)))
            formulas.append(formula)
        return conjunction(*formulas)

    def _drafts(self) -> Formula:
        if not self._collection.workflow:
            return TRUE
        return disjunction(_IS_PUBLISHED, self._may(Verb.READ_DRAFTS))

    def _decision(self, verb: Verb, view: str | None = None) -> Formula:
        if verb not in self._collection.verbs:
            return FALSE
        steps = steps_for(self._actor, Question(self._collection, verb, view))
        return self._builder.build(And(tuple(step.condition for step in steps)))

    def _field_rules(self, field: Field, action: str) -> Formula:
        rules = (self._collection.field_rules.get((step.path, action)) for step in field.lineage)
        return conjunction(*map(self._meets, rules))

    def _hooks_on(self, field: Field) -> list[BoundRule]:
        """The `unless` of each hook that changes the field."""
        return [
            rule
            for hook, rule in self._collection.skips_hook.items()
            if any(step.path in hook.changes for step in field.lineage)
        ]

    def _meets(self, rule: BoundRule | None, row: Subject = "found") -> Formula:
        return TRUE if rule is None else self._builder.build(as_it_binds(self._actor, rule), row)
