"""The GraphQL executor, which resolves each field for many objects at once.

A level is all the objects at one position in the response, such as the authors of all the articles
on a page. graphql-core's executor has a cost for every field of every object. Here a level costs a
few list comprehensions, and a related document is completed once however often it appears.

To complete a value is to turn it into its part of the response. Paths are not tracked during that
work. A field that fails leaves its exception in the result, and only then does a second pass report
the errors with their paths and propagate the nulls.
"""

from collections import Counter
from collections.abc import Awaitable, Sequence
from itertools import accumulate, chain, repeat
from operator import mul
from types import NoneType
from typing import Any

from graphql import (
    GraphQLList,
    GraphQLNonNull,
    GraphQLObjectType,
    GraphQLOutputType,
    GraphQLUnionType,
    ResponsePath,
    get_argument_values,
    is_leaf_type,
)

from masthead import json_text
from masthead.compat.graphql_core import (
    LEVEL_TYPE,
    ExtensibleExecutor,
    FieldGroup,
    serialization_error,
)
from masthead.resolvers.actions import UnbatchedList
from masthead.schema.plan import FieldPlan, QueryPlan

_BYTES_PER_KEY = 8  # An estimate for the punctuation around a key, plus a short value.


class _UnionResult(dict[str, Any]):
    """A completed object that remembers which member of a union it is."""

    object_type: GraphQLObjectType


