"""Generates the module of `masthead schema --python`, which types a project's documents."""

from masthead.cli.codegen.clients import add_client
from masthead.cli.codegen.documents import document_name
from masthead.cli.codegen.module import Module
from masthead.model.catalog import Catalog


def generate_module(catalog: Catalog) -> str:
    """Returns the module's source. It imports only public names, and never the project."""
    module = Module()
    for collection in catalog.collections.values():
        document_name(module, collection)  # The user's names win over derived ones.
    add_client(module, catalog)
    return module.source()
