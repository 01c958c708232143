"""Whether links will reach phones, said before any work is put in."""

import streamlit as st
from markupsafe import Markup

from ddfair.hosting.address import one_address, reach
from ddfair.translation import _
from ddfair.ui.shared.text import Tone, notice, show, tag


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
                "p",
                "For phones on your Wi-Fi, stop ddfair with Ctrl+C and start it again with ",
                tag("code", "make share"),
                ", or without make, with ",
                tag("code", "ddfair app --host 0.0.0.0"),
                ". Whatever you have entered is kept.",
            )
            steps = tag("details", tag("summary", _("How to let phones in")), how, tag("p", more))
            _with_steps("warn", _("Links from here work on this computer only, and on no phone."), steps)
        case "network":
            test = _(
                "Try it now: open {site} on a phone. If it does not load, let Python through this computer's firewall.",
                site=site,
            )
            steps = tag("details", tag("summary", _("How to reach people elsewhere")), tag("p", more))
            lead = _("Links from here work on phones on the same Wi-Fi, while ddfair is running.")
            _with_steps("info", lead, tag("p", test), steps)
        case "anywhere" if not only_if_short:
            notice("good", f"Links from here start with {site}, so they should work on any phone.")


def _with_steps(tone: Tone, lead: str, *steps: Markup) -> None:
    """Commands wait behind a tap, so that the page does not open on them."""
    show(tag("div", tag("p", tag("b", lead)), *steps, cls=f"notice {tone}", role="status"))
