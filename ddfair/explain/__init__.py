"""Turn findings into sentences, for the app, the command line and the agreement alike."""
