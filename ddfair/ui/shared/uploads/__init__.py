"""The steps of opening a file: getting it, showing its layout, asking, and previewing."""
