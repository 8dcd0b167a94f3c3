"""The statuses that a document moves through."""

import re
from collections.abc import Mapping, Sequence

from masthead.errors import DeclarationError, suggest
from masthead.model.naming import SNAKE_CASE

DRAFT, PUBLISHED, ARCHIVED = "draft", "published", "archived"


class Workflow:
    """The statuses draft, published and archived, with any extra `statuses` after draft.

    `transitions` maps a status to those that may follow it. Without it, every change is allowed.
    """

    def __init__(
        self, *statuses: str, transitions: Mapping[str, Sequence[str]] | None = None
    ) -> None:
        self.statuses = (DRAFT, *statuses, PUBLISHED, ARCHIVED)
        self.transitions = transitions

    def allows(self, current: str, wanted: str) -> bool:
        return self.transitions is None or wanted in self.transitions.get(current, ())

    def route(self, current: str, wanted: str) -> tuple[str, ...]:
        """Returns the shortest series of statuses to `wanted`, or only `wanted` if none exists."""
        routes: list[tuple[str, ...]] = [(current,)]
        for route in routes:
            if self.allows(route[-1], wanted):
                return (*route[1:], wanted)
            unreached = [s for s in self.statuses if all(s != each[-1] for each in routes)]
            routes += [(*route, status) for status in unreached if self.allows(route[-1], status)]
        return (wanted,)

    def check_declaration(self) -> None:
        for status in self.statuses:
            if not isinstance(status, str) or not re.fullmatch(SNAKE_CASE, status):
                raise DeclarationError(
                    f'{status!r} is not a valid status name. Write it like "in_review".'
                )
            if self.statuses.count(status) > 1:
                raise DeclarationError(
                    f"The status {status!r} is already in the workflow. Remove it."
                )
        if not isinstance(self.transitions, Mapping | None):
            raise DeclarationError('Write transitions as a mapping: {"draft": ["published"]}.')
        for current, following in (self.transitions or {}).items():
            if not isinstance(following, list | tuple | set):
                raise DeclarationError(f"Put what follows {current!r} in a list.")
            for status in (current, *following):
                if status not in self.statuses:
                    fix = suggest(status, self.statuses) or f" Add it: Workflow({status!r})."
                    raise DeclarationError(f"There is no status {status!r}.{fix}")
