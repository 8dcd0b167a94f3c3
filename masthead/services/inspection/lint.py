"""Finds access rules that are valid but probably not what their author meant."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from masthead.db.content_tables import is_indexed
from masthead.errors import suggest
from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, access_requests_for, steps_for
from masthead.model.bound import BoundCollection
from masthead.model.catalog import Catalog
from masthead.model.conditions import Exists, FieldTest
from masthead.model.fields import Field
from masthead.rules.operands import Variable, path_of
from masthead.rules.roles import Deny, RoleRegistry, expand_role
from masthead.rules.traversal import leaves, walk
from masthead.rules.tree import (
    AUTHENTICATED,
    NO_ROWS,
    PUBLIC,
    CompareVariable,
    Constant,
    HasRole,
    Op,
    Rule,
)
from masthead.services.access.declared_rules import DeclaredRule, declared_rules, place_of_policy
from masthead.services.admin.authorization import assert_admin_actor
from masthead.services.identity.actors import current_role_registry
from masthead.services.identity.role_cache import problem_with
from masthead.services.inspection.findings import Finding, FindingCode, ReachTable
from masthead.services.inspection.lint_escalation import EscalationLint
from masthead.services.inspection.lint_values import (
    constant_policies,
    constant_rules,
    doubtful_values,
)
from masthead.services.inspection.reach import Reach, holder_of, reach_of
from masthead.services.runtime.context import RequestContext


@dataclass(frozen=True)
class LintReport:
    """The result of `masthead check`: what each role can reach, and the problems found."""

    roles: list[str]
    reach: ReachTable
    findings: list[Finding]
    """Errors first."""


async def lint_access(ctx: RequestContext) -> LintReport:
    """Check all rules, and the roles in code and in the database. Rule functions are not run."""
    assert_admin_actor(ctx, "admin.permissions.read")
    catalog, role_registry = ctx.runtime.catalog, await current_role_registry(ctx)
    reach = {
        access_request: {
            role: await reach_of(ctx, holder_of(role, role_registry), access_request)
            for role in role_registry.roles
        }
        for collection in catalog.collections.values()
        for access_request in access_requests_for(collection)
    }
    findings = [
        *_public_writes(reach, ctx.runtime.project.sign_up),
        *_broken_policies(catalog, role_registry),
        *constant_policies(role_registry),
        *_partly_fitting_patterns(catalog, role_registry, reach),
        *_unknown_roles("role_hierarchy", role_registry.hierarchy, role_registry),
    ]
    escalation = EscalationLint(ctx, role_registry, reach)
    for collection in catalog.collections.values():
        findings += constant_rules(collection)
        findings += await escalation.unguarded_creates(collection)
    by_place = defaultdict[str, list[DeclaredRule]](list)
    for declared in declared_rules(catalog, role_registry):
        by_place[declared.place].append(declared)
        findings += _unindexed_fields(declared)
        findings += doubtful_values(declared, has_context=bool(ctx.runtime.project.context))
        findings += await escalation.self_grants(declared)
        findings += await escalation.unverified_emails(declared)
    for place, uses in by_place.items():
        source = uses[0].rule.source
        findings += _unknown_roles(
            place, _roles_named_in(walk(source), role_registry), role_registry
        )
        if narrows := [access_request for use in uses for access_request in use.narrows]:
            findings += _missing_grants(place, source, narrows, role_registry)
    distinct = dict.fromkeys(findings)
    return LintReport(
        list(role_registry.roles), reach, sorted(distinct, key=lambda each: not each.is_error)
    )


def _public_writes(reach: ReachTable, has_sign_up: bool) -> Iterator[Finding]:
    """Report writes that anyone can do.

    Public forms are common, and a condition may be enough protection. So a create, or a write with
    a condition, is only a warning.
    """
    for access_request, by_role in reach.items():
        if access_request.verb.is_read:
            continue
        place, adds_only = access_request.collection.name, access_request.verb is Verb.CREATE
        anyone_can_join = has_sign_up and not access_request.collection.tenant_scoped
        if (public := by_role[PUBLIC.role]) is not Reach.NONE:
            limit = ", where a condition holds" if public is Reach.SOME else ""
            message = f"Anyone may {access_request.verb.key} without signing in{limit}."
            is_error = public is Reach.ALL and not adds_only
            yield Finding(FindingCode.PUBLIC_WRITE, place, message, is_error)
        elif anyone_can_join and by_role[AUTHENTICATED.role] is Reach.ALL and not adds_only:
            message = f"Anyone may sign up, and then {access_request.verb.key} others' documents."
            yield Finding(FindingCode.PUBLIC_WRITE, place, message)


def _broken_policies(catalog: Catalog, role_registry: RoleRegistry) -> Iterator[Finding]:
    """Report policies that no longer fit the project."""
    for name, role in role_registry.roles.items():
        for policy in role.all_policies:
            if problem := problem_with(catalog, policy):
                message = f"It no longer fits, and fails closed: {problem}"
                yield Finding(
                    FindingCode.BROKEN_POLICY, place_of_policy(name, policy), message, True
                )


def _partly_fitting_patterns(
    catalog: Catalog, role_registry: RoleRegistry, access_requests: Iterable[AccessRequest]
) -> Iterator[Finding]:
    """Report the collections that a `*` policy matches but its condition does not fit.

    Such a policy is accepted as long as its condition fits one collection.
    """
    for role in role_registry.roles:
        for access_request in access_requests:
            for step in steps_for(holder_of(role, role_registry), access_request):
                for part in step.alternatives or [step]:
                    held = part.policy
                    if held and part.source is NO_ROWS and not problem_with(catalog, held.policy):
                        effect = (
                            "denies everything"
                            if isinstance(held.policy, Deny)
                            else "grants nothing"
                        )
                        yield Finding(
                            FindingCode.BROKEN_POLICY,
                            place_of_policy(held.role, held.policy),
                            f"Its condition does not fit {access_request.collection.name}, "
                            f"so it {effect} there. Narrow the pattern.",
                        )


def _unknown_roles(
    place: str, named: Iterable[str], role_registry: RoleRegistry
) -> Iterator[Finding]:
    for role in named:
        if role not in role_registry.roles:
            fix = (
                suggest(role, role_registry.roles)
                or " Declare it, or create it with adminCreateRole."
            )
            yield Finding(FindingCode.UNKNOWN_ROLE, place, f"There is no role {role!r}.{fix}", True)


def _missing_grants(
    place: str, rule: Rule, narrows: Sequence[AccessRequest], role_registry: RoleRegistry
) -> Iterator[Finding]:
    """Report a rule that cannot take effect, because the ability is not granted."""

    def is_granted(role: str) -> bool:
        permissions = holder_of(role, role_registry).permissions
        return any(permissions.grants(access_request.ability) for access_request in narrows)

    needed = " or ".join(access_request.ability for access_request in narrows)
    positive_leaves = (leaf for leaf, negated in leaves(rule) if not negated)
    for role in _roles_named_in(positive_leaves, role_registry):
        if role in role_registry.roles and not is_granted(role):
            message = f"It names the role {role}, which lacks {needed}. A rule cannot grant it."
            yield Finding(FindingCode.ROLE_LACKS_ABILITY, place, message)
    if not isinstance(rule, Constant) and not any(map(is_granted, role_registry.roles)):
        message = f"No role grants {needed}, so the rule never applies."
        yield Finding(FindingCode.UNREACHED_RULE, place, message)


def _roles_named_in(nodes: Iterable[Rule], role_registry: RoleRegistry) -> Iterator[str]:
    for node in nodes:
        match node:
            case HasRole(role):
                yield from expand_role(role, role_registry.hierarchy)
            case CompareVariable(Variable() as variable, Op.CONTAINS, str() as role):
                if path_of(variable) == ("Me", "roles"):
                    yield role


def _unindexed_fields(declared: DeclaredRule) -> Iterator[Finding]:
    """Report the fields that a rule looks rows up by, if they have no index."""

    def finding(collection: BoundCollection, field: Field) -> Finding:
        is_own = field.name in collection.writable
        fix = "index=True to the field" if is_own else f'indexes=[["{field.name}"]]'
        message = f"It looks rows up by {collection.name}.{field.name}, which has no index."
        return Finding(FindingCode.UNINDEXED_FIELD, declared.place, f"{message} Add {fix}.")

    if declared.filters_lists:
        tested = list(_tested_fields(declared.rule.bound))
        for field in tested:
            if not _has_index(declared.collection, field, tested):
                yield finding(declared.collection, field)
    for node in walk(declared.rule.bound):
        if isinstance(node, Exists):
            links = [theirs for theirs, _ in node.links if theirs is not system_fields.TENANT]
            keys = [*links, *_tested_fields(node.where)]
            if links and not any(_has_index(node.collection, field, keys) for field in links):
                yield finding(node.collection, links[0])


def _tested_fields(rule: Rule) -> Iterator[Field]:
    """The fields that the rule compares in its own collection."""
    return (leaf.field for leaf, _ in leaves(rule) if isinstance(leaf, FieldTest))


def _has_index(collection: BoundCollection, field: Field, tested: Iterable[Field]) -> bool:
    """Whether an index can serve a test of `field`, or none is needed.

    An index on several fields counts only if the rule also tests the fields before this one.
    """
    # Every index separates live versions from drafts. None helps a field with no comparisons.
    needs_no_index = (collection.workflow and field.name == "status") or len(field.operators) == 1
    if needs_no_index or is_indexed(field) or field is system_fields.TENANT:
        return True
    names = {system_fields.TENANT.name, *(each.name for each in tested)}
    return any(
        field.name in takewhile(names.__contains__, (key.removeprefix("-") for key in index))
        for index in collection.declared.indexes
    )
