"""Finds and runs PostgreSQL's client programs."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from glob import glob
from pathlib import Path
from typing import IO
from urllib.parse import quote, unquote, urlencode

from masthead.db.embedded.programs import bundled_folders
from masthead.db.urls import split_url
from masthead.errors import StartupError

# Where Debian's and PostgreSQL's own packages install each version, outside PATH.
_PACKAGE_FOLDERS = ("/usr/lib/postgresql/*/bin", "/usr/pgsql-*/bin")


def find_program(name: str, *, min_version: int = 0, prefer_bundled: bool = False) -> str:
    """Returns the first program of that name that is new enough.

    For an external server, the bundled programs come last, because they cannot use TLS.
    """
    packages = sorted(folder for pattern in _PACKAGE_FOLDERS for folder in glob(pattern))
    system, bundled = [*os.get_exec_path(), *packages], [*map(str, bundled_folders())]
    for program in _programs_in(bundled + system if prefer_bundled else system + bundled, name):
        if _version_of(program) >= min_version:
            return program
    wanted = f"{name} {min_version} or newer" if min_version else name
    raise StartupError(f"This needs {wanted}. Install PostgreSQL's client programs on PATH.")


def run_program(
    program: str,
    url: str,
    arguments: Sequence[str],
    *,
    source: Iterable[bytes] = (),
    output: IO[bytes] | None = None,
) -> None:
    """Runs a program on a database with `source` as its input, and raises if it fails."""
    address, environment = _connection_of(url)
    with tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(
            [program, "--no-password", f"--dbname={address}", *arguments],
            env=environment,
            stdin=subprocess.PIPE,
            stdout=output or subprocess.DEVNULL,
            stderr=errors,
        )
        assert process.stdin
        with suppress(BrokenPipeError), process:  # It stops reading at its first error.
            process.stdin.writelines(source)
        if process.wait():
            errors.seek(0)
            reason = " ".join(errors.read().decode(errors="replace").split())
            if "SSL support is not compiled in" in reason:
                reason += ". Install PostgreSQL's client programs on PATH, as new as the server."
            raise StartupError(f"{Path(program).stem} failed: {reason}")


def _programs_in(folders: Iterable[str], name: str) -> Iterator[str]:
    return filter(None, (shutil.which(name, path=folder) for folder in folders))


def _version_of(program: str) -> int:
    """Returns a program's major version, or -1 if it does not run."""
    with suppress(OSError):
        printed = subprocess.run([program, "--version"], capture_output=True).stdout
        if found := re.search(rb"\(PostgreSQL\) (\d+)", printed):
            return int(found[1])
    return -1


def _connection_of(url: str) -> tuple[str, dict[str, str]]:
    """Returns the URL and the environment with which a program connects."""
    address, parameters = split_url(url)
    environment = dict(os.environ)
    # The password goes in the environment, because other users can read a command line.
    if found := re.fullmatch(r"(postgresql://[^:/]*):([^/]*)(@[^@]*)", address):
        address, environment["PGPASSWORD"] = found[1] + found[3], unquote(found[2])
    if "password" in parameters:
        environment["PGPASSWORD"] = parameters.pop("password")
    return f"{address}?{urlencode(parameters, quote_via=quote)}", environment
