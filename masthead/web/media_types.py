"""Parses the `Accept` and `Content-Type` headers. Results are cached, as clients repeat them."""

import re
from functools import lru_cache

from masthead.errors import ValidationError

JSON = "application/json; charset=utf-8"
GRAPHQL_RESPONSE = "application/graphql-response+json; charset=utf-8"

_PARAMETER = re.compile(r';\s*(\w+)\s*=\s*"?([^;"\s]*)')
_WEIGHT = re.compile(r"[01]?\.\d+|[01]\.?")


class UnsupportedMediaType(ValidationError):
    """The request's `Content-Type` is not JSON in UTF-8."""


@lru_cache(maxsize=64)
def response_type_for(accept: str | None) -> str | None:
    """Chooses the response's media type, or `None` if the client accepts neither of ours.

    A client gets `application/graphql-response+json` only if it names that type.
    """
    weights = {}
    for name, parameters in map(_parse, (accept or "*/*").split(",")):
        weight = parameters.get("q", "1")
        weights[name] = float(weight) if _WEIGHT.fullmatch(weight) else 1
    graphql_weight = weights.get("application/graphql-response+json", 0)
    json_weight = weights.get(
        "application/json", weights.get("application/*", weights.get("*/*", 0))
    )
    if graphql_weight and graphql_weight >= json_weight:
        return GRAPHQL_RESPONSE
    return JSON if json_weight else None


@lru_cache(maxsize=64)
def is_json(content_type: str | None) -> bool:
    name, parameters = _parse(content_type or "")
    return name == "application/json" and parameters.get("charset", "utf8") in ("utf-8", "utf8")


def _parse(media_type: str) -> tuple[str, dict[str, str]]:
    media_type = media_type.lower()
    return media_type.partition(";")[0].strip(), dict(_PARAMETER.findall(media_type))
