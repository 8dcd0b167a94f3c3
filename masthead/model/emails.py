"""Validates email addresses, and tells which spellings are the same address."""

import re
import unicodedata
from contextlib import suppress

from masthead.model.invisible import invisible_characters

_MAX_LENGTH = 254
_WIDE_TO_ASCII = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_OUTLINE = re.compile(r"[^@\s]+@[^@\s.]+(\.[^@\s.]+)+")


def check_email(address: str) -> None:
    """Raises a `ValueError` that says why the text is not one plain address. It uses no DNS."""
    if len(address) > _MAX_LENGTH or not _OUTLINE.fullmatch(address):
        raise ValueError("must be an email address")
    if invisible := invisible_characters(address):
        raise ValueError(f"must not contain the invisible character U+{ord(invisible[0]):04X}")
    if '"' in address:  # For an unpaired one, the library would report a missing @.
        raise ValueError("must be an email address without quotation marks")
    import email_validator  # Here, to keep start-up fast.

    # The library refuses reserved names such as .test and .local, which intranets and tests use.
    # Its only switch for that is global, so it gets another name of the same length.
    rest, _, top_level = address.rpartition(".")
    if top_level.lower() in email_validator.SPECIAL_USE_DOMAIN_NAMES:
        address = f"{rest}.{'x' * len(top_level)}"
    try:
        email_validator.validate_email(
            address,
            allow_domain_literal=True,
            check_deliverability=False,
            globally_deliverable=False,
        )
    except email_validator.EmailNotValidError as error:
        reason = str(error).removesuffix(".")
        raise ValueError(f"must be an email address: {reason[0].lower()}{reason[1:]}") from None


def canonical_email(address: str) -> str:
    """The spelling that all spellings of an address share: lower case, NFC and a Unicode domain.

    It accepts any text, because a stored address may be one that `check_email` refuses.
    """
    address = address.lower()
    if _has_one_spelling(address):
        return address
    # The Turkish capital İ becomes an i with a second dot, which nobody types.
    address = address.translate(_WIDE_TO_ASCII).replace("i\u0307", "i")
    local, at, domain = unicodedata.normalize("NFC", address).rpartition("@")
    return local + at + _domain_spellings(domain)[0]


def email_spellings(address: str) -> list[str]:
    """The lower-case spellings under which an address may be stored, the given one first.

    Release 0.1 only converted addresses to lower case. Looking up each spelling finds those too,
    with the same index.
    """
    address = address.lower()
    if _has_one_spelling(address):
        return [address]
    local, at, domain = canonical_email(address).rpartition("@")
    others = (
        unicodedata.normalize(local_form, local) + at + unicodedata.normalize(domain_form, spelling)
        for spelling in _domain_spellings(domain)
        for local_form in ("NFC", "NFD")
        for domain_form in ("NFC", "NFD")
    )
    return list(dict.fromkeys([address, *others]))


def _has_one_spelling(address: str) -> bool:
    # Normalizing is slow for a very long text, which is no address anyway.
    return (address.isascii() and "xn--" not in address) or len(address) > 4 * _MAX_LENGTH


def _domain_spellings(domain: str) -> list[str]:
    """A domain in Unicode and in Punycode. An invalid domain has only its own spelling."""
    import idna

    with suppress(UnicodeError):
        encoded = idna.encode(domain, uts46=True)
        return [idna.decode(encoded), encoded.decode()]
    return [domain]
