"""GraphQL's arguments as the services take them."""

from collections.abc import Iterable
from typing import Any, TypeAlias

import strawberry
from strawberry.types.nodes import SelectedField, Selection

from masthead.services.admin.paging import Window
from masthead.services.context import RequestContext

Info: TypeAlias = strawberry.Info[RequestContext, None]


def given(data: object) -> dict[str, Any]:
    """The fields of an input that the caller sent, null ones included."""
    return {name: value for name, value in vars(data).items() if value is not strawberry.UNSET}


def window(info: Info, first: int | None, after: str | None) -> Window:
    selections = (each for field in info.selected_fields for each in field.selections)
    return Window(first, after, count=_selects(selections, "totalCount"))


def _selects(selections: Iterable[Selection], name: str) -> bool:
    return any(
        each.name == name if isinstance(each, SelectedField) else _selects(each.selections, name)
        for each in selections
    )
