"""Compares two versions of a document, field by field and word by word."""

import dataclasses
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher

from masthead.model.fields import Field
from masthead.web.console.controls import Control
from masthead.web.console.display_names import DisplayNames

_MAX_WORDS = 4000  # Matching is quadratic, so longer texts are compared by line.

Segment = tuple[bool, str]
"""Whether the text differs from the other side, and the text."""


@dataclass(frozen=True)
class Difference:
    """One changed field, with its text before and after."""

    field: Field
    label: str
    before: list[Segment]
    after: list[Segment]
    locale: str | None = dataclasses.field(default=None, compare=False)
    """The locale in which it changed, or `None` if all locales share the field."""


def differences(
    before: list[Control], after: list[Control], names: DisplayNames
) -> list[Difference]:
    """Lists the fields whose text changed, and the lists whose items were reordered."""
    old, new = (dict(_flatten(controls)) for controls in (before, after))
    found = []
    for name, (field, label, _) in (new | {k: v for k, v in old.items() if k not in new}).items():
        values = [side[name][2] if name in side else [] for side in (old, new)]
        texts = [", ".join(names[each] for each in side) for side in values]
        if texts[0] == texts[1] and any(values[0]) and values[0] != values[1]:
            # Two files, or two related documents, can have the same name.
            texts = [", ".join(f"{names[id]} ({id[:8]})" for id in side) for side in values]
        if texts[0] != texts[1]:
            found.append(Difference(field, label, *_diff_segments(*texts)))
    old_orders, new_orders = (dict(_item_orders(controls)) for controls in (before, after))
    for name, (control, new_items) in new_orders.items():
        old_items = old_orders[name][1] if name in old_orders else {}
        if [key for key in old_items if key in new_items] != [
            key for key in new_items if key in old_items
        ]:
            titles = {key: f"{n}. {title}" for n, (key, title) in enumerate(old_items.items(), 1)}
            texts = [
                "\n".join(titles[k] for k in side if k in titles) for side in (old_items, new_items)
            ]
            label = f"{control.label} / Order"
            found.append(Difference(control.field, label, [(True, texts[0])], [(True, texts[1])]))
    return found


def _flatten(
    controls: Iterable[Control], prefix: str = ""
) -> Iterator[tuple[str, tuple[Field, str, list[str]]]]:
    """Yields `(name, (field, label, values))` for each control and item, at every depth."""
    for control in controls:
        label = prefix + control.label
        yield control.name, (control.field, label, list(control.texts))
        yield from _flatten(control.children, f"{label} / ")
        for number, item in enumerate(control.items, 1):
            item_label = f"{label} / {item.label} {number}"
            yield f"{control.name}.{item.key}", (control.field, item_label, [item.label])
            yield from _flatten(item.controls, f"{item_label} / ")


def _item_orders(
    controls: Iterable[Control],
) -> Iterator[tuple[str, tuple[Control, dict[str, str]]]]:
    """Yields `(name, (control, item labels by key))` for each control, at every depth."""
    for control in controls:
        yield control.name, (control, {item.key: item.label for item in control.items})
        yield from _item_orders(
            [*control.children, *(c for i in control.items for c in i.controls)]
        )


def _diff_segments(before: str, after: str) -> tuple[list[Segment], list[Segment]]:
    old, new = (re.findall(r"\w+\s*|\W", text) for text in (before, after))
    if max(len(old), len(new)) > _MAX_WORDS:
        old, new = before.splitlines(keepends=True), after.splitlines(keepends=True)
    opcodes = SequenceMatcher(None, old, new).get_opcodes()
    return (
        [(tag != "equal", "".join(old[a:b])) for tag, a, b, _, _ in opcodes if a < b],
        [(tag != "equal", "".join(new[a:b])) for tag, _, _, a, b in opcodes if a < b],
    )
