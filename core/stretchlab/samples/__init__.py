"""Sample graphs, each with a drawing made for it."""
