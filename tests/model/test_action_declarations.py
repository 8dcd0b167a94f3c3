"""Which action declarations are accepted, and the errors for the others."""

from typing import Annotated, Literal

import pytest
import strawberry

from masthead import PUBLIC, Can, DeclarationError, DocumentOf, F, Project, action, create_app
from tests.support.projects import actions_project


@strawberry.type
class Decorated:
    count: int

    @strawberry.field
    def double(self) -> int:
        return self.count * 2


@strawberry.type
class Assigned:
    double: int = strawberry.field(resolver=lambda: 2)


async def decorated(ctx) -> Decorated: ...
async def assigned(ctx) -> list[Assigned]: ...
async def bracketed(ctx) -> [int]: ...
async def unknown_member(ctx) -> "actions_project.Nothing": ...
async def fine(ctx, pin: str) -> int: ...
def not_async(ctx) -> int: ...
async def no_context() -> int: ...
async def untyped(ctx, count) -> int: ...
async def starred(ctx, *counts: int) -> int: ...
async def no_result(ctx): ...
async def takes_a_set(ctx, tags: set[str]) -> int: ...
async def either(ctx) -> int | str: ...
async def numbered(ctx, size: Literal[1, 2]) -> int: ...
async def takes_a_document(ctx, item: actions_project.Item) -> int: ...
async def misspelled(ctx) -> Annotated[dict, DocumentOf("item")]: ...
async def admin_reset(ctx) -> None: ...
async def items(ctx) -> int: ...


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (fine, {"access": None}, "Action fine: Say who may call it"),
        (fine, {"access": True}, "Use PUBLIC to allow anyone"),
        (fine, {"access": F.owner == "a"}, "can depend only on the caller"),
        (fine, {"access": Can("nothing.known")}, "nothing.known"),
        (fine, {"redact": ["pins"]}, "Did you mean 'pin'"),
        (not_async, {}, r"async def not_async\(ctx"),
        (no_context, {}, r"async def no_context\(ctx"),
        (untyped, {}, "Give count a name and a type"),
        (starred, {}, "Give counts a name and a type"),
        (no_result, {}, "Say what it returns"),
        (takes_a_set, {}, r"tags: set\[str\] has no GraphQL type"),
        (either, {}, "its result: .* has no GraphQL type"),
        (numbered, {}, "size: Give it a list of strings"),
        (takes_a_document, {}, "Accept its id"),
        (misspelled, {}, "Did you mean 'items'"),
        (decorated, {}, "its result: Decorated: double has a resolver.* Make it a plain field"),
        (assigned, {}, "its result: Assigned: double has a resolver"),
        (bracketed, {}, "has no GraphQL type"),
        (unknown_member, {}, "An annotation is not a type: .*Nothing"),
        (admin_reset, {}, "reserved for Masthead"),
        (items, {}, "the action items: the GraphQL name items is already used"),
    ],
)
def test_a_wrong_action_stops_start_up_with_the_place_and_the_fix(function, options, message):
    declared = action(**{"access": PUBLIC} | options)(function)
    with pytest.raises(DeclarationError, match=message):
        create_app(Project(collections=[actions_project.items], locales=["en"], actions=[declared]))


def test_an_action_needs_its_decorator_with_arguments_and_a_name_of_its_own():
    with pytest.raises(DeclarationError, match="fine: Say who may call it"):
        action(fine)
    with pytest.raises(DeclarationError, match="decorated with @action"):
        Project(actions=[fine])
    with pytest.raises(DeclarationError, match="two actions named 'echo'"):
        Project(actions=[actions_project.echo, actions_project.echo])
