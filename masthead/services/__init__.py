"""The business logic that GraphQL, the Python client and the console share."""
