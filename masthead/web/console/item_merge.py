"""Merges two edits of the order of a list's items."""

from collections.abc import Sequence


def merge_order(original: Sequence[str], mine: Sequence[str], theirs: Sequence[str]) -> list[str]:
    """Orders all the keys that either side has. If both sides moved items, my order wins.

    A key that only one side has stays behind the key that it followed there.
    """
    known, my_keys = set(original), set(mine)
    has_moved = [key for key in mine if key in known] != [key for key in original if key in my_keys]
    leading, other = (mine, theirs) if has_moved else (theirs, mine)
    order, position = list(leading), 0
    for key in other:
        if key in order:
            position = order.index(key) + 1
            continue
        # Where both sides added items, each side's stay together.
        while key not in known and position < len(order) and order[position] not in known:
            position += 1
        order.insert(position, key)
        position += 1
    return order
