"""`masthead demo`: seeds and serves the example newsroom."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

from masthead.cli.commands.serve import Host, Port
from masthead.cli.output import print_note, print_result
from masthead.cli.server.listener import listen, url_of
from masthead.cli.signals import run_async

if TYPE_CHECKING:
    from masthead.settings import Settings


def demo(host: Host = "127.0.0.1", port: Port = 8000) -> None:
    """Serve an example newsroom, with its own database."""
    from masthead.cli.database import keep_database_running, with_runtime
    from masthead.cli.server.http import serve_project
    from masthead.cli.server.logs import configure_server_logging
    from masthead.demo import project
    from masthead.demo.seed import seed
    from masthead.settings import load_settings

    settings = _isolated_settings(load_settings())
    configure_server_logging(settings)
    with (
        suppress(KeyboardInterrupt),
        listen(host, port) as listener,
        keep_database_running(settings),
    ):
        with_runtime(project, settings, seed)
        run_async(
            serve_project,
            project,
            settings,
            listener,
            lambda: _print_welcome(url_of(listener), settings),
        )


def _isolated_settings(real: Settings) -> Settings:
    """Settings that share no data or secret with a real project: demo passwords are public."""
    from masthead.demo.seed import PASSWORD
    from masthead.settings import load_settings

    if real.database_url:
        print_note("The demo uses its own database, and ignores MASTHEAD_DATABASE_URL.")
    return load_settings(
        data_dir=real.data_dir / "demo",
        database_url=None,
        direct_url=None,
        replica_url=None,
        secret=None,
        previous_secrets=(),
        min_password_length=len(PASSWORD),
    )


def _print_welcome(url: str, settings: Settings) -> None:
    from masthead.demo.seed import ACCOUNTS, PASSWORD, email_of

    accounts = "\n".join(f"  {email_of(name):20}{role}" for name, role in ACCOUNTS.items())
    print_result(
        f"The demo newsroom is running.\n\n"
        f"  Admin console       {url}/admin\n"
        f"  GraphiQL and API    {url}/graphql\n"
        f"  Health              {url}/health\n\n"
        f"Anyone can read the published posts. Sign in with the password {PASSWORD} as:\n\n"
        f"{accounts}\n\n"
        f"Press Ctrl-C to stop. To reset the demo, delete {settings.data_dir} afterwards."
    )
