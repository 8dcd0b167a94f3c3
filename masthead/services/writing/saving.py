"""Creating and updating: the writes that add a version."""

from collections.abc import Mapping, Sequence
from typing import Any, ClassVar
from uuid import uuid4

from masthead.db.connection import ConstraintViolated, Row
from masthead.errors import DeclarationError, Forbidden, NotFound, ValidationError
from masthead.model import system_fields
from masthead.model.access import Verb
from masthead.model.catalog import Opening
from masthead.model.fields import Field
from masthead.model.steps import Question, StepKind, as_it_binds, steps_for
from masthead.model.workflow import DRAFT
from masthead.rules.operands import Variable
from masthead.rules.tree import Or, Rule, matches_nothing
from masthead.services.access.gate import assert_actor_can_perform, refusal
from masthead.services.access.variables import value_for
from masthead.services.access.verdicts import judge_rows
from masthead.services.hook_context import Context, call
from masthead.services.writing import uniqueness
from masthead.services.writing.changes import Changes, WithHidden, changes_of, is_same
from masthead.services.writing.operation import Operation, Write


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
            if self.collection.workflow:
                write.result["status"] = DRAFT
        inputs = [await self._input_after_hooks(write) for write in writes]
        found = await changes_of(self, writes, inputs)
        for write, changes in zip(writes, found, strict=True):
            write.guarded = [name for name in changes.names if name in write.input]
        await self.assert_fields_may_change(writes, on_results=False)
        for write, changes in zip(writes, found, strict=True):
            self._validate(write, changes)
            for name, value in changes.values.items():
                write.result[name] = value.whole if isinstance(value, WithHidden) else value
            write.changed = list(changes.values)

    def take_from_hook(self, write: Write, document: dict[str, Any]) -> None:
        for name, value in document.items():
            if name in write.result and is_same(value, write.result[name]):
                continue
            try:
                if name not in self.collection.writable:
                    raise ValueError("cannot be written")
                field = self.collection.writable[name]
                write.result[name] = field.parse(value)
                field.check(write.result[name])
            except ValueError as problem:
                place = f"{self.collection.name}, hooks.before_{self.hook}"
                raise DeclarationError(f"{place}: {name} {problem}.") from None
            if name not in write.changed:
                write.changed.append(name)

    async def check_results(self, writes: Sequence[Write]) -> None:
        question = Question(self.collection, self.verb)
        cases = [(write.result, await self.predicate_on_result(write)) for write in writes]
        verdicts = await judge_rows(self.ctx, self.collection, cases)
        for write, holds in zip(writes, verdicts, strict=True):
            if not holds:
                raise refusal(write.judge.actor, question)

    async def predicate_on_result(self, write: Write) -> Rule:
        question = Question(self.collection, self.verb, of_result=bool(write.previous))
        return await assert_actor_can_perform(write.judge.about(write.result), question)

    async def assert_fields_may_change(self, writes: Sequence[Write], *, on_results: bool) -> None:
        """A new document has no row to ask about until it has a result."""
        cases, names = [], []
        for write in writes:
            row = write.result if on_results else write.previous
            judge = write.judge.about(row) if row else write.judge
            for name in write.guarded:
                if declared := self.collection.field_rules.get((name, self.field_rule)):
                    rule = await judge.settle(as_it_binds(judge.actor, declared))
                    if row or matches_nothing(rule):
                        cases.append((row, rule))
                        names.append(name)
        verdicts = await judge_rows(self.ctx, self.collection, cases)
        for name, holds in zip(names, verdicts, strict=True):
            if not holds:
                raise Forbidden(f"You may not set {self.collection.name}.{name}.", field=name)

    async def _input_after_hooks(self, write: Write) -> Mapping[str, Any]:
        data = dict(write.input)
        for hook in self.collection.hooks.named("before_validate"):
            doc = self.collection.document_of(write.previous) or None
            await call(
                hook,
                Context(self.ctx, self.collection, self.reading, input=data, doc=doc, previous=doc),
            )
        return data

    def _validate(self, write: Write, changes: Changes) -> None:
        """An update answers only for what it changes, so no error can speak of a hidden value."""
        values = changes.values
        if not write.previous:
            values = {name: write.result[name] for name in self.collection.writable} | values
        problems = dict(changes.problems)
        for name, value in values.items():
            field = self.collection.writable[name]
            is_derived = field is system_fields.PATH and value is None and not write.previous
            if name not in problems and not is_derived:
                try:
                    field.check(value)
                except ValueError as problem:
                    problems[name] = str(problem)
        if problems:
            raise ValidationError(problems)


