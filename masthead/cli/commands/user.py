"""`masthead user`: creates users from the command line."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING, Annotated

import typer

from masthead.cli.output import print_result
from masthead.errors import StartupError

if TYPE_CHECKING:
    from masthead.services.identity.users import User
    from masthead.services.runtime.runtime import Runtime

app = typer.Typer(help="Manage users.", no_args_is_help=True)


@app.command()
def create(
    email: Annotated[str, typer.Option(help="The email address to sign in with.")],
    super_admin: Annotated[
        bool, typer.Option("--super-admin", help="Grant every ability.")
    ] = False,
    role: Annotated[list[str] | None, typer.Option(help="A global role. Can be repeated.")] = None,
    password_stdin: Annotated[
        bool, typer.Option("--password-stdin", help="Read the password from standard input.")
    ] = False,
) -> None:
    """Create a staff user. Asks for the password."""
    from masthead.cli.database import with_runtime
    from masthead.cli.project_loader import load_project
    from masthead.services.client.cms import Cms
    from masthead.settings import load_settings

    settings = load_settings()
    project = load_project(settings)
    password = _read_password() if password_stdin else _ask_for_password()

    async def work(runtime: Runtime) -> User:
        admin = Cms(runtime).system("cli:user create").admin
        return await admin.create_user(email, password, is_super_admin=super_admin, roles=role)

    user = with_runtime(project, settings, work)
    print_result(
        f"Created the {'super admin' if super_admin else 'user'} {user.email} ({user.id})."
    )


def _read_password() -> str:
    line = sys.stdin.buffer.readline().decode("utf-8-sig", "surrogateescape")
    if not (password := line.removesuffix("\n").removesuffix("\r")):
        raise StartupError("Standard input has no password. Put it on the first line.")
    return password


def _ask_for_password() -> str:
    if not sys.stdin.isatty():
        raise StartupError("There is no terminal to ask for a password. Pass --password-stdin.")
    return str(typer.prompt("Password", hide_input=True, confirmation_prompt=True))
