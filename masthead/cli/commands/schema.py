"""`masthead schema`: prints the project's GraphQL schema."""

from masthead.cli.output import print_result


def schema() -> None:
    """Print the whole GraphQL schema as SDL. It needs no database."""
    from masthead.cli.project_loader import load_project
    from masthead.schema.builder import build_schema
    from masthead.settings import load_settings

    print_result(build_schema(load_project(load_settings()).catalog))
