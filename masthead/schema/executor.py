"""Completes documents level by level: one field at a time, for all the objects of a level.

The stock executor pays for every field of every row. Here a level is a few list comprehensions,
and a related document is completed once however often it appears. Results carry no paths on the
way down. If something failed, a second walk places the errors and propagates the nulls.
"""

from collections import Counter
from collections.abc import Sequence
from copy import copy
from itertools import accumulate, chain, repeat
from operator import mul
from types import NoneType
from typing import Any

from graphql import (
    Executor,
    GraphQLLeafType,
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLUnionType,
    get_argument_values,
    get_named_type,
    is_leaf_type,
)
from graphql.execution.collect_fields import FieldDetailsList
from graphql.pyutils import Path
from strawberry.utils.await_maybe import await_maybe

from masthead import json_text
from masthead.resolvers.actions import OneByOne
from masthead.schema.plan import FieldPlan, Plan
from masthead.schema.type_factory import DEFINITION, ByLevel

_PUNCTUATION = 8  # Bytes around a key, with a short value.


class _Member(dict[str, Any]):
    """A result that remembers which type of a union it has."""

    kind: GraphQLObjectType


class LevelExecutor(Executor[Any]):
    plan: Plan
    _has_failures = False
    _documents = 0
    _bytes = 0

    def execute_field(
        self,
        parent_type: GraphQLObjectType,
        source: Any,
        field_details_list: FieldDetailsList,
        path: Path,
        position_context: Any,
    ) -> Any:
        if field_details_list[0].node.name.value in ("__schema", "__type"):
            return self._introspect(field_details_list, path)
        if parent_type is self.schema.query_type and path.prev is None:
            step = self._step_at(parent_type, field_details_list, path)
            if step.only_reads:
                return self._read(step, path)
        return super().execute_field(
            parent_type, source, field_details_list, path, position_context
        )

    def complete_value(
        self,
        return_type: Any,
        field_details_list: FieldDetailsList,
        info: Any,
        path: Path,
        result: Any,
        position_context: Any,
    ) -> Any:
        definition = get_named_type(return_type).extensions.get(DEFINITION)
        by_level = ByLevel in getattr(getattr(definition, "origin", None), "__bases__", ())
        if not by_level or result is None or isinstance(result, OneByOne):
            return super().complete_value(
                return_type, field_details_list, info, path, result, position_context
            )
        step = self._step_at(info.parent_type, field_details_list, path)
        return self._complete_root(return_type, step, path, result)

    @staticmethod
    def complete_leaf_value(return_type: GraphQLLeafType, result: Any) -> Any:
        try:
            return Executor.complete_leaf_value(return_type, result)
        except Exception as error:  # It is our fault, not the caller's, and it quotes the value.
            raise TypeError(f"A value does not fit the type {return_type}.") from error

    async def _introspect(self, details: FieldDetailsList, path: Path) -> Any:
        """Answers from the caller's part of the schema, which the root value gives."""
        try:
            schema = await self.root_value()
        except Exception as error:
            field: Any = self.schema.get_field(self.schema.query_type, details[0].node.name.value)  # type: ignore[arg-type]
            return self.handle_field_error(error, field.type, details, path)
        narrowed = copy(self)
        narrowed.schema = schema
        stock: Any = super(LevelExecutor, narrowed)
        return await await_maybe(stock.execute_field(schema.query_type, None, details, path, None))

    def _step_at(
        self, parent: GraphQLObjectType, details: FieldDetailsList, path: Path
    ) -> FieldPlan:
        if path.prev:  # Inside the result of an action, which the stock code walks.
            return self._step(parent, str(path.key), details)
        if (place := (id(self.operation), str(path.key))) not in self.plan:
            self.plan[place] = self._step(parent, place[1], details)
        return self.plan[place]

    def _steps_below(self, step: FieldPlan, kind: GraphQLObjectType) -> list[FieldPlan]:
        if kind not in step.below:
            collected = self.collect_subfields(kind, step.details).grouped_field_set
            step.below[kind] = [self._step(kind, *each) for each in collected.items()]
        return step.below[kind]

    def _step(self, parent: GraphQLObjectType, key: str, details: FieldDetailsList) -> FieldPlan:
        field = self.schema.get_field(parent, details[0].node.name.value)
        assert field is not None
        return FieldPlan(key, parent, field, details, self.fragment_definitions)

    def _arguments(self, step: FieldPlan) -> dict[str, Any]:
        arguments = get_argument_values(step.field, step.node, self.variable_values, None, True)
        if not step.has_variables:
            step.arguments = arguments
        return arguments

    async def _read(self, step: FieldPlan, path: Path) -> Any:
        try:
            arguments = self._arguments(step) if step.arguments is None else step.arguments
            result = await step.resolver(self.context_value, step.selection, **arguments)
            return await self._complete_root(step.field.type, step, path, result)
        except Exception as error:
            return self.handle_field_error(error, step.field.type, step.details, path)

    async def _complete_root(self, kind: Any, step: FieldPlan, path: Path, result: Any) -> Any:
        (completed,) = await self._complete(kind, step, [result], [1])
        return self._place_errors(kind, step, path, completed) if self._has_failures else completed

    async def _complete(
        self, kind: Any, step: FieldPlan, values: Sequence[Any], repeats: Sequence[int]
    ) -> list[Any]:
        """`repeats` says how often each value will stand in the response."""
        kind = self._nullable(kind, values)
        is_once_each = len(repeats) == sum(repeats)
        if isinstance(kind, GraphQLList):
            lists = [value or () for value in values]
            items, lengths = list(chain.from_iterable(lists)), list(map(len, lists))
            item_repeats = (
                [1] * len(items) if is_once_each else list(chain(*map(repeat, repeats, lengths)))
            )
            done = await self._complete(kind.of_type, step, items, item_repeats)
            return [
                value and done[end - len(value) : end]
                for value, end in zip(values, accumulate(lengths), strict=True)
            ]

        identities = list(map(id, values))
        distinct = dict(zip(identities, values, strict=True))
        distinct.pop(id(None), None)
        if not distinct:
            return list(values)
        complete = (
            self._complete_union if isinstance(kind, GraphQLUnionType) else self._complete_objects
        )
        if len(distinct) == len(values):
            return await complete(kind, step, values, repeats)
        totals = Counter(identities)
        for identity, times in () if is_once_each else zip(identities, repeats, strict=True):
            totals[identity] += times - 1
        repeats = list(map(totals.__getitem__, distinct))
        objects = await complete(kind, step, list(distinct.values()), repeats)
        return list(map(dict(zip(distinct, objects, strict=True)).get, identities))

    async def _complete_union(
        self, kind: Any, step: FieldPlan, sources: Sequence[Any], repeats: Sequence[int]
    ) -> list[Any]:
        results: list[Any] = [None] * len(sources)
        for member in kind.types:
            if places := [n for n, source in enumerate(sources) if member.is_type_of(source, None)]:
                some, times = [sources[n] for n in places], [repeats[n] for n in places]
                completed = await self._complete_objects(member, step, some, times)
                for place, result in zip(places, completed, strict=True):
                    results[place] = _Member(result)
                    results[place].kind = member
        return results

    async def _complete_objects(
        self, kind: Any, parent: FieldPlan, sources: Sequence[Any], repeats: Sequence[int]
    ) -> list[Any]:
        settings, count = self.context_value.settings, sum(repeats)
        if getattr(kind.extensions[DEFINITION].origin, "is_document", False):
            self._documents += count
            settings.assert_within("max_response_documents", self._documents)
        results: list[dict[str, Any]] = [{} for _ in sources]
        for step in self._steps_below(parent, kind):
            try:
                arguments = self._arguments(step) if step.arguments is None else step.arguments
                column = step.resolver(sources, step.selection, **arguments)
                if not isinstance(column, list):
                    column = await column
            except Exception as error:
                if getattr(error, "details", {}).get("limit") == "max_response_documents":
                    raise  # It is about the whole response, not each of these objects.
                self._has_failures = True
                column = [error] * len(sources)
            else:
                if step.node.selection_set is None:
                    column = self._complete_leaves(step, column, repeats)
                else:
                    column = await self._complete(step.field.type, step, column, repeats)
            key = step.key
            self._bytes += count * (len(key) + _PUNCTUATION)
            if self._bytes > settings.max_response_bytes:
                raise settings.exceeded("max_response_bytes")
            for result, value in zip(results, column, strict=True):
                result[key] = value
        return results

    def _complete_leaves(
        self, step: FieldPlan, values: list[Any], repeats: Sequence[int]
    ) -> list[Any]:
        types = set(map(type, values))
        if not types <= step.plain_types or (int in types and not _fit_32_bits(values)):
            values = self._serialize(step.field.type, values)
            self._bytes += sum(map(mul, map(_size_of, values), repeats))
        elif str in types:
            texts = [each or "" for each in values] if NoneType in types else values
            self._bytes += sum(map(mul, map(len, texts), repeats))
        return values

    def _serialize(self, kind: Any, values: Sequence[Any]) -> list[Any]:
        kind = self._nullable(kind, values)
        try:
            if isinstance(kind, GraphQLList):
                return [
                    v if v is None else self._serialize(kind.of_type, _listed(v)) for v in values
                ]
            coerce = kind.coerce_output_value
            return [None if value is None else coerce(value) for value in values]
        except Exception as error:
            if len(values) > 1:
                return [self._serialize(kind, [value])[0] for value in values]
            self._has_failures = True
            failure = TypeError(f"A value does not fit the type {kind}.")
            failure.__cause__ = error
            return [failure]

    def _nullable(self, kind: Any, values: Sequence[Any]) -> Any:
        if not isinstance(kind, GraphQLNonNull):
            return kind
        if None in values:
            self._has_failures = True
        return kind.of_type

    def _place_errors(self, kind: Any, step: FieldPlan, path: Path, value: Any) -> Any:
        """Builds anew, since one result can stand at many paths."""
        if isinstance(value, Exception):
            raise value
        if isinstance(kind, GraphQLNonNull):
            if value is None:
                raise TypeError(f"{step.node.name.value} is null, but must not be.")
            kind = kind.of_type
        if value is None or is_leaf_type(kind):
            return value
        if isinstance(kind, GraphQLList):
            return [
                self._catch(kind.of_type, step, Path(path, n, None), v) for n, v in enumerate(value)
            ]
        if isinstance(value, _Member):
            kind = value.kind
        return {
            s.key: self._catch(s.field.type, s, Path(path, s.key, kind.name), value[s.key])
            for s in self._steps_below(step, kind)
        }

    def _catch(self, kind: Any, step: FieldPlan, path: Path, value: Any) -> Any:
        try:
            return self._place_errors(kind, step, path, value)
        except Exception as error:
            return self.handle_field_error(error, kind, step.details, path)


def _fit_32_bits(numbers: Sequence[int | None]) -> bool:
    return max(map(abs, filter(None, numbers)), default=0) < 2**31


def _size_of(value: Any) -> int:
    """About how much of the response the value will take."""
    if isinstance(value, str):
        return len(value)
    try:
        return len(json_text.dump(value)) if isinstance(value, dict | list) else 0
    except TypeError:  # It holds a failure, which will become a null.
        return 0


def _listed(value: Any) -> list[Any]:
    if isinstance(value, str | dict):
        raise TypeError("a list is expected")
    return list(value)
