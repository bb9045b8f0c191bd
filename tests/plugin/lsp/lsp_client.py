"""A small editor's side of the Language Server Protocol, for the tests and the benchmark."""

import json
import queue
import subprocess
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

Json = Any
PATIENCE = 60  # seconds; only a failure waits this long


def frame(body: Json) -> bytes:
    data = body if isinstance(body, bytes) else json.dumps(body, ensure_ascii=False).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(data), data)


def span(line: int, character: int, end_line: int, end_character: int) -> Json:
    return {"start": {"line": line, "character": character},
            "end": {"line": end_line, "character": end_character}}


class Client:
    def __init__(self, program: str, folder: Path, *flags: str) -> None:
        self.folder = folder
        self.process = subprocess.Popen([program, "lsp", *flags], cwd=folder, stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE)
        self.versions: dict[str, int] = {}
        self.published: dict[str, Json] = {}
        self.log: list[Json] = []
        self._last_id = 0
        self._incoming: queue.Queue[Json] = queue.Queue()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def _read(self) -> None:
        assert self.process.stdout
        with self.process.stdout as output:
            while header := output.readline():
                output.readline()
                self._incoming.put(json.loads(output.read(int(header.removeprefix(b"Content-Length: ")))))
        self._incoming.put(None)

    def write(self, data: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def receive(self, wanted: Callable[[Json], bool]) -> Json:
        while True:
            try:
                message = self._incoming.get(timeout=PATIENCE)
            except queue.Empty:
                raise AssertionError(f"no such message came; the last were {self.log[-3:]}") from None
            assert message is not None, "the server ended"
            self.log.append(message)
            if message.get("method") == "textDocument/publishDiagnostics":
                self.published[message["params"]["uri"]] = message["params"]
            if wanted(message):
                return message

    def notify(self, method: str, params: Json = None) -> None:
        self.write(frame({"jsonrpc": "2.0", "method": method, "params": params}))

    def request(self, method: str, params: Json = None) -> Json:
        """Returns the whole response."""
        self._last_id += 1
        self.write(frame({"jsonrpc": "2.0", "id": self._last_id, "method": method, "params": params}))
        return self.receive(lambda message: bool(message.get("id") == self._last_id))

    def initialize(self, capabilities: Json = None) -> Json:
        response = self.request("initialize", {"rootUri": self.uri("."), "capabilities": capabilities or {}})
        self.notify("initialized", {})
        return response["result"]

    def uri(self, name: str) -> str:
        return name if name.startswith("untitled:") else (self.folder / name).as_uri()

    def document(self, name: str) -> Json:
        return {"textDocument": {"uri": self.uri(name)}}

    def open(self, name: str, text: str) -> None:
        self.versions[name] = 1
        language = {".yaml": "yaml", ".json": "json"}.get(Path(name).suffix, "xml")
        document = {"uri": self.uri(name), "languageId": language, "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})

    def change(self, name: str, text: str, where: Json = None) -> None:
        self.versions[name] += 1
        self.notify("textDocument/didChange", {
            "textDocument": {"uri": self.uri(name), "version": self.versions[name]},
            "contentChanges": [{"text": text, **({"range": where} if where else {})}]})

    def close(self, name: str) -> None:
        del self.versions[name]
        self.notify("textDocument/didClose", self.document(name))

    def diagnostics(self, name: str, ready: Callable[[Json], Any] = lambda found: True) -> Json:
        """Waits for diagnostics of the latest text that are `ready`."""
        def arrived(_: Json) -> bool:
            last = self.published.get(self.uri(name))
            if last is None or last.get("version") != self.versions.get(name):
                return False
            return bool(ready(last["diagnostics"]))

        if not arrived(None):
            self.receive(arrived)
        return self.published[self.uri(name)]["diagnostics"]

    def end(self) -> int:
        """Closes the server's input, and returns its exit code."""
        assert self.process.stdin
        self.process.stdin.close()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()
            self._reader.join()

    def shut_down(self) -> int:
        self.request("shutdown")
        self.notify("exit")
        return self.end()
