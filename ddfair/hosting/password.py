"""The host's password. It guards what takes up the server, and nobody with a link ever needs it."""

import hmac
import math
import os
import secrets
import threading
import time
from contextlib import suppress
from pathlib import Path

from ddfair.errors import InputError
from ddfair.hosting.folder import data_folder, made_folder
from ddfair.translation import _, ngettext

# Behind a proxy all visitors look alike, so the pause is for all of them, and has to stay short.
FREE_TRIES, FIRST_WAIT, LONGEST_WAIT = 5, 5, 60
# The password that the host has chosen, and the one that the server made for want of that.
_CHOSEN, _MADE = "DDFAIR_PASSWORD", "DDFAIR_MADE_PASSWORD"
FILE = "password.txt"


class WrongPassword(InputError):
    """It is missing or wrong, or there were too many wrong ones."""


def is_set() -> bool:
    return bool(_password())


def is_made() -> bool:
    """Whether the password is the server's own, and not one that the host chose."""
    return bool(os.environ.get(_MADE))


def provide() -> list[str]:
    """Give a server that has no password the one in its data folder, which is made the first time.

    Returns the lines to show to whoever started the server, and none if it had a password already.
    """
    if is_set():
        return []
    file = data_folder() / FILE
    made = _read(file) or _invent()
    os.environ[_MADE] = made
    try:
        _keep(made, file)
        where = f"It is kept in {file}."
    except OSError as error:
        where = f"It lasts until ddfair stops, because {file} cannot be written: {error.strerror}."
    return [
        f"Others can reach this server, so it has a password: {made}",
        f"You need it to start a division or a class. People with a link never do. {where}",
    ]


def _password() -> bytes:
    password = os.environ.get(_CHOSEN, "").strip() or os.environ.get(_MADE, "")
    return password.encode(errors="replace")


def _invent() -> str:
    """Such as "kemo-tavi-ruso-pela", which is easy to type on a phone. It has 49 bits."""
    syllables = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]
    return "-".join(secrets.choice(syllables) + secrets.choice(syllables) for _ in range(4))


def _read(file: Path) -> str:
    with suppress(OSError, UnicodeError):
        return file.read_text("utf-8-sig").strip()
    return ""


def _keep(password: str, file: Path) -> None:
    """Only its owner can read the file."""
    if _read(file) == password:
        return
    made_folder(file.parent)
    file.unlink(missing_ok=True)
    file.touch(mode=0o600, exist_ok=False)
    file.write_text(f"{password}\n", "utf-8")


class Gate:
    """A visitor who has given the password gets the `permit`, which lasts until the server stops.

    Pauses run on the monotonic clock, so setting the computer's time neither ends nor prolongs one.
    """

    def __init__(self) -> None:
        self.permit = secrets.token_urlsafe(24)
        self._wrong, self._paused_until, self._turn = 0, 0.0, threading.Lock()

    def require(self, shown: str) -> None:
        """The permit, or the password itself. Raises WrongPassword, unless the server has none."""
        given = shown.strip().encode(errors="replace")
        if not is_set() or hmac.compare_digest(given, self.permit.encode()):
            return
        if not given:
            raise WrongPassword(_("That needs this server's password. Ask whoever runs it."))
        with self._turn:
            if (wait := self._paused_until - time.monotonic()) > 0:
                raise WrongPassword(
                    ngettext(
                        "There were too many wrong passwords. Try again in {count} second.",
                        "There were too many wrong passwords. Try again in {count} seconds.",
                        math.ceil(wait),
                    )
                )
            self._wrong = 0 if hmac.compare_digest(given, _password()) else self._wrong + 1
            if self._wrong >= FREE_TRIES:
                wait = min(LONGEST_WAIT, FIRST_WAIT * 2 ** min(10, self._wrong - FREE_TRIES))
                self._paused_until = time.monotonic() + wait
            if self._wrong:
                raise WrongPassword(_("That is not this server's password. Ask whoever runs it."))


GATE = Gate()
