package dev.unfork.impl.gadget;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import io.vavr.collection.List;

/** What a validator or client can be seen to do. */
public sealed interface Event {
  /** It accepted a witness that was news to it. */
  record Saw(Log ledger) implements Event {}

  /** It saw a conflict, and in this instance will go no further than {@code limit}. */
  record Froze(Log limit) implements Event {}

  /** A client confirmed a ledger. */
  record Confirmed(Log ledger) implements Event {}

  /** A validator bookmarked a ledger. */
  record Bookmarked(Log ledger) implements Event {}

  /** It was told to recover. A validator that is not in the committee stops for good. */
  record RecoveryBegan(int instance, Committee committee) implements Event {}

  /** A validator's broadcast ended with these bookmarks. */
  record Delivered(List<Bookmark> bookmarks) implements Event {}

  /** It started an instance; the genesis is now its bookmark or its confirmed ledger. */
  record Restarted(int instance, Log genesis) implements Event {}

  /** A client found majorities both for and against a genesis, and waits for the next recovery. */
  record Contested(Log genesis) implements Event {}
}
