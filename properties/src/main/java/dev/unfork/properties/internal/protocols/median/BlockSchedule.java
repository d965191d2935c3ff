package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws the blocks and the commands of a program's run. They are fixed beforehand, so the adversary
 * is later than the model asks.
 */
final class BlockSchedule {
  private final SeededRandom random;
  private final int servers;
  private final int rounds;
  private final List<ClusterMove> moves = new ArrayList<>();

  private BlockSchedule(SeededRandom random, int servers, int rounds) {
    this.random = random;
    this.servers = servers;
    this.rounds = rounds;
  }

  /** The moves for windows of so many rounds. */
  static List<ClusterMove> draw(SeededRandom random, int servers, int rounds) {
    BlockSchedule schedule = new BlockSchedule(random, servers, rounds);
    int start = random.chance(0.15) ? 0 : random.oneOf(1, 2, 2, 3);
    int end = start;
    if (random.chance(0.9)) {
      end = random.chance(0.5) ? schedule.alternatingGroups(start) : schedule.mixedSurges(start);
    }
    if (random.chance(0.6)) {
      schedule.calm(end, random.between(1, 4));
    }
    schedule.commands(start, end);
    return schedule.moves.stream().sorted(Comparator.comparingInt(ClusterMove::at)).toList();
  }

  /** Only a few get through the end of a window, and are then hidden while a few others do. */
  private int alternatingGroups(int start) {
    int window = start + 1;
    int group = random.between(0, 99);
    block(window * rounds - 1, 1, group + 20, 80);
    for (int stages = random.oneOf(1, 2, 3, 3); stages > 0; stages--) {
      int windows = random.oneOf(1, 1, 2);
      int spared = random.chance(0.3) ? random.between(3, 5) : 0;
      block(window * rounds, windows * rounds - spared, group, 20);
      window += windows;
      group += 20;
      if (stages > 1) {
        block(window * rounds - 1, 1, group + 20, 80);
      }
    }
    return window;
  }

  /** A surge of any kind in each window. */
  private int mixedSurges(int start) {
    int end = start + random.between(1, 3);
    for (int window = start; window < end; window++) {
      int first = window * rounds;
      int from = random.between(0, 99);
      switch (random.between(1, 4)) {
        case 1 -> block(first, random.oneOf(1, rounds), 0, 100);
        case 2 -> block(first, rounds, from, random.between(24, 30));
        case 3 -> block(first, random.oneOf(1, 2), from, random.between(40, 90));
        default -> block(first + random.between(0, rounds - 2), 2, from, random.between(40, 100));
      }
      if (random.chance(0.4)) {
        int last = random.oneOf(1, 1, 2, 3);
        block(first + rounds - last, last, random.between(0, 99), random.between(40, 85));
      }
    }
    return end;
  }

  /** A tenth, which stays or moves on. */
  private void calm(int start, int windows) {
    int step = random.oneOf(windows * rounds, rounds / 2, rounds / 10);
    int from = random.between(0, 99);
    for (int round = 0; round < windows * rounds; round += step) {
      block(start * rounds + round, step, from + 10 * (round / step), 10);
    }
  }

  private void commands(int start, int end) {
    // A command that is sent only once can be lost, and this one is ripe as the surge begins.
    int ripe = Math.max(0, start - random.oneOf(1, 1, 2)) * rounds;
    int once = start == 0 ? 0 : ripe + random.between(1, rounds - 1);
    submit(once, MedianClients.FIRST_BYZANTINE + "/1/a", 3);
    if (random.chance(0.5)) {
      int again = once + random.oneOf(0, 1, 2, 8, rounds, 3 * rounds);
      submit(again, MedianClients.FIRST_BYZANTINE + (random.chance(0.6) ? "/1/b" : "/1/a"), 3);
      submit(again, MedianClients.FIRST_BYZANTINE + "/3/c", 1);
    }
    if (random.chance(0.6)) {
      int early = random.between(0, Math.max(1, start) * rounds - 1);
      submit(early, "1/1/d", 1);
      if (random.chance(0.4)) {
        submit(early, "1/2/e", 1);
      }
    }
    submit(Math.max(0, end * rounds - random.between(0, 2 * rounds)), "2/1/f", 1);
  }

  private void submit(int round, String command, int takers) {
    List<PartyId> to = random.sample(Parties.upTo(servers), takers).stream().sorted().toList();
    moves.add(new ClusterMove.Submit(2 * round + 1, to, command, 0));
  }

  /** Blocks a stretch of the ring of servers, whose start and length are in hundredths. */
  private void block(int round, int length, int from, int share) {
    List<PartyId> blocked =
        IntStream.range(0, share * servers / 100)
            .mapToObj(k -> new PartyId((from * servers / 100 + k) % servers + 1))
            .sorted()
            .toList();
    if (!blocked.isEmpty()) {
      moves.add(new ClusterMove.Block(2 * round, 2 * (round + length), blocked));
    }
  }
}
