"""The GraphQL types and root fields for administration."""
