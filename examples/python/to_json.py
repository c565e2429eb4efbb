"""Prints the syntax tree of a Python file as JSON. Each node has its class as "_type"."""
import ast
import json
import sys
from math import isfinite


def plain(node: object) -> object:
    if isinstance(node, ast.AST):
        members = [(name, plain(part)) for name, part in ast.iter_fields(node)]
        return dict([("_type", type(node).__name__), *members])
    if isinstance(node, list):
        return [plain(part) for part in node]
    if node is None or isinstance(node, (int, str)) or isinstance(node, float) and isfinite(node):
        return node
    return {"_literal": ast.unparse(ast.Constant(node))}


json.dump(plain(ast.parse(sys.stdin.read())), sys.stdout)
