package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.median.Checkpoint;
import dev.unfork.impl.median.internal.RecoveringServer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The adversary. It is 1-late, since it is handed nothing but the servers of a round ago. */
final class BlockingAdversary {
  /** The useful fraction that stays as it is under the (6, 3)-rule, with a twentieth blocked. */
  private static final double BALANCE = 0.375;

  private final MedianPlan plan;
  private final int servers;
  private final int rounds;
  private BitSet blockedBefore = new BitSet();

  BlockingAdversary(MedianPlan plan) {
    this.plan = plan;
    this.servers = plan.setup().servers();
    this.rounds = plan.setup().rounds();
  }

  /** Who is blocked in a round, given the servers at the start of the one before. */
  BitSet blocked(long round, List<RecoveringServer<LoggedBalances>> late) {
    BitSet blocked = new BitSet(servers);
    long place = round % rounds;
    for (Move move : plan.moves()) {
      if (move instanceof Move.Block block
          && move.covers(round / rounds)
          && (block.first() + block.last() == 0
              || place < block.first()
              || place >= rounds - block.last())) {
        int count = part(block.share());
        int from = (int) ((part(block.from()) + (block.moving() ? round * count : 0)) % servers);
        blocked.set(from, Math.min(servers, from + count));
        blocked.set(0, Math.max(0, from + count - servers));
      } else if (move instanceof Move.Hunt hunt
          && move.covers(round / rounds)
          && round < (long) (hunt.window() + hunt.span()) * rounds - hunt.spare()) {
        hunt(hunt, late, blocked);
      } else if (move instanceof Move.Hover && move.covers(round / rounds)) {
        hover(late, blocked);
      }
    }
    blockedBefore = blocked;
    return blocked;
  }

  /** How many servers, from the first, are cut off from the others. */
  int cutOff(long round) {
    return plan.moves().stream()
        .filter(move -> move.covers(round / rounds))
        .mapToInt(move -> move instanceof Move.Partition cut ? part(cut.share()) : 0)
        .max()
        .orElse(0);
  }

  private void hunt(Move.Hunt hunt, List<RecoveringServer<LoggedBalances>> late, BitSet blocked) {
    long[] ranked = new long[servers];
    for (int server = 0; server < servers; server++) {
      Checkpoint<LoggedBalances> held = late.get(server).durable();
      long progress = 2 * held.state().forest().size() + held.precommitted().size();
      long worth =
          switch (hunt.prey()) {
            case NEWEST -> held.stamp();
            case FURTHEST -> progress;
            case LAGGING -> -progress;
          };
      ranked[server] = worth * servers + server;
    }
    Arrays.sort(ranked);
    Arrays.stream(ranked, servers - part(hunt.share()), servers)
        .forEach(rank -> blocked.set(Math.floorMod(rank, servers)));
  }

  /** Works out how many must have a log by now, and blocks as many of them as are too many. */
  private void hover(List<RecoveringServer<LoggedBalances>> late, BitSet blocked) {
    double useful =
        IntStream.range(0, servers)
                .filter(
                    server -> !blockedBefore.get(server) && late.get(server).value().isDefined())
                .count()
            / (double) servers;
    double rest = 1 - useful;
    double chance =
        1 - Math.pow(rest, 4) * (rest * rest + 6 * useful * rest + 15 * useful * useful);
    long surplus = Math.round(servers - blockedBefore.cardinality() - servers * BALANCE / chance);
    // Those who were blocked a round ago have no log to lose.
    for (int server = 0;
        server < servers && blocked.cardinality() < Math.min(surplus, part(10));
        server++) {
      blocked.set(server, blocked.get(server) || !blockedBefore.get(server));
    }
  }

  private int part(int share) {
    return (int) ((long) share * servers / 100);
  }
}
