"""The widgets round the graph. Each shows part of the model, and none knows a construction."""
