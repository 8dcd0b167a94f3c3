"""Creating and updating: the writes that add a version."""

from collections.abc import Container, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar
from uuid import uuid4

from masthead.db.migrate.drift import WriteKind
from masthead.db.session import Row
from masthead.errors import Conflict, DeclarationError, Forbidden, ValidationError
from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.access_steps import StepKind, effective_rule, steps_for
from masthead.model.bound import copy_json
from masthead.model.catalog import ImplicitGrant
from masthead.model.fields import Field
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import walk_values
from masthead.model.rule_fields import fields_named_by_rules, is_localized_choice
from masthead.model.workflow import DRAFT
from masthead.rules.tree import ALWAYS, Or, Rule, all_of, matches_nothing
from masthead.services.access.authorization import (
    access_error,
    assert_actor_can_perform,
    deny_on_refusal,
)
from masthead.services.files.attachments import find_attachable
from masthead.services.files.cleanup import release_files
from masthead.services.reading.defaults import NEVER_SAVED, defaults_of
from masthead.services.runtime.hooks import call_hook
from masthead.services.writing import placement, uniqueness
from masthead.services.writing.initial_values import initial_values
from masthead.services.writing.merge import InputMerger, MergePosition, is_same
from masthead.services.writing.operation import Operation, Requirement, Write
from masthead.services.writing.profile_ids import assign_profile_ids
from masthead.services.writing.targets import lock_new_targets
from masthead.services.writing.visibility import WriterVisibility, visibility_for_writes


