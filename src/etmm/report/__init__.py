"""A folder of results: its figures, its page, its ledger, and how it differs from another."""
