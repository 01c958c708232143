"""The address under which a family's links were handed out, and a warning if it has changed."""

from contextlib import suppress
from functools import partial

from ddfair.hosting.address import reach
from ddfair.household.entry.access import Pass
from ddfair.household.preparing.inviting import note_address
from ddfair.household.storage.faults import StorageError
from ddfair.household.views.overview import Overview
from ddfair.translation import _
from ddfair.ui.family.common import act
from ddfair.ui.family.routes.handling import store
from ddfair.ui.shared.reach import here
from ddfair.ui.shared.text import notice


def further_advice() -> str:
    """How to reach someone whom this server's links do not."""
    return _(
        "For someone further away, rent a server: docs/hosting.md in ddfair's folder has the steps. "
        "Until anyone has sorted, a backup can move a division there. After that a backup would lose their lists, "
        "so move the whole database, with “ddfair host copy” and “ddfair host restore”."
    )


def note_invited(entry: Pass, seen: Overview) -> None:
    if not seen.invited_to and reach(here()) != "computer":
        # On a full disk the page must go on, down to where the division can be deleted. The next visit tries again.
        with suppress(StorageError):
            note_address(store(), entry, here())


def changed_address_warning(entry: Pass, seen: Overview) -> None:
    if seen.invited_to in ("", now := here()):
        return
    then = _("The links that you sent start with {old}, and the address is now {new}.", old=seen.invited_to, new=now)
    if reach(now) == "computer":
        remedy = _("Start ddfair as you did then, such as with “make share”.")
    else:
        remedy = _("Send everyone their link again, from Invite. Their PINs and lists stay as they are.")
    notice("warn", _("The address has changed since the invitations, so they may no longer work."), then, remedy)
    settled = partial(note_address, store(), entry, "" if reach(now) == "computer" else now)
    act(_("I have dealt with this"), settled, "", key="address-settled")
