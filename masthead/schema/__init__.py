"""Builds the GraphQL schema of a project with Strawberry, and executes requests against it."""
