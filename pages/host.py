"""For whoever runs the server: the divisions on it, behind its password."""

import streamlit as st

from ddfair.hosting import password
from ddfair.ui.family.common import use_styles
from ddfair.ui.family.host import divisions_view
from ddfair.ui.shared.admission import admitted
from ddfair.ui.shared.text import notice

use_styles()
with st.container(key="family"):
    st.title("This server")
    if not password.is_set():
        notice(
            "info",
            "This page needs a password. The server has none, since only this computer can reach it.",
            "Set DDFAIR_PASSWORD and start it again, or run “ddfair host list” on its computer.",
        )
    elif admitted("This page is for whoever runs the server."):
        divisions_view()
