"""Speed and memory, as ratios measured side by side. `benchmarks/run` runs them."""
