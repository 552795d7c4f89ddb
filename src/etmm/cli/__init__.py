"""The `etmm` command. Heavy libraries are imported inside the commands."""
