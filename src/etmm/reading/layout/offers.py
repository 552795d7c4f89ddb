"""A reading as an offer of `--columns`."""

from etmm.reading.raw_table import Offer, RawTable
from etmm.reading.roles import Roles, nameable, spell_roles


def offer_of(table: RawTable, roles: Roles) -> Offer:
    """The offer names the columns if each has a usable name, and else gives their positions."""
    roles = nameable(roles)  # the others are found again
    names = {role: table.name_of(index) for role, index in roles.items()}
    header = table.header or []
    if all(name and "," not in name and header.count(name) == 1 for name in names.values()):
        return {"columns": ",".join(f"{role}={name}" for role, name in names.items())}
    return {"columns": spell_roles(roles)}
