"""Running a script: `main`'s parameters are its named arguments, and its docstring is its help.

A path, a text, or a value whose class has `from_text`, such as settings, is one word. A list of
paths is any number of words. Anything else is one word of JSON.
"""

import argparse
import gc
import json
import logging
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

# A conda environment has the dependencies, but not etmm: it is in the checkout or the package.
_ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(_ROOT.parents[1] if _ROOT.name == "bundled" else _ROOT / "src"))

from etmm.support.errors import InputError  # noqa: E402

# A job is short and mostly imports, in which the garbage collector would find little.
gc.set_threshold(200_000)


def _parser_for(annotation: Any) -> Callable[[str], Any]:
    parse: Callable[[str], Any] = getattr(annotation, "from_text", json.loads)
    return annotation if annotation in (Path, str) else parse


def run(main: Callable[..., None]) -> None:
    """Call `main` with the command's arguments. A mistake in the input gives one message."""
    logging.basicConfig(format="%(message)s")
    parser = argparse.ArgumentParser(description=sys.modules["__main__"].__doc__)
    for name, annotation in main.__annotations__.items():
        if annotation == list[Path]:
            parser.add_argument(f"--{name}", type=Path, nargs="*", default=[])
        elif name != "return":
            parser.add_argument(f"--{name}", type=_parser_for(annotation), required=True)
    try:
        main(**vars(parser.parse_args()))
    except (InputError, OSError) as error:
        parser.exit(2, f"etmm: {error}\n")
    except KeyboardInterrupt:
        sys.exit(130)
    gc.freeze()  # or the collector would go through every object once more on the way out
