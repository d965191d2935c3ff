package dev.unfork.properties.internal.engine.mutation;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Values;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.audit.Auditor;
import dev.unfork.properties.internal.engine.audit.MessageAudit;
import dev.unfork.properties.internal.engine.audit.MessageFindings;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.keys.FaultySignature;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.sim.Interception;
import dev.unfork.properties.internal.engine.sim.Interceptor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.function.Predicate;

/**
 * Alters what is in flight, and gets there first. A party is a value, so it tries each altered
 * message on a copy of its receiver. It sends one that would break a property at once, and a few of
 * the others, mostly such as change something. It knows no rule, only that some of its guesses were
 * let in.
 */
public final class MutatingAdversary<M, E> implements Interceptor<M, E> {
  private static final int MOST_SENT = 40;
  private static final double USUAL_LEAVES = 12;
  private static final double LARGEST = 2;

  /**
   * How often it considers a message that its receiver ignores, which a monitor may still run code
   * on.
   */
  private static final double FUTILE = 0.1;

  /**
   * What a protocol shows it.
   *
   * @param parties how many there are; the next number is an outsider's channel
   * @param tries how many ways it alters the first message of a shape; the nth gets an nth of that
   * @param isOwed whether a message must arrive though it comes over a faulty channel
   */
  public record Target<M, E>(
      Schema<M> schema, Auditor<M, E> auditor, int parties, int tries, Predicate<M> isOwed) {}

  private record Sent<M>(PartyId from, M message) {}

  private final Target<M, E> target;
  private final Interception<M, E> access;
  private final InjectionLog<M> log;
  private final MessageFindings findings;
  private final MessageAudit<M, E> audit;
  private final Optional<SeededRandom> choices;
  private final double boldness;

  /**
   * It often waits, since the first messages are the plainest, and to send any may get the faulty
   * convicted.
   */
  private final int start;

  private final SeenValues seen = new SeenValues();
  private final Set<M> overheard = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Sent<M>> history = new ArrayList<>();
  private final Map<Integer, Integer> met = new HashMap<>();
  private final Map<Integer, Integer> sentOfShape = new HashMap<>();
  private int considered;
  private int indexed;

  /** One for a run that has not begun. */
  public MutatingAdversary(
      Target<M, E> target,
      Interception<M, E> access,
      InjectionLog<M> log,
      MessageFindings findings) {
    this.target = target;
    this.access = access;
    this.log = log;
    this.findings = findings;
    this.audit = new MessageAudit<>(target.auditor, access.faulty(), findings);
    this.choices = log.choices();
    this.boldness = choices.map(random -> random.oneOf(0, 5, 20, 60) / 100.0).orElse(0.0);
    this.start =
        choices
            .map(random -> random.chance(0.45) ? 0 : random.between(1, 1 << random.between(2, 7)))
            .orElse(0);
  }

  @Override
  public void overhear(PartyId from, M message) {
    if (overheard.add(message)) {
      history.add(new Sent<>(from, message));
    }
  }

  @Override
  public void stepped(long time, PartyId party, Input<M> input, Step<M, E> step) {
    audit.check(time, party, input, step);
  }

  @Override
  public void threw(long time, PartyId party, Throwable thrown) {
    findings.threw(time, party.toString(), thrown);
  }

  @Override
  public void act() {
    if (log.hasMoreAfter(access.simulator().now())) {
      access.keepRunning();
    }
    log.dueAt(access.simulator().now()).stream().filter(this::isPossible).forEach(this::send);
    if (choices.isEmpty() || access.simulator().now() < start) {
      considered = history.size();
      return;
    }
    SeededRandom random = choices.get();
    for (int end = history.size(); considered < end && findings.isEmpty(); considered++) {
      Sent<M> sent = history.get(considered);
      // Most of a protocol's rules are about its rare messages.
      int shape =
          2 * Parts.shapeOf(target.schema, sent.message)
              + (access.faulty().contains(sent.from) ? 1 : 0);
      int count = met.getOrDefault(shape, 0) + 1;
      met.put(shape, count);
      double due = (double) target.tries / count;
      int tries =
          due >= 1 ? (int) Math.ceil(due * sizeOf(sent.message)) : random.chance(due * due) ? 1 : 0;
      if (tries > 0) {
        attack(random, sent, tries);
      }
    }
  }

  /** A message with more places to change gets more tries. */
  private double sizeOf(M message) {
    return Math.min(LARGEST, Parts.countLeaves(target.schema, message) / USUAL_LEAVES);
  }

  private void attack(SeededRandom random, Sent<M> sent, int tries) {
    index();
    List<PartyId> faulty = access.faulty().stream().sorted().toList();
    Signature own = FaultySignature.of(faulty);
    SortedMap<PartyId, Party<M, E>> correct = access.correct();
    List<PartyId> parties = List.copyOf(correct.keySet());
    M template = sent.message;
    for (int left = parties.isEmpty() ? 0 : tries; left > 0; left--) {
      PartyId from = channel(random, sent.from, faulty);
      ValueMutator mutator =
          new ValueMutator(
              seen,
              new Resigner(
                  random,
                  from,
                  faulty,
                  own,
                  target.parties,
                  policy(random, faulty.contains(sent.from))));
      M base = random.chance(0.15) ? random.pick(history).message : template;
      M altered = mutator.mutate(target.schema, base, random.oneOf(0, 1, 1, 1, 1, 1, 2, 2, 2, 3));
      List<Input.Receive<M>> given =
          random.chance(0.12)
              ? burst(random, mutator, faulty, from, altered)
              : List.of(new Input.Receive<>(from, altered));
      PartyId to = random.pick(parties);
      Effect effect = effectOf(given, to, Optional.ofNullable(correct.get(to)).orElseThrow());
      boolean sends =
          effect == Effect.BREACH
              || log.size() < MOST_SENT
                  && (effect == Effect.SOME || random.chance(FUTILE))
                  && isWorthSending(random, altered);
      if (sends) {
        List<PartyId> audience =
            effect == Effect.BREACH || random.chance(0.5) ? List.of(to) : parties;
        boolean instead = effect == Effect.BREACH || random.chance(0.7);
        given.forEach(
            each ->
                send(
                    new InjectionLog.Typed<>(
                        access.simulator().now(),
                        Optional.of(each.from()),
                        audience,
                        instead,
                        each.message())));
        correct = access.correct();
      }
      // A change that was let in is a step towards the next.
      template = effect == Effect.SOME && random.chance(0.5) ? altered : sent.message;
    }
  }

