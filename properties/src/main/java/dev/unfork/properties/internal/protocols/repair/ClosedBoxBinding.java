package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.detection.ClosedBox;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.Sighting;
import dev.unfork.impl.detection.internal.closedbox.ClosedBoxDetector;
import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.inner.Instance;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.protocols.repair.Poll.Word;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.util.ArrayList;

/** Writes down the steps of closed-box detectors around a poll, as ClosedBoxSteps shows them. */
final class ClosedBoxBinding extends Binding<ClosedBoxDetector<Word, String>> {
  private final Keys keys;
  private final HistoryVerifier<Word, String> verifier;
  private final EntryTerms terms;
  private final PartyId channel;

  ClosedBoxBinding(int size, HistoryRules rules) {
    Instance instance =
        new Instance(Scheme.IDEAL.keys(size).chain(Resilience.THIRDS), 1, Committee.ofSize(size));
    keys = Scheme.IDEAL.keys(size);
    verifier =
        new HistoryVerifier<>(
            new ClosedBox<>(instance, party -> Poll.start(party, size), Word::digest), rules);
    terms = new EntryTerms(verifier, keys);
    channel = new PartyId(size + 1);
  }

  EntryTerms terms() {
    return terms;
  }

  @Override
  protected ClosedBoxDetector<Word, String> start(PartyId party) {
    return ClosedBoxDetector.start(verifier, keys.signer(party));
  }

  @Override
  protected java.util.List<TlaValue> take(java.util.List<TlaValue> steps) {
    PartyId party = Terms.by(steps.get(0));
    List<TlaValue> messages = List.ofAll(steps.get(0).getAll("messages"));
    recorded.clear();
    switch (Steps.action(steps.get(0))) {
      case "Submit" -> submit(party, Poll.valueOf(messages.head()));
      case "Send" -> send(party);
      case "Receive" -> deliver(party, new Dispatch.History<>(messages.map(terms::of)));
      case "Accuse" -> accuse(party, messages);
      default -> {}
    }
    return new ArrayList<>(recorded);
  }

  void submit(PartyId party, String request) {
    give(party, new Input.Submit<>(new Transaction(request)));
    recorded.add(step("Submit", party(party), List.of(Poll.termOf(request))));
  }

  /** Ends a replica's timeslot, and gives what it sends. */
  List<Dispatch<Word>> send(PartyId party) {
    List<Dispatch<Word>> sent = give(party, new Input.Tick<>());
    for (Dispatch<Word> message : sent) {
      TlaValue own = terms.signed(((Dispatch.History<Word>) message).entries().last());
      recorded.add(step("Send", party(party), List.of(own)));
    }
    return sent;
  }

  /** Shows a replica every proof that these entries of one signer make, whole or cut. */
  List<Dispatch<Word>> accuse(PartyId party, List<TlaValue> entries) {
    List<List<Entry<Word>>> cut =
        entries.map(terms::history).flatMap(all -> List.range(0, all.size()).map(all::drop));
    List<Dispatch<Word>> sent =
        entries
            .map(terms::of)
            .combinations(2)
            .appendAll(cut)
            .flatMap(
                proof -> give(party, new Input.Receive<>(channel, new Dispatch.Proof<>(proof))));
    recorded.add(step("Accuse", party(party), entries));
    return sent;
  }

  /** Gives a replica a message, and gives what it sends. */
  List<Dispatch<Word>> deliver(PartyId party, Dispatch<Word> message) {
    ClosedBoxDetector<Word, String> before = party(party);
    List<Dispatch<Word>> sent = give(party, new Input.Receive<>(channel, message));
    if (message instanceof Dispatch.Proof<Word> proof) {
      recorded.add(step("Accuse", party(party), proof.entries().map(terms::term)));
    } else if (!state(retell(before, ((Dispatch.History<Word>) message).entries()))
        .equals(state(party(party)))) {
      throw new IllegalArgumentException("a message does more or less than its entries one by one");
    }
    return sent;
  }

  /** One input has many steps, so a copy takes them one by one. */
  private ClosedBoxDetector<Word, String> retell(
      ClosedBoxDetector<Word, String> start, List<Entry<Word>> entries) {
    ClosedBoxDetector<Word, String> copy = start;
    for (Entry<Word> entry : entries) {
      ClosedBoxDetector<Word, String> before = copy;
      copy = after(copy.see(channel, 0, entry));
      if (copy != before) {
        recorded.add(step("Receive", copy, List.of(terms.term(entry))));
      }
      while (copy.ready().isDefined()) {
        copy = examine(copy);
      }
    }
    return copy;
  }

  /** To drop an entry without convicting anyone is no step. */
  private ClosedBoxDetector<Word, String> examine(ClosedBoxDetector<Word, String> before) {
    List<TlaValue> entry = before.ready().map(terms::term).toList();
    ClosedBoxDetector<Word, String> next = after(before.examine());
    if (next.accepted().size() > before.accepted().size()) {
      boolean heeded = next.draft().sources().size() > before.draft().sources().size();
      recorded.add(step(heeded ? "Accept" : "Keep", next, entry));
    } else if (!next.guilty().equals(before.guilty())) {
      recorded.add(step("Refuse", next, entry));
    }
    return next;
  }

  private List<Dispatch<Word>> give(PartyId party, Input<Dispatch<Word>> input) {
    Step<Dispatch<Word>, Sighting<Word, String>> step = party(party).step(input);
    parties.put(party, after(step));
    return step.broadcast();
  }

  private static ClosedBoxDetector<Word, String> after(
      Step<Dispatch<Word>, Sighting<Word, String>> step) {
    return (ClosedBoxDetector<Word, String>) step.next();
  }

  private static TlaValue step(
      String action, ClosedBoxDetector<Word, String> detector, List<TlaValue> messages) {
    return Steps.of(action, detector.self().id().number(), messages).with("state", state(detector));
  }

  private static TlaValue state(ClosedBoxDetector<Word, String> detector) {
    List<Entry<Word>> all = detector.accepted().map(Tuple2::_2);
    List<Entry<Word>> own = all.filter(entry -> entry.signer().equals(detector.self().id()));
    int requests =
        own.flatMap(Entry::inputs)
            .appendAll(detector.draft().inputs())
            .count(Input.Submit.class::isInstance);
    return struct("guilty", Terms.setOf(detector.guilty()))
        .with(
            "given",
            requests + own.flatMap(Entry::sources).size() + detector.draft().sources().size())
        .with("signed", detector.draft().number())
        .with("accepted", all.size() - own.size());
  }
}
