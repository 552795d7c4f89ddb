"""What the workflow's rules need to know of a config. It writes nothing."""
