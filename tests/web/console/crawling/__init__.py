"""A crawler that finds the console's pages and controls by itself, and uses each of them."""
