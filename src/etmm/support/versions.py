"""The versions of the packages on which results rest."""

from functools import cache
from importlib.metadata import distributions

# Those whose version can change a result.
NUMERICAL = ("networkx", "numba", "numpy", "pyarrow", "scipy")
DRAWING = ("matplotlib", "seaborn")
LIBRARIES = tuple(sorted(NUMERICAL + DRAWING))


@cache
def version_of(package: str) -> str | None:
    """The version, or None if this environment lacks the package."""
    for installed in distributions(name=package):
        return installed.version
    return None
