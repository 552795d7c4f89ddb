"""A mirror's password, which goes to the mirror and to no file, message or other host."""

import os
import re
from typing import Any
from urllib.parse import unquote, urlsplit

# Jobs inherit the environment, and Snakemake keeps no record of it.
_VARIABLE = "ETMM_MIRROR_LOGIN"
_LOGIN = re.compile(r"(?<=://)[^/\s]*@")


def without_login(text: str) -> str:
    """
    >>> without_login("mirror=https://me:s@cret@example.org/data")
    'mirror=https://example.org/data'
    """
    return _LOGIN.sub("", text)


def set_login_aside(mirror: str) -> str:
    """The mirror's URL without its user and password, which `login_for` gives from now on."""
    if _LOGIN.search(mirror):
        os.environ[_VARIABLE] = mirror
    return without_login(mirror)


def login_for(url: str, first_url: str) -> Any:
    """The user and password for `url`, which is `first_url` or where that leads, or else None."""
    from requests import Session

    for known in (first_url, os.environ.get(_VARIABLE, "")):
        parts = urlsplit(known)
        if parts.username is not None and not Session().should_strip_auth(known, url):
            return unquote(parts.username).encode(), unquote(parts.password or "").encode()
    return None
