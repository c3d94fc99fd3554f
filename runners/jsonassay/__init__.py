"""The jsonassay driver: processes, selection and reports. It parses no tested format."""

__version__ = "1.0.0"
