"""The HTTP server behind `masthead serve`, `masthead dev` and `masthead demo`."""
