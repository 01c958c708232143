"""One visitor's work in the app, apart from how it is shown."""
