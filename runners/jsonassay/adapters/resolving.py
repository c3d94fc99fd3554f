"""From options that name a bundled adapter to options with its command."""

from jsonassay.model.options import Options
from jsonassay.support.errors import NoVerdict


def resolved(options: Options) -> Options:
    """The adapter, if they only name one, is built first when it has to be."""
    if options.command:
        return options
    from jsonassay.adapters import bundle

    adapter = bundle.resolve(options.adapter, options.format)
    ops = tuple(op for op in options.ops if op in adapter.ops)
    if not ops:
        raise NoVerdict(
            f"The adapter {options.adapter} has no {options.ops[0]} operation. "
            f"Choose with --op from: {', '.join(adapter.ops)}."
        )
    return options._replace(
        command=(*adapter.command, *(["--stream"] if options.stream else [])),
        ops=ops,
        profile=options.profile or adapter.profile or "",
        library=options.library or adapter.library,
        library_version=options.library_version or adapter.version,
        env=adapter.env,
    )
