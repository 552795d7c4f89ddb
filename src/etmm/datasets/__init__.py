"""Published datasets and synthetic graphs: the registry, downloads and generators."""
