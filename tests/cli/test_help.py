"""Help and the version appear without the slow imports."""

import json
import sys
from importlib.metadata import version

import masthead
from masthead import _public
from tests.release.promises import commands
from tests.support.external_programs import run

SCRIPT = """
import json, runpy, sys
before = set(sys.modules)
for arguments in json.loads(sys.argv[1]):
    sys.argv = ["masthead", *arguments]
    try:
        runpy.run_module("masthead", run_name="__main__")
    except SystemExit as exit:
        assert not exit.code or not arguments
print(*sys.modules.keys() - before)
"""
PRODUCT = {"masthead.settings", "masthead.model", "masthead.rules", "masthead.db"}
WHAT_TYPER_LOADS = {
    *("annotated_doc", "annotated_types", "click", "pydantic", "pydantic_core", "shellingham"),
    *("typer", "typing_extensions", "typing_inspection"),
}


def test_help_imports_only_the_command_line():
    names = [name for name, kind in commands().items() if kind == "command"]
    calls = [[], *([*name.split()[1:], "--help"] for name in names)]
    *helps, last = run(sys.executable, "-c", SCRIPT, json.dumps(calls)).splitlines()
    assert sum(line.startswith("Usage: masthead") for line in helps) == len(names)
    modules = last.split()
    packages = {name.partition(".")[0] for name in modules if not name.startswith("_")}
    assert packages - sys.stdlib_module_names - WHAT_TYPER_LOADS == {"masthead"}
    assert PRODUCT.isdisjoint(modules)


def test_the_version_is_printed_without_loading_the_product():
    printed, modules = run(sys.executable, "-c", SCRIPT, '[["--version"]]').splitlines()
    assert printed == f"masthead {version('masthead')}"
    assert PRODUCT.isdisjoint(modules.split())


def test_a_star_import_gives_every_public_name():
    names = {}
    exec("from masthead import *", names)
    assert names.keys() - {"__builtins__"} == set(_public.__all__) == set(dir(masthead))
