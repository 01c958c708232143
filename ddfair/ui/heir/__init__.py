"""All that an heir sees, as plain pages with no Streamlit and no socket.

Every link opens the same empty page, whose scripts then ask for a screen. So a person's key can live in the open page
alone, and leaving the page locks it.

- `door` decides what a link opens, and takes PINs.
- `screens` draws what is behind the PIN, and `panels` the parts that load only when they are opened.
- `forms` carries out what a person sends from a screen.
- `lists` saves the list, which `scripts/list/` draws in the browser, so that it works offline. `cards`
  takes the comments, limits and disputes that go with it.
"""
