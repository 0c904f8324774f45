"""The drawn graph, and the tools that the pointer works on it with."""
