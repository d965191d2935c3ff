package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.all;
import static dev.unfork.properties.internal.predicates.Logic.both;
import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.lastLog;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.where;
import static dev.unfork.properties.internal.predicates.Logic.without;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The lines of a gadget trace. */
final class GadgetGrammar extends Grammar {
  private static final int LAST_INSTANCE = 3;

  private final List<String> clients;
  private final List<String> validators;

  /** Whether each party logs an announcement as it gets it. */
  private final boolean ownAnnouncements;

  GadgetGrammar(Dice dice) {
    super(header(dice));
    this.clients = header.texts("clients");
    this.validators = without(parties(), clients);
    this.ownAnnouncements = dice.oneIn(2);
  }

  private static Fields header(Dice dice) {
    List<String> clients = List.of("c", "d").subList(0, (int) dice.among(1, 2, 2));
    List<String> validators = List.of("u", "v", "w").subList(0, (int) dice.among(1, 2, 2, 3));
    int faulty = (int) dice.among(0, 0, 1, 1, 1, 2);
    Fields header =
        varied(
            header(
                "gadget",
                both(both(clients, validators), List.of("z", "y").subList(0, faulty)),
                faulty),
            dice);
    return delayed(header, 1, 2, dice)
        .withNames("clients", clients)
        .withNames(
            "asleep",
            dice.oneIn(4) ? clients.subList(clients.size() - 1, clients.size()) : List.of())
        .withSpan("delta", 1)
        .with("gadget", dice.oneIn(12) ? "freezing" : "recovery")
        .with("inner", dice.oneIn(5) ? "partially-synchronous" : "synchronous")
        .withIf(!dice.oneIn(12), "innerLatency", new Value.Span(dice.below(3)));
  }

  @Override
  protected List<String> kinds() {
    return List.of(
        "bookmarked",
        "bookmarked",
        "bookmarked",
        "confirmed",
        "confirmed",
        "confirmed",
        "recovery",
        "recovery",
        "recover",
        "delivered",
        "restarted",
        "submitted",
        "submitted",
        "witnessed",
        "presence");
  }

  @Override
  protected void step(String kind, Dice dice) {
    if ("recovery".equals(kind)) {
      // Drawn one by one, these would seldom all come in time.
      step("recover", dice);
      waitUntil(now() + dice.among(0, 1, 1, 2));
      step("delivered", dice);
      step("restarted", dice);
    } else if ("presence".equals(kind)) {
      changePresence(dice.pick(parties()), dice);
    } else if ("recover".equals(kind) && !ownAnnouncements && !dice.oneIn(4)) {
      announce("", dice);
    } else {
      List<String> able =
          switch (kind) {
            case "confirmed" -> clients;
            case "bookmarked", "delivered", "submitted" -> validators;
            default -> parties();
          };
      oneOrAll(
          able,
          dice,
          (party, own) -> {
            if (isAwake(party)) {
              act(kind, party, own);
            }
          });
    }
  }

  private void act(String kind, String party, Dice dice) {
    int instance = instanceOf(party);
    List<String> ledger = logOf(party, "confirmed", "bookmarked", "restarted");
    switch (kind) {
      case "recover" -> {
        if (ownAnnouncements || isFaulty(party)) {
          announce(party, dice);
        }
      }
      case "delivered" -> {
        if (instance > 1 && !hasDelivered(party)) {
          add(kind, party, bookmarks(instance, dice));
        }
      }
      case "restarted" -> {
        if (instance > 1) {
          add(
              kind,
              party,
              ofLog(nearly(dice.oneIn(3) ? ledger : logOf("u", "bookmarked", "restarted"), dice))
                  .withIf(clients.contains(party) && strays(dice), "instance", new Value.Count(2)));
        }
      }
      case "submitted" -> add(kind, party, ofTransaction(transaction(dice)));
      case "witnessed" -> add(kind, party, ofLog(changed(logOf(party, kind), dice)));
      default -> add(kind, party, ofLog(changed(ledger, dice)));
    }
  }

