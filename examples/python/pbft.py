"""PBFT with one sequence number in flight, for `unfork fuzz ledger`. It bears crashes and loss.

A vote names the digest of the whole log up to its sequence number, and a certificate carries
that log. So the latest commit certificate is both the checkpoint and the state transfer.
"""

import argparse
import hashlib
from typing import Any

from adapter import Json, Node, serve

BUGS = {
    "small-quorum": "a quorum is 2f + 1, also where n is not 3f + 1",
    "double-count": "a certificate may have the same signer twice",
    "any-phase": "prepares pass for commits in a certificate",
    "unbound-log": "a certificate's log is not compared with the digest that was signed",
    "unsigned-view-change": "the signatures inside a new-view are not verified",
    "forget-prepared": "the prepared certificate is not read back after a crash",
    "deaf-view-change": "a replica that waits for a new view drops commit certificates",
    "replayed-request": "backups do not check a batch against the log",
    "empty-certificate": "a certificate's first vote is read before the votes are counted",
}

VOTE = {"type": str, "view": int, "seq": int, "digest": str, "by": int}
SHAPES: dict[str, dict[str, type]] = {
    "request": {"type": str, "seq": int, "batch": list},
    "pre-prepare": {"type": str, "view": int, "seq": int, "batch": list, "by": int},
    "prepare": VOTE,
    "commit": VOTE,
    "committed": {"type": str, "certificate": dict},
    "view-change": {"type": str, "view": int, "prepared": dict, "by": int},
    "new-view": {"type": str, "view": int, "changes": list, "by": int},
}
CERTIFICATE = {"view": int, "seq": int, "log": list, "votes": list}
GENESIS: Json = {"view": 0, "seq": 0, "log": [], "votes": []}

# In units of delta. A request may take one to reach the primary, three for the batch before it,
# and three for its own.
TIMEOUT = 8
HEARTBEAT = 32


def fits(value: Any, shape: dict[str, type]) -> bool:
    """No shape has the field `forged`, so this also verifies a signature."""
    return type(value) is dict and {name: type(item) for name, item in value.items()} == shape


def strings(items: list[Any]) -> bool:
    return all(type(item) is str for item in items)


def digest(log: list[str]) -> str:
    return hashlib.blake2s(ascii(log).encode(), digest_size=8).hexdigest()


def rank(certificate: Json) -> tuple[int, int]:
    return certificate["seq"], certificate["view"]


