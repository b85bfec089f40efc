"""A general cargo ship, as a yard would give her."""
