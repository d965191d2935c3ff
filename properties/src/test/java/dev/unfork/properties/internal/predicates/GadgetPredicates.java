package dev.unfork.properties.internal.predicates;

import static dev.unfork.properties.internal.predicates.Logic.all;
import static dev.unfork.properties.internal.predicates.Logic.both;
import static dev.unfork.properties.internal.predicates.Logic.conflict;
import static dev.unfork.properties.internal.predicates.Logic.each;
import static dev.unfork.properties.internal.predicates.Logic.isPrefix;
import static dev.unfork.properties.internal.predicates.Logic.lastLog;
import static dev.unfork.properties.internal.predicates.Logic.logBefore;
import static dev.unfork.properties.internal.predicates.Logic.plus;
import static dev.unfork.properties.internal.predicates.Logic.retracts;
import static dev.unfork.properties.internal.predicates.Logic.some;
import static dev.unfork.properties.internal.predicates.Logic.someTwo;
import static dev.unfork.properties.internal.predicates.Logic.where;
import static dev.unfork.properties.internal.predicates.Logic.without;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** When each property of the gadgets is broken. */
final class GadgetPredicates {
  private static final List<String> UNDER_PARTIAL_SYNCHRONY =
      List.of("Safety", "BookmarksConsistent", "LedgersGrow", "Liveness", "CertifiablySafe");

  private final Trace trace;
  private final GadgetCast cast;
  private final List<Line> restarts;
  private final List<Line> confirmed;
  private final List<Line> bookmarked;
  private final List<String> genesis;
  private final long delta;
  private final boolean freezing;

  private GadgetPredicates(Trace trace) {
    this.trace = trace;
    this.cast = new GadgetCast(trace);
    List<Line> taken = cast.events("confirmed", "bookmarked", "restarted");
    this.restarts = where(taken, line -> line.is("restarted"));
    this.confirmed = where(taken, line -> cast.clients.contains(line.party()));
    this.bookmarked = without(taken, confirmed);
    this.genesis = trace.genesis();
    this.delta = trace.header().number("delta");
    this.freezing = "freezing".equals(trace.header().text("gadget"));
  }

  /**
   * What is broken before the trace leaves a property's assumptions is a violation all the same.
   */
  static List<Opinion> of(Trace trace) {
    GadgetPredicates whole = new GadgetPredicates(trace);
    Map<Long, List<Opinion>> earlier = new HashMap<>();
    // The monitors look only Δ ahead for a party's own recover line.
    boolean slow = whole.cast.firstSlowAnnouncement() < Trace.NEVER;
    return each(
        each(whole.opinions(), opinion -> opinion.exactUnless(slow)),
        opinion -> {
          long until = whole.promisedBefore(opinion.property());
          if (until == Trace.NEVER) {
            return opinion;
          }
          // A late delivery is judged with its broadcast, which leaves open on which side of the
          // promise it falls.
          boolean straddled =
              opinion.property().startsWith("Broadcast")
                  && some(whole.broadcasts(), broadcast -> broadcast.straddles(until));
          return opinion
              .exactUnless(straddled)
              .promisedOnlyFor(
                  until == 0
                      ? List.of()
                      : earlier.computeIfAbsent(
                          until,
                          time ->
                              new GadgetPredicates(trace.through(Math.min(trace.end(), time - 1)))
                                  .opinions()));
        });
  }

  /** Whether a validator takes back a bookmark of something that a client had confirmed. */
  static boolean retractsConfirmed(Trace trace) {
    GadgetPredicates whole = new GadgetPredicates(trace);
    return !whole.freezing && some(whole.bookmarked, whole::dropsConfirmed);
  }

  private long promisedBefore(String property) {
    if (freezing && "FollowTheLeader".equals(property)) {
      return 0;
    }
    long healed =
        firstTimeThat(
            time ->
                some(
                    cast.instances(),
                    instance ->
                        isRecovering(instance, time) && !cast.faultyBelow(2, instance, time)));
    long partial =
        cast.isPartiallySynchronous() && UNDER_PARTIAL_SYNCHRONY.contains(property)
            ? firstTimeThat(time -> cast.latest(time) > 1 || !cast.innerIsSafe(1, time))
            : 0;
    return Math.max(partial, Math.min(healed, trace.timelyBefore()));
  }

  /** From r_rec to r_rec + u_BC, or to the next announcement if that comes sooner. */
  private boolean isRecovering(int instance, long time) {
    return instance > 1
        && cast.latest(time) >= instance
        && cast.latest(time - 1) <= instance
        && time <= cast.restartDue(instance, time);
  }

  private long firstTimeThat(Predicate<Long> test) {
    return where(plus(trace.times(), 0L), test).stream().min(Long::compare).orElse(Trace.NEVER);
  }

