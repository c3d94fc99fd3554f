"""From options that name a bundled adapter to options with its command."""

from jsonassay.model.cases import ALL_OPS
from jsonassay.model.options import Options
from jsonassay.support.errors import NoVerdict


def resolved(options: Options) -> Options:
    """The adapter, if they only name one, is built first when it has to be."""
    if options.command:
        return options
    from jsonassay.adapters import bundle

    adapter = bundle.resolve(options.adapter, options.format)
    ops = tuple(op for op in options.ops if op in adapter.ops)
    if not ops or options.ops not in (ops, ALL_OPS):
        missing = next(op for op in options.ops if op not in ops)
        raise NoVerdict(
            f"The adapter {options.adapter} has no {missing} operation. "
            f"Choose with --op from: {', '.join(adapter.ops)}."
        )
    return options._replace(
        command=(*adapter.command, *(["--stream"] if options.stream else [])),
        ops=ops,
        profile=options.profile or adapter.profile or "",
        library=options.library or adapter.library,
        library_version=options.library_version or adapter.version,
        adapter_env=adapter.env,
    )