class Replica(Node):
    def __init__(self, start: Json, bug: str | None) -> None:
        super().__init__()
        self.bug = bug
        self.me: int = start["self"]
        self.delta: int = start["delta"]
        self.n = len(start["members"])
        self.f = (self.n - 1) // 3
        self.quorum = 2 * self.f + 1 if bug == "small-quorum" else (self.n + self.f) // 2 + 1

        disk = start["disk"] or [0, {"seq": 0, "log": [], "digest": ""}, GENESIS, GENESIS]
        self.view: int = disk[0]
        self.accepted: Json | None = disk[1]  # The view's last proposal; None until its new-view.
        self.prepared: Json = GENESIS if bug == "forget-prepared" else disk[2]
        self.committed: Json = disk[3]

        self.now: int = start["time"]
        self.timer = self.last_request = self.now
        self.pending: dict[str, int] = {}  # Each with its time of arrival, oldest first.
        self.proposed = (0, 0)
        self.batches: dict[tuple[int, int], list[str]] = {}
        self.votes: dict[tuple[str, int, int, str], dict[int, Json]] = {}
        self.changes: dict[int, Json] = {}  # Each replica's latest view-change.
        self.stirred = False

    def primary(self, view: int) -> int:
        return view % self.n + 1

    def save(self) -> None:
        self.store([self.view, self.accepted, self.prepared, self.committed])

    def broadcast(self, kind: str, **fields: Any) -> None:
        message = {"type": kind, "view": self.view, **fields, "by": self.me}
        self.send(message)
        self.handle(self.me, message)

    def request(self, batch: list[str]) -> None:
        self.last_request = self.now
        self.send({"type": "request", "seq": self.committed["seq"], "batch": batch})

    def signed(self, message: Any, kind: str) -> bool:
        return (fits(message, SHAPES[kind]) and message["type"] == kind
                and 1 <= message.get("by", 1) <= self.n)

    def certifies(self, certificate: Json, phase: str) -> bool:
        if not fits(certificate, CERTIFICATE) or not strings(certificate["log"]):
            return False
        if certificate == GENESIS:
            return True
        votes = certificate["votes"]
        if self.bug != "empty-certificate" and not votes:
            return False
        if self.bug == "any-phase" and self.signed(votes[0], "prepare"):
            phase = "prepare"
        if not self.signed(votes[0], phase):
            return False
        value = votes[0]["digest"]
        return ((value == digest(certificate["log"]) or self.bug == "unbound-log")
                and all(self.signed(vote, phase) and rank(vote) == rank(certificate)
                        and vote["digest"] == value for vote in votes)
                and len(votes if self.bug == "double-count" else {vote["by"] for vote in votes})
                >= self.quorum)

    def justifies(self, changes: list[Any], view: int) -> bool:
        if self.bug == "unsigned-view-change":
            changes = [{name: item for name, item in change.items() if name != "forged"}
                       if type(change) is dict else change for change in changes]
        return (all(self.signed(change, "view-change") and change["view"] == view
                    and (change == self.changes.get(change["by"])  # Verified on arrival.
                         and fits(change["prepared"], CERTIFICATE)
                         or self.certifies(change["prepared"], "prepare")) for change in changes)
                and len({change["by"] for change in changes}) >= self.quorum)

    def submit(self, transaction: str) -> None:
        self.enqueue([transaction])
        self.request([transaction])

    def enqueue(self, batch: list[str]) -> None:
        self.stirred = True
        for transaction in batch:
            if transaction not in self.committed["log"]:
                self.pending.setdefault(transaction, self.now)

    def receive(self, sender: int, message: Any) -> None:
        kind = message.get("type") if type(message) is dict else None
        if type(kind) is str and kind in SHAPES and self.signed(message, kind):
            self.handle(sender, message)

    def handle(self, sender: int, message: Json) -> None:
        self.stirred = True
        kind, view, by = message["type"], message.get("view", 0), message.get("by", 0)
        if kind == "request" and strings(message["batch"]):
            self.enqueue(message["batch"])
            if message["seq"] < self.committed["seq"]:
                self.send({"type": "committed", "certificate": self.committed}, [sender])
        elif kind == "committed":
            certificate = message["certificate"]
            if self.bug == "deaf-view-change" and not self.accepted:
                return
            if (fits(certificate, CERTIFICATE) and certificate["seq"] > self.committed["seq"]
                    and self.certifies(certificate, "commit")):
                self.finalize(certificate)
        elif view < self.view:
            return
        elif kind in ("prepare", "commit"):
            self.votes.setdefault((kind, view, message["seq"], message["digest"]), {})[by] = message
        elif kind == "pre-prepare" and by == self.primary(view) and strings(message["batch"]):
            self.batches.setdefault((view, message["seq"]), message["batch"])
        elif kind == "view-change" and view > self.changes.get(by, GENESIS)["view"]:
            if self.certifies(message["prepared"], "prepare"):
                was_alone = self.alone()
                self.changes[by] = message
                if was_alone and not self.alone():
                    self.timer = self.now
        elif kind == "new-view" and by == self.primary(view):
            if (view > self.view or not self.accepted) and self.justifies(message["changes"], view):
                self.view, self.timer = view, self.now
                highest = max((change["prepared"] for change in message["changes"]), key=rank)
                self.accept(highest["seq"], highest["log"])

    def accept(self, seq: int, log: list[str]) -> None:
        self.accepted = {"seq": seq, "log": log, "digest": digest(log)}
        self.save()
        if seq > 0:
            self.broadcast("prepare", seq=seq, digest=self.accepted["digest"])

    def collect(self, phase: str, proposal: Json) -> Json | None:
        votes = self.votes.get((phase, self.view, proposal["seq"], proposal["digest"]), {})
        if len(votes) < self.quorum:
            return None
        return {"view": self.view, "seq": proposal["seq"], "log": proposal["log"],
                "votes": list(votes.values())[:self.quorum]}

    def finalize(self, certificate: Json) -> None:
        self.committed = certificate
        self.save()
        self.report({"event": "finalized", "log": certificate["log"]})
        # The faulty may have sent their commits to this replica alone.
        self.send({"type": "committed", "certificate": certificate})
        for transaction in certificate["log"]:
            self.pending.pop(transaction, None)

    def order(self, proposal: Json) -> None:
        """The normal case: finish the view's last proposal, then begin the next."""
        seq = proposal["seq"]
        voted = self.me in self.votes.get(("commit", self.view, seq, proposal["digest"]), {})
        if not voted and (certificate := self.collect("prepare", proposal)):
            self.prepared = max(self.prepared, certificate, key=rank)
            self.save()
            self.broadcast("commit", seq=seq, digest=proposal["digest"])
        if seq > self.committed["seq"] and (certificate := self.collect("commit", proposal)):
            self.finalize(certificate)
        if seq > self.committed["seq"]:
            return
        seq, log = self.committed["seq"] + 1, self.committed["log"]
        if self.pending and self.primary(self.view) == self.me and self.proposed < (self.view, seq):
            self.proposed = (self.view, seq)
            self.broadcast("pre-prepare", seq=seq, batch=list(self.pending))
        if batch := self.batches.pop((self.view, seq), None):
            checked = batch if self.bug == "replayed-request" else log + batch
            if len(set(checked)) == len(checked):
                self.accept(seq, log + batch)

    def alone(self) -> bool:
        """Whether it must wait for a quorum to reach its view, lest it run ahead for ever."""
        joined = sum(change["view"] >= self.view for change in self.changes.values())
        return not self.accepted and joined < self.quorum

    def change_view(self, view: int) -> None:
        self.view, self.accepted, self.timer = view, None, self.now
        self.save()
        self.broadcast("view-change", prepared=self.prepared)

    def step(self) -> None:
        ahead = [change["view"] for change in self.changes.values() if change["view"] > self.view]
        if len(ahead) > self.f:
            self.change_view(sorted(ahead)[-self.f - 1])
        if self.accepted:
            self.order(self.accepted)
        elif self.primary(self.view) == self.me:
            changes = [change for change in self.changes.values() if change["view"] == self.view]
            if len(changes) >= self.quorum:
                self.broadcast("new-view", changes=changes[:self.quorum])

    def tick(self, time: int) -> None:
        while self.stirred:
            self.stirred = False
            self.step()
        # Timing the oldest request, and not just any progress, unseats a primary that censors.
        oldest = next(iter(self.pending.values()), time)
        if time - max(oldest, self.timer) >= TIMEOUT * self.delta:
            self.request(list(self.pending))
            self.change_view(self.view if self.alone() else self.view + 1)
        elif time - self.last_request >= HEARTBEAT * self.delta:
            self.request([])  # It may have lost every message about a batch.
        self.now = time + 1


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="A PBFT replica for `unfork fuzz ledger`.")
    parser.add_argument("--bug", choices=BUGS, help="switch on one bug")
    chosen = parser.parse_args().bug
    serve({"roles": ["node"], "signer": "by", "durable": True},
          lambda start: Replica(start, chosen))