  private List<Opinion> opinions() {
    // After a fork no one ledger stands for all that was confirmed.
    boolean forked = conflict(plus(each(confirmed, Line::log), genesis));
    boolean retracted = retracts(confirmed, genesis);
    boolean split =
        someTwo(
            restarts,
            (one, other) -> started(one) == started(other) && !one.log().equals(other.log()));
    List<BroadcastPredicates> broadcasts = broadcasts();
    return List.of(
        Opinion.of("Safety", forked, true),
        Opinion.of(
            "BookmarksConsistent",
            some(cast.instances(), instance -> conflict(logsOf(instance, bookmarked))),
            true),
        Opinion.of(
                "FollowTheLeader",
                !freezing
                    && (some(trace.times(), this::isBookmarkBehind)
                        || some(bookmarked, this::dropsConfirmed)),
                true)
            .exactUnless(forked),
        Opinion.of("SameGenesis", split, true),
        Opinion.of(
                "GenesisKeepsConfirmed",
                some(
                    restarts,
                    restart ->
                        !extendsConfirmed(
                            restart.log(), line -> cast.instanceAt(line) < started(restart))),
                true)
            .exactUnless(forked),
        Opinion.of("LedgersGrow", retracted, true),
        Opinion.of("Liveness", some(trace.times(), this::isConfirmationLate), true)
            .withDeadlines()
            .exactUnless(forked || retracted),
        Opinion.of("BroadcastValid", some(broadcasts, BroadcastPredicates::isInvalid), true)
            .withDeadlines(),
        Opinion.of("BroadcastAgreed", some(broadcasts, BroadcastPredicates::isDisagreed), true)
            .withDeadlines(),
        Opinion.of("BroadcastUnique", some(broadcasts, BroadcastPredicates::isAmbiguous), true),
        Opinion.of("CertifiablySafe", some(cast.instances(), this::witnessesConflict), true)
            .exactUnless(split));
  }

  private List<BroadcastPredicates> broadcasts() {
    return each(
        where(cast.instances(), instance -> instance > 1),
        instance -> new BroadcastPredicates(trace, cast, instance));
  }

  private long started(Line restart) {
    return restart.fields().number("instance", cast.instanceAt(restart));
  }

  /** The logs that these lines have in an instance; in the first, also the genesis. */
  private List<List<String>> logsOf(int instance, List<Line> lines) {
    return plus(
        each(where(lines, line -> cast.instanceAt(line) == instance), Line::log),
        instance == 1 ? genesis : List.of());
  }

  private boolean extendsConfirmed(List<String> log, Predicate<Line> which) {
    return isPrefix(genesis, log)
        && all(where(confirmed, which), line -> isPrefix(line.log(), log));
  }

  private List<String> logAt(List<Line> lines, String party, long time) {
    return lastLog(lines, line -> line.isOf(party) && line.time() <= time, genesis);
  }

  private boolean isBookmarkBehind(long time) {
    return some(
        cast.validators(cast.latest(time), time),
        validator ->
            !extendsConfirmed(logAt(bookmarked, validator, time), line -> line.time() <= time));
  }

  // A retraction counts at once, even if the bookmark grows again within the round.
  private boolean dropsConfirmed(Line bookmark) {
    Predicate<Line> earlier = line -> line.precedes(bookmark);
    return extendsConfirmed(logBefore(bookmark, bookmarked, genesis), earlier)
        && !extendsConfirmed(bookmark.log(), earlier);
  }

  private boolean isConfirmationLate(long time) {
    int instance = cast.latest(time);
    long inner = trace.header().number("innerLatency", Trace.NEVER);
    long since = time - inner - (freezing ? 1 : 3) * delta;
    boolean live =
        cast.innerIsSafe(instance, time)
            && (instance == 1 || time > cast.restartDue(instance, time) + inner + 4 * delta);
    return live
        && trace.gst() <= since
        && some(
            cast.clients,
            client ->
                cast.isCorrect(client, time)
                    && cast.wokeAt(client) <= since
                    && cast.sleptAt(client) > time
                    && !logAt(confirmed, client, time).containsAll(owedBy(since)));
  }

  /** What a correct client had confirmed by a time, or all correct validators had been given. */
  private List<String> owedBy(long time) {
    List<Line> given = where(cast.events("submitted"), line -> line.time() <= time);
    List<String> validators = cast.validators(cast.latest(time), time);
    Stream<String> held =
        each(given, Line::transaction).stream()
            .filter(
                transaction ->
                    !validators.isEmpty()
                        && each(
                                where(given, line -> line.transaction().equals(transaction)),
                                Line::party)
                            .containsAll(validators));
    return Stream.concat(
            held,
            where(confirmed, line -> line.time() <= time).stream()
                .flatMap(line -> line.log().stream()))
        .toList();
  }

  // The genesis from which a validator starts is the instance's first commit.
  private boolean witnessesConflict(int instance) {
    List<Line> witnesses =
        where(
            cast.events("witnessed"),
            line -> cast.instanceAt(line) == instance && cast.innerIsSafe(instance, line.time()));
    List<List<String>> commits =
        logsOf(instance, both(witnesses, where(bookmarked, line -> line.is("restarted"))));
    return some(witnesses, witness -> some(commits, commit -> conflict(commit, witness.log())));
  }
}
