"""Field classes that call a resolver: once for a root field, or once for a batch of objects."""

from inspect import isawaitable
from typing import Any

from graphql import GraphQLResolveInfo

from masthead.compat.strawberry import DirectField
from masthead.resolvers.selection import Selection


class RootField(DirectField):
    """A root field. Its resolver is called as `resolver(ctx, selection, **arguments)`."""

    def resolve(self, source: Any, info: GraphQLResolveInfo[Any], /, **arguments: Any) -> Any:
        return self.resolver(info.context, Selection(info.field_nodes, info.fragments), **arguments)


class ReadField(RootField):
    """A root field that only reads. It never changes its arguments, so requests can share them."""


class LevelField(DirectField):
    """A field that is resolved for many objects at once.

    `resolver(objects, selection, **arguments)` returns a list with one value for each object.
    """

    def resolve(self, source: Any, info: GraphQLResolveInfo[Any], /, **arguments: Any) -> Any:
        """Resolves a single object, for graphql-core's own executor."""
        values = self.resolver([source], Selection(info.field_nodes, info.fragments), **arguments)

        async def first_value() -> Any:
            return (await values)[0]

        return first_value() if isawaitable(values) else values[0]


class AggregateField(LevelField):
    """A field that reads every document of a list, so that a query may have only so many."""
