"""The distances that the paper compares its own with."""
