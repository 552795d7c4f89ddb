"""The paper's claims and published numbers, against those of a run."""
