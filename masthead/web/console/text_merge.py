"""Merges two edits of one text by paragraph, and marks where two texts differ."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

# Matching can take quadratic time, so anything longer counts as changed as a whole.
_MAX_COMPARED = 3000


class Merge(NamedTuple):
    """Two results with the changes of both sides. They differ only where those changes clash."""

    mine: list[str]
    theirs: list[str]


class _Change(NamedTuple):
    """Replaces the original paragraphs from `start` up to `end`."""

    start: int
    end: int
    paragraphs: Sequence[str]


def fingerprints(paragraphs: Sequence[str]) -> list[str]:
    """Short digests of paragraphs. A merge needs only these, so a form need not repeat its text."""
    return [hashlib.sha256(each.encode(errors="replace")).hexdigest()[:10] for each in paragraphs]


def merge(original: Sequence[str], mine: Sequence[str], theirs: Sequence[str]) -> Merge:
    """A three-way merge of paragraphs. `original` has the fingerprints of what both began with."""
    my_changes, their_changes = list(_changes(original, mine)), list(_changes(original, theirs))
    shared = {
        index: paragraph
        for side in (mine, theirs)
        for index, paragraph in _unchanged(original, side)
    }
    merged, position = Merge([], []), 0
    for start, end in _regions([*my_changes, *their_changes]):
        mine_here, theirs_here = (
            [each for each in changes if _is_inside(each, start, end)]
            for changes in (my_changes, their_changes)
        )
        if start == end and mine_here != theirs_here:  # Both can add paragraphs at one place.
            added = [each for change in theirs_here + mine_here for each in change.paragraphs]
            mine_here = theirs_here = [_Change(start, end, added)]
        before = [shared[index] for index in range(position, start)]
        merged.mine.extend(before + _apply(mine_here or theirs_here, shared, start, end))
        merged.theirs.extend(before + _apply(theirs_here or mine_here, shared, start, end))
        position = end
    rest = [shared[index] for index in range(position, len(original))]
    return Merge(merged.mine + rest, merged.theirs + rest)


class Difference(NamedTuple):
    """One passage in two versions. Each is a list of texts, with whether the other lacks it."""

    mine: list[tuple[bool, str]]
    theirs: list[tuple[bool, str]]


def differences(mine: Sequence[str], theirs: Sequence[str], separator: str) -> list[Difference]:
    """The passages in which two lists of paragraphs differ, compared word by word."""
    return [
        _compare_words(separator.join(mine[a:b]), separator.join(theirs[c:d]))
        for tag, a, b, c, d in _opcodes(mine, theirs)
        if tag != "equal"
    ]


def _compare_words(mine: str, theirs: str) -> Difference:
    left, right = (re.findall(r"\w+|\W", text) for text in (mine, theirs))
    opcodes = _opcodes(left, right)
    return Difference(
        [(tag != "equal", "".join(left[a:b])) for tag, a, b, _, _ in opcodes if a < b],
        [(tag != "equal", "".join(right[c:d])) for tag, _, _, c, d in opcodes if c < d],
    )


def _opcodes(old: Sequence[str], new: Sequence[str]) -> Sequence[tuple[str, int, int, int, int]]:
    if max(len(old), len(new)) > _MAX_COMPARED:
        return [("equal" if old == new else "replace", 0, len(old), 0, len(new))]
    return SequenceMatcher(None, old, new).get_opcodes()


def _changes(original: Sequence[str], edited: Sequence[str]) -> Iterator[_Change]:
    for tag, start, end, first, last in _opcodes(original, fingerprints(edited)):
        if tag == "replace" and end - start == last - first:  # Each paragraph was edited in place.
            for offset in range(end - start):
                yield _Change(start + offset, start + offset + 1, [edited[first + offset]])
        elif tag != "equal":
            yield _Change(start, end, edited[first:last])


def _unchanged(original: Sequence[str], edited: Sequence[str]) -> Iterator[tuple[int, str]]:
    for tag, start, _, first, last in _opcodes(original, fingerprints(edited)):
        if tag == "equal":
            yield from enumerate(edited[first:last], start)


def _regions(changes: list[_Change]) -> list[tuple[int, int]]:
    """The ranges that the changes cover. Those that overlap become one."""
    regions: list[tuple[int, int]] = []
    for start, end in sorted({(each.start, each.end) for each in changes}):
        if regions and start < regions[-1][1]:
            regions[-1] = (regions[-1][0], max(end, regions[-1][1]))
        else:
            regions.append((start, end))
    return regions


def _is_inside(change: _Change, start: int, end: int) -> bool:
    if change.start == change.end:  # What is added at the edge of a region has one of its own.
        return start < change.start < end or start == change.start == end
    return start <= change.start and change.end <= end


def _apply(changes: list[_Change], shared: dict[int, str], start: int, end: int) -> list[str]:
    result: list[str] = []
    for change in changes:
        result += [*(shared[index] for index in range(start, change.start)), *change.paragraphs]
        start = change.end
    return result + [shared[index] for index in range(start, end)]
