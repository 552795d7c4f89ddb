"""Egocentric signatures: counting them, testing them against nulls, comparing graphs by them."""
