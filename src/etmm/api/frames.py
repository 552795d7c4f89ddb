"""An analysis's answer as a DataFrame."""

import pandas as pd

from etmm.analyses.answer import Answer
from etmm.support.errors import log
from etmm.support.tables import Table

_COLUMN_TYPES = {
    **dict.fromkeys(["signature", "pattern", "ego_label", "label", "labels"], "str"),
    **dict.fromkeys(["count", "count_a", "count_b"], "int64"),
    "is_motif": "bool",
}


def as_frame(answer: Answer[Table], is_numeric: bool = False) -> pd.DataFrame:
    """Its closing sentences are logged, and what a figure needs goes in `.attrs`.

    With `is_numeric`, all but the columns named above hold floats, even if there is no row.
    """
    frame = pd.DataFrame(answer.table)
    if is_numeric:
        frame = frame.astype({name: _COLUMN_TYPES.get(name, "float64") for name in answer.table})
    frame.attrs = {"subtitle": answer.subtitle, **answer.details}
    for sentence in answer.closing:
        log.info(sentence)
    return frame
