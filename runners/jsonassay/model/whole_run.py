"""The rules that take more than one case, and the ids under which a report lists them."""

REJECTS_SOMETHING = "rejects-something"
STATELESS = "stateless"
LIMIT_UNDECLARED = "limit-undeclared"
READS_BACK = "reads-back"
LIMIT_HOLES = "limit-holes"

# The one cause under REJECTS_SOMETHING that any shard decides for the whole run.
REJECTS_TOO_LITTLE = "accepts most malformed input"


def rejection_id(format_name: str) -> str:
    """The case that fails when a program does not show that it checks its input."""
    return f"{format_name}/run/{REJECTS_SOMETHING}"


def probe_id(format_name: str) -> str:
    """The case that holds the choices which the format's probe showed."""
    return f"{format_name}/run/probe"
