package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.plus;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The lines of a median trace. Two servers have lines of their own, and the others share theirs.
 */
final class MedianGrammar extends Grammar {
  private static final String CROWD = "";

  private final int servers;
  private final long window;

  MedianGrammar(Dice dice) {
    super(header(dice));
    this.servers = parties().size();
    this.window = header.number("window");
  }

  // Nothing is promised below 200 servers, but the monitors find the same breaches.
  private static Fields header(Dice dice) {
    boolean large = dice.oneIn(3);
    return header(
            "median",
            IntStream.range(0, large ? 200 : 10).mapToObj(number -> "s" + number).toList(),
            0)
        .with("window", large ? 64 : dice.among(4, 16));
  }

  @Override
  protected List<String> kinds() {
    return List.of(
        "window",
        "window",
        "window",
        "window",
        "executed",
        "executed",
        "executed",
        "submitted",
        "submitted",
        "submitted",
        "shown",
        "stored");
  }

  // The format demands a line for each window that ends.
  @Override
  protected void pass(long duration, Dice dice) {
    long time = now() + duration;
    while (nextWindowEnd() <= time) {
      closeWindow(dice.copy());
    }
    waitUntil(time);
  }

  @Override
  protected void step(String kind, Dice dice) {

    switch (kind) {
      case "window" ->
          LongStream.range(0, dice.among(1, 1, 2, 3)).forEach(again -> closeWindow(dice.copy()));
      case "executed" -> oneOrAll(List.of("s0", "s1", CROWD), dice, this::execute);
      case "submitted" ->
          add(
              kind,
              "",
              ofTransaction(strays(dice) ? command(dice) : inTurn(written(kind).size()))
                  .with("byzantine", dice.oneIn(4)));
      case "shown" ->
          add(
              kind,
              "",
              ofTransaction(dice.oneIn(3) ? command(dice) : inTurn(0))
                  .with("accepted", !dice.oneIn(3))
                  .with("byItsClient", dice.oneIn(2))
                  .withIf(dice.oneIn(2), "position", new Value.Count(dice.below(2))));
      default ->
          add(
              kind,
              "",
              Fields.NONE
                  .with("commands", dice.among(4, 3, 1, 0))
                  .with("roots", dice.below(4))
                  .with("perClient", dice.among(0, 2, 4, 5)));
    }
  }

  /** The commands of two clients, who take turns. */
  private static String inTurn(int position) {
    return (position % 2 == 0 ? "c/" : "d/") + (position / 2 + 1) + "/p";
  }

  private static String command(Dice dice) {
    return dice.pick(List.of("c/1/q", "c/1/p", "c/2/p", "d/1/p", "d/1/q"));
  }

  private void execute(String server, Dice dice) {
    List<String> log = logOf(server, "executed");
    List<String> shorter = log.subList(0, Math.max(0, log.size() - 1));
    List<String> next =
        !strays(dice)
            ? plus(log, inTurn(log.size()))
            : dice.pick(
                List.of(
                    shorter,
                    plus(log, command(dice)),
                    plus(shorter, command(dice)),
                    plus(log, inTurn(log.size()).replace("/p", ""))));
    add(
        "executed",
        server,
        server.equals(CROWD)
            ? ofLog(next).withNames("servers", parties().subList(2, servers))
            : ofLog(next));
  }

  private long nextWindowEnd() {
    return (written("window").size() + 1) * window - 1;
  }

  private void closeWindow(Dice dice) {
    waitUntil(nextWindowEnd());
    long blocked =
        dice.among(
            0, servers / 10, Math.min(servers / 10, 14), strays(dice) ? servers / 10 + 1 : 0);
    long useful =
        strays(dice)
            ? dice.among(0, servers / 4 - 1, (servers + 3) / 4, servers / 2 - 1)
            : dice.among(servers / 2, servers - 2);
    // The crowd bears out the shortest log, as the format demands.
    long longest = logOf(CROWD, "executed").size();
    long shortest = strays(dice) ? Math.max(0, longest - 1) : longest;
    add(
        "window",
        "",
        Fields.NONE
            .with("blocked", blocked)
            .with("useful", useful)
            .with("shortest", shortest)
            .with("longest", longest));
  }
}
