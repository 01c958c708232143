"""The error that bad input raises."""


class InputError(ValueError):
    """Input that ddfair cannot use. The message names the place, the cause and the fix."""


class Overtaken(InputError):
    """What an edit would replace has been changed elsewhere. The input itself was fine."""
