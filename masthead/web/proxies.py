"""Finds a request's client address, scheme and prefix. Only trusted proxies are believed."""

from collections.abc import Sequence
from functools import lru_cache
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address
from typing import TypeAlias
from urllib.parse import unquote

from starlette.requests import HTTPConnection
from starlette.types import Scope

from masthead.errors import ValidationError
from masthead.settings import Settings, is_path_prefix

Networks: TypeAlias = Sequence[IPv4Network | IPv6Network]


def client_address(request: HTTPConnection, proxies: Networks) -> str | None:
    """The nearest address that is not a trusted proxy. The client can forge any earlier one."""
    peer = request.scope.get("client")
    if not peer or (address := _parse_address(peer[0])) is None:
        return None
    if proxies:
        hops = ",".join(request.headers.getlist("x-forwarded-for")).split(",")
        while hops and _is_in_networks(address, proxies) and (hop := _parse_address(hops.pop())):
            address = hop
    return _format_address(address)


def is_https(request: HTTPConnection, proxies: Networks) -> bool:
    if schemes := forwarded_values(request, "x-forwarded-proto", proxies):
        return schemes[0] in ("https", "wss")
    return request.scope["scheme"] in ("https", "wss")


def forwarded_prefix(scope: Scope, settings: Settings) -> str:
    """The prefix that proxies stripped from the path. Each proxy in a chain may add its own."""
    if not settings.trusted_proxies:
        return ""
    parts = forwarded_values(HTTPConnection(scope), "x-forwarded-prefix", settings.trusted_proxies)
    prefixes = [unquote(part).removesuffix("/") for part in parts]
    if not all(map(is_path_prefix, prefixes)):
        raise ValidationError("The header X-Forwarded-Prefix must be a path such as /cms.")
    return "".join(prefixes)


def forwarded_values(request: HTTPConnection, header: str, proxies: Networks) -> list[str]:
    """The comma-separated values of a header, or none unless a trusted proxy sent the request."""
    peer = request.client and _parse_address(request.client.host)
    if not (peer and _is_in_networks(peer, proxies)):
        return []
    return [each.strip() for line in request.headers.getlist(header) for each in line.split(",")]


def _is_in_networks(address: IPv4Address | IPv6Address, networks: Networks) -> bool:
    return any(address in network for network in networks)


@lru_cache(maxsize=4096)
def _parse_address(text: str) -> IPv4Address | IPv6Address | None:
    text = text.strip()
    if text.startswith("["):  # Some proxies add the port.
        text = text[1:].partition("]")[0]
    elif text.count(":") == 1:
        text = text.partition(":")[0]
    try:
        address = ip_address(text.partition("%")[0])
    except ValueError:
        return None
    return getattr(address, "ipv4_mapped", None) or address


_format_address = lru_cache(maxsize=4096)(str)
