"""What one caller may see of one collection: which rows, and which of their fields."""

from collections.abc import Awaitable, Container
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from masthead.errors import Forbidden, MastheadError, Unauthenticated
from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.access_steps import AccessRequest, StepKind, effective_rule
from masthead.model.bound import BoundCollection
from masthead.model.bound_rules import BoundRule
from masthead.model.conditions import (
    IS_CURRENT,
    IS_LATEST,
    IS_LIVE,
    Exists,
    FieldTest,
    Likely,
    Value,
)
from masthead.model.fields import Field
from masthead.model.fields.base import ALL_LOCALES
from masthead.model.hooks import AfterRead
from masthead.model.read_options import ReadMode, ReadOptions
from masthead.model.workflow import PUBLISHED
from masthead.rules.tree import (
    ALWAYS,
    NEVER,
    Constant,
    Not,
    Op,
    Rule,
    all_of,
    any_of,
    matches_nothing,
)
from masthead.services.access.authorization import (
    assert_actor_can_perform,
    deny_on_refusal,
    is_refusal,
    predicate_for,
)
from masthead.services.access.evaluator import RuleEvaluator
from masthead.services.runtime.context import RequestContext

IS_TRASHED = Not(FieldTest(system_fields.DELETED_AT, Op.IS_NULL))
_SAME_DOCUMENT = ((system_fields.ID, system_fields.ID),)


@dataclass(slots=True)
class Check:
    """A settled rule. Unless it is a constant, SQL returns its outcome with each row."""

    label: str
    rule: Rule

    @property
    def needs_row(self) -> bool:
        return not isinstance(self.rule, Constant)

    def holds(self, row: dict[str, Any]) -> bool:
        return bool(row[self.label]) if self.needs_row else self.rule is ALWAYS


@dataclass(slots=True)
class Guard:
    """What can come between a caller and a field's stored value."""

    field: Field
    shown: Check
    unmasked: Check
    unhooked: list[Check]

    @property
    def checks(self) -> list[Check]:
        return [self.shown, self.unmasked, *self.unhooked]

    def conceals(self, row: dict[str, Any]) -> bool:
        return not all(check.holds(row) for check in self.checks)


@dataclass(slots=True, eq=False)
class Scope:
    ctx: RequestContext
    collection: BoundCollection
    read_options: ReadOptions
    fields: dict[str, Field]
    """The collection's, or a view's."""
    refusal: MastheadError | None = None
    where: Rule = NEVER
    """Picks the one version of each document that the caller gets."""
    any_version: Rule = NEVER
    """The versions that the caller may read, current or not."""
    guards: dict[str, Guard] = field(default_factory=dict)
    """By each field's path."""
    hooks: list[tuple[AfterRead, Check]] = field(default_factory=list)
    """Each `after_read` hook, with where it is skipped."""
    translations: dict[str, "Scope"] = field(default_factory=dict)
    """When every locale is read, the first picks the documents, and each other has a scope here."""

    def visibility(self, field: Field) -> Rule:
        """The rows on which the caller sees the field as it is stored."""
        if field.lineage[0].name not in self.fields:
            return NEVER
        guards = (self.guards[step.path] for step in field.lineage if step.path in self.guards)
        return all_of(*(check.rule for guard in guards for check in guard.checks))

    def conceals(self, field: Field, row: dict[str, Any]) -> bool:
        """Whether the field's own guard keeps its value on this row from the caller."""
        guard = self.guards.get(field.path)
        return guard is not None and guard.conceals(row)

    def flags(self, selected: Container[str]) -> tuple[tuple[str, Rule], ...]:
        """The rules whose outcome SQL has to return with each row, for the wanted fields."""
        checks = [skipped for _, skipped in self.hooks]
        for guard in self.guards.values():
            if guard.field.lineage[0].name in selected:
                checks += [guard.shown, guard.unmasked]
        return tuple([(check.label, check.rule) for check in checks if check.needs_row])

    def assert_visible(self, field: Field) -> Rule:
        """`visibility`, for a field to filter or sort by."""
        if matches_nothing(visible := self.visibility(field)):
            raise Forbidden(
                f"You may not filter or sort by {self.collection.name}.{field.path}.",
                field=field.path,
            )
        return visible


class _ScopeKey(NamedTuple):
    ctx: RequestContext
    collection: BoundCollection
    read_options: ReadOptions
    view: str | None

    @property
    def description(self) -> str:
        return f"A read rule of {self.collection.name}"

    def compute(self) -> Awaitable[Scope]:
        return _build_scope(*self)


