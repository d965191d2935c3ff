package dev.unfork.properties.internal.engine.cluster;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.node.Answer;
import java.util.List;

/** Watches a run. */
public interface ClusterObserver {
  /** One that sees nothing. */
  ClusterObserver NONE = new ClusterObserver() {};

  /** One that tells two. */
  static ClusterObserver both(ClusterObserver first, ClusterObserver second) {
    List<ClusterObserver> all = List.of(first, second);
    return new ClusterObserver() {
      @Override
      public void moved(long time, ClusterMove move) {
        all.forEach(each -> each.moved(time, move));
      }

      @Override
      public void restarted(long time, PartyId party) {
        all.forEach(each -> each.restarted(time, party));
      }

      @Override
      public void delivered(long time, Delivery delivery) {
        all.forEach(each -> each.delivered(time, delivery));
      }

      @Override
      public void reported(long time, PartyId party, ObjectNode event) {
        all.forEach(each -> each.reported(time, party, event));
      }

      @Override
      public void answered(long time, ClusterNode node, Answer answer) {
        all.forEach(each -> each.answered(time, node, answer));
      }
    };
  }

  /** A move takes effect. A {@code Send} has its message as it arrives. */
  default void moved(long time, ClusterMove move) {}

  /** A node that has crashed is started again. */
  default void restarted(long time, PartyId party) {}

  /** A correct node is given a message. */
  default void delivered(long time, Delivery delivery) {}

  /** A correct node has reported an event of the trace. */
  default void reported(long time, PartyId party, ObjectNode event) {}

  /** Any node has answered a tick. */
  default void answered(long time, ClusterNode node, Answer answer) {}
}
