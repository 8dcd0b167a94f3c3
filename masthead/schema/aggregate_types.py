"""Builds the fields `aggregate` and `groups` of a connection, and the types of their results."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from masthead.compat.strawberry import argument, fields_of
from masthead.model import fields
from masthead.model.aggregates import Function, Period, groupable_fields, measurable_fields
from masthead.model.naming import enum_name
from masthead.resolvers import aggregates as resolve
from masthead.resolvers.fields import dict_value, same_object
from masthead.schema.document_types import DocumentTypes
from masthead.schema.resolver_fields import AggregateField, LevelField
from masthead.schema.scalar_types import ScalarTypeBuilder, scalar_of
from masthead.schema.target_types import TargetTypeBuilder
from masthead.schema.type_factory import Annotation, TypeFactory, list_of, optional

_DESCRIPTIONS = {
    Function.SUM: "The sum of each field, or null if it has no values.",
    Function.AVG: "The average of each field's values.",
    Function.MIN: "The smallest value of each field.",
    Function.MAX: "The largest value of each field.",
}
_GROUPS = (
    "The documents on all pages, grouped by equal values. The largest group comes first. "
    "A document counts once for each member of a list."
)


class AggregateTypeBuilder:
    """Adds the two fields to connections. A relation needs a target type to be grouped by."""

    def __init__(
        self,
        factory: TypeFactory,
        scalars: ScalarTypeBuilder,
        targets: TargetTypeBuilder,
    ) -> None:
        self._factory = factory.renamable
        self._scalars = scalars
        self._targets = targets
        period = self._factory.enum(
            "GroupPeriod",
            "groups",
            "The span of time whose dates make one group. A week starts on Monday.",
            {each.name: each.value for each in Period},
        )
        self._options = [
            argument("per", optional(period), "Group dates by this period. A key is its start."),
            argument(
                "time_zone", str | None, "Where a period starts, such as Europe/Paris.", "UTC"
            ),
            argument("first", int | None, "How many groups to return."),
        ]

    def add_fields(self, types: DocumentTypes) -> None:
        name, owner = types.name, types.source.plural
        aggregate = self._factory.object(f"{name}Aggregate", owner, f"Figures about {owner}.")
        group = self._factory.object(
            f"{name}AggregateGroup", owner, "Documents that have equal values.", is_document=True
        )
        key, by = self._key_types(types)
        fields_of(group).append(LevelField("key", key, same_object, "The values that they share."))
        figures = list(self._figures(types))
        fields_of(aggregate).extend(figures)
        fields_of(group).extend(figures)
        arguments = [argument("by", list_of(by), "The fields to group by."), *self._options]
        summary = "Figures about the documents on all pages. A hidden value counts as null."
        fields_of(types.connection).extend([
            AggregateField("aggregate", optional(aggregate), resolve.aggregate, summary),
            AggregateField("groups", optional(list_of(group)), resolve.groups, _GROUPS, arguments),
        ])  # fmt: skip

    def _figures(self, types: DocumentTypes) -> Iterator[LevelField]:
        yield LevelField("count", int, partial(resolve.attribute, "count"), "How many there are.")
        for suffix, description, functions in (
            ("Totals", "A sum or an average for each field.", (Function.SUM, Function.AVG)),
            ("Extremes", "A minimum or a maximum for each field.", (Function.MIN, Function.MAX)),
        ):
            if not (measurable := measurable_fields(types.source.fields, functions[0])):
                continue
            cls = self._factory.object(f"{types.name}{suffix}", types.source.plural, description)
            for name, field in measurable.items():
                # A sum of integers may not fit in an `Int`.
                is_widened = Function.SUM in functions and isinstance(field, fields.Integer)
                annotation = optional(float if is_widened else scalar_of(field))
                resolver = partial(dict_value, name)
                fields_of(cls).append(LevelField(name, annotation, resolver, field.description))
            for function in functions:
                resolver = partial(resolve.attribute, function)
                yield LevelField(function.value, cls, resolver, _DESCRIPTIONS[function])

    def _key_types(self, types: DocumentTypes) -> tuple[type, Annotation]:
        """The type of a group's key, and the enum of its fields."""
        source, names = types.source, {}
        description = "The values that a group shares. Fields that it is not grouped by are null."
        key = self._factory.object(f"{types.name}GroupKey", source.plural, description)
        resolver: Callable[..., Any]
        for name, field in groupable_fields(source.fields).items():
            if not isinstance(field, fields.Relation):
                annotation = self._scalars.item_type_of(source.collection, field)
                resolver = partial(resolve.key_value, field)
            elif target := self._targets.of(source.collection, field):
                annotation, resolver = target.document, partial(resolve.key_document, field)
            else:
                continue
            names[enum_name(name)] = name
            fields_of(key).append(
                LevelField(name, optional(annotation), resolver, field.description)
            )
        description = "A field to group by."
        return key, self._factory.enum(f"{types.name}GroupBy", source.plural, description, names)
