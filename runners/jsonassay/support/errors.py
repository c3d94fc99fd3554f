"""The one error that users see."""


class NoVerdict(Exception):
    """Ends the command with status 2. The message names the cause and the next step."""
