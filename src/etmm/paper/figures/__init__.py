"""The figures that only the reproduction has."""
