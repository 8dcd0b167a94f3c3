"""Short ways to declare the fields of the built-in types.

Resolvers do not return instances of those types. They return a service's record, which has
attributes of the same names.
"""

from collections.abc import Callable
from typing import Any

import strawberry


def resolved_by(resolver: Callable[..., Any], returns: Any, description: str) -> Any:
    """A field with a resolver. It is nullable, so an error in it does not erase its siblings."""
    return strawberry.field(resolver=resolver, graphql_type=returns | None, description=description)


def described(description: str) -> Any:
    """A plain field with a description."""
    return strawberry.field(description=description)
