package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.plus;
import static dev.unfork.properties.internal.predicates.Logic.without;

import java.util.List;
import java.util.Optional;

/** The lines of a repair trace. */
final class RepairGrammar extends Grammar {
  private static final List<List<String>> RIVALS =
      List.of(List.of("t0", "t1"), List.of("r"), List.of("t0", "r"));

  RepairGrammar(Dice dice) {
    super(header(dice));
  }

  private static Fields header(Dice dice) {
    Fields header = header("repair", dice.among(2, 2, 2, 3, 3, 1), dice.among(0, 1, 1, 2, 2, 3));
    return header
        .with("mostFaulty", Math.max(0, header.texts("faulty").size() - dice.among(0, 0, 0, 0, 1)))
        .with("batch", dice.among(1, 1, 2))
        .with("alive", !dice.oneIn(8))
        .with("detectionOnly", dice.oneIn(12));
  }

  @Override
  protected List<String> kinds() {
    return List.of(
        "finalized",
        "finalized",
        "finalized",
        "strongly-finalized",
        "strongly-finalized",
        "adopted",
        "adopted",
        "fetched",
        "fetched",
        "voted",
        "preferred",
        "accused",
        "submitted",
        "settled",
        "settled");
  }

  @Override
  protected void step(String kind, Dice dice) {
    if ("settled".equals(kind)) {
      add(kind, "", Fields.NONE);
    } else {
      oneOrAll(parties(), dice, (party, own) -> add(kind, party, fields(kind, party, own)));
    }
  }

  private Fields fields(String kind, String party, Dice dice) {
    return switch (kind) {
      case "adopted" ->
          ofLog(branch(party, kind, dice))
              .with("eliminations", dice.among(0, 1, 2, 2, 2, 3))
              .withNames("expelled", mostly(faulty(), dice));
      case "voted" -> ofLog(branch(party, kind, dice)).with("marker", dice.among(0, 0, 1, 2));
      case "preferred" -> {
        List<String> winner = dice.pick(RIVALS);
        yield ofLog(winner).withLog("over", dice.pick(without(RIVALS, List.of(winner))));
      }
      case "fetched" -> request(party, dice);
      case "accused" -> culprit(dice);
      case "submitted" -> ofTransaction(transaction(dice));
      default -> ofLog(changed(logOf(party, kind), dice));
    };
  }

  private List<String> branch(String party, String kind, Dice dice) {
    return dice.oneIn(2) ? dice.pick(RIVALS) : changed(logOf(party, kind), dice);
  }

  private Fields request(String party, Dice dice) {
    String peer = parties().get(dice.oneIn(3) ? parties().size() - 1 : 0);
    Optional<Line> before =
        last(writtenBy(party, "fetched"), line -> line.fields().text("peer").equals(peer));
    boolean further = dice.oneIn(2) && before.isPresent();
    List<String> branch = further ? before.get().log() : dice.pick(RIVALS);
    return ofLog(dice.oneIn(4) ? plus(branch, "t" + branch.size()) : branch)
        .withName("peer", peer)
        .with("further", further);
  }
}
