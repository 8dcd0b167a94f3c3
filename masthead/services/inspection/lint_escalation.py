"""Finds ways for a caller to gain a right by choosing the data that a rule trusts."""

from collections.abc import Callable, Iterator

from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, steps_for
from masthead.model.bound import BoundCollection
from masthead.model.conditions import Exists, FieldTest
from masthead.model.fields import Field
from masthead.model.fields.structures import Structure
from masthead.rules.operands import ACCOUNT_FLAGS, Me, Variable, path_of
from masthead.rules.roles import BUILT_IN_ROLES, RoleRegistry
from masthead.rules.traversal import fold_normalized, leaves, map_children
from masthead.rules.tree import (
    ALWAYS,
    AUTHENTICATED,
    NEVER,
    PUBLIC,
    And,
    CompareVariable,
    Not,
    Op,
    Rule,
    all_of,
    any_of,
)
from masthead.services.access.declared_rules import DeclaredRule
from masthead.services.inspection.findings import Finding, FindingCode, ReachTable
from masthead.services.inspection.reach import Reach, holder_of, reach_under
from masthead.services.runtime.context import RequestContext


class EscalationLint:
    """Finds rights that callers can give themselves, by checking what each role can write."""

    def __init__(self, ctx: RequestContext, role_registry: RoleRegistry, reach: ReachTable) -> None:
        self._ctx = ctx
        self._role_registry = role_registry
        self._reach = reach

    async def unguarded_creates(self, collection: BoundCollection) -> list[Finding]:
        """Report fields that a role may not update, but may set freely in a new document."""
        findings = []
        for field in collection.own_fields:
            rule = collection.field_rules.get((field.path, "update"))
            if rule is None or not _needs_create_rule(collection, field, rule.source):
                continue
            for_creator = _assuming(rule.bound, lambda test: _creator_meets(collection, test))
            roles = [
                role
                for role in self._role_registry.roles
                if self._may(role, collection, Verb.CREATE)
                and not _tests_field(self._condition(role, collection, Verb.CREATE), field)
                and await self._reach_under(role, collection, for_creator) is not Reach.ALL
            ]
            if roles:
                message = (
                    f"It limits who changes {field.path}, but the role {roles[0]} may give it any "
                    "value in a new document. Add the same rule as create=, or create=True if "
                    "that is intended."
                )
                place = f"{collection.name}, {field.path}.update"
                findings.append(Finding(FindingCode.UNGUARDED_CREATE, place, message))
        return findings

    async def self_grants(self, declared: DeclaredRule) -> list[Finding]:
        """Report rules that trust documents of another collection which anyone may write."""
        findings = []
        for lookup in _granting_lookups(declared.rule.bound, declared.is_deny):
            for verb in (Verb.CREATE, Verb.UPDATE):
                roles = [r for r in BUILT_IN_ROLES if await self._can_forge(r, lookup, verb)]
                if roles:
                    who = "anyone" if PUBLIC.role in roles else "any signed-in user"
                    target, link = lookup.collection.name, lookup.links[0][0].name
                    message = (
                        f"It trusts {target}, where {who} may {verb.key} a document that gives "
                        f"them access. Narrow access.{verb} of {target}, or add {verb}= to "
                        f"{target}.{link}."
                    )
                    findings.append(Finding(FindingCode.SELF_GRANT, declared.place, message))
        return findings

    async def unverified_emails(self, declared: DeclaredRule) -> list[Finding]:
        """Report rules that trust `Me.email` and apply to a user who has just signed up."""
        collection, rule, role = declared.collection, declared.rule.bound, AUTHENTICATED.role
        if not (self._ctx.runtime.project.sign_up and _uses_email(declared)):
            return []
        if declared.policy and not holder_of(role, self._role_registry).has_role(
            declared.policy.role
        ):
            return []
        # An action has no access requests, because it needs no grant.
        requests = declared.narrows or [
            each for each in self._reach if each.collection is collection
        ]
        if requests and all(self._reach[each][role] is Reach.NONE for each in requests):
            return []
        if await self._reach_under(role, collection, _after_sign_up(rule)) is not Reach.SOME:
            return []
        message = (
            "It trusts Me.email, but sign-up does not verify addresses, so anyone can claim a "
            "free one. Compare a User field with Me.id, require Me.is_email_verified or a role "
            "too, or remove sign_up=True."
        )
        return [Finding(FindingCode.UNVERIFIED_EMAIL, declared.place, message)]

    async def _can_forge(self, role: str, lookup: Exists, verb: Verb) -> bool:
        """Whether the role can write a live document that `lookup` finds, for any target."""
        target = lookup.collection
        needed = [verb, Verb.READ] if verb is Verb.UPDATE else [verb]
        if target.workflow:
            needed.append(Verb.PUBLISH)
        if not all(self._may(role, target, each) for each in needed):
            return False
        condition = self._condition(role, target, verb)
        if await self._reach_under(role, target, _assuming(condition)) is not Reach.ALL:
            return False  # It also depends on a role, a function or another document.

        async def is_freely_writable(field: Field) -> bool:
            rules = (target.field_rules.get((step.path, verb)) for step in field.lineage)
            guard = And(tuple(rule.bound for rule in rules if rule))
            return (
                field.lineage[0].name in target.writable
                and not _tests_field(condition, field)
                and await self._reach_under(role, target, _assuming(guard)) is Reach.ALL
            )

        links = [theirs for theirs, _ in lookup.links if theirs is not system_fields.TENANT]
        # A unique link is safe: another document already holds any value worth taking.
        if not any([await is_freely_writable(link) and not link.unique for link in links]):
            return False
        if verb is Verb.UPDATE:  # A document that gives access already can be pointed elsewhere.
            return True
        for test, _ in leaves(lookup.where):
            if isinstance(test, FieldTest) and not await is_freely_writable(test.field):
                is_required_to_write = any(
                    _is_same_test(test, other) for other, _ in leaves(condition)
                )
                if not (_is_filled_in(target, test) or is_required_to_write):
                    return False
        return True

    def _may(self, role: str, collection: BoundCollection, verb: Verb) -> bool:
        by_role = self._reach.get(AccessRequest(collection, verb))
        return by_role is not None and by_role[role] is not Reach.NONE

    def _condition(self, role: str, collection: BoundCollection, verb: Verb) -> Rule:
        steps = steps_for(holder_of(role, self._role_registry), AccessRequest(collection, verb))
        return And(tuple(step.condition for step in steps))

    async def _reach_under(self, role: str, collection: BoundCollection, rule: Rule) -> Reach:
        return await reach_under(self._ctx, holder_of(role, self._role_registry), collection, rule)


