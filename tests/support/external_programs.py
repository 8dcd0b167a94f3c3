"""Finds and runs external programs. A test is skipped if its program is not installed.

With `--no-skips`, as in CI, a skipped test is a failure.
"""

import os
import shutil
import subprocess

import pytest


def program(*names, also_in=()):
    """The path of the first of `names` on PATH or in the folders `also_in`, or else a skip."""
    folders = os.pathsep.join([*map(str, also_in), os.environ.get("PATH", "")])
    for name in names:
        if found := shutil.which(name, path=folders):
            return found
    pytest.skip(f"{names[0]} is not installed")


def npm():
    """The path of npm, where Node.js is new enough for the example app's tools."""
    version = run(program("node"), "--version").strip()
    if tuple(map(int, version[1:].split(".")[:2])) < (20, 19):
        pytest.skip(f"Node.js {version} is older than 20.19")
    return program("npm")


def run(*command, **options):
    """What the command printed. If it fails, so does the test."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, **options)
    assert done.returncode == 0, f"{command} failed:\n{done.stdout}\n{done.stderr}"
    return done.stdout


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="count a skipped test as a failure")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    return _refuse_skip((yield), item.config)


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    return _refuse_skip((yield), collector.config)


def _refuse_skip(report, config):
    if report.skipped and not hasattr(report, "wasxfail") and config.getoption("no_skips"):
        report.outcome, report.longrepr = "failed", f"{report.longrepr[2]} (with --no-skips)"
    return report
