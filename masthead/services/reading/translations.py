"""Hides or masks the translations that a caller may not see, when all locales are read."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from masthead.db.session import Row
from masthead.model.fields import Field, Relation
from masthead.model.fields.base import Translations
from masthead.model.fields.structures import walk_values
from masthead.services.access.links import look_up_targets, target_scope
from masthead.services.access.scope import Scope
from masthead.services.reading.field_guards import mask_value
from masthead.services.reading.rows import visible_ids


async def guard_translations(
    scope: Scope, locale: str, rows: Sequence[Row], checked_rows: Sequence[Row | None]
) -> None:
    """Hides or masks the translations into `locale`, in place.

    `checked_rows` has each row as `check_versions` returns it for `locale`. The guards of `scope`
    itself, which are those of the first locale, are applied afterwards.
    """
    locale_scope = scope.translations[locale]
    relations: list[tuple[Relation, Row]] = []
    for row, outcomes in zip(rows, checked_rows, strict=True):
        for field, translations in list(_translated_into(locale, scope.collection.stored, row)):
            if outcomes is None or any(
                _is_hidden(locale_scope, outer, outcomes) for outer in field.lineage
            ):
                del translations[locale]
                continue
            translation = {field.name: translations[locale]}
            for inner, holder in list(walk_values({field.name: field}, translation)):
                guard, first = locale_scope.guards.get(inner.path), scope.guards.get(inner.path)
                is_masked_later = first is not None and not first.unmasked.holds(row)
                if guard and not guard.shown.holds(outcomes):
                    del holder[inner.name]
                elif guard and not is_masked_later:
                    holder[inner.name] = mask_value(
                        locale_scope, guard, outcomes, holder[inner.name]
                    )
                if isinstance(inner, Relation) and holder.get(inner.name):
                    relations.append((inner, holder))
            translations[locale] = translation[field.name]
    await _drop_hidden_targets(locale_scope, relations)


def _translated_into(
    locale: str, fields: Mapping[str, Field], row: Row
) -> Iterator[tuple[Field, Translations]]:
    for field, holder in walk_values(fields, row):
        if field.localized and locale in holder[field.name]:
            yield field, holder[field.name]


def _is_hidden(scope: Scope, field: Field, outcomes: Row) -> bool:
    """Whether a rule hides the field, or a hook would change it. No hook runs on this read."""
    guard = scope.guards.get(field.path)
    return guard is not None and not all(c.holds(outcomes) for c in (guard.shown, *guard.unhooked))


async def _drop_hidden_targets(scope: Scope, relations: list[tuple[Relation, Row]]) -> None:
    async def load(relation: Relation, ids: list[str]) -> dict[str, bool]:
        return dict.fromkeys(await visible_ids(await target_scope(scope, relation), ids), True)

    for relation in dict.fromkeys(relation for relation, _ in relations):
        holders = [holder for each, holder in relations if each is relation]
        values: list[Any] = [holder[relation.name] for holder in holders]
        is_visible = await look_up_targets(scope, relation, values, load)
        for holder, value in zip(holders, values, strict=True):
            if relation.many:
                holder[relation.name] = list(filter(is_visible, value))
            elif not is_visible(value):
                holder[relation.name] = None
