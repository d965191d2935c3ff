package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.protocols.repair.Poll.Word;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Set;

/**
 * A random run of closed-box detectors around a poll. What the correct send arrives in any order,
 * and the faulty sign steps that are right, wrong, or rest on votes that were never cast.
 */
final class PollRun {
  private static final java.util.List<String> VALUES = java.util.List.of("x", "y");
  private static final int MOVES = 24;

  private record Letter(PartyId to, Dispatch<Word> message) {}

  private final SeededRandom random;
  private final int size;
  private final java.util.List<PartyId> faulty;
  private final java.util.List<PartyId> correct;
  private final ClosedBoxBinding binding;
  private final EntryTerms terms;
  private final java.util.List<Letter> inFlight = new ArrayList<>();
  private final java.util.List<TlaValue> lies = new ArrayList<>();

  PollRun(long seed, int size, java.util.List<PartyId> faulty, HistoryRules rules) {
    this.random = new SeededRandom(seed);
    this.size = size;
    this.faulty = faulty;
    this.correct = Parties.allBut(size, Set.copyOf(faulty));
    this.binding = new ClosedBoxBinding(size, rules);
    this.terms = binding.terms();
  }

  /** Plays it until all that the correct send has arrived. */
  TlaValue play() {
    for (PartyId party : correct) {
      int request = random.between(0, 1);
      binding.submit(party, VALUES.get(request));
      lies.add(EntryTerms.input(party, List.of(new Word(Poll.VOTE, VALUES.get(1 - request)))));
    }
    for (int move = 0; move < MOVES; move++) {
      PartyId party = random.pick(correct);
      int how = random.between(1, 10);
      if (how <= 2) {
        post(party, binding.send(party));
      } else if (how <= 5 && !inFlight.isEmpty()) {
        deliverOne();
      } else if (how == 6 && !terms.all().isEmpty()) {
        Entry<Word> last = random.pick(terms.all().asJava());
        post(party, binding.accuse(party, terms.history(terms.term(last)).map(terms::term)));
      } else {
        forge(random.pick(faulty), party);
      }
    }
    do {
      while (!inFlight.isEmpty()) {
        deliverOne();
      }
      correct.forEach(party -> post(party, binding.send(party)));
    } while (!inFlight.isEmpty());
    return binding.run();
  }

  /**
   * The Java names a source by its hash, and ClosedBox by what it has sent. So that these agree, no
   * two entries of one signer send the same.
   */
  private void forge(PartyId signer, PartyId to) {
    List<Entry<Word>> own = terms.all().filter(entry -> entry.signer().equals(signer));
    List<TlaValue> past =
        own.isEmpty() || random.chance(0.3)
            ? List.empty()
            : List.ofAll(terms.term(random.pick(own.asJava())).getAll("steps"));
    List<TlaValue> given =
        List.range(0, random.between(1, 2)).map(k -> someInput(past.isEmpty() && k == 0));
    List<Word> outputs =
        random.chance(0.15)
            ? List.of(new Word(random.chance(0.5) ? Poll.VOTE : Poll.DECIDE, random.pick(VALUES)))
            : rightOutputs(signer, past.append(EntryTerms.step(given, List.empty())));
    if (!own.exists(entry -> entry.outputs().equals(outputs))) {
      Entry<Word> entry =
          terms.of(EntryTerms.entry(signer, past.append(EntryTerms.step(given, outputs))));
      Dispatch<Word> message = new Dispatch.History<>(List.of(entry));
      post(to, binding.deliver(to, message));
      if (random.chance(0.3)) {
        post(to, List.of(message));
      }
    }
  }

  private TlaValue someInput(boolean isFirst) {
    if (terms.all().isEmpty() || random.chance(isFirst ? 0.8 : 0.2)) {
      return EntryTerms.request(random.pick(VALUES));
    }
    Entry<Word> source = random.pick(terms.all().asJava());
    return random.chance(0.25)
        ? random.pick(lies)
        : EntryTerms.input(source.signer(), source.outputs());
  }

  /** What the machine sends in the last of these steps. */
  private List<Word> rightOutputs(PartyId signer, List<TlaValue> steps) {
    return steps
        .flatMap(EntryTerms::inputs)
        .foldLeft(Step.silent(Poll.start(signer, size)), (so, input) -> so.next().step(input))
        .broadcast();
  }

  private void deliverOne() {
    Letter letter = inFlight.remove(random.between(0, inFlight.size() - 1));
    post(letter.to, binding.deliver(letter.to, letter.message));
  }

  private void post(PartyId from, List<Dispatch<Word>> messages) {
    for (PartyId to : List.ofAll(correct).remove(from)) {
      messages.forEach(message -> inFlight.add(new Letter(to, message)));
    }
  }
}
