"""Made-up contact logs that behave like a real one. docs/surrogates.md explains the recipe."""
