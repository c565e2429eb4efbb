"""Every module here is a suite.

It has `tables(context) -> list[Table]`, which describes its work and runs nothing, and may have
`add_options(parser)`, and an `ORDER` that places it in the report.
"""

import importlib
import pkgutil

_MODULES = {
    found.name: importlib.import_module(f"{__name__}.{found.name}")
    for found in pkgutil.iter_modules(__path__)
}
SUITES = dict(sorted(_MODULES.items(), key=lambda item: getattr(item[1], "ORDER", 100)))
