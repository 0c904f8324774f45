"""Speed and memory, each as a ratio to a peer or to a budget in the same run. See docs/performance.md."""
