"""Whether links will reach phones, said before any work is put in."""

import streamlit as st

from ddfair.hosting.address import one_address, reach
from ddfair.ui.shared.text import notice, notice_tag, show, tag


def here() -> str:
    return one_address(st.context.url or "")


def site_root() -> str:
    return here().rpartition("/")[0]


def reach_notice(more: str, only_if_short: bool = False) -> None:
    """`more` follows where links do not work everywhere. With `only_if_short`, nothing is said where they do."""
    site = site_root()
    match reach(site):
        case "computer":
            how = tag(
                "span",
                "For phones on your Wi-Fi, stop ddfair with Ctrl+C and start it again with ",
                tag("code", "make share"),
                ", or without make, with ",
                tag("code", "ddfair app --host 0.0.0.0"),
                ". Whatever you have entered is kept.",
            )
            show(notice_tag("warn", "Links from here work on this computer only, and on no phone.", how, more))
        case "network":
            test = (
                f"Try it now: open {site} on a phone. If it does not load, let Python through this computer's firewall."
            )
            notice("info", "Links from here work on phones on the same Wi-Fi, while ddfair is running.", test, more)
        case "anywhere" if not only_if_short:
            notice("good", f"Links from here start with {site}, so they should work on any phone.")
