"""The HTTP layer: a Starlette app that serves GraphQL, files, GraphiQL and the console."""
