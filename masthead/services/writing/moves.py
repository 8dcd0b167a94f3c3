"""The write that moves a document in a tree, or in a manual order."""

from collections.abc import Sequence
from typing import Any

from masthead.db.migrate.drift import WriteKind
from masthead.db.session import Row
from masthead.errors import Conflict, ValidationError
from masthead.model.bound import BoundCollection
from masthead.model.fields.links import parse_id
from masthead.model.system_fields import POSITION
from masthead.model.trees import PARENT
from masthead.services.reading.rows import fetch_saved
from masthead.services.runtime.context import RequestContext
from masthead.services.writing import placement
from masthead.services.writing.operation import Write
from masthead.services.writing.positions import last_position, position_before
from masthead.services.writing.saves import Update


class Move(Update):
    """An update of nothing but a document's place. Its input has `parent`, `before`, or neither."""

    name = "move"
    kinds = (WriteKind.CHANGE_STATE,)

    def __init__(self, ctx: RequestContext, collection: BoundCollection) -> None:
        super().__init__(ctx, collection)
        if not collection.is_ordered:
            raise ValidationError(f"{collection.name} is not a tree, and has no manual order.")

    async def check_schema(self) -> None:
        await super().check_schema()
        await placement.lock_tree(self)  # Before the document's lock, as the lock's holder does.

    async def prepare(self, writes: Sequence[Write]) -> None:
        (write,) = writes
        if PARENT in write.input and not self.collection.is_tree:
            raise ValidationError({PARENT: f"cannot be used: {self.collection.name} is not a tree"})
        before = await self._named(write, "before")
        if before and before["id"] == write.id:
            raise ValidationError({"before": f"must be another {self.collection.singular}"})
        write.result, write.is_moved = dict(write.previous), True
        if self.collection.is_tree:
            await self._choose_parent(write, before)
            await self.assert_fields_may_change(writes, on_results=False)
        write.result[POSITION.name] = (
            await position_before(self, before["id"])
            if before
            else last_position(self.next_timestamp(write.previous))
        )

    async def apply_hook_changes(self, write: Write, document: dict[str, Any]) -> None:
        """Ignores them, because a move saves no version."""

    async def check_results(self, writes: Sequence[Write]) -> None:
        await self.assert_results_allowed(writes)

    async def _choose_parent(self, write: Write, before: Row | None) -> None:
        if PARENT in write.input:
            parent = await self._named(write, PARENT)
            write.result[PARENT] = parent and parent["id"]
            if before and before[PARENT] != write.result[PARENT]:
                raise Conflict(
                    f"The {self.collection.singular} to move it before has another parent. "
                    "Read them again first."
                )
        elif before:
            if before[PARENT] and not await self._readable(write, before[PARENT]):
                raise ValidationError({"before": "has no parent that you can read"})
            write.result[PARENT] = before[PARENT]
        if write.result[PARENT] != write.previous[PARENT]:
            write.changed, write.guarded = [PARENT], [self.collection.fields[PARENT]]
            try:
                self.collection.fields[PARENT].check(write.result[PARENT])
            except ValueError as problem:
                raise ValidationError({PARENT: str(problem)}) from None

    async def _named(self, write: Write, argument: str) -> Row | None:
        """The document that an argument names, or `None` if the argument is null."""
        if (given := write.input.get(argument)) is None:
            return None
        if (id := parse_id(given)) is None:
            raise ValidationError({argument: "must be an id"})
        if (row := await self._readable(write, id)) is None:
            problem = f"does not match any document in {self.collection.name} that you can read"
            raise ValidationError({argument: problem})
        return row

    async def _readable(self, write: Write, id: str) -> Row | None:
        assert write.scope
        columns = (PARENT,) if self.collection.is_tree else ()
        return (await fetch_saved(write.scope, [id], columns)).get(id)