  private void changePresence(String party, Dice dice) {
    if (!clients.contains(party) || dice.oneIn(6)) {
      if (!isFaulty(party)) {
        add("corrupted", party, Fields.NONE);
      }
    } else if (writtenBy(party, "slept").isEmpty()) {
      add(isAwake(party) ? "slept" : "woke", party, Fields.NONE);
    }
  }

  private boolean isAwake(String party) {
    return writtenBy(party, "slept").isEmpty()
        && (!header.texts("asleep").contains(party) || !writtenBy(party, "woke").isEmpty());
  }

  private boolean isFaulty(String party) {
    return faulty().contains(party) || !writtenBy(party, "corrupted").isEmpty();
  }

  private List<Line> announcements() {
    return where(
        written("recover"),
        line ->
            !faulty().contains(line.party())
                && !some(writtenBy(line.party(), "corrupted"), fall -> fall.precedes(line)));
  }

  /** The announcements that a party has got. */
  private List<Line> heardBy(String party) {
    return where(announcements(), line -> line.isOf(party) || line.isOf(""));
  }

  private int instanceOf(String party) {
    return 1 + heardBy(party).size();
  }

  private boolean hasSettledIn(String party, int instance) {
    return isFaulty(party)
        || some(heardBy(party), line -> line.number("instance") == instance && line.time() < now());
  }

  private boolean hasDelivered(String party) {
    return some(
        writtenBy(party, "delivered"),
        line -> all(heardBy(party), heard -> heard.order() < line.order()));
  }

  private Optional<Line> announcement(int instance) {
    return announcements().stream().filter(line -> line.number("instance") == instance).findFirst();
  }

  private List<String> members(int instance) {
    return announcement(instance).map(line -> line.fields().texts("members")).orElse(validators);
  }

  // The correct must agree on an announcement. The faulty say what they like.
  private void announce(String party, Dice dice) {
    int instance = instanceOf(party) + 1;
    if (instance > LAST_INSTANCE
        || "freezing".equals(header.text("gadget"))
        || validators.contains(party) && !members(instance - 1).contains(party)) {
      return;
    }
    // The judge tells only two instances apart, so the last announcement must have reached all.
    if (announcement(instance).isEmpty()
        && !isFaulty(party)
        && !party.isEmpty()
        && instance > 2
        && !all(parties(), other -> hasSettledIn(other, instance - 1))) {
      return;
    }
    List<String> old = members(instance - 1);
    List<String> left = without(old, dice.oneIn(3) ? dice.subset(old) : faulty());
    Fields fresh =
        Fields.NONE
            .with("instance", instance)
            .withNames("members", left.isEmpty() ? old : left)
            .withIf(dice.oneIn(2), "rounds", new Value.Span(dice.among(1, 2, 4)))
            .withIf(dice.oneIn(8), "stakes", new Value.Own(old.get(0), new Value.Count(2)));
    add(
        "recover",
        party,
        isFaulty(party) ? fresh : announcement(instance).map(Line::fields).orElse(fresh));
  }

  private Fields bookmarks(int instance, Dice dice) {
    List<Value> bookmarks = new ArrayList<>();
    for (String origin : members(instance)) {
      int heard =
          last(heardBy(origin), line -> line.number("instance") == instance)
              .map(Line::order)
              .orElse(Integer.MAX_VALUE);
      bookmarks.add(
          bookmark(
              origin,
              lastLog(
                  writtenBy(origin, "bookmarked", "restarted"),
                  line -> line.order() < heard,
                  header.texts("genesis"))));
    }
    if (strays(dice)) {
      int flaw = dice.below(3);
      if (flaw != 0) {
        bookmarks.remove(dice.below(bookmarks.size()));
      }
      if (flaw != 1) {
        bookmarks.add(bookmark(dice.pick(members(instance)), List.of("r")));
      }
    }
    return Fields.NONE.with("bookmarks", new Value.Items(bookmarks));
  }

  private static Value bookmark(String origin, List<String> log) {
    return new Value.Nested(ofLog(log).withName("origin", origin));
  }
}
