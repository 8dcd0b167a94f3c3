"""Creating and updating: the writes that add a version."""

from collections.abc import Container, Iterable, Mapping, Sequence
from functools import partial
from typing import Any, ClassVar
from uuid import uuid4

from masthead.db.connection import Row
from masthead.errors import Conflict, DeclarationError, Forbidden, ValidationError
from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.bound import copied
from masthead.model.catalog import Opening
from masthead.model.fields import Field
from masthead.model.fields.links import parse_id
from masthead.model.fields.structures import places
from masthead.model.rule_fields import fields_named_by_rules, is_localized_choice
from masthead.model.steps import StepKind, as_it_binds, steps_for
from masthead.model.workflow import DRAFT
from masthead.rules.tree import ALWAYS, Or, Rule, all_of, matches_nothing
from masthead.services.access.gate import assert_actor_can_perform, or_never, refusal
from masthead.services.defaults import NEVER_SAVED, defaults_of, variable_for
from masthead.services.files.attaching import attachable_in
from masthead.services.files.sweeping import release_files
from masthead.services.hook_context import Context, call_hook
from masthead.services.writing import uniqueness
from masthead.services.writing.merging import Merge, Spot, is_same
from masthead.services.writing.operation import Operation, Requirement, Write
from masthead.services.writing.sight import Sight, sights_of


