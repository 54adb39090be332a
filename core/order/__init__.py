"""Find which node comes before which along the flow, and which edge runs left of which."""
