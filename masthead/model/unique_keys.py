"""What must be unique in a collection: one field, or several fields together."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from masthead.model.fields import Field


@dataclass(frozen=True)
class UniqueKey:
    """The fields in which no two documents may have all the same values."""

    fields: tuple[Field, ...]
    within: Field | None = None
    """If set, only documents with the same value in this field, or both with none, can clash."""

    @property
    def columns(self) -> tuple[str, ...]:
        """The names of all the fields that decide whether two documents clash."""
        return (*self.names, self.within.name) if self.within else self.names

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(field.name for field in self.fields)

    @property
    def name(self) -> str:
        return key_name(self.names)

    @property
    def is_localized(self) -> bool:
        return any(field.localized for field in self.fields)

    def spellings(self, version: Mapping[str, Any]) -> Iterator[tuple[str, list[str]]]:
        """Yields each locale in which no value is null, with the texts that stand for the values.

        The first text has the values as they are stored, and the others their other spellings. A
        key that is not localized has the one locale `""`.
        """
        fields = sorted(self.fields, key=lambda field: field.name)
        stored = [(field, version[field.name]) for field in fields]
        group = [str(id)] if self.within and (id := version.get(self.within.name)) else []
        for locale in next((value or {} for field, value in stored if field.localized), [""]):
            values = [(f, (v or {}).get(locale) if f.localized else v) for f, v in stored]
            if all(value is not None for _, value in values):
                texts = (field.equivalent_claims(field.parse_item(v)) for field, v in values)
                yield locale, ["\0".join([*group, *each]) for each in product(*texts)]


def key_name(fields: Sequence[str]) -> str:
    """The name under which a key's claims are stored. The order of its fields does not matter."""
    return ",".join(sorted(fields))
