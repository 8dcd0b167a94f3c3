"""Gives each option of an enum a GraphQL name of its own.

Clients depend on these names, so a change to what this module returns is a breaking change.
"""

import hashlib
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

from masthead.model.naming import enum_name

_PLAIN = re.compile(r"[a-z0-9]+([ _][a-z0-9]+)*")
_SYMBOLS = {
    "!": "exclamation",
    "#": "sharp",
    "$": "dollar",
    "%": "percent",
    "&": "and",
    "*": "star",
    "+": "plus",
    "-": "minus",
    ".": "dot",
    "/": "slash",
    "<": "less than",
    "=": "equals",
    ">": "greater than",
    "?": "question",
    "@": "at",
    "\\": "backslash",
    "^": "caret",
    "|": "bar",
    "~": "tilde",
}
_WORDS = str.maketrans({symbol: f" {word} " for symbol, word in _SYMBOLS.items()})
_JOINING_PUNCTUATION = re.compile(r"(?<=\w)(-(?=\w)| - (?=\w)|\.(?= |$))")


def enum_values(options: Iterable[str]) -> dict[str, str]:
    """Maps GraphQL names to distinct options, in their order.

    Each option gets the first of its possible names that no other option competes for. Those names
    depend on the option alone, so the order of the options makes no difference.
    """
    names = dict.fromkeys(options, "")
    taken: set[str] = set()
    for name_of in (enum_name, _spelled_name, _name_with_digest, _name_with_bytes):
        rivals = defaultdict(list)
        for option in (option for option, name in names.items() if not name):
            rivals[name_of(option)].append(option)
        for name, group in rivals.items():
            if name_of is _spelled_name:
                group = list(filter(_PLAIN.fullmatch, group)) or group
            if len(group) == 1 and name not in taken:
                names[group[0]] = name
                taken.add(name)
    return {name: option for option, name in names.items()}


def _spelled_name(option: str) -> str:
    """A name that spells out symbols and transliterates other scripts, as in `A_PLUS` or `YUG`."""
    text = "".join(map(_in_ascii, unicodedata.normalize("NFC", option)))
    return enum_name(_JOINING_PUNCTUATION.sub(" ", text).translate(_WORDS))


def _in_ascii(character: str) -> str:
    if character.isascii():
        return character
    from anyascii import anyascii  # Most projects never need it.

    text: str = anyascii(character)
    if unicodedata.category(character)[0] not in "LM":
        return f" {text} " if len(text) > 1 else text
    letters = re.sub(r"\W", "", text)
    return f" {letters} " if unicodedata.name(character, "").startswith("CJK") else letters


def _name_with_digest(option: str) -> str:
    digest = hashlib.sha256(option.encode(errors="surrogatepass")).hexdigest()
    return f"{_spelled_name(option).rstrip('_')}_{digest[:4].upper()}"


def _name_with_bytes(option: str) -> str:
    """A name that no other option can have, since no other kind of name has two underscores."""
    encoded = option.encode(errors="surrogatepass").hex().upper()
    return f"{_spelled_name(option).rstrip('_')}__{encoded}"
