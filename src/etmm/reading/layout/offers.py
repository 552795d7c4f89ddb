"""A reading as an offer of `--columns`."""

from etmm.reading.fields import Fields, nameable, spell_fields
from etmm.reading.raw_table import Offer, RawTable


def offer_of(table: RawTable, fields: Fields) -> Offer:
    """The offer names the columns if each has a usable name, and else gives their positions."""
    fields = nameable(fields)  # the others are found again
    names = {field: table.name_of(index) for field, index in fields.items()}
    header = table.header or []
    if all(name and "," not in name and header.count(name) == 1 for name in names.values()):
        return {"columns": ",".join(f"{field}={name}" for field, name in names.items())}
    return {"columns": spell_fields(fields)}
