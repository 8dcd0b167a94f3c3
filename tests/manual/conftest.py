from tests.cli.conftest import shell
from tests.web.conftest import open_socket

__all__ = ["open_socket", "shell"]
