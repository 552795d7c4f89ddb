"""From a configuration to the files that a run must make."""
