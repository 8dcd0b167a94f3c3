"""Merges two edits of a list of items or members."""

from collections.abc import Sequence

from masthead.web.console.text_merge import fingerprints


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


def merge_members(original: Sequence[str], mine: Sequence[str], theirs: Sequence[str]) -> list[str]:
    """Keeps what either side added, and drops what either removed. `original` has fingerprints."""
    my_keys, their_keys = fingerprints(mine), fingerprints(theirs)
    members = dict(zip([*my_keys, *their_keys], [*mine, *theirs], strict=True))
    removed = set(original) - (set(my_keys) & set(their_keys))
    order = merge_order(original, my_keys, their_keys)
    return [members[key] for key in order if key not in removed]