class Save(Operation):
    field_rule: ClassVar[str]

    async def starting_values(self, write: Write) -> Row:
        raise NotImplementedError

    async def prepare(self, writes: Sequence[Write]) -> None:
        for write in writes:
            moment = self.moment_after(write.previous)
            self.ctx.memory.now = max(self.ctx.memory.now, moment)
            write.result = await self.starting_values(write)
            write.result |= {
                "version_id": str(uuid4()),
                "created_at": write.previous.get("created_at", moment),
                "updated_at": moment,
                "is_latest": True,
                "is_live": not self.collection.workflow,
            }
            if not write.previous:
                write.result |= write.origin
            if self.collection.workflow:
                write.result["status"] = DRAFT
        inputs = [await self._input_after_hooks(write) for write in writes]
        sights = await sights_of(self, writes, inputs)
        problems = {}
        for write, data, sight in zip(writes, inputs, sights, strict=True):
            prefix = "" if write.item is None else f"{write.item}."
            for path, problem in (await self._apply_input(write, data, sight)).items():
                problems[prefix + path] = problem
        await self._assert_translations_may_change(writes, sights)
        await self.assert_fields_may_change(writes, on_results=False)
        if problems:
            raise ValidationError(problems)

    async def take_from_hook(self, write: Write, document: dict[str, Any]) -> None:
        before = self.document_of(write.result) or {}
        changes = {
            n: v for n, v in document.items() if n not in before or not is_same(v, before[n])
        }
        files = await attachable_in(self.ctx, self.collection, [changes], trusted=True)
        merge = await self._merge(write, changes, Sight(files=files))
        if merge.problems:
            problems = ValidationError(merge.problems).message
            raise DeclarationError(f"{self.collection.name}, hooks.before_{self.hook}: {problems}")

    async def check_results(self, writes: Sequence[Write]) -> None:
        requirements = []
        for write in writes:
            question = self.question(self.verb, of_result=bool(write.previous))
            for locale in write.guarded_by_locale:
                for row, skipping in await self.results_to_judge(write, locale):
                    requirements.append(
                        await self.requirement(write, row, question, locale, skipping)
                    )
        await self.assert_met(requirements)

    async def results_to_judge(
        self, write: Write, locale: str | None
    ) -> list[tuple[Row, list[StepKind]]]:
        """Each with the steps of the decision that do not apply to it."""
        return [(write.result, [])]

    async def assert_fields_may_change(self, writes: Sequence[Write], *, on_results: bool) -> None:
        """A new document has no row to ask about until it has a result."""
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
        """The rules on setting `fields` and what holds them, each with its field's path."""
        judge = self.judge_in(write, locale).asking(self.question(self.verb))
        judge = judge.about(row) if row else judge
        paths = dict.fromkeys(step.path for each in fields for step in each.lineage)
        with write.blamed(locale):
            return [
                (path, await judge.settle(as_it_binds(judge.actor, declared)))
                for path in paths
                if (declared := self.collection.field_rules.get((path, self.field_rule)))
            ]

    async def _assert_translations_may_change(
        self, writes: Sequence[Write], sights: Sequence[Sight]
    ) -> None:
        """What the pipeline has checked in the operation's own locale, for each of the others."""
        requirements, question = [], self.question(self.verb)
        for write, sight in zip(writes, sights, strict=True):
            for locale, fields in write.translated.items() if write.previous else ():
                # Removing an item changes its translations, but does not require seeing them.
                sets_values = any(field.varies_by_locale for field in fields)
                if sets_values and sight.in_locale(locale).is_unreadable:
                    message = f"You cannot read this {self.collection.singular} to change it."
                    raise write.blame(Forbidden(message), locale)
                requirements.append(await self.requirement(write, write.previous, question, locale))
        await self.assert_met(requirements)

    async def _explicit_translations(self, write: Write, data: Mapping[str, Any]) -> set[Field]:
        """The fields whose translation is stored even if it equals the fallback.

        Access can depend on them, so they must not follow a later change to the first locale.
        """
        catalog = self.collection.catalog
        if self.locale == catalog.locale(None):
            return set()
        named = fields_named_by_rules(catalog, write.judge.actor.book)
        explicit = set()
        for field in dict.fromkeys(each for each, _ in places(self.collection.writable, data)):
            if is_localized_choice(field) or (field.varies_by_locale and field in named):
                # For a writer who may not set it, it is still only sent back as it was read.
                rule = await or_never(self._all_field_rules(write, field))
                if await self.holds(write.previous, rule) if write.previous else rule is ALWAYS:
                    explicit.add(field)
        return explicit

    async def _all_field_rules(self, write: Write, field: Field) -> Rule:
        rules = await self._field_rules(write, write.previous, [field])
        return all_of(*(rule for _, rule in rules))

    async def _input_after_hooks(self, write: Write) -> Mapping[str, Any]:
        if not (hooks := self.collection.hooks.named("before_validate")):
            return write.input
        data = {name: copied(value) for name, value in write.input.items()}
        for hook in hooks:
            doc = self.document_of(write.previous)
            context = Context(
                self.ctx, self.collection, self.reading, input=data, doc=doc, previous=doc
            )
            with write.blamed():
                await call_hook("before_validate", hook, context, copied(data))
        return data

    async def _apply_input(
        self, write: Write, data: Mapping[str, Any], sight: Sight
    ) -> dict[str, str]:
        """Returns what is wrong with it."""
        collection = self.collection
        fixed = {n for n in data if n in collection.fields and n not in collection.writable}
        given = {name: value for name, value in data.items() if name not in fixed}
        merge = await self._merge(
            write, given, sight, await self._explicit_translations(write, given)
        )
        sent = {str(name).removesuffix("_patch") for name in write.input}.union(write.input)
        write.guarded = [field for field in merge.changed if field.lineage[0].name in sent]
        write.translated = {
            locale: guarded
            for locale, changed in merge.translated.items()
            if locale in sight.translations
            and (guarded := [field for field in changed if field in write.guarded])
        }
        if write.previous.get("updated_at", NEVER_SAVED) == NEVER_SAVED:
            unset = {n: f for n, f in collection.writable.items() if f is not system_fields.PATH}
            merge.check_new(unset, write.result)
        # A document may come back whole, as it was read.
        altered = (n for n in fixed if not write.previous or data[n] != sight.seen.get(n))
        return merge.problems | dict.fromkeys(sorted(altered), "cannot be written")

    async def _merge(
        self, write: Write, data: Mapping[str, Any], sight: Sight, explicit: Container[Field] = ()
    ) -> Merge:
        defaults = partial(defaults_of, self.ctx, write.judge.actor)
        locales = tuple(self.collection.catalog.locales)
        merge = Merge(sight, self.reading.locale, locales, defaults, explicit)
        owner = None if write.keeps_item_ids else f"{self.collection.name} {write.result['id']}"
        write.result = await merge.fields(
            self.collection.writable, Spot("", write.result, sight.seen, owner=owner), data
        )
        write.changed = list(
            dict.fromkeys([*write.changed, *(f.lineage[0].name for f in merge.changed)])
        )
        return merge


