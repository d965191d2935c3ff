package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.wrapper.Wrapper;

/** The inputs of one process, which never change. */
public record Settings(Wrapper wrapper, Signer self, int ownBound, Rules rules, Tiebreak tiebreak) {
  /** Refuses a personal bound that recovery would not honour (footnote 10). */
  public Settings {
    if (ownBound < 1 || ownBound > wrapper.deltaStar()) {
      throw new IllegalArgumentException(
          "a process's own bound must be from 1 to " + wrapper.deltaStar() + ", not " + ownBound);
    }
  }

  /** When views run and who leads them. */
  public ViewSchedule schedule() {
    return new ViewSchedule(wrapper, rules);
  }

  Chain chain() {
    return wrapper.first().chain();
  }
}