class Save(Operation):
    """What creating and updating share: merging the input, validation and field rules."""

    field_rule: ClassVar[str]
    """Which rule of each field applies: `create` or `update`."""

    async def starting_values(self, write: Write) -> Row:
        """Returns the row that the input is merged into."""
        raise NotImplementedError

    async def prepare(self, writes: Sequence[Write]) -> None:
        for write in writes:
            timestamp = self.next_timestamp(write.previous)
            self.ctx.clock.now = max(self.ctx.clock.now, timestamp)
            write.result = await self.starting_values(write)
            write.result |= {
                "version_id": str(uuid4()),
                "created_at": write.previous.get("created_at", timestamp),
                "updated_at": timestamp,
                "is_latest": True,
                "is_live": not self.collection.workflow,
            }
            if not write.previous:
                write.result |= write.origin
            if self.collection.workflow:
                write.result["status"] = DRAFT
        inputs = [await self._input_after_hooks(write) for write in writes]
        visibilities = await visibility_for_writes(self, writes, inputs)
        problems = {}
        for write, data, visibility in zip(writes, inputs, visibilities, strict=True):
            prefix = "" if write.item is None else f"{write.item}."
            for path, problem in (await self._apply_input(write, data, visibility)).items():
                problems[prefix + path] = problem
        await self._assert_translations_may_change(writes, visibilities)
        await self.assert_fields_may_change(writes, on_results=False)
        if problems:
            raise ValidationError(problems)

    async def apply_hook_changes(self, write: Write, document: dict[str, Any]) -> None:
        before = self.document_of(write.result) or {}
        changes = {
            n: v for n, v in document.items() if n not in before or not is_same(v, before[n])
        }
        files = await find_attachable(self.ctx, self.collection, [changes], trusted=True)
        merger = await self._merge(write, changes, WriterVisibility(files=files))
        if merger.problems:
            problems = ValidationError(merger.problems).message
            raise DeclarationError(f"{self.collection.name}, hooks.before_{self.hook}: {problems}")

    async def check_results(self, writes: Sequence[Write]) -> None:
        if self.collection.is_ordered:
            placement.assign_places(self, writes)
        await self.assert_results_allowed(writes)

    async def assert_results_allowed(self, writes: Sequence[Write]) -> None:
        requirements = []
        for write in writes:
            access_request = self.access_request(self.verb, of_result=bool(write.previous))
            for locale in write.guarded_by_locale:
                for row, skipping in await self.results_to_check(write, locale):
                    requirements.append(
                        await self.requirement(write, row, access_request, locale, skipping)
                    )
        await self.assert_met(requirements)
        await placement.assert_may_move(self, writes)

    async def results_to_check(
        self, write: Write, locale: str | None
    ) -> list[tuple[Row, list[StepKind]]]:
        """Returns the rows to check, each with the access steps that do not apply to it."""
        return [(write.result, [])]

    async def assert_fields_may_change(self, writes: Sequence[Write], *, on_results: bool) -> None:
        """Checks the field rules on the previous versions, or on the results.

        A new document has no row to check until it has a result.
        """
        requirements = []
        for write in writes if self.collection.field_rules else ():
            row = write.result if on_results else write.previous
            for locale, fields in write.guarded_by_locale.items():
                for path, rule in await self._field_rules(write, row, fields, locale):
                    if row or matches_nothing(rule):
                        message = f"You may not set {self.collection.name}.{path}."
                        error = partial(Forbidden, message, field=path)
                        requirements.append(Requirement(write, row, rule, error, locale))
        await self.assert_met(requirements)

    async def _field_rules(
        self, write: Write, row: Row, fields: Iterable[Field], locale: str | None = None
    ) -> list[tuple[str, Rule]]:
        """Returns the rules for setting `fields` and their parents, each with its field's path."""
        evaluator = self.evaluator_for(write, locale).for_request(self.access_request(self.verb))
        evaluator = evaluator.for_document(row) if row else evaluator
        paths = dict.fromkeys(outer.path for each in fields for outer in each.lineage)
        with write.annotating_errors(locale):
            return [
                (path, await evaluator.partial_evaluate(effective_rule(evaluator.actor, declared)))
                for path in paths
                if (declared := self.collection.field_rules.get((path, self.field_rule)))
            ]

    async def _assert_translations_may_change(
        self, writes: Sequence[Write], visibilities: Sequence[WriterVisibility]
    ) -> None:
        """Repeats the checks of the latest version in each other locale that a write changes."""
        requirements, access_request = [], self.access_request(self.verb)
        for write, visibility in zip(writes, visibilities, strict=True):
            for locale, fields in write.translated.items() if write.previous else ():
                # Removing an item changes its translations, but does not require seeing them.
                sets_values = any(field.varies_by_locale for field in fields)
                if sets_values and visibility.in_locale(locale).is_unreadable:
                    message = (
                        f"You cannot read this {self.collection.singular}, so you cannot change it."
                    )
                    raise write.annotate_error(Forbidden(message), locale)
                requirements.append(
                    await self.requirement(write, write.previous, access_request, locale)
                )
        await self.assert_met(requirements)

    async def _explicit_translations(self, write: Write, data: Mapping[str, Any]) -> set[Field]:
        """The fields whose translation is stored even if it equals the fallback.

        Access can depend on them, so they must not follow a later change to the first locale.
        """
        catalog = self.collection.catalog
        if self.locale == catalog.locale(None):
            return set()
        named = fields_named_by_rules(catalog, self.actor.role_registry)
        explicit = set()
        for field in dict.fromkeys(each for each, _ in walk_values(self.collection.writable, data)):
            if is_localized_choice(field) or (field.varies_by_locale and field in named):
                # If the writer may not set the field, they are only sending it back unchanged.
                rule = await deny_on_refusal(self._all_field_rules(write, field))
                row = write.previous
                if await self.row_matches(row, rule) if row else rule is ALWAYS:
                    explicit.add(field)
        return explicit

    async def _all_field_rules(self, write: Write, field: Field) -> Rule:
        rules = await self._field_rules(write, write.previous, [field])
        return all_of(*(rule for _, rule in rules))

    async def _input_after_hooks(self, write: Write) -> Mapping[str, Any]:
        if not (hooks := self.collection.hooks.named("before_validate")):
            return write.input
        data = {name: copy_json(value) for name, value in write.input.items()}
        for hook in hooks:
            doc, live = self.document_of(write.previous), self.document_of(write.live)
            context = self.ctx.runtime.hook_context(
                self.ctx,
                self.collection,
                self.read_options,
                input=data,
                doc=doc,
                previous=doc,
                live=live,
            )
            with write.annotating_errors():
                await call_hook("before_validate", hook, context, copy_json(data))
        return data

    async def _apply_input(
        self, write: Write, data: Mapping[str, Any], visibility: WriterVisibility
    ) -> dict[str, str]:
        """Merges the input into the write's result, and returns the problems by path."""
        collection = self.collection
        read_only = {n for n in data if n in collection.fields and n not in collection.writable}
        given = {name: value for name, value in data.items() if name not in read_only}
        merger = await self._merge(
            write, given, visibility, await self._explicit_translations(write, given)
        )
        sent = {str(name).removesuffix("_patch") for name in write.input}.union(write.input)
        write.guarded = [field for field in merger.changed if field.lineage[0].name in sent]
        write.translated = {
            locale: guarded
            for locale, changed in merger.translated.items()
            if locale in visibility.translations
            and (guarded := [field for field in changed if field in write.guarded])
        }
        if write.previous.get("updated_at", NEVER_SAVED) == NEVER_SAVED:
            unset = {n: f for n, f in collection.writable.items() if f is not system_fields.PATH}
            merger.validate_new(unset, write.result)
        # A caller may send back a whole document, including its unchanged system fields.
        altered = (n for n in read_only if not write.previous or data[n] != visibility.seen.get(n))
        return merger.problems | dict.fromkeys(sorted(altered), "cannot be written")

    async def _merge(
        self,
        write: Write,
        data: Mapping[str, Any],
        visibility: WriterVisibility,
        explicit: Container[Field] = (),
    ) -> InputMerger:
        defaults = partial(defaults_of, self.ctx, self.actor)
        locales = tuple(self.collection.catalog.locales)
        merger = InputMerger(visibility, self.read_options.locale, locales, defaults, explicit)
        owner = None if write.keeps_item_ids else f"{self.collection.name} {write.result['id']}"
        write.result = await merger.merge_fields(
            self.collection.writable,
            MergePosition("", write.result, visibility.seen, owner=owner),
            data,
        )
        write.changed = list(
            dict.fromkeys([*write.changed, *(f.lineage[0].name for f in merger.changed)])
        )
        return merger


