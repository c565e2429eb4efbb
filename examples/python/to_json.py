"""Prints the syntax tree of a Python file as JSON. Each node has its class as "_type"."""
import ast
import json
import sys


def plain(node: object) -> object:
    if isinstance(node, ast.AST):
        return {"_type": type(node).__name__, **{name: plain(part) for name, part in ast.iter_fields(node)}}
    if isinstance(node, list):
        return [plain(part) for part in node]
    if node is None or isinstance(node, (int, str)) or isinstance(node, float) and abs(node) < float("inf"):
        return node
    return {"_literal": ast.unparse(ast.Constant(node))}


json.dump(plain(ast.parse(sys.stdin.read())), sys.stdout)
