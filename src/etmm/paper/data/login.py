"""A mirror's password, which goes to the mirror and to no file, message or other host."""

import os
import re
from urllib.parse import quote, unquote, urlsplit

from etmm.support.errors import InputError

# Jobs inherit the environment, and Snakemake keeps no record of it.
_VARIABLE = "ETMM_MIRROR_LOGIN"
_LOGIN = re.compile(r"(?<=://)(.*)@", re.DOTALL)  # all up to the last @, if that ends a login


def _login_in(url: str) -> str | None:
    """A password may hold a slash, and a path may hold an @. What could be either is refused."""
    found = _LOGIN.search(url)
    if found is None:
        return None
    before_a_slash, slash, _ = found[1].partition("/")
    if not slash:
        return found[1]
    if ":" not in before_a_slash and "@" not in before_a_slash:  # it is a host
        return None
    if "@" in before_a_slash or re.search(r":\d+$|\]$", before_a_slash):
        raise InputError(
            "it is unclear where the password in the mirror's URL ends: write a / in a password "
            "as %2F, and an @ in a path as %40"
        )
    return found[1]


def without_login(text: str) -> str:
    """For a message: a URL without all that might be a login.

    >>> without_login("https://me:s@c/ret@example.org/data")
    'https://example.org/data'
    """
    return _LOGIN.sub("", text)


def set_login_aside(mirror: str) -> str:
    """The mirror's URL without its user and password, which `login_for` gives from now on."""
    login = _login_in(mirror)
    if login is None:
        return mirror
    os.environ[_VARIABLE] = mirror.replace(login + "@", quote(login, safe="%:") + "@", 1)
    return without_login(mirror)


def login_for(url: str) -> tuple[bytes, bytes] | None:
    """The mirror's user and password, if `url` is on its host. No redirect to another gets them."""
    from requests import Session

    mirror = os.environ.get(_VARIABLE, "")
    parts = urlsplit(mirror)
    if parts.username is None or Session().should_strip_auth(mirror, url):
        return None
    return unquote(parts.username).encode(), unquote(parts.password or "").encode()
