"""Abilities: flat, dotted names for what a role may be granted."""

import re
from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache

from masthead.errors import DeclarationError, suggest

READ_ACROSS_TENANTS = "tenants.readAcross"

_ADMIN_AREAS = {
    "users": ("Users", "read create update delete changePassword setAttributes"),
    "roles": ("Roles", "read create update delete"),
    "permissions": ("Permissions", "read update"),
    "activity": ("Activity", "read"),
    "apiKeys": ("API keys", "read create delete"),
    "tenants": ("Tenants", "read create update delete"),
}


@dataclass(frozen=True)
class Ability:
    """Something that roles can be granted and rules can ask about with `Can`."""

    key: str
    _: KW_ONLY
    label: str = ""
    group: str = "Project"
    description: str = ""


class AbilityRegistry:
    """All the abilities of a project.

    Using an unknown ability is an error, so that a typo is not mistaken for a refusal.
    """

    def __init__(self) -> None:
        self._abilities: dict[str, Ability] = {}
        for area, (group, verbs) in _ADMIN_AREAS.items():
            for verb in verbs.split():
                self.register(Ability(f"admin.{area}.{verb}", label=label_of(verb), group=group))
        for verb in ("read", "update"):
            self.register(Ability(f"tenant.members.{verb}", label=label_of(verb), group="Members"))

    def register(self, ability: Ability) -> None:
        if not re.fullmatch(r"[\w.-]{1,128}", ability.key):
            raise DeclarationError(
                f"{ability.key!r} is not a valid ability key. Join words with dots."
            )
        if ability.key in self._abilities:
            raise DeclarationError(f"The ability {ability.key!r} already exists. Remove this one.")
        self._abilities[ability.key] = ability

    def __iter__(self) -> Iterator[Ability]:
        return iter(self._abilities.values())

    def __contains__(self, key: str) -> bool:
        return key in self._abilities

    def assert_registered(self, key: str) -> None:
        if key not in self._abilities:
            fix = suggest(key, self._abilities) or " Declare it in Project(abilities=...)."
            raise DeclarationError(f"There is no ability {key!r}.{fix}")

    def matching(self, pattern: str) -> list[str]:
        """The abilities that `pattern` grants. Raises `DeclarationError` if there are none."""
        keys = [key for key in self._abilities if grants(pattern, key)]
        if not keys:
            self.assert_registered(pattern)
        return keys


def grants(pattern: str, key: str) -> bool:
    """Whether a grant of `pattern` gives the ability. No wildcard gives `tenants.readAcross`."""
    return pattern == key or (key != READ_ACROSS_TENANTS and matches(pattern, key))


def matches(pattern: str, key: str) -> bool:
    """Whether `key` matches `pattern`, in which only `*` is special: it matches any text."""
    return _compiled(pattern).fullmatch(key) is not None


@lru_cache(maxsize=1024)
def _compiled(pattern: str) -> re.Pattern[str]:
    first, *rest = map(re.escape, pattern.split("*"))
    # Atomic groups keep a pattern of many stars from backtracking for a very long time.
    middle = "".join(f"(?>.*?{part})" for part in rest[:-1])
    return re.compile(f"{first}{middle}.*{rest[-1]}" if rest else first)


def label_of(verb: str) -> str:
    """The label for a verb: `readHistory` gives "Read history"."""
    return re.sub(r"[A-Z]", r" \g<0>", verb).capitalize()