  private enum Effect {
    NONE,
    SOME,
    BREACH
  }

  private Effect effectOf(List<Input.Receive<M>> given, PartyId to, Party<M, E> party) {
    Step<M, E> step = Step.silent(party);
    try {
      for (Input.Receive<M> input : given) {
        step = step.then(step.next().step(input));
      }
      if (step.broadcast().isEmpty() && step.events().isEmpty() && step.next().equals(party)) {
        return Effect.NONE;
      }
      step = step.then(step.next().step(new Input.Tick<>()));
    } catch (RuntimeException | StackOverflowError thrown) {
      return Effect.BREACH;
    }
    return audit.wouldBreak(to, given, step) ? Effect.BREACH : Effect.SOME;
  }

  private boolean isWorthSending(SeededRandom random, M altered) {
    int shape = Parts.shapeOf(target.schema, altered);
    boolean sends = random.chance(boldness / (1 + sentOfShape.getOrDefault(shape, 0)));
    sentOfShape.merge(shape, sends ? 1 : 0, Integer::sum);
    return sends;
  }

  private static Resigner.Policy policy(SeededRandom random, boolean isOwn) {
    if (random.chance(isOwn ? 0.6 : 0.35)) {
      return isOwn ? Resigner.Policy.OWN : Resigner.Policy.RELABEL;
    }
    return random.chance(0.25) ? Resigner.Policy.OWN : Resigner.Policy.MIXED;
  }

  private PartyId channel(SeededRandom random, PartyId original, List<PartyId> faulty) {
    if (faulty.isEmpty() || random.chance(0.08)) {
      return new PartyId(target.parties + 1);
    }
    return faulty.contains(original) && random.chance(0.8) ? original : random.pick(faulty);
  }

  /** A quorum's worth: the same again and again, from each of the faulty, or in every name. */
  private List<Input.Receive<M>> burst(
      SeededRandom random, ValueMutator mutator, List<PartyId> faulty, PartyId from, M message) {
    int choice = random.between(1, 3);
    if (choice == 1) {
      return Collections.nCopies(target.parties, new Input.Receive<>(from, message));
    }
    List<PartyId> names =
        choice == 2 && !faulty.isEmpty()
            ? faulty
            : Parties.upTo(target.parties + random.oneOf(0, 0, target.parties));
    return names.stream()
        .map(
            name ->
                new Input.Receive<>(
                    faulty.contains(name) || name.number() > target.parties ? name : from,
                    mutator.rename(target.schema, message, name)))
        .toList();
  }

  private void send(InjectionLog.Typed<M> injection) {
    PartyId from = injection.from().orElseThrow();
    String kind = Parts.kindOf(target.schema, injection.message());
    List<PartyId> to = injection.to().stream().filter(access.correct()::containsKey).toList();
    log.add(injection);
    access
        .simulator()
        .remark(
            Text.format("%s sends %s a message of its own making: %s", from, Names.of(to), kind));
    for (PartyId party : to) {
      if (access.deliver(
          from,
          party,
          injection.message(),
          due ->
              injection.instead()
                  && access.faulty().contains(from)
                  && !target.isOwed.test(due)
                  && Parts.kindOf(target.schema, due).equals(kind))) {
        log.noteAccepted(injection.message());
      }
    }
  }

  /** A scenario that was shrunk or edited may list what needs a correct party's channel or key. */
  private boolean isPossible(InjectionLog.Typed<M> injection) {
    index();
    boolean possible =
        injection
                .from()
                .filter(from -> access.faulty().contains(from) || from.number() > target.parties)
                .isPresent()
            && injection.to().stream().anyMatch(access.correct()::containsKey)
            && Parts.allLeaves(target.schema, injection.message(), this::isKnown);
    if (!possible) {
      access
          .simulator()
          .remark(
              "an injection is left out, since it has no correct receiver, or the faulty lack its channel or a signature in it");
    }
    return possible;
  }

  private <T> boolean isKnown(Schema<T> schema, T value) {
    Optional<BitSet> signers =
        Parts.as(Values.SIGNATURE, schema, value)
            .toJavaOptional()
            .flatMap(FaultySignature::signers);
    if (signers.isPresent()) {
      return signers.get().stream()
          .allMatch(number -> number > 0 && access.faulty().contains(new PartyId(number)));
    }
    boolean isSecret = Parts.isSame(schema, Values.SIGNATURE) || Parts.isSame(schema, Values.SHARE);
    return !isSecret || seen.of(schema).stream().anyMatch(other -> Objects.equals(other, value));
  }

  private void index() {
    for (; indexed < history.size(); indexed++) {
      seen.add(target.schema, history.get(indexed).message);
    }
  }
}
