"""Choosing the protocol that a tested program speaks."""

from jsonassay.model.options import Options
from jsonassay.processes.implementation import Implementation


def open_implementation(options: Options, binary: bool = False) -> Implementation:
    if options.function:
        from jsonassay.processes.function import FunctionImplementation

        return FunctionImplementation(options, options.function)
    if options.stream:
        from jsonassay.processes.stream_protocol import StreamImplementation

        return StreamImplementation(options)
    from jsonassay.processes.file_protocol import FileImplementation

    return FileImplementation(options, ".bin" if binary else ".json")
