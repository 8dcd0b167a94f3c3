"""Reads `Accept` and `Content-Type`. Clients repeat them, so each spelling is read once."""

import re
from functools import lru_cache

from masthead.errors import ValidationError

JSON = "application/json; charset=utf-8"
GRAPHQL_RESPONSE = "application/graphql-response+json; charset=utf-8"

_PARAMETER = re.compile(r';\s*(\w+)\s*=\s*"?([^;"\s]*)')
_WEIGHT = re.compile(r"[01]?\.\d+|[01]\.?")


class UnsupportedMediaType(ValidationError):
    pass


@lru_cache(maxsize=64)
def response_type_for(accept: str | None) -> str | None:
    """The newer type goes only to a client that names it. `None` means that neither will do."""
    weights = {}
    for name, parameters in map(_parse, (accept or "*/*").split(",")):
        weight = parameters.get("q", "1")
        weights[name] = float(weight) if _WEIGHT.fullmatch(weight) else 1
    newer = weights.get("application/graphql-response+json", 0)
    plain = weights.get("application/json", weights.get("application/*", weights.get("*/*", 0)))
    if newer and newer >= plain:
        return GRAPHQL_RESPONSE
    return JSON if plain else None


@lru_cache(maxsize=64)
def is_json(content_type: str | None) -> bool:
    name, parameters = _parse(content_type or "")
    return name == "application/json" and parameters.get("charset", "utf8") in ("utf-8", "utf8")


def _parse(media_type: str) -> tuple[str, dict[str, str]]:
    media_type = media_type.lower()
    return media_type.partition(";")[0].strip(), dict(_PARAMETER.findall(media_type))
