package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.firstTime;
import static dev.unfork.properties.internal.predicates.Logic.last;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.where;
import static dev.unfork.properties.internal.predicates.Logic.without;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Who is correct, awake and a member in a gadget trace, and in which instance each party is. */
final class GadgetCast {
  private final Trace trace;
  private final List<String> faulty;
  private final List<Line> corruptions;
  private final List<Line> announcements;
  final List<String> clients;

  GadgetCast(Trace trace) {
    this.trace = trace;
    this.faulty = trace.faulty();
    this.clients = trace.header().texts("clients");
    this.corruptions = trace.events("corrupted");
    this.announcements =
        where(trace.events("recover"), line -> isCorrect(line.party(), line.time()));
  }

  /** The lines of these kinds that count: those of correct clients, and of correct members. */
  List<Line> events(String... kinds) {
    return where(
        trace.events(kinds),
        line ->
            isCorrect(line.party(), line.time())
                && (clients.contains(line.party())
                    || members(latestAt(line)).contains(line.party())));
  }

  boolean isCorrect(String party, long time) {
    return !faulty.contains(party)
        && !some(corruptions, line -> line.isOf(party) && line.time() <= time);
  }

  /** The correct members of an instance. */
  List<String> validators(int instance, long time) {
    return where(members(instance), party -> isCorrect(party, time));
  }

  List<String> members(int instance) {
    return instance == 1
        ? without(trace.parties(), clients)
        : announcement(instance).fields().texts("members");
  }

  List<Integer> instances() {
    return IntStream.rangeClosed(1, latest(trace.end())).boxed().toList();
  }

  /** The latest instance that has been announced to anyone. */
  int latest(long time) {
    return instance(line -> line.time() <= time);
  }

  /**
   * The same when a line is written. Within a time it comes first, but for those who log it later.
   */
  int latestAt(Line line) {
    return instance(
        made ->
            made.time() < line.time()
                || made.time() == line.time()
                    && !some(
                        announcements,
                        own ->
                            own.time() == line.time()
                                && line.precedes(own)
                                && own.number("instance") == made.number("instance")));
  }

  /**
   * The instance that a line's party is in: the latest, unless its own line of that is still to
   * come.
   */
  int instanceAt(Line line) {
    int latest = latestAt(line);
    return latest > 1 && line.precedes(announcementTo(line.party(), latest)) ? latest - 1 : latest;
  }

  /** The r_rec of the first announcement that took more than Δ to reach someone. */
  long firstSlowAnnouncement() {
    return firstTime(
        announcements,
        made ->
            some(
                announcements,
                heard ->
                    heard.number("instance") == made.number("instance")
                        && heard.time() > made.time() + trace.header().number("delta")
                        && isAddressee(heard.party(), made)));
  }

  private boolean isAddressee(String party, Line announcement) {
    return clients.contains(party)
        ? wokeAt(party) <= announcement.time()
        : announcement.fields().texts("members").contains(party);
  }

  /** r_rec + u_BC for the validator that heard of an instance last, or by a time had. */
  long restartDue(int instance, long time) {
    return rounds(instance)
        + members(instance).stream()
            .mapToLong(member -> announcementTo(member, instance).time())
            .filter(heard -> heard <= time)
            .reduce(announcement(instance).time(), Math::max);
  }

  /** The first line that tells of an instance; its time is r_rec. */
  Line announcement(int instance) {
    return where(announcements, line -> line.number("instance") == instance).get(0);
  }

  /**
   * A party's own line that tells of an instance, or else the first. A client that wakes is told at
   * once.
   */
  Line announcementTo(String party, int instance) {
    Line first = announcement(instance);
    return last(
            announcements,
            line ->
                line.isOf(party)
                    && line.number("instance") == instance
                    && isAddressee(party, first))
        .orElse(first);
  }

  /** u_BC; by default (t + 1)Δ, where at most t members fit below half of the stake. */
  long rounds(int instance) {
    List<String> members = new ArrayList<>(members(instance));
    members.sort(Comparator.comparingLong(member -> stake(instance, List.of(member))));
    long phases =
        IntStream.rangeClosed(0, members.size())
            .filter(
                count -> 2 * stake(instance, members.subList(0, count)) < stake(instance, members))
            .count();
    return announcement(instance)
        .fields()
        .number("rounds", phases * trace.header().number("delta"));
  }

  /** Whether the faulty hold less than one of so many parts of an instance's stake. */
  boolean faultyBelow(int parts, int instance, long time) {
    return parts * stake(instance, without(members(instance), validators(instance, time)))
        < stake(instance, members(instance));
  }

  /** Whether it is before r_maj. */
  boolean innerIsSafe(int instance, long time) {
    return faultyBelow(isPartiallySynchronous() ? 3 : 2, instance, time);
  }

  boolean isPartiallySynchronous() {
    return "partially-synchronous".equals(trace.header().text("inner"));
  }

  long wokeAt(String client) {
    return trace.header().texts("asleep").contains(client)
        ? firstTime(trace.events("woke"), line -> line.isOf(client))
        : 0;
  }

  long sleptAt(String client) {
    return firstTime(trace.events("slept"), line -> line.isOf(client));
  }

  private int instance(Predicate<Line> known) {
    return (int)
        where(announcements, known).stream()
            .mapToLong(line -> line.number("instance"))
            .max()
            .orElse(1);
  }

  private long stake(int instance, List<String> some) {
    Fields table =
        last(
                announcements,
                line ->
                    line.number("instance") <= instance
                        && line.fields().has("stakes")
                        && line.equals(announcement((int) line.number("instance"))))
            .map(Line::fields)
            .orElse(trace.header());
    return some.stream().mapToLong(party -> table.number("stakes", party, 1)).sum();
  }
}