class Create(Save):
    name = hook = field_rule = "create"
    verb = Verb.CREATE
    finds_documents_in = None

    async def admit(self, write: Write) -> None:
        question = Question(self.collection, self.verb)
        if matches_nothing(await assert_actor_can_perform(write.judge, question)):
            raise refusal(write.judge.actor, question)

    async def starting_values(self, write: Write) -> Row:
        actor, collection = write.judge.actor, self.collection
        row: Row = dict.fromkeys(collection.stored)
        for name, field in collection.writable.items():
            stamp = None if actor.is_system else collection.stamps.get(name)
            row[name] = await self._default(write, field, field.default if stamp is None else stamp)
        row |= {"id": str(uuid4()), "created_by": actor.id}
        if collection.tenant_scoped:
            row["tenant"] = self.ctx.tenant
        return row

    async def check_results(self, writes: Sequence[Write]) -> None:
        await uniqueness.derive_paths(self, [write.result for write in writes])
        await super().check_results(writes)
        await self.assert_fields_may_change(writes, on_results=True)

    async def store(self, writes: Sequence[Write]) -> None:
        try:
            await self.versions.add_documents(self.ctx.db, [write.result for write in writes])
        except ConstraintViolated:
            raise NotFound(f"There is no tenant {self.ctx.tenant!r}.") from None
        await uniqueness.settle_claims(self, writes)

    async def _default(self, write: Write, field: Field, default: Any) -> Any:
        if not isinstance(default, Variable):
            return field.parse(await call(default) if callable(default) else default)
        value = await value_for(field, default, self.ctx, write.judge.actor)
        try:
            return field.parse([value] if field.is_list and isinstance(value, str) else value)
        except ValueError:  # As in rules, a variable of the wrong type is as good as missing.
            return field.parse(None)


class Update(Save):
    name = hook = field_rule = "update"
    verb = Verb.UPDATE

    async def starting_values(self, write: Write) -> Row:
        return {name: write.previous[name] for name in self.collection.stored}

    async def check_results(self, writes: Sequence[Write]) -> None:
        for write in writes:
            write.has_effect = bool(write.changed)
        await super().check_results([write for write in writes if write.has_effect])

    async def predicate_on_result(self, write: Write) -> Rule:
        if "update_result" not in self.collection.rules or not await self._was_opened(write):
            return await super().predicate_on_result(write)
        # The grant came from the update rule, which `update_result` replaces.
        question = Question(self.collection, self.verb, of_result=True)
        judge = write.judge.about(write.result)
        return await assert_actor_can_perform(judge, question, skipping=StepKind.GRANT)

    async def store(self, writes: Sequence[Write]) -> None:
        stays_live = bool(self.collection.workflow)
        replaced = [
            write.previous
            | {"is_latest": False, "is_live": stays_live and write.previous["is_live"]}
            for write in writes
        ]
        await self.versions.set_state(self.ctx.db, replaced)
        await self.versions.add(self.ctx.db, [write.result for write in writes])
        fields = self.collection.writable
        await uniqueness.settle_claims(
            self, [write for write in writes if any(fields[name].unique for name in write.changed)]
        )

    async def _was_opened(self, write: Write) -> bool:
        openings = tuple(
            grant.condition
            for step in steps_for(write.judge.actor, Question(self.collection, self.verb))
            for grant in step.alternatives
            if grant.policy and isinstance(grant.policy.policy, Opening)
        )
        rule = await write.judge.about(write.previous).settle(Or(openings))
        return (await judge_rows(self.ctx, self.collection, [(write.previous, rule)]))[0]
