"""Turns a title in any script into a slug. Import it only when needed: it loads Unicode tables."""

import unicodedata

import regex
from anyascii import anyascii

_MAX_LENGTH = 200  # At 4 bytes for a character, this leaves room in an index for any suffix.
_MAX_TITLE_LENGTH = 5000

_JOINERS = "\u200c\u200d"
# Emoji, and signs such as the trade mark, which normalization would turn into letters.
_PICTURES = regex.compile(r"[\p{Extended_Pictographic}[\p{So}&&\p{dt=Super}]]", regex.V1)
# Without a gap, one and a half would become "11/2", and ten squared "102".
_NUMBER_GAP = regex.compile(r"(?<=\d)(?=\p{No})|(?<=\p{dt=Fraction})")
# Normalization or lower case would turn these into characters that nobody types.
_AS_TYPED = (
    "\u0e33\u0eb3\u0edc\u0edd"  # The Thai and Lao vowel AM, and Lao HO NO and HO MO
    "\u0587\u0675-\u0678"  # Armenian YEV, and Kazakh letters with a high hamza
    "\u3131-\u318e"  # Hangul letters outside a syllable
    r"\p{Cherokee}"
)
_FOLDABLE = regex.compile(f"[^{_AS_TYPED}]+")
# These do not end a word: apostrophes, Hebrew abbreviation marks, the Arabic tatweel, the Catalan
# middle dot, enclosing marks and invisible characters.
_SILENT = regex.compile(
    r"['\u2018\u2019\u02b9-\u02bf\u05f3\u05f4\u0640\p{Me}]|(?<=l)\u00b7(?=l)"
    rf"|(?![{_JOINERS}])\p{{Default_Ignorable_Code_Point}}"
)
# A joiner is part of the spelling beside an Indic virama, and between Arabic letters that join.
_NEEDLESS_JOINER = regex.compile(
    rf"(?:(?<=\p{{ccc=Virama}})[{_JOINERS}]|(?<=\p{{L}})\u200d(?=\p{{ccc=Virama}})"
    r"|(?<=\p{jt=D}\p{M}*)\u200c(?=[\p{jt=D}\p{jt=R}]))(*SKIP)(*FAIL)"
    rf"|[{_JOINERS}]"
)
# Only Latin letters lose their marks: in other scripts a mark makes another letter.
_LATIN = regex.compile(r"([\p{Latin}0-9])\p{M}*")
_WORD = regex.compile(rf"[\p{{L}}\p{{N}}][\p{{L}}\p{{M}}\p{{N}}{_JOINERS}]*")


def slug_of(title: str) -> str:
    """Turns "Hello, World" into `hello-world`. Words in other scripts keep their spelling."""
    text = _NUMBER_GAP.sub(" ", _PICTURES.sub(" ", title[:_MAX_TITLE_LENGTH]))
    text = _FOLDABLE.sub(lambda run: unicodedata.normalize("NFKC", run[0]).lower(), text)
    text = _NEEDLESS_JOINER.sub("", _SILENT.sub("", text))
    text = _LATIN.sub(lambda letter: anyascii(letter[1]).lower(), text)
    slug = "-".join(_WORD.findall(unicodedata.normalize("NFC", text)))
    return _NEEDLESS_JOINER.sub("", _shortened(slug)).rstrip("-")


def _shortened(slug: str) -> str:
    """Cuts a long slug between graphemes, so that no letter loses its marks."""
    if len(slug) <= _MAX_LENGTH:
        return slug
    return "".join(regex.findall(r"\X", slug[: _MAX_LENGTH + 1])[:-1])
