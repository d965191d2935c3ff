package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.differ;
import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.firstTime;
import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.lastLog;
import static dev.unfork.properties.internal.predicates.Logic.repeats;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.where;

import java.util.List;
import java.util.Set;

/**
 * When the three properties of the gadget's section 3.3 are broken, in the broadcast that starts
 * one instance.
 */
final class BroadcastPredicates {
  private final Trace trace;
  private final GadgetCast cast;
  private final int instance;
  private final List<Line> deliveries;

  /** When the next recovery replaced this one. */
  private final long replaced;

  BroadcastPredicates(Trace trace, GadgetCast cast, int instance) {
    this.trace = trace;
    this.cast = cast;
    this.instance = instance;
    this.deliveries = where(cast.events("delivered"), line -> cast.instanceAt(line) == instance);
    this.replaced =
        cast.instances().contains(instance + 1)
            ? cast.announcement(instance + 1).time()
            : Trace.NEVER;
  }

  boolean isInvalid() {
    return some(judged(), this::isLate)
        || some(deliveries, line -> line.time() > due(line.party()))
        || some(
            judged(),
            party ->
                some(
                    deliveredBy(party),
                    line -> some(judged(), origin -> !bookmarks(line).contains(input(origin)))));
  }

  // One that is late has delivered nothing.
  boolean isDisagreed() {
    return differ(
        each(
            where(judged(), party -> due(party) < replaced || !deliveredBy(party).isEmpty()),
            party ->
                last(deliveredBy(party), line -> line.time() <= due(party))
                    .map(BroadcastPredicates::bookmarks)
                    .orElse(Set.of())));
  }

  boolean isAmbiguous() {
    return some(
        judged(),
        party ->
            some(
                deliveredBy(party),
                line ->
                    repeats(
                        each(
                            line.fields().objects("bookmarks"),
                            bookmark -> bookmark.text("origin")))));
  }

  /** The broadcast promises nothing to a validator that is corrupted before it ends. */
  private List<String> judged() {
    return where(
        cast.members(instance),
        party -> {
          long over = Math.min(due(party), replaced);
          return over <= trace.end() && cast.isCorrect(party, over);
        });
  }

  private long due(String party) {
    return cast.announcementTo(party, instance).time() + cast.rounds(instance);
  }

  // Where nobody logs a delivery, a restart stands for it.
  private boolean isLate(String party) {
    List<Line> ends =
        some(deliveries, line -> line.time() <= due(party))
            ? deliveries
            : where(cast.events("restarted"), line -> cast.instanceAt(line) == instance);
    return due(party) < replaced && firstTime(ends, line -> line.isOf(party)) > due(party);
  }

  private List<Line> deliveredBy(String party) {
    return where(deliveries, line -> line.isOf(party));
  }

  private static Set<Fields> bookmarks(Line delivery) {
    return Set.copyOf(delivery.fields().objects("bookmarks"));
  }

  private Fields input(String origin) {
    List<String> bookmark =
        lastLog(
            cast.events("bookmarked", "restarted"),
            line -> line.isOf(origin) && cast.instanceAt(line) < instance,
            trace.genesis());
    return Fields.NONE.withLog("log", bookmark).withName("origin", origin);
  }
}
