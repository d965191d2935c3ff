package dev.unfork.properties.internal.protocols.epoch.run;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Event;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** The hard cases that a run has got to. */
public final class CoverageGoals implements Observer<Message, Event> {
  private static final String RECOVERED = "recovered";
  private static final String FIVE_EPOCHS = "five epochs";
  private static final String CAUGHT_UP = "caught up";
  private static final String SAVED = "commit saved by Part 2";
  private static final String HELPED = "help taken";
  private static final String SECOND_VIEW = "second view of an agreement";
  private static final String LEFT_BEHIND = "two epochs behind";
  private static final String TIMELY = "timely";
  private static final String TIMELY_RECOVERY = "timely after a recovery";

  private static final class Progress {
    private int epoch;
    private int committed;
    private int helpedIn = -1;
    private boolean pessimistic;
  }

  private final Set<String> reached = new TreeSet<>();
  private final Map<PartyId, Progress> parties = new HashMap<>();
  private final Map<Integer, Integer> optimisticCommits = new HashMap<>();
  private final Set<Integer> barrenEpochs = new HashSet<>();
  private int latestEpoch;

  public static Map<String, Double> required() {
    Map<String, Double> shares = new LinkedHashMap<>();
    shares.put(RECOVERED, 0.7);
    shares.put(FIVE_EPOCHS, 0.4);
    shares.put(CAUGHT_UP, 0.1);
    shares.put(SAVED, 0.2);
    shares.put(HELPED, 0.1);
    shares.put(SECOND_VIEW, 0.2);
    shares.put(LEFT_BEHIND, 0.02);
    shares.put(TIMELY, 0.1);
    shares.put(TIMELY_RECOVERY, 0.03);
    return shares;
  }

  Set<String> reached(boolean timely) {
    note(TIMELY, timely);
    note(TIMELY_RECOVERY, timely && reached.contains(RECOVERED));
    return reached;
  }

  @Override
  public void event(long time, PartyId party, Event event) {
    Progress own = progressOf(party);
    if (event instanceof Event.Delivered) {
      own.committed++;
      if (!own.pessimistic) {
        optimisticCommits.merge(own.epoch, own.committed, Math::max);
      }
    } else if (event instanceof Event.WentPessimistic) {
      own.pessimistic = true;
    } else if (event instanceof Event.Watermarked marked) {
      note(CAUGHT_UP, own.committed <= marked.watermark());
    } else if (event instanceof Event.Decided decided) {
      int slot = decided.question().slot();
      note(
          SAVED,
          decided.question().topic() == Question.Topic.BINDING
              && slot >= own.committed
              && slot < optimisticCommits.getOrDefault(own.epoch, 0));
    } else if (event instanceof Event.Entered entered) {
      note(LEFT_BEHIND, latestEpoch > entered.epoch());
      own.epoch = entered.epoch();
      own.committed = 0;
      own.pessimistic = false;
      latestEpoch = Math.max(latestEpoch, own.epoch);
      reached.add(RECOVERED);
      note(FIVE_EPOCHS, own.epoch >= 4);
    }
  }

  @Override
  public void sent(long time, PartyId party, Message message) {
    if (message instanceof Message.Agree agree) {
      note(SECOND_VIEW, agree.payload().view() > 1);
    } else if (message instanceof Message.Help help) {
      progressOf(party).helpedIn = help.epoch();
      barrenEpochs.add(help.epoch());
    } else if (message instanceof Message.Statement statement
        && statement.claim() instanceof Claim.Queue) {
      note(
          HELPED,
          barrenEpochs.contains(statement.epoch())
              && progressOf(party).helpedIn != statement.epoch());
    }
  }

  private Progress progressOf(PartyId party) {
    return parties.computeIfAbsent(party, p -> new Progress());
  }

  private void note(String milestone, boolean happened) {
    if (happened) {
      reached.add(milestone);
    }
  }
}
