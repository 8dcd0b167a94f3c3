"""Converts declared names to singulars and GraphQL names."""

import re
import unicodedata

SNAKE_CASE = r"[a-z][a-z0-9]*(_[a-z0-9]+)*"

_IRREGULAR = {
    "analyses": "analysis",
    "children": "child",
    "criteria": "criterion",
    "indices": "index",
    "media": "medium",
    "men": "man",
    "people": "person",
    "quizzes": "quiz",
    "women": "woman",
}
_ENDINGS = [
    (r"(news|series|species|ss|status|campus)$", r"\1"),
    (r"(movie|cookie|calorie|zombie|\b[pt]ie|cache|niche)s$", r"\1"),
    (r"([^aeiou])ies$", r"\1y"),
    (r"(ss|sh|ch|x|zz|status|campus|alias|\bbus|bonus|hero|tomato|potato)es$", r"\1"),
    (r"(shel|hal|wol|cal|lea|loa)ves$", r"\1f"),
    (r"(kni|wi|\bli)ves$", r"\1fe"),
    (r"s$", ""),
]


def singular_of(name: str) -> str:
    """Returns the English singular of a name. A name that is not a plural is unchanged."""
    head, joint, word = name.rpartition("_")
    if word in _IRREGULAR:
        return head + joint + _IRREGULAR[word]
    for ending, replacement in _ENDINGS:
        if re.search(ending, word):
            return head + joint + re.sub(ending, replacement, word)
    return name


def pascal_case(name: str) -> str:
    return "".join(word[:1].upper() + word[1:] for word in name.split("_"))


def camel_case(name: str) -> str:
    return name[:1] + pascal_case(name)[1:]


def enum_name(option: str) -> str:
    """The ASCII letters and digits of a text, in capitals. Different texts can get the same."""
    bare = re.sub("(?<=[A-Za-z])[\u0300-\u036f]+", "", unicodedata.normalize("NFKD", option))
    name = re.sub(r"[^A-Z0-9]+", "_", unicodedata.normalize("NFC", bare).upper()).strip("_")
    return name if name[:1].isalpha() else f"N_{name}"
