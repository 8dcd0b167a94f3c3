"""Only masthead/compat may use the private APIs of graphql-core and Strawberry."""

import ast

from tests.support.paths import ROOT

LIBRARIES = {"aiodataloader", "graphql", "strawberry"}
DOCUMENTED_MODULES = {*LIBRARIES, "strawberry.scalars", "strawberry.schema.config"}
PRIVATE_ATTRIBUTES = {
    "__strawberry_definition__",
    "_raw_info",
    "_schema",
    "async_helpers",
    "collect_subfields",
    "handle_field_error",
    "python_name",
    "start_token",
}


def private_uses(path):
    for node in ast.walk(ast.parse(path.read_text())):
        match node:
            case ast.Import(names=names):
                modules = [alias.name for alias in names]
            case ast.ImportFrom(module=str(module)):
                modules = [module]
            case ast.Attribute(value=ast.Name(id="self"), attr="_schema"):
                continue
            case ast.Attribute(attr=name) if name in PRIVATE_ATTRIBUTES:
                yield name
                continue
            case _:
                continue
        for module in set(modules) - DOCUMENTED_MODULES:
            if module.partition(".")[0] in LIBRARIES:
                yield module


def test_no_other_module_uses_a_private_api():
    package = ROOT / "masthead"
    uses = {path: sorted(private_uses(path)) for path in package.rglob("*.py")}
    users = {str(path.relative_to(package)): names for path, names in uses.items() if names}
    assert users.keys() == {"compat/graphql_core.py", "compat/strawberry.py"}, users
