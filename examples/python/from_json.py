"""Prints the Python source for a syntax tree that to_json.py wrote."""
import ast
import json
import sys
from typing import Any


def node(members: dict[str, Any]) -> Any:
    if "_literal" in members:
        return ast.literal_eval(members["_literal"])
    return getattr(ast, members.pop("_type"))(**members)


print(ast.unparse(ast.fix_missing_locations(json.load(sys.stdin, object_hook=node))))
