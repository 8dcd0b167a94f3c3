"""Splits text into words, and folds the differences in spelling that a search ignores.

Documents, queries and snippets all use this module, so they agree on what a word is. It does not
use PostgreSQL's parser, whose results depend on the database's locale.
"""

import unicodedata

import regex

VERSION = 1
"""Increase it when the words of a text change. Every search index is then built again."""

_MAX_WORD_LENGTH = 200  # PostgreSQL refuses a lexeme of 2,047 bytes.

# The scripts that do not put spaces between words, and Korean, which attaches particles to them.
_UNSPACED = (
    r"[[\p{Han}\p{Hiragana}\p{Katakana}\p{Bopomofo}\p{Hangul}\p{Yi}\p{Javanese}\p{Balinese}"
    r"\p{Line_Break=Complex_Context}\u3006\u30fc\uff70\uff9e\uff9f]--[\p{P}\p{Nd}]]"
)
# Apostrophes, the Catalan dot, Hebrew abbreviation marks, and the zero-width space and non-joiner.
# People type a word with them, without them, or with a space in their place.
_JOINER = r"['`\u00b4\u00b7\u02b9\u02bb\u02bc\u02be\u02bf\u05f3\u05f4\u200b\u200c\u2018\u2019]"
# These join only in certain places: Wi-Fi, U.S., 1,200 and a Hebrew abbreviation.
_SPACED_JOINER = (
    rf"{_JOINER}++|[-\u2010\u2011]"
    r"|\.(?<=(?<![\p{L}\p{M}\p{N}])\p{L}\.)(?=\p{L}(?![\p{L}\p{M}\p{N}]))"
    r"|,(?<=\d,)(?=\d{3}(?!\d))"
    r'|"(?<=\p{Hebrew}")(?=\p{Hebrew})'
)
_UNSPACED_JOINER = rf"{_JOINER}++|[\u30fb\uff65]"  # With the dot between katakana names.
_INVISIBLE = rf"[[\p{{Default_Ignorable_Code_Point}}\N{{ARABIC TATWEEL}}]--{_JOINER}]"
_LETTER = rf"[[\p{{L}}\p{{N}}]--[{_UNSPACED}{_JOINER}]]"
# Accents, and the optional vowels of Arabic and Hebrew. The vowel signs and tone marks of Indic
# scripts and Thai, and the voicing marks of Japanese, are not optional: they make another word.
_OPTIONAL_MARK = (
    r"[[\p{M}&&[\p{InSC=Other}\p{InSC=Nukta}\p{InSC=Cantillation_Mark}]]--[\u3099\u309a]]"
)


def _word_of(letter: str, joiner: str) -> str:
    piece = rf"{letter}[{letter}\p{{M}}{_INVISIBLE}]*+"
    return rf"{piece}(?:(?:{joiner}){piece})*+"


WORD = regex.compile(
    f"{_word_of(_LETTER, _SPACED_JOINER)}|{_word_of(_UNSPACED, _UNSPACED_JOINER)}", regex.V1
)
"""Matches a word, or a whole run of text in a script without spaces."""

_ASCII_WORD = regex.compile(
    rf"[a-z0-9]++(?:(?=['`.,-])(?:{_SPACED_JOINER})[a-z0-9]++)*+"
)  # Faster.
_UNSPACED_LETTER = regex.compile(_UNSPACED, regex.V1)
_WRAPPED_LINE = regex.compile(rf"\n(?<={_UNSPACED}\n)(?={_UNSPACED})", regex.V1)
_JOINERS = regex.compile(f"{_SPACED_JOINER}|{_UNSPACED_JOINER}")
_OPTIONAL_MARKS = regex.compile(_OPTIONAL_MARK, regex.V1)
_OTHER_DIGITS = regex.compile(r"[\d--[0-9]]", regex.V1)
_BEFORE_NORMALIZING = [
    (regex.compile(_INVISIBLE, regex.V1), ""),
    (regex.compile(r"[\N{TRADE MARK SIGN}\N{SERVICE MARK}]"), " "),  # They would become letters.
    (regex.compile(r"\N{ACUTE ACCENT}"), "'"),  # It would become a space.
    (regex.compile(r"(\u0e4d)([\u0e48-\u0e4b])"), r"\2\1"),  # Thai AM, typed around its tone mark.
    (regex.compile(r"\u0e40\u0e40"), "\u0e41"),  # Thai AE, typed as two E.
]
_VARIANT_LETTERS = str.maketrans(
    {"æ": "ae", "œ": "oe", "þ": "th"}
    | dict(zip("øłđðħŧ\u0131", "olddhti", strict=True))
    # Arabic and Persian forms of alef, yeh, kaf and heh.
    | dict(zip("\u0671\u0649\u06cc\u06a9\u0629", "\u0627\u064a\u064a\u0643\u0647", strict=True))
    # The small ke of Japanese place names, and the two nasal signs of Hindi.
    | {"\u30f6": "\u30b1", "\u0901": "\u0902"}
    # Hebrew final forms.
    | dict(zip("\u05da\u05dd\u05df\u05e3\u05e5", "\u05db\u05de\u05e0\u05e4\u05e6", strict=True))
)


def words_of(text: str) -> list[str]:
    """Returns the words in lower case. They keep their accents, which a stemmer needs."""
    if text.isascii():
        return _ASCII_WORD.findall(text.lower())
    return WORD.findall(normalize(unwrap(text)))


def unwrap(text: str) -> str:
    """Removes single line breaks from text without spaces, where they can split a word."""
    return _WRAPPED_LINE.sub("", text)


def normalize(text: str) -> str:
    """Removes letter case, invisible characters, and forms such as ligatures and wide letters."""
    for pattern, replacement in _BEFORE_NORMALIZING:
        text = pattern.sub(replacement, text)
    return unicodedata.normalize("NFKC", text).casefold()


def is_unspaced(word: str) -> bool:
    """Whether it is a run of text in a script without spaces, which may hold several words."""
    return not word.isascii() and _UNSPACED_LETTER.match(word) is not None


def pieces_of(word: str) -> list[str]:
    """Splits a word at its apostrophes, hyphens and the like: `o'malley` gives `o` and `malley`."""
    pieces = [word] if word.isascii() and word.isalnum() else _JOINERS.split(word)
    return [piece[:_MAX_WORD_LENGTH] for piece in pieces]


def fold(word: str) -> str:
    """Removes a word's joiners and optional marks, and unifies its letters and digits."""
    if word.isascii() and word.isalnum():
        return word
    bare = _OPTIONAL_MARKS.sub("", unicodedata.normalize("NFD", _JOINERS.sub("", word)))
    bare = _OTHER_DIGITS.sub(lambda digit: str(unicodedata.digit(digit[0], digit[0])), bare)
    return unicodedata.normalize("NFC", bare.translate(_VARIANT_LETTERS))
