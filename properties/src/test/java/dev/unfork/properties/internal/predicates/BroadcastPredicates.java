package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.both;
import static dev.unfork.properties.internal.predicates.Logic.differ;
import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.firstTime;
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

  /** Whether it ran until it was due, and was not replaced by the next recovery before. */
  private final boolean complete;

  private final long over;

  /**
   * Those that were correct until it was over, as it promises nothing to others. None until then.
   */
  private final List<String> validators;

  BroadcastPredicates(Trace trace, GadgetCast cast, int instance) {
    this.trace = trace;
    this.cast = cast;
    this.instance = instance;
    long replaced =
        cast.instances().contains(instance + 1)
            ? cast.announcement(instance + 1).time()
            : Trace.NEVER;
    long due = cast.restartDue(instance, trace.end());
    this.over = Math.min(due, replaced);
    this.complete = due < replaced;
    List<String> correct = over <= trace.end() ? cast.validators(instance, over) : List.of();
    this.validators = correct;
    this.deliveries =
        where(
            cast.events("delivered"),
            line ->
                correct.contains(line.party())
                    && cast.latestAt(line) == instance
                    && cast.instanceAt(line) == instance);
  }

  /** Whether it was over before a time, and still has a delivery from then on. */
  boolean straddles(long time) {
    return over < time && some(deliveries, line -> line.time() >= time);
  }

  boolean isInvalid() {
    return complete && some(validators, this::isLate)
        || some(deliveries, line -> !bookmarks(line).containsAll(each(validators, this::input)));
  }

  boolean isDisagreed() {
    boolean someNeverDeliver = complete && !each(deliveries, Line::party).containsAll(validators);
    return differ(
        both(
            each(deliveries, BroadcastPredicates::bookmarks),
            someNeverDeliver ? List.of(Set.of()) : List.of()));
  }

  boolean isAmbiguous() {
    return some(
        deliveries,
        line ->
            repeats(each(line.fields().objects("bookmarks"), bookmark -> bookmark.text("origin"))));
  }

  // Where nobody logs a delivery, a restart stands for it.
  private boolean isLate(String validator) {
    List<Line> ends =
        deliveries.isEmpty()
            ? where(cast.events("restarted"), line -> cast.instanceAt(line) == instance)
            : deliveries;
    return firstTime(ends, line -> line.isOf(validator))
        > cast.announcementTo(validator, instance).time() + cast.rounds(instance);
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