class LevelExecutor(ExtensibleExecutor):
    """Executes one operation level by level, and enforces the limits on the response's size.

    The built-in types and the results of actions are left to graphql-core. In the methods below,
    `repeats` says how many times each value will appear in the response.
    """

    plan: QueryPlan
    _has_errors = False
    _document_count = 0
    _aggregate_count = 0
    _response_bytes = 0

    async def execute_introspection(self, group: FieldGroup, path: ResponsePath) -> Any:
        """Answers from the caller's part of the schema. The root value is a function to load it."""
        try:
            visible_schema = await self.root_value()
        except Exception as error:
            assert self.schema.query_type is not None
            field = self._new_plan(self.schema.query_type, str(path.key), group).field
            return self.report_error(error, field.type, group, path)
        return await self.introspect(visible_schema, group, path)

    def execute_root_query(
        self, query_type: GraphQLObjectType, group: FieldGroup, path: ResponsePath
    ) -> Awaitable[Any] | None:
        plan = self._plan_at(query_type, group, path)
        return self._execute_read_field(plan, path) if plan.is_read_field else None

    def complete_level_type(
        self,
        parent_type: GraphQLObjectType,
        return_type: GraphQLOutputType,
        group: FieldGroup,
        path: ResponsePath,
        value: Any,
    ) -> Awaitable[Any] | None:
        if isinstance(value, UnbatchedList):
            return None
        plan = self._plan_at(parent_type, group, path)
        return self._complete_root(return_type, plan, path, value)

    def _plan_at(
        self, parent_type: GraphQLObjectType, group: FieldGroup, path: ResponsePath
    ) -> FieldPlan:
        key = str(path.key)
        if path.prev:  # Inside the result of an action, which graphql-core completes.
            return self._new_plan(parent_type, key, group)
        if (root := (id(self.operation), key)) not in self.plan:
            self.plan[root] = self._new_plan(parent_type, key, group)
        return self.plan[root]

    def _child_plans(self, plan: FieldPlan, object_type: GraphQLObjectType) -> list[FieldPlan]:
        if object_type not in plan.children:
            plan.children[object_type] = [
                self._new_plan(object_type, key, group)
                for key, group in self.subfields(object_type, plan.group).items()
            ]
        return plan.children[object_type]

    def _new_plan(self, parent_type: GraphQLObjectType, key: str, group: FieldGroup) -> FieldPlan:
        return FieldPlan(key, parent_type, group, self.schema, self.fragment_definitions)

    def _coerce_arguments(self, plan: FieldPlan) -> dict[str, Any]:
        arguments = get_argument_values(
            plan.field, plan.node, self.variable_values, hide_suggestions=True
        )
        if not plan.has_variables:
            plan.arguments = arguments
        return arguments

    async def _execute_read_field(self, plan: FieldPlan, path: ResponsePath) -> Any:
        try:
            arguments = self._coerce_arguments(plan) if plan.arguments is None else plan.arguments
            value = await plan.resolver(self.context_value, plan.selection, **arguments)
            return await self._complete_root(plan.field.type, plan, path, value)
        except Exception as error:
            return self.report_error(error, plan.field.type, plan.group, path)

    async def _complete_root(
        self, graphql_type: GraphQLOutputType, plan: FieldPlan, path: ResponsePath, value: Any
    ) -> Any:
        """Completes one value and all the levels below it, then reports any errors."""
        (result,) = await self._complete_level(graphql_type, plan, [value], [1])
        return self._locate_errors(graphql_type, plan, path, result) if self._has_errors else result

    async def _complete_level(
        self,
        graphql_type: GraphQLOutputType,
        plan: FieldPlan,
        values: Sequence[Any],
        repeats: Sequence[int],
    ) -> list[Any]:
        """Completes objects or lists of objects. Each distinct object is completed once."""
        inner_type = self._unwrap_non_null(graphql_type, values)
        is_once_each = len(repeats) == sum(repeats)
        if isinstance(inner_type, GraphQLList):
            lists = [value or () for value in values]
            items, lengths = list(chain.from_iterable(lists)), list(map(len, lists))
            item_repeats = (
                [1] * len(items) if is_once_each else list(chain(*map(repeat, repeats, lengths)))
            )
            results = await self._complete_level(inner_type.of_type, plan, items, item_repeats)
            return [
                value and results[end - len(value) : end]
                for value, end in zip(values, accumulate(lengths), strict=True)
            ]

        object_ids = list(map(id, values))
        distinct = dict(zip(object_ids, values, strict=True))
        distinct.pop(id(None), None)
        if not distinct:
            return list(values)
        is_union = isinstance(inner_type, GraphQLUnionType)
        complete = self._complete_union if is_union else self._complete_objects
        if len(distinct) == len(values):
            return await complete(inner_type, plan, values, repeats)
        totals = Counter(object_ids)
        for object_id, times in () if is_once_each else zip(object_ids, repeats, strict=True):
            totals[object_id] += times - 1
        repeats = list(map(totals.__getitem__, distinct))
        results = await complete(inner_type, plan, list(distinct.values()), repeats)
        return list(map(dict(zip(distinct, results, strict=True)).get, object_ids))

    async def _complete_union(
        self, union: Any, plan: FieldPlan, sources: Sequence[Any], repeats: Sequence[int]
    ) -> list[Any]:
        """Completes the members concurrently, so that the loaders batch what they all link to."""
        indexes: dict[str, list[int]] = {}
        for index, source in enumerate(sources):
            indexes.setdefault(union.resolve_type(source, None, union), []).append(index)
        results: list[Any] = [None] * len(sources)

        async def complete(member: GraphQLObjectType) -> None:
            own = indexes[member.name]
            completed = await self._complete_objects(
                member, plan, [sources[n] for n in own], [repeats[n] for n in own]
            )
            for index, result in zip(own, completed, strict=True):
                results[index] = _UnionResult(result)
                results[index].object_type = member

        members = [member for member in union.types if member.name in indexes]
        await self.context_value.loaders.map_together(complete, members)
        return results

    async def _complete_objects(
        self,
        object_type: GraphQLObjectType,
        parent: FieldPlan,
        sources: Sequence[Any],
        repeats: Sequence[int],
    ) -> list[Any]:
        """Resolves each selected field for all the objects. A column is one field's values."""
        settings, count = self.context_value.settings, sum(repeats)
        if (cls := object_type.extensions.get(LEVEL_TYPE)) and cls.is_document:
            self._document_count += count
            settings.assert_within("max_response_documents", self._document_count)
        is_once_each = count == len(sources)
        results: list[dict[str, Any]] = [{} for _ in sources]
        for plan in self._child_plans(parent, object_type):
            try:
                if plan.is_aggregate:
                    self._aggregate_count += 1
                    settings.assert_within("max_root_fields", self._aggregate_count, "aggregates")
                arguments = (
                    self._coerce_arguments(plan) if plan.arguments is None else plan.arguments
                )
                column = plan.resolver(sources, plan.selection, **arguments)
                if not isinstance(column, list):
                    column = await column
            except Exception as error:
                if getattr(error, "details", {}).get("limit") == "max_response_documents":
                    raise  # This error is about the whole response, not about each object.
                self._has_errors = True
                column = [error] * len(sources)
            else:
                if plan.node.selection_set is None:
                    column = self._complete_leaves(plan, column, () if is_once_each else repeats)
                else:
                    column = await self._complete_level(plan.field.type, plan, column, repeats)
            key = plan.key
            self._response_bytes += count * (len(key) + _BYTES_PER_KEY)
            if self._response_bytes > settings.max_response_bytes:
                raise settings.exceeded("max_response_bytes")
            for result, value in zip(results, column, strict=True):
                result[key] = value
        return results

    def _complete_leaves(
        self, plan: FieldPlan, values: list[Any], repeats: Sequence[int]
    ) -> list[Any]:
        """Serializes scalars and enums where that is needed, and counts their size.

        `repeats` is empty if each value appears once in the response.
        """
        types = set(map(type, values))
        if not types <= plan.json_ready_types or (int in types and not _fit_in_32_bits(values)):
            values = self._serialize(plan.field.type, values)
            self._response_bytes += sum(map(mul, map(_estimate_size, values), repeats or repeat(1)))
        elif str in types:
            texts = [value or "" for value in values] if NoneType in types else values
            sizes = map(len, texts)
            self._response_bytes += sum(map(mul, sizes, repeats) if repeats else sizes)
        return values

    def _serialize(self, graphql_type: GraphQLOutputType, values: Sequence[Any]) -> list[Any]:
        """Serializes the values. One that does not match the type is replaced by an exception."""
        inner_type = self._unwrap_non_null(graphql_type, values)
        try:
            if isinstance(inner_type, GraphQLList):
                return [
                    value if value is None else self._serialize(inner_type.of_type, _as_list(value))
                    for value in values
                ]
            coerce = inner_type.coerce_output_value
            return [None if value is None else coerce(value) for value in values]
        except Exception as error:
            if len(values) > 1:
                return [self._serialize(inner_type, [value])[0] for value in values]
            self._has_errors = True
            failure = serialization_error(inner_type)
            failure.__cause__ = error
            return [failure]

    def _unwrap_non_null(self, graphql_type: GraphQLOutputType, values: Sequence[Any]) -> Any:
        """Returns the type without its `!`, and remembers if a value breaks that promise."""
        if not isinstance(graphql_type, GraphQLNonNull):
            return graphql_type
        if None in values:
            self._has_errors = True
        return graphql_type.of_type

    def _locate_errors(
        self, graphql_type: Any, plan: FieldPlan, path: ResponsePath, value: Any
    ) -> Any:
        """The second pass: reports each error at its path, and propagates the nulls.

        It returns a copy, because one result can appear at many paths.
        """
        if isinstance(value, Exception):
            raise value
        if isinstance(graphql_type, GraphQLNonNull):
            if value is None:
                raise TypeError(f"The non-null field {plan.node.name.value} has a null value.")
            graphql_type = graphql_type.of_type
        if value is None or is_leaf_type(graphql_type):
            return value
        if isinstance(graphql_type, GraphQLList):
            return [
                self._null_on_error(graphql_type.of_type, plan, ResponsePath(path, n, None), item)
                for n, item in enumerate(value)
            ]
        object_type = value.object_type if isinstance(value, _UnionResult) else graphql_type
        return {
            child.key: self._null_on_error(
                child.field.type,
                child,
                ResponsePath(path, child.key, object_type.name),
                value[child.key],
            )
            for child in self._child_plans(plan, object_type)
        }

    def _null_on_error(
        self, graphql_type: GraphQLOutputType, plan: FieldPlan, path: ResponsePath, value: Any
    ) -> Any:
        try:
            return self._locate_errors(graphql_type, plan, path, value)
        except Exception as error:
            return self.report_error(error, graphql_type, plan.group, path)


def _fit_in_32_bits(numbers: Sequence[int | None]) -> bool:
    return max(map(abs, filter(None, numbers)), default=0) < 2**31


def _estimate_size(value: Any) -> int:
    """About how many bytes the value adds to the response."""
    if isinstance(value, str):
        return len(value)
    try:
        return len(json_text.dump(value)) if isinstance(value, dict | list) else 0
    except TypeError:  # It contains an exception, which will become a null.
        return 0


def _as_list(value: Any) -> list[Any]:
    if isinstance(value, str | dict):
        raise TypeError(f"Expected a list, but got a {type(value).__name__}.")
    return list(value)
