package dev.unfork.impl.wrapper.internal;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.wrapper.Wrapper;
import io.vavr.collection.Vector;

/** When the views of a recovery run, in timeslots since t_0, and who leads them. */
public record ViewSchedule(Wrapper wrapper, Rules rules) {
  /** The view at this time; 0 before the first. */
  public int view(long clock) {
    long sinceFirst = clock - 2L * wrapper.deltaStar();
    long view = sinceFirst < 0 ? 0 : sinceFirst / rules.viewLength(wrapper.deltaStar()) + 1;
    return (int) Math.min(view, Integer.MAX_VALUE);
  }

  /** When a view starts. */
  public long viewStart(int view) {
    return 2L * wrapper.deltaStar() + (view - 1) * rules.viewLength(wrapper.deltaStar());
  }

  /** When the leader of a view proposes. */
  public long proposalTime(int view) {
    return viewStart(view) + rules.leaderWait(wrapper.deltaStar());
  }

  /** lead(r, 1), lead(r, 2) and so on. Each member leads once. */
  public Vector<PartyId> leaders(Committee committee) {
    return Vector.ofAll(wrapper.leaders().filter(committee::contains));
  }
}