class Create(Save):
    name = hook = field_rule = "create"
    verb = Verb.CREATE
    finds_documents_in = None

    async def admit(self, write: Write) -> None:
        question = self.question(self.verb)
        if matches_nothing(await assert_actor_can_perform(write.judge, question)):
            raise refusal(write.judge.actor, question)

    async def starting_values(self, write: Write) -> Row:
        actor, collection = write.judge.actor, self.collection
        if write.if_version is not None:  # An upsert that expected to find a document.
            raise write.blame(Conflict(f"There is no {collection.singular} with that version."))
        row = dict.fromkeys(collection.stored) | await defaults_of(
            self.ctx, actor, collection.writable
        )
        for name, variable in () if actor.is_system else collection.stamps.items():
            if collection.writable[name].has_own_column:
                row[name] = await variable_for(self.ctx, actor, collection.writable[name], variable)
        row |= {
            "id": str(uuid4()) if write.id is None else parse_id(write.id),
            "created_by": actor.id,
        }
        if row["id"] is None:
            raise write.blame(ValidationError({"id": "must be a UUID"}))
        if collection.tenant_scoped:
            row["tenant"] = self.ctx.tenant
        return row

    async def check_results(self, writes: Sequence[Write]) -> None:
        await uniqueness.derive_paths(self, [write.result for write in writes])
        await super().check_results(writes)
        await self.assert_fields_may_change(writes, on_results=True)

    async def store(self, writes: Sequence[Write]) -> None:
        distinct = {write.result["id"]: write.result for write in writes}
        added = await self.add_documents(list(distinct.values()))
        for write in writes:
            if write.result["id"] not in added:
                raise write.blame(Conflict(f"Another {self.collection.singular} has this id."))
            added.remove(write.result["id"])
        await uniqueness.settle_claims(self, writes)


class Update(Save):
    name = hook = field_rule = "update"
    verb = Verb.UPDATE

    async def starting_values(self, write: Write) -> Row:
        return {name: write.previous[name] for name in self.collection.stored}

    async def check_results(self, writes: Sequence[Write]) -> None:
        for write in writes:
            write.has_effect = bool(write.changed)
        await super().check_results([write for write in writes if write.has_effect])

    async def results_to_judge(
        self, write: Write, locale: str | None
    ) -> list[tuple[Row, list[StepKind]]]:
        as_found = write.result
        if self.collection.workflow:
            # Every save is a draft, which is not the caller's doing and must not refuse them.
            as_found = write.result | {"status": write.previous["status"]}
        if "update_result" not in self.collection.rules:
            return [(as_found, [])]
        # A grant that came from the update rule is replaced along with that rule.
        replaced = [StepKind.GRANT] if await self._was_opened(write, locale) else []
        return [
            (as_found, [StepKind.RULE, *replaced]),
            (write.result, [kind for kind in StepKind if kind is not StepKind.RULE]),
        ]

    async def store(self, writes: Sequence[Write]) -> None:
        db, collection = self.ctx.db, self.collection
        stays_live = bool(collection.workflow)
        replaced = [
            write.previous
            | {"is_latest": False, "is_live": stays_live and write.previous["is_live"]}
            for write in writes
        ]
        await self.versions.set_state(db, replaced)
        await self.versions.add(db, [write.result for write in writes])
        if keep := collection.declared.max_versions:
            ids = [write.id for write in writes]
            if pruned := await self.versions.prune(db, ids, keep):
                await release_files(self.ctx, collection, ids, pruned)
        fields = collection.writable
        await uniqueness.settle_claims(
            self, [write for write in writes if any(fields[name].unique for name in write.changed)]
        )

    async def _was_opened(self, write: Write, locale: str | None) -> bool:
        openings = tuple(
            grant.condition
            for step in steps_for(write.judge.actor, self.question(self.verb))
            for grant in step.alternatives
            if grant.policy and isinstance(grant.policy.policy, Opening)
        )
        judge = self.judge_in(write, locale).asking(self.question(self.verb))
        rule = await judge.about(write.previous).settle(Or(openings))
        return await self.holds(write.previous, rule, locale)
