package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.without;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The lines of a wrapper trace. */
final class WrapperGrammar extends Grammar {
  WrapperGrammar(Dice dice) {
    super(header(dice));
  }

  private static Fields header(Dice dice) {
    Fields header =
        varied(header("wrapper", dice.among(1, 2, 2, 2, 3), dice.among(0, 1, 1, 2, 2, 3)), dice);
    long deltaStar = dice.among(1, 1, 2);
    header =
        delayed(header, deltaStar, dice.among(1, 3), dice)
            .withSpan("deltaStar", deltaStar)
            .with("rhoC", dice.oneIn(4) ? "1/2" : "1/3")
            .withIf(
                dice.oneIn(2) && deltaStar > 1, "ownBounds", new Value.Own("a", new Value.Span(1)))
            .withIf(!dice.oneIn(10), "ell", new Value.Span(dice.among(1, 3, 8)));
    List<String> leaders = new ArrayList<>(header.texts("parties"));
    Collections.rotate(leaders, dice.below(2));
    return dice.oneIn(2) ? header.withNames("leaders", leaders) : header;
  }

  @Override
  protected List<String> kinds() {
    return List.of(
        "finalized",
        "finalized",
        "finalized",
        "finalized",
        "finalized",
        "recovery",
        "recovery",
        "recovery",
        "recovery",
        "strongly-finalized",
        "finish-voted",
        "derived",
        "submitted",
        "committed",
        "accused");
  }

  @Override
  protected void step(String kind, Dice dice) {
    oneOrAll(parties(), dice, (party, own) -> act(kind, party, own));
  }

  private void act(String kind, String party, Dice dice) {
    int restarts = writtenBy(party, "restarted").size();
    boolean recovering = writtenBy(party, "recovery-began").size() > restarts;
    List<String> log = logOf(party, "finalized", "restarted");
    switch (kind) {
      case "recovery" -> {
        if (recovering) {
          restart(party, log, dice);
        } else {
          begin(party, dice);
        }
      }
      case "finalized" -> {
        if (!recovering || strays(dice)) {
          add(kind, party, ofLog(changed(log, dice)));
        }
      }
      case "strongly-finalized", "derived" -> add(kind, party, ofLog(nearly(log, dice)));
      case "finish-voted" ->
          add(
              kind,
              party,
              Fields.NONE
                  .with("resolution", strays(dice) ? "s" : "r")
                  .withNames("removed", mostly(faulty(), dice)));
      case "committed" ->
          add(
              kind,
              party,
              Fields.NONE
                  .with("height", dice.below(2))
                  .with("block", dice.oneIn(3) ? "c" : "b")
                  .withIf(
                      strays(dice), "execution", new Value.Count(1 + dice.below(restarts + 1))));
      case "accused" -> add(kind, party, culprit(dice));
      default -> add(kind, party, ofTransaction(transaction(dice)));
    }
  }

  private void begin(String party, Dice dice) {
    add(
        "recovery-began",
        party,
        dice.oneIn(10) ? Fields.NONE : Fields.NONE.withNames("guilty", mostly(faulty(), dice)));
  }

  private void restart(String party, List<String> log, Dice dice) {
    List<String> members =
        mostly(
            without(
                parties(),
                faulty().subList(Math.min(dice.below(2), faulty().size()), faulty().size())),
            dice);
    add(
        "restarted",
        party,
        ofLog(nearly(dice.oneIn(2) ? log : logOf(party, "restarted"), dice))
            .withNames("members", members.isEmpty() ? List.of(party) : members));
  }
}
