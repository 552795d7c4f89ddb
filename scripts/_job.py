"""Running a script: `main`'s parameters are its named arguments, and its docstring is its help."""

import argparse
import gc
import json
import logging
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, get_args

# A conda environment has the dependencies, but not etmm: it is in the checkout or the package.
_ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(_ROOT.parents[1] if _ROOT.name == "bundled" else _ROOT / "src"))

from etmm.core.settings import Settings  # noqa: E402
from etmm.support.errors import InputError  # noqa: E402
from etmm.support.files import write_text  # noqa: E402
from etmm.support.startup import start_lean  # noqa: E402

start_lean()
_WORDS: dict[Any, Callable[[str], Any]] = {Path: Path, str: str, Settings: Settings.from_text}


def run(main: Callable[..., None]) -> None:
    """Call `main`. A list of paths or settings is several words; other structures are JSON."""
    logging.basicConfig(format="%(message)s")
    parser = argparse.ArgumentParser(description=sys.modules["__main__"].__doc__)
    for name, kind in main.__annotations__.items():
        if kind in (list[Path], list[Settings]):
            parser.add_argument(f"--{name}", type=_WORDS[get_args(kind)[0]], nargs="*", default=[])
        elif name != "return":
            parser.add_argument(f"--{name}", type=_WORDS.get(kind, json.loads), required=True)
    try:
        main(**vars(parser.parse_args()))
    except (InputError, OSError) as error:
        parser.exit(2, f"etmm: {error}\n")
    except KeyboardInterrupt:
        sys.exit(130)
    gc.freeze()  # or Python would go through every object once more on its way out


def pass_on_missing(*outputs: Path) -> None:
    """Write placeholders, as a download failed. The rule `tidy` removes those among the results."""
    for path in outputs:
        write_text(path, "")
