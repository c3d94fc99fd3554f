"""The jsonassay driver: processes, selection and reports. It parses no tested format."""

from jsonassay.support.version import __version__

__all__ = ["__version__"]
