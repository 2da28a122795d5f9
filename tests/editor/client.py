"""A client of the Language Server Protocol, with a crate for rust-analyzer to work on."""

import json
import os
import subprocess
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
CURSOR = "‸"
CONTENT_MODIFIED, SERVER_CANCELLED = -32801, -32802


def position(text: str, offset: int) -> dict[str, int]:
    before = text[:offset]
    return {"line": before.count("\n"), "character": offset - before.rfind("\n") - 1}


def offset(text: str, place: dict[str, int]) -> int:
    lines = text.splitlines(keepends=True)
    return sum(map(len, lines[: place["line"]])) + place["character"]


def write_crate(name: str, checkout: Path) -> Path:
    """A crate with an empty `src/lib.rs` that depends on the Manche in `checkout`."""
    folder = ROOT / "target" / "tmp" / name
    (folder / "src").mkdir(parents=True, exist_ok=True)
    (folder / "src/lib.rs").write_text("")
    (folder / "Cargo.lock").write_text((checkout / "Cargo.lock").read_text())
    (folder / "Cargo.toml").write_text(
        '[package]\nname = "user"\nedition = "2024"\n[workspace]\n[features]\nextra = []\n'
        f"[dependencies]\nmanche.path = {json.dumps(str(checkout / 'runtime'))}\n"
    )
    return folder


class Editor:
    """rust-analyzer with its default settings, but that it does not run `cargo check`."""

    def __init__(self, crate: Path) -> None:
        unpacked = Path(os.environ["MANCHE_ANALYZER"]) / "usr"
        sysroot = subprocess.check_output(["rustc", "--print", "sysroot"], text=True).strip()
        libraries = next(unpacked.glob("lib/*/librustc_driver*")).parent
        self.server = subprocess.Popen(
            [unpacked / "bin/rust-analyzer"],
            cwd=crate,
            env={**os.environ, "LD_LIBRARY_PATH": str(libraries)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self.uri, self.text, self.count = (crate / "src/lib.rs").as_uri(), "", 0
        self.document = {"textDocument": {"uri": self.uri}}
        settings = {
            "cargo": {"sysrootSrc": str(next(unpacked.glob("src/rustc-*/library")))},
            "procMacro": {"server": f"{sysroot}/libexec/rust-analyzer-proc-macro-srv"},
            "cachePriming": {"enable": False},
            "checkOnSave": False,
        }
        capabilities = {
            "experimental": {"serverStatusNotification": True},
            "general": {"positionEncodings": ["utf-32"]},
            "textDocument": {
                "completion": {"completionItem": {"snippetSupport": True, "labelDetailsSupport": True}},
                "diagnostic": {},
                "hover": {"contentFormat": ["markdown"]},
            },
        }
        self.request(
            "initialize",
            {"rootUri": crate.as_uri(), "capabilities": capabilities, "initializationOptions": settings},
        )
        self.send({"method": "initialized", "params": {}})
        opened = {"uri": self.uri, "languageId": "rust", "version": 0, "text": ""}
        self.send({"method": "textDocument/didOpen", "params": {"textDocument": opened}})
        while not (status := self.receive().get("params") or {}).get("quiescent"):
            pass
        if status["health"] == "error":
            raise RuntimeError(status["message"])

    def close(self) -> None:
        self.request("shutdown", None)
        self.send({"method": "exit"})
        self.server.communicate()

    def send(self, message: dict[str, Any]) -> None:
        assert self.server.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def receive(self) -> dict[str, Any]:
        assert self.server.stdout
        header = self.server.stdout.readline()
        if not header:
            raise RuntimeError("rust-analyzer has ended")
        self.server.stdout.readline()
        message = json.loads(self.server.stdout.read(int(header.split(b":")[1])))
        if "method" in message and "id" in message:
            self.send({"id": message["id"], "result": None})
        return message

    def request(self, method: str, parameters: Any) -> Any:
        while True:
            self.count += 1
            self.send({"id": self.count, "method": method, "params": parameters})
            while "method" in (reply := self.receive()) or reply["id"] != self.count:
                pass
            if "error" not in reply:
                return reply["result"]
            if reply["error"]["code"] not in (CONTENT_MODIFIED, SERVER_CANCELLED):
                raise RuntimeError(reply["error"]["message"])

    def edit(self, text: str) -> None:
        if text != self.text:
            self.text, self.count = text, self.count + 1
            document = {"uri": self.uri, "version": self.count}
            change = {"textDocument": document, "contentChanges": [{"text": text}]}
            self.send({"method": "textDocument/didChange", "params": change})

    def ask(self, method: str, marked: str, **more: Any) -> Any:
        """Makes `marked` the text, and asks about the place of its `CURSOR`."""
        self.edit(marked.replace(CURSOR, ""))
        place = position(self.text, marked.index(CURSOR))
        return self.request(f"textDocument/{method}", {**self.document, "position": place, **more})

    def starts(self, locations: list[dict[str, Any]] | None) -> list[int]:
        """The offsets of those that lie in the document, and -1 for each of the others."""
        return sorted(
            offset(self.text, it["range"]["start"]) if it["uri"] == self.uri else -1
            for it in locations or []
        )

    def hover(self, marked: str) -> str:
        return (self.ask("hover", marked) or {"contents": {"value": ""}})["contents"]["value"]

    def definitions(self, marked: str) -> list[int]:
        return self.starts(self.ask("definition", marked))

    def references(self, marked: str) -> list[int]:
        return self.starts(self.ask("references", marked, context={"includeDeclaration": True}))

    def renamed(self, marked: str, name: str) -> str:
        edits = self.ask("rename", marked, newName=name)["documentChanges"][0]["edits"]
        text = self.text
        for edit in sorted(edits, key=lambda it: -offset(self.text, it["range"]["start"])):
            start, end = (offset(self.text, edit["range"][side]) for side in ("start", "end"))
            text = text[:start] + edit["newText"] + text[end:]
        return text

    def completions(self, marked: str) -> dict[str, str]:
        """What each item inserts, by the name under which it is found."""
        items = (self.ask("completion", marked) or {"items": []})["items"]
        return {it.get("filterText", it["label"]): it["textEdit"]["newText"] for it in items}

    def errors(self, text: str) -> list[tuple[str, str]]:
        """The text that each error or warning marks, and its message."""
        self.edit(text)
        items = self.request("textDocument/diagnostic", self.document)["items"]
        return [
            (text[offset(text, it["range"]["start"]) : offset(text, it["range"]["end"])], it["message"])
            for it in items
            if it["severity"] <= 2
        ]
