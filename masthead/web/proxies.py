"""Finds a request's client address and scheme. Only trusted proxies' headers are believed."""

from collections.abc import Sequence
from functools import lru_cache
from ipaddress import IPv4Address, IPv4Network, IPv6Address, IPv6Network, ip_address
from typing import TypeAlias

from starlette.requests import HTTPConnection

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
    peer = request.client and _parse_address(request.client.host)
    if peer and _is_in_networks(peer, proxies) and "x-forwarded-proto" in request.headers:
        return request.headers["x-forwarded-proto"].partition(",")[0].strip() == "https"
    return request.scope["scheme"] in ("https", "wss")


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
