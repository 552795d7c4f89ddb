"""A reading as an offer of `--columns`."""

from etmm.reading.fields import Fields, as_spelt, spell_fields
from etmm.reading.raw_table import Offer, RawTable


def offer_of(table: RawTable, fields: Fields) -> Offer:
    """The offer names the columns if each has a usable name, and else gives their positions."""
    named = [(field, table.name_of(index)) for index, field in as_spelt(fields).items()]
    header = table.header or []
    if all(name and "," not in name and header.count(name) == 1 for _, name in named):
        return {"columns": ",".join(f"{field}={name}" for field, name in named)}
    return {"columns": spell_fields(fields)}
