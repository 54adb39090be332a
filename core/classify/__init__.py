"""Find the strongest guarantee that fits a graph, and the evidence against a stronger one."""
