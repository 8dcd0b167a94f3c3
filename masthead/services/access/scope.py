"""What one caller may see of one collection: which rows, and which of their fields."""

from collections.abc import Awaitable, Container
from dataclasses import dataclass, field
from typing import NamedTuple

from masthead.db.session import Row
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
    SAME_DOCUMENT,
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


@dataclass(slots=True)
class Check:
    """A predicate whose outcome SQL returns with each row as `label`, unless it is a constant."""

    label: str
    rule: Rule

    @property
    def needs_row(self) -> bool:
        return not isinstance(self.rule, Constant)

    def holds(self, row: Row) -> bool:
        return bool(row[self.label]) if self.needs_row else self.rule is ALWAYS


@dataclass(slots=True)
class FieldGuard:
    """The checks that decide whether a caller sees one field's stored value."""

    field: Field
    shown: Check
    """The field's read rule."""
    unmasked: Check
    """The `unless` rule of its mask."""
    unhooked: list[Check]
    """The `unless` rule of each `after_read` hook that changes it."""

    @property
    def checks(self) -> list[Check]:
        return [self.shown, self.unmasked, *self.unhooked]

    def conceals(self, row: Row) -> bool:
        return not all(check.holds(row) for check in self.checks)


@dataclass(slots=True, eq=False)
class Scope:
    """The rows and fields of one collection that one caller may read, as predicates."""

    ctx: RequestContext
    collection: BoundCollection
    read_options: ReadOptions
    fields: dict[str, Field]
    """The fields of the collection, or of the view that is read."""
    refusal: MastheadError | None = None
    where: Rule = NEVER
    """Selects the one version of each document that the caller gets."""
    any_version: Rule = NEVER
    """The versions that the caller may read, current or not."""
    guards: dict[str, FieldGuard] = field(default_factory=dict)
    """By field path. A field that the caller always sees as stored has no guard."""
    hooks: list[tuple[AfterRead, Check]] = field(default_factory=list)
    """Each `after_read` hook, with the check for the rows on which it is skipped."""
    translations: dict[str, "Scope"] = field(default_factory=dict)
    """When all locales are read, the scope of each but the first, which selects the documents."""

    def visibility(self, field: Field) -> Rule:
        """The rows on which the caller sees the field as it is stored."""
        if field.lineage[0].name not in self.fields:
            return NEVER
        guards = (self.guards[step.path] for step in field.lineage if step.path in self.guards)
        return all_of(*(check.rule for guard in guards for check in guard.checks))

    def conceals(self, field: Field, row: Row) -> bool:
        """Whether the field's own guard hides or changes its value on this row."""
        guard = self.guards.get(field.path)
        return guard is not None and guard.conceals(row)

    def flags(self, selected: Container[str]) -> tuple[tuple[str, Rule], ...]:
        """The labelled predicates that SQL must return with each row, for the selected fields."""
        checks = [skipped for _, skipped in self.hooks]
        for guard in self.guards.values():
            if guard.field.lineage[0].name in selected:
                checks += [guard.shown, guard.unmasked]
        return tuple([(check.label, check.rule) for check in checks if check.needs_row])

    def assert_visible(self, field: Field) -> Rule:
        """Like `visibility`, but raise `Forbidden` if the field is hidden on every row."""
        if matches_nothing(visible := self.visibility(field)):
            raise Forbidden(
                f"You may not filter or sort by {self.collection.name}.{field.path}.",
                field=field.path,
            )
        return visible


class _ScopeKey(NamedTuple):
    """Identifies a scope in the request's dataloader, and builds it on a cache miss."""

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
    """Get the caller's scope, which is cached for the request.

    If the caller may not read the collection, the scope matches no rows and has a `refusal`.
    """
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
    """Like `read_scope`, but raise the refusal. Use it for a collection that the caller names."""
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
    """Set `scope.where` and `scope.any_version` from the read rule and the draft rule."""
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
        newer_draft = Exists(collection, SAME_DOCUMENT, all_of(IS_LATEST, drafts, readable))
        is_newest_readable = any_of(
            all_of(IS_LATEST, any_of(IS_LIVE, drafts)), all_of(IS_LIVE, Not(newer_draft))
        )
        scope.where = all_of(IS_CURRENT, readable, Likely(is_newest_readable))


async def _guard_fields(scope: Scope, evaluator: RuleEvaluator) -> None:
    """Set `scope.hooks` and `scope.guards` from the hooks, field rules and masks."""
    collection = scope.collection
    for number, hook in enumerate(collection.after_read):
        # The system gets stored values as they are, but still wants the computed ones.
        computes_only = evaluator.actor.is_system and not hook.changes
        skips = NEVER if computes_only else await _evaluate(evaluator, collection.skips_hook[hook])
        if skips is not ALWAYS:
            scope.hooks.append((hook, Check(f"_skips_{number}", skips)))
    for number, hideable in enumerate(collection.hideable):
        name = hideable.path
        shown = await _evaluate(evaluator, collection.field_rules.get((name, "read")))
        unmasked = await _evaluate(evaluator, collection.unmasked.get(name))
        unhooked = [skipped for hook, skipped in scope.hooks if name in hook.changes]
        if shown is not ALWAYS or unmasked is not ALWAYS or unhooked:
            checks = Check(f"_shown_{number}", shown), Check(f"_unmasked_{number}", unmasked)
            scope.guards[name] = FieldGuard(hideable, *checks, unhooked)


async def _evaluate(evaluator: RuleEvaluator, declared: BoundRule | None) -> Rule:
    rule = effective_rule(evaluator.actor, declared)
    return rule if rule is ALWAYS else await deny_on_refusal(evaluator.partial_evaluate(rule))
