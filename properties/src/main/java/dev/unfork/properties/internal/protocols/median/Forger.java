package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.internal.Merkle;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/** Makes false certificates from a whole history. */
record Forger(Merkle merkle, Log history) {
  private static final int FIELD = 16;

  /**
   * With each command's true chain: another client's, another position, another payload; and each
   * inner node as a leaf.
   */
  List<Certificate> forgeries() {
    List<Command> commands = history.transactions().map(LoggedBalances::command).toJavaList();
    List<List<Digest>> levels = levels(commands);
    List<Certificate> forged = new ArrayList<>();
    for (int position = 0; position < commands.size(); position++) {
      Command command = commands.get(position);
      io.vavr.collection.List<Digest> chain = chain(levels, 0, position);
      Option<Long> at = Option.some((long) position);
      Command others = new Command(command.client() + 7_000, command.sequence(), command.payload());
      Command altered = Command.of(command.client(), command.sequence(), "pay 9 999");
      // Neither the empty payload nor any number may stand in for null.
      for (long sequence : List.of(command.sequence(), ~command.sequence())) {
        Option<String> swapped = Option.when(command.payload().isEmpty(), "");
        forged.add(new Certificate(new Command(command.client(), sequence, swapped), at, chain));
      }
      forged.addAll(
          List.of(
              new Certificate(others, at, chain),
              new Certificate(others, Option.none(), io.vavr.collection.List.empty()),
              new Certificate(command, Option.some(position + (1L << chain.size())), chain),
              new Certificate(command, Option.some(position ^ 1L), chain),
              new Certificate(altered, at, chain),
              new Certificate(altered, Option.none(), io.vavr.collection.List.empty())));
    }
    for (int level = 1; level < levels.size(); level++) {
      List<Digest> below = levels.get(level - 1);
      for (int index = 0; index < levels.get(level).size(); index++) {
        String text = below.get(2 * index).toString() + below.get(2 * index + 1);
        Command node = Command.of(field(text, 1), field(text, 2), text.substring(3 * FIELD));
        forged.add(new Certificate(node, Option.some(field(text, 0)), chain(levels, level, index)));
      }
    }
    return forged;
  }

  /** The true certificate of each command. */
  List<Certificate> genuine() {
    List<Command> commands = history.transactions().map(LoggedBalances::command).toJavaList();
    List<List<Digest>> levels = levels(commands);
    return IntStream.range(0, commands.size())
        .mapToObj(
            at -> new Certificate(commands.get(at), Option.some((long) at), chain(levels, 0, at)))
        .toList();
  }

  /** The hashes of the whole forest, from the leaves upwards. */
  List<List<Digest>> levels(List<Command> commands) {
    List<List<Digest>> levels = new ArrayList<>();
    List<Digest> level =
        IntStream.range(0, commands.size())
            .mapToObj(position -> merkle.leaf(position, commands.get(position)))
            .toList();
    while (!level.isEmpty()) {
      List<Digest> below = level;
      levels.add(below);
      level =
          IntStream.range(0, below.size() / 2)
              .mapToObj(index -> merkle.parent(below.get(2 * index), below.get(2 * index + 1)))
              .toList();
    }
    return levels;
  }

  private static io.vavr.collection.List<Digest> chain(
      List<List<Digest>> levels, int level, int index) {
    return (index ^ 1) < levels.get(level).size()
        ? chain(levels, level + 1, index / 2).prepend(levels.get(level).get(index ^ 1))
        : io.vavr.collection.List.empty();
  }

  private static long field(String text, int index) {
    return HexFormat.fromHexDigitsToLong(text, index * FIELD, (index + 1) * FIELD);
  }
}
