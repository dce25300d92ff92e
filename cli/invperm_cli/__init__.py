"""Commands, reports, pictures and the pytest plugin. Nothing here is a Python API."""

__all__: list[str] = []
