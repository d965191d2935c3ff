"""The line protocol of `unfork fuzz` (docs/programs.md)."""

import json
import sys
from typing import Any, Callable

Json = dict[str, Any]


class Node:
    """Override the inputs. What a node does is collected until the tick is answered."""

    def __init__(self) -> None:
        self.answer: Json = {}

    def submit(self, transaction: str) -> None: ...
    def receive(self, sender: int, message: Any) -> None: ...
    def announce(self, message: Any) -> None: ...
    def tick(self, time: int) -> None: ...

    def send(self, message: Any, to: list[int] | None = None) -> None:
        entry = {"message": message} if to is None else {"to": to, "message": message}
        self.answer.setdefault("send", []).append(entry)

    def report(self, event: Json) -> None:
        self.answer.setdefault("events", []).append(event)

    def store(self, disk: Any) -> None:
        self.answer["disk"] = disk


def serve(hello: Json, create: Callable[[Json], Node]) -> None:
    """Answers with `hello`, then runs the node that `create` makes of each `start` line."""
    decode = json.JSONDecoder().raw_decode
    encode = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode
    node = Node()
    for text in sys.stdin.buffer:
        line = decode(text.decode())[0]
        match line["input"]:
            case "receive":
                node.receive(line["from"], line["message"])
            case "tick":
                node.tick(line["time"])
                node.answer["time"] = line["time"]
                sys.stdout.buffer.write(f"{encode(node.answer)}\n".encode())
                sys.stdout.buffer.flush()
                node.answer = {}
            case "submit":
                node.submit(line["transaction"])
            case "announce":
                node.announce(line["message"])
            case "start":
                node = create(line)
            case "hello":
                print(encode(hello), flush=True)