async def read_scope(
    ctx: RequestContext,
    collection: BoundCollection,
    read_options: ReadOptions,
    view: str | None = None,
) -> Scope:
    """Worked out once in a request. If the caller may not read, it is empty and has a refusal."""
    if read_options.mode is ReadMode.LATEST and ctx.actor.is_anonymous:
        read_options = read_options._replace(mode=ReadMode.PUBLISHED)
    if read_options.locale is not None or collection.catalog.locales:
        read_options = read_options._replace(locale=collection.catalog.locale(read_options.locale))
    return await ctx.loaders.load_scope(_ScopeKey(ctx, collection, read_options, view))


async def root_scope(
    ctx: RequestContext,
    collection: BoundCollection,
    read_options: ReadOptions,
    view: str | None = None,
) -> Scope:
    """The scope of a collection that the caller asks for by name, where a refusal is an error."""
    if read_options.mode is not ReadMode.PUBLISHED and ctx.actor.is_anonymous:
        raise Unauthenticated(f"Sign in to read in the mode {read_options.mode.name}.")
    scope = await read_scope(ctx, collection, read_options, view)
    if scope.refusal:
        raise scope.refusal
    return scope


async def _build_scope(
    ctx: RequestContext, collection: BoundCollection, read_options: ReadOptions, view: str | None
) -> Scope:
    fields = collection.views[view].fields if view else collection.fields
    scope = Scope(ctx, collection, read_options, fields)
    access_request = AccessRequest(collection, Verb.READ, view)
    evaluator = RuleEvaluator(ctx, collection, read_options).for_request(access_request)
    skipping = [StepKind.HOOK] if read_options.bypass_before_read else []
    try:
        readable = await assert_actor_can_perform(evaluator, access_request, skipping=skipping)
        if read_options.mode is ReadMode.TRASH:
            access_request = AccessRequest(collection, Verb.READ_DELETED)
            readable = all_of(readable, await assert_actor_can_perform(evaluator, access_request))
    except MastheadError as error:
        if not is_refusal(error):
            raise
        scope.refusal = error
        return scope
    drafts: Rule = NEVER
    if collection.workflow and read_options.mode is not ReadMode.PUBLISHED:
        # The firewall is part of `readable` already.
        access_request = AccessRequest(collection, Verb.READ_DRAFTS)
        drafts = await predicate_for(evaluator, access_request, skipping=[StepKind.FIREWALL])
    _pick_versions(scope, readable, drafts)
    await _guard_fields(scope, evaluator)
    if (
        read_options.locale == ALL_LOCALES
        and collection.is_translated
        and not evaluator.actor.is_system
    ):
        for locale in collection.catalog.locales[1:]:
            scope.translations[locale] = await read_scope(
                ctx, collection, read_options._replace(locale=locale), view
            )
    return scope


def _pick_versions(scope: Scope, readable: Rule, drafts: Rule) -> None:
    collection = scope.collection
    scope.any_version = readable
    if collection.workflow:
        published = FieldTest(collection.fields["status"], Op.EQ, Value(PUBLISHED))
        scope.any_version = all_of(readable, any_of(published, drafts))
    if scope.read_options.mode is ReadMode.TRASH:
        scope.where = all_of(IS_TRASHED, scope.any_version)
    elif matches_nothing(drafts):
        scope.where = all_of(IS_LIVE, readable)
    else:
        newer_draft = Exists(collection, _SAME_DOCUMENT, all_of(IS_LATEST, drafts, readable))
        is_the_newest_seen = any_of(
            all_of(IS_LATEST, any_of(IS_LIVE, drafts)), all_of(IS_LIVE, Not(newer_draft))
        )
        scope.where = all_of(IS_CURRENT, readable, Likely(is_the_newest_seen))


async def _guard_fields(scope: Scope, evaluator: RuleEvaluator) -> None:
    collection = scope.collection
    for number, hook in enumerate(collection.after_read):
        # The system gets stored values as they are, but still wants the computed ones.
        computes_only = evaluator.actor.is_system and not hook.changes
        skips = NEVER if computes_only else await _settled(evaluator, collection.skips_hook[hook])
        if skips is not ALWAYS:
            scope.hooks.append((hook, Check(f"_skips_{number}", skips)))
    for number, hideable in enumerate(collection.hideable):
        name = hideable.path
        shown = await _settled(evaluator, collection.field_rules.get((name, "read")))
        unmasked = await _settled(evaluator, collection.unmasked.get(name))
        unhooked = [skipped for hook, skipped in scope.hooks if name in hook.changes]
        if shown is not ALWAYS or unmasked is not ALWAYS or unhooked:
            checks = Check(f"_shown_{number}", shown), Check(f"_unmasked_{number}", unmasked)
            scope.guards[name] = Guard(hideable, *checks, unhooked)


async def _settled(evaluator: RuleEvaluator, declared: BoundRule | None) -> Rule:
    rule = effective_rule(evaluator.actor, declared)
    return rule if rule is ALWAYS else await deny_on_refusal(evaluator.partial_evaluate(rule))