def _needs_create_rule(collection: BoundCollection, field: Field, update: Rule) -> bool:
    if any((step.path, "create") in collection.field_rules for step in field.lineage):
        return False
    if isinstance(field, Structure):
        return any(_needs_create_rule(collection, each, update) for each in field.children.values())
    # Without a default, a required or write-once field can only get its value from the creator.
    return field.default is not None or not (field.required or update is NEVER)


def _creator_meets(collection: BoundCollection, test: FieldTest) -> bool:
    """Whether to assume that the creator of a new document passes `test`.

    A test against a literal is about the document's state, not about who the caller is.
    """
    return not _is_about_caller(test.operand) or _is_filled_in(collection, test)


def _is_filled_in(collection: BoundCollection, test: FieldTest) -> bool:
    """Whether a new document passes `test` by default, because the variable is filled in."""
    field = test.field
    is_creator = field is system_fields.CREATED_BY
    filled = Me.id if is_creator else collection.firewall_defaults.get(field.path, field.default)
    return _is_same_variable(filled, test.operand)


def _is_same_test(test: FieldTest, other: Rule) -> bool:
    return (
        isinstance(other, FieldTest)
        and other.field is test.field
        and _is_same_variable(other.operand, test.operand)
    )


def _is_same_variable(one: object, other: object) -> bool:
    return (
        isinstance(one, Variable) and isinstance(other, Variable) and path_of(one) == path_of(other)
    )


def _is_about_caller(operand: object) -> bool:
    return isinstance(operand, Variable) and path_of(operand)[0] in ("Me", "Ctx")


def _tests_field(rule: Rule, field: Field) -> bool:
    """Whether the rule has a condition on the field, or on one inside it."""
    return any(
        isinstance(leaf, FieldTest) and field in leaf.field.lineage for leaf, _ in leaves(rule)
    )


def _assuming(rule: Rule, is_met: Callable[[FieldTest], bool] = lambda test: True) -> Rule:
    """Decide in the caller's favour each test of the document's own fields that `is_met` picks."""

    def decide(leaf: Rule, negated: bool) -> Rule:
        if isinstance(leaf, FieldTest) and is_met(leaf):
            return ALWAYS
        return Not(leaf) if negated else leaf

    return fold_normalized(rule, decide, all_of, any_of)


def _after_sign_up(rule: Rule) -> Rule:
    """The rule for a new user, who is not staff and whose email is not verified."""
    match rule:
        case CompareVariable(Variable() as variable, Op.EQ | Op.NE as op, bool() as value) if any(
            path_of(variable) == ("Me", flag) for flag in ACCOUNT_FLAGS
        ):
            return NEVER if value == (op is Op.EQ) else ALWAYS
    return map_children(rule, _after_sign_up)


def _granting_lookups(rule: Rule, negated: bool) -> Iterator[Exists]:
    """The lookups in other collections where a match lets the caller in."""
    for leaf, is_negated in leaves(rule, negated):
        if isinstance(leaf, Exists):
            if not is_negated:
                yield leaf
            yield from _granting_lookups(leaf.where, is_negated)


def _uses_email(declared: DeclaredRule) -> bool:
    return any(_is_same_variable(value, Me.email) for _, value in declared.operands())