class Create(Save):
    """Creates documents."""

    name = hook = field_rule = "create"
    verb = Verb.CREATE
    kinds: ClassVar[tuple[WriteKind, ...]] = (WriteKind.CREATE,)
    lookup_mode = None

    async def check_caller(self, write: Write) -> None:
        access_request = self.access_request(self.verb)
        if matches_nothing(
            await assert_actor_can_perform(self.evaluator_for(write), access_request)
        ):
            raise access_error(self.actor, access_request)

    async def prepare(self, writes: Sequence[Write]) -> None:
        if self.collection.holds_profiles:
            await assign_profile_ids(self, writes)
        await super().prepare(writes)

    async def starting_values(self, write: Write) -> Row:
        collection = self.collection
        if write.if_version is not None:  # An upsert that expected to find a document.
            raise write.annotate_error(
                Conflict(f"There is no {collection.singular} with that version.")
            )
        row = await initial_values(self.ctx, collection, collection.stored)
        row["id"] = str(uuid4()) if write.id is None else parse_id(write.id)
        if row["id"] is None:
            raise write.annotate_error(ValidationError({"id": "must be a UUID"}))
        if collection.tenant_scoped:
            row["tenant"] = self.ctx.tenant
        return row

    async def check_results(self, writes: Sequence[Write]) -> None:
        await uniqueness.derive_paths(self, [write.result for write in writes])
        await super().check_results(writes)
        await self.assert_fields_may_change(writes, on_results=True)

    async def store(self, writes: Sequence[Write]) -> None:
        await lock_new_targets(self, writes)
        distinct = {write.result["id"]: write.result for write in writes}
        added = await self.add_documents(list(distinct.values()))
        for write in writes:
            if write.result["id"] not in added:
                message = f"Another {self.collection.singular} has this id."
                if self.collection.holds_profiles:
                    message = "This user already has a profile. It may be in the trash."
                raise write.annotate_error(Conflict(message))
            added.remove(write.result["id"])
        # Only a document whose id was known beforehand can already have others below it.
        await placement.assert_no_cycles(self, [write for write in writes if write.id])
        await uniqueness.sync_claims(self, writes)


class Update(Save):
    """Saves a new version of existing documents."""

    name = hook = field_rule = "update"
    verb = Verb.UPDATE
    kinds: ClassVar[tuple[WriteKind, ...]] = (WriteKind.UPDATE,)

    async def starting_values(self, write: Write) -> Row:
        return {name: write.previous[name] for name in self.collection.stored}

    async def check_results(self, writes: Sequence[Write]) -> None:
        for write in writes:
            write.has_effect = bool(write.changed)
        await super().check_results([write for write in writes if write.has_effect])

    async def results_to_check(
        self, write: Write, locale: str | None
    ) -> list[tuple[Row, list[StepKind]]]:
        with_old_status = write.result
        if self.collection.workflow:
            # Every save becomes a draft. The caller did not choose that, so rules ignore it.
            with_old_status = write.result | {"status": write.previous["status"]}
        if "update_result" not in self.collection.rules:
            return [(with_old_status, [])]
        # A grant that came from the update rule is replaced along with that rule.
        replaced = [StepKind.GRANT] if await self._has_implicit_grant(write, locale) else []
        return [
            (with_old_status, [StepKind.RULE, *replaced]),
            (write.result, [kind for kind in StepKind if kind is not StepKind.RULE]),
        ]

    async def store(self, writes: Sequence[Write]) -> None:
        await lock_new_targets(self, writes)
        await placement.store_moves(self, writes)
        if saved := [w for w in writes if w.result["version_id"] != w.previous["version_id"]]:
            await self._add_versions(saved)
        unique = {name for key in self.collection.unique_keys.values() for name in key.columns}
        await uniqueness.sync_claims(self, [w for w in writes if unique.intersection(w.changed)])

    async def _add_versions(self, writes: Sequence[Write]) -> None:
        db, collection = self.ctx.db, self.collection
        stays_live = bool(collection.workflow)
        replaced = [
            write.previous
            | {"is_latest": False, "is_live": stays_live and write.previous["is_live"]}
            for write in writes
        ]
        await self.versions.add_versions(db, [write.result for write in writes], replaced)
        if keep := collection.declared.max_versions:
            ids = [write.id for write in writes]
            if pruned := await self.versions.prune(db, ids, keep):
                await release_files(self.ctx, collection, ids, pruned)

    async def _has_implicit_grant(self, write: Write, locale: str | None) -> bool:
        """Whether the update rule itself grants access, through `PUBLIC` or `AUTHENTICATED`."""
        implicit_grants = tuple(
            grant.condition
            for step in steps_for(self.actor, self.access_request(self.verb))
            for grant in step.alternatives
            if grant.policy and isinstance(grant.policy.policy, ImplicitGrant)
        )
        evaluator = self.evaluator_for(write, locale).for_request(self.access_request(self.verb))
        rule = await evaluator.for_document(write.previous).partial_evaluate(Or(implicit_grants))
        return await self.row_matches(write.previous, rule, locale)
