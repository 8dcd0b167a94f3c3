"""What differs between two versions, field by field and word by word."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher

from masthead.web.console.controls import Control
from masthead.web.console.names import Names

_MOST_WORDS = 4000  # Matching is quadratic, so longer texts are compared by line.

Run = tuple[bool, str]
"""Whether the text differs from the other side, and the text."""


@dataclass(frozen=True)
class Difference:
    label: str
    before: list[Run]
    after: list[Run]


def differences(before: list[Control], after: list[Control], names: Names) -> list[Difference]:
    old, new = (dict(_flat(controls, names)) for controls in (before, after))
    found = []
    for name, (label, _) in (new | {k: v for k, v in old.items() if k not in new}).items():
        texts = [side.get(name, ("", ""))[1] for side in (old, new)]
        if texts[0] != texts[1]:
            found.append(Difference(label, *_runs(*texts)))
    old_orders, new_orders = (dict(_orders(controls)) for controls in (before, after))
    for name, (label, now) in new_orders.items():
        then = old_orders.get(name, ("", {}))[1]
        if [key for key in then if key in now] != [key for key in now if key in then]:
            titles = {key: f"{n}. {title}" for n, (key, title) in enumerate(then.items(), 1)}
            texts = ["\n".join(titles[k] for k in side if k in titles) for side in (then, now)]
            found.append(Difference(f"{label} / Order", [(True, texts[0])], [(True, texts[1])]))
    return found


def _flat(
    controls: Iterable[Control], names: Names, outer: str = ""
) -> Iterator[tuple[str, tuple[str, str]]]:
    for control in controls:
        label = outer + control.label
        yield control.name, (label, ", ".join(names[text] for text in control.texts))
        yield from _flat(control.children, names, f"{label} / ")
        for number, item in enumerate(control.items, 1):
            place = f"{label} / {item.label} {number}"
            yield f"{control.name}.{item.key}", (place, item.label)
            yield from _flat(item.controls, names, f"{place} / ")


def _orders(controls: Iterable[Control]) -> Iterator[tuple[str, tuple[str, dict[str, str]]]]:
    for control in controls:
        yield control.name, (control.label, {item.key: item.label for item in control.items})
        yield from _orders([*control.children, *(c for i in control.items for c in i.controls)])


def _runs(before: str, after: str) -> tuple[list[Run], list[Run]]:
    old, new = (re.findall(r"\w+\s*|\W", text) for text in (before, after))
    if max(len(old), len(new)) > _MOST_WORDS:
        old, new = before.splitlines(keepends=True), after.splitlines(keepends=True)
    steps = SequenceMatcher(None, old, new).get_opcodes()
    return (
        [(tag != "equal", "".join(old[a:b])) for tag, a, b, _, _ in steps if a < b],
        [(tag != "equal", "".join(new[a:b])) for tag, _, _, a, b in steps if a < b],
    )
