"""Tests share code only through helper modules, so that any test module can move or go."""

import ast
from importlib.util import resolve_name

from tests.support.paths import ROOT


def imported_modules(path):
    """The dotted names in the file's imports that may be modules."""
    package = ".".join(path.relative_to(ROOT).parent.parts)
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            yield module
            yield from (f"{module}.{alias.name}" for alias in node.names)


def test_nothing_imports_a_test_module_or_a_conftest():
    files = sorted((ROOT / "tests").rglob("*.py"))
    forbidden = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for path in files
        if path.name.startswith("test_") or path.name == "conftest.py"
    }
    violations = [
        f"{path.relative_to(ROOT)} imports {module}"
        for path in files
        for module in imported_modules(path)
        if module in forbidden
    ]
    assert violations == [], "Move the shared code to tests/support."
