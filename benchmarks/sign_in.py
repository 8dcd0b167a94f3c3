"""Keeps a token from `signIn` in the file `authorization` while the server lives.

Usage: sign_in.py PORT SERVER_PID
"""

import json
import os
import sys
import time
from contextlib import closing, suppress
from http.client import HTTPConnection
from pathlib import Path

EMAIL, PASSWORD = "author10@example.com", "the benchmark's password"
RENEW_SECONDS = 600  # An access token lasts 15 minutes, and a large load can take longer.
SIGN_IN = "mutation($e: String!, $p: String!) { signIn(email: $e, password: $p) { accessToken } }"


def sign_in(port: int) -> str:
    body = json.dumps({"query": SIGN_IN, "variables": {"e": EMAIL, "p": PASSWORD}})
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request("POST", "/graphql", body, {"Content-Type": "application/json"})
        return json.load(connection.getresponse())["data"]["signIn"]["accessToken"]


def main(port: int, server: int) -> None:
    renew_at = 0.0
    while os.getppid() == server:
        if time.monotonic() > renew_at:
            with suppress(ConnectionError):  # The server is still starting.
                draft = Path("authorization.new")
                draft.write_text(f"Bearer {sign_in(port)}")
                draft.rename("authorization")
                renew_at = time.monotonic() + RENEW_SECONDS
        time.sleep(0.2)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
