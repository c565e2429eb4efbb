"""As much of an editor as it takes to talk to `trsc lsp`."""

import json
import subprocess
from pathlib import Path
from typing import Any

Json = dict[str, Any]


class LanguageClient:
    def __init__(self, trsc: Path) -> None:
        self.server = subprocess.Popen([trsc, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.last_id = 0
        self.request("initialize", {"capabilities": {}})

    def send(self, message: Json) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> Json:
        assert self.server.stdout
        header = self.server.stdout.readline()
        if not header:
            raise RuntimeError("the server has ended")
        self.server.stdout.readline()
        message: Json = json.loads(self.server.stdout.read(int(header.split(b":")[1])))
        return message

    def request(self, method: str, parameters: Json) -> Json:
        self.last_id += 1
        self.send({"id": self.last_id, "method": method, "params": parameters})
        while (message := self.receive()).get("id") != self.last_id:
            pass
        return message

    def open(self, uri: str, text: str) -> list[Json]:
        """Gives the diagnostics, as does change."""
        self.send({"method": "textDocument/didOpen",
                   "params": {"textDocument": {"uri": uri, "version": 0, "text": text}}})
        return self.diagnostics(uri, 0)

    def change(self, uri: str, version: int, change: Json) -> list[Json]:
        self.send({"method": "textDocument/didChange",
                   "params": {"textDocument": {"uri": uri, "version": version},
                              "contentChanges": [change]}})
        return self.diagnostics(uri, version)

    def diagnostics(self, uri: str, version: int) -> list[Json]:
        while True:
            parameters = self.receive().get("params", {})
            if (parameters.get("uri"), parameters.get("version")) == (uri, version):
                return list(parameters["diagnostics"])

    def resident_megabytes(self) -> float:
        status = Path(f"/proc/{self.server.pid}/status").read_text()
        return int(status.split("VmRSS:")[1].split()[0]) / 1024

    def close(self) -> None:
        self.request("shutdown", {})
        self.send({"method": "exit"})
        self.server.communicate()
