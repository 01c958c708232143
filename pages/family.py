"""A private division, for its organiser. An heir's pages are in ddfair/ui/heir/."""

import streamlit as st

from ddfair.errors import InputError
from ddfair.translation import _
from ddfair.ui.family.common import use_styles
from ddfair.ui.family.organiser.view import organiser_view
from ddfair.ui.family.page_language import language_menu, use_language
from ddfair.ui.family.signing_in import organiser_of
from ddfair.ui.family.start import start_view
from ddfair.ui.shared.text import notice, show, tag

use_styles()
use_language()
with st.container(key="family"):
    if "for" not in st.query_params:
        start_view()
    else:
        try:
            organiser_view(*organiser_of(st.query_params["for"]))
        except InputError as error:
            st.title(_("Divide as a family"))
            notice("info", str(error))
            show(tag("a", _("Go to the first page"), href="family", cls="button"))
        language_menu()
