"""Connects to database URLs in the forms that hosting providers use, and explains failures."""

import re
import ssl
from typing import Any, TypeVar
from urllib.parse import parse_qsl, urlencode, urlsplit

import asyncpg

from masthead.errors import StartupError

ConnectionT = TypeVar("ConnectionT", bound=asyncpg.Connection)

CONNECT_SECONDS = 5

_SCHEME = re.compile(r"postgres(ql)?(\+\w+)?://")
_UNESCAPED_PASSWORD = re.compile(r"[^/]*//[^/?#]*:[^/?#]*[/?#][^=]*@")
_AT_IN_CREDENTIALS = re.compile(r"@(?=[^/]*@)")
_INVALID_URL = "{} is not a valid URL. Percent-encode special characters in it."
_SEARCH_PATH_OPTION = re.compile(r"search[_-]path=((?:\\.|\S)*)", re.IGNORECASE)
# asyncpg would send these to the server as settings, and the server would refuse the connection.
_IGNORED_PARAMETERS = re.compile(
    "channel_binding|connect_timeout|connection_limit|fallback_application_name|gssencmode"
    "|keepalives.*|pgbouncer|pool_timeout|schema=public|sslcompression|sslsni|supa|uselibpqcompat"
    "|search_path"  # A pooler would refuse it too, so Masthead applies it by itself.
)
_PARAMETER_ALIASES = {
    ("ssl", "true"): ("sslmode", "require"),
    ("ssl", "require"): ("sslmode", "require"),
    ("ssl", "false"): ("sslmode", "disable"),
    ("sslmode", "no-verify"): ("sslmode", "require"),
}


def split_url(url: str) -> tuple[str, dict[str, str]]:
    """Splits a URL into its address and its parameters, both in PostgreSQL's own syntax."""
    address, _, query = _SCHEME.sub("postgresql://", url.strip(), count=1).partition("?")
    return _AT_IN_CREDENTIALS.sub("%40", address), dict(
        _PARAMETER_ALIASES.get((name, value), (name, value))
        for name, value in parse_qsl(query)
        if not any(map(_IGNORED_PARAMETERS.fullmatch, (name, f"{name}={value}")))
    )


def search_path_of(url: str, server_setting: str) -> str:
    """Returns the search path of a connection to `url`, given the one that the server reports."""
    parameters = dict(parse_qsl(url.strip().partition("?")[2]))
    if "search_path" in parameters:
        return parameters["search_path"]
    # A pooler may drop `options` silently. Release 0.1 then used the server's path, so it follows.
    options = _SEARCH_PATH_OPTION.findall(parameters.get("options", ""))
    return ",".join([*(re.sub(r"\\(.)", r"\1", path) for path in options[-1:]), server_setting])


async def connect(url: str, connection_class: type[ConnectionT], **options: Any) -> ConnectionT:
    """Opens a connection of the given class. `options` are passed to asyncpg."""
    address, parameters = split_url(url)
    if parameters.get("sslrootcert") == "system":
        del parameters["sslrootcert"]
        options["ssl"] = ssl.create_default_context()
    try:
        return await asyncpg.connect(
            f"{address}?{urlencode(parameters)}",
            timeout=CONNECT_SECONDS,
            connection_class=connection_class,
            **options,
        )
    except asyncpg.InternalClientError as error:  # For example, no host is the primary.
        raise ConnectionError(error) from None
    except OverflowError:
        raise ConnectionError("the port must be at most 65535") from None


def assert_is_url(url: str, setting: str) -> None:
    if not _SCHEME.match(url.strip()):
        raise StartupError(f"{setting} must start with postgresql://.")
    if _UNESCAPED_PASSWORD.match(url):  # Part of the password would be looked up as a host.
        raise StartupError(_INVALID_URL.format(setting))


def describe_failure(url: str, setting: str, error: Exception) -> str:
    """Describes a connection failure in one line, without the password."""
    reason = " ".join(str(error).split()).rstrip(".") or "it did not answer in time"
    is_about_tls = isinstance(error, ssl.SSLError) or re.search("sslmode|certificate", reason)
    if isinstance(error, ValueError) and not is_about_tls:  # Its message can quote the password.
        return _INVALID_URL.format(setting)
    host = urlsplit(url).netloc.rpartition("@")[2] or "its socket"
    return f"Cannot reach the database at {host}: {reason}. Check {setting}."
