"""Shows the names of roles and tenants in place of their machine names and slugs."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from masthead.model.fields import Select

_MAX_LISTED = 5


@dataclass(eq=False)
class LabelledSelect(Select):
    """A choice for the console's own forms that shows a label in place of each option."""

    labels: Mapping[str, str] = field(default_factory=dict)


class Labels(dict[str, str]):
    """Names by machine name or slug. Where two share a name, each also shows its key."""

    def __init__(self, names: Mapping[str, str]) -> None:
        uses = Counter(names.values())
        super().__init__(
            (key, name if uses[name] == 1 else f"{name} ({key})") for key, name in names.items()
        )

    def __missing__(self, key: str) -> str:
        return key

    def of(self, keys: Iterable[str]) -> list[str]:
        return [self[key] for key in keys]


def join_names(names: list[str]) -> str:
    """Joins names for a sentence, as in "A, B and C". A long list ends with a number."""
    if names[_MAX_LISTED + 1 :]:
        names = [*names[:_MAX_LISTED], f"{len(names) - _MAX_LISTED} more"]
    return " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
