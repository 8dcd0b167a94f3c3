"""A signal may come at any moment. These projects send one to themselves at the worst."""

import pytest

PROJECT = "import signal, sys\nfrom masthead import Project\nproject = Project()\n"

AT_A_CALL = """
def watch(frame, event, _):
    if event == "call" and frame.f_code.co_qualname == {function!r}:
        sys.setprofile(None)
        signal.raise_signal(signal.SIGTERM)

sys.setprofile(watch)
"""

IN_A_FINALIZER = """
class Litter:
    def __del__(self):
        signal.raise_signal(signal.SIGTERM)

Litter()
"""

UNDER_A_BARE_EXCEPT = """
try:
    signal.raise_signal(signal.SIGTERM)
except:
    pass
"""

MOMENTS = {
    "as the loop is made": AT_A_CALL.format(function="new_event_loop"),
    "as the loop is closed": AT_A_CALL.format(function="Runner.close"),
    "as the database is let go": AT_A_CALL.format(function="_leave"),
    "in a finalizer": IN_A_FINALIZER,
    "under a bare except": UNDER_A_BARE_EXCEPT,
}


@pytest.mark.parametrize(
    ("workers", "moment"),
    [
        (1, "as the loop is made"),
        (1, "in a finalizer"),
        (1, "under a bare except"),
        (2, "as the loop is closed"),
        (2, "as the database is let go"),
    ],
)
def test_one_signal_stops_a_starting_server_quietly(shell, workers, moment):
    shell.write("content.py", PROJECT + MOMENTS[moment])
    done = shell.run("serve", "--port", 0, "--workers", workers)
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")
    assert not shell.is_database_running()


def test_a_signal_before_the_work_stops_a_command_quietly(shell, external):
    shell.write("content.py", PROJECT + MOMENTS["as the loop is made"])
    done = shell.run("migrate", **external)
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "")


def test_a_command_whose_work_is_done_says_so_despite_a_signal(shell, external):
    shell.write("content.py", PROJECT + MOMENTS["as the loop is closed"])
    assert shell.output("migrate", **external).endswith("The database is up to date.\n")
