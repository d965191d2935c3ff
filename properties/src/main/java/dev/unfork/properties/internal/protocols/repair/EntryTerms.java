package dev.unfork.properties.internal.protocols.repair;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.detection.Entry;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Terms;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.protocols.repair.Poll.Word;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** The entries of one run, each with the whole history that it is in module ClosedBox. */
final class EntryTerms {
  private final HistoryVerifier<Word, String> verifier;
  private final Keys keys;
  private final Map<TlaValue, Entry<Word>> entries = new LinkedHashMap<>();
  private final Map<Digest, TlaValue> terms = new HashMap<>();

  EntryTerms(HistoryVerifier<Word, String> verifier, Keys keys) {
    this.verifier = verifier;
    this.keys = keys;
  }

  static TlaValue entry(PartyId by, List<TlaValue> steps) {
    return struct("by", Terms.of(by)).with("steps", new TlaValue.Sequence(steps.toJavaList()));
  }

  static TlaValue step(Iterable<TlaValue> inputs, Iterable<Word> outputs) {
    return struct("inputs", TlaValue.sequence(inputs, input -> input))
        .with("outputs", TlaValue.set(outputs, Word::term));
  }

  static TlaValue request(String value) {
    return struct("messages", Terms.set(List.of(Poll.termOf(value)))).with("from", 0);
  }

  static TlaValue input(PartyId from, Iterable<Word> messages) {
    return struct("messages", TlaValue.set(messages, Word::term)).with("from", Terms.of(from));
  }

  /** In the order in which they were signed. */
  List<Entry<Word>> all() {
    return List.ofAll(entries.values());
  }

  TlaValue term(Entry<Word> entry) {
    return term(verifier.digest(entry));
  }

  /** Those of its signer up to this one. */
  List<Entry<Word>> history(TlaValue term) {
    List<TlaValue> steps = List.ofAll(term.getAll("steps"));
    return List.rangeClosed(1, steps.size()).map(k -> of(entry(Terms.by(term), steps.take(k))));
  }

  /** Notes a correct replica's entry. Its request comes before all that it receives. */
  TlaValue signed(Entry<Word> entry) {
    List<TlaValue> requests =
        entry
            .inputs()
            .flatMap(
                input ->
                    input instanceof Input.Submit<Word> submit
                        ? List.of(request(submit.transaction().payload()))
                        : List.<TlaValue>empty());
    List<TlaValue> received =
        entry.sources().map(source -> of(term(source))).map(it -> input(it.signer(), it.outputs()));
    List<TlaValue> past =
        entry.number() == 1 ? List.empty() : List.ofAll(term(entry.previous()).getAll("steps"));
    TlaValue term =
        entry(entry.signer(), past.append(step(requests.appendAll(received), entry.outputs())));
    note(term, entry);
    return term;
  }

  /** The entry of a term. One that is new is signed now, as it stands. */
  Entry<Word> of(TlaValue term) {
    Entry<Word> known = entries.get(term);
    if (known != null) {
      return known;
    }
    List<TlaValue> steps = List.ofAll(term.getAll("steps"));
    List<TlaValue> given = List.ofAll(steps.last().getAll("inputs"));
    Entry<Word> entry =
        verifier.sign(
            keys.signer(Terms.by(term)),
            steps.size(),
            steps.size() == 1
                ? HistoryVerifier.NOTHING
                : verifier.digest(of(entry(Terms.by(term), steps.init()))),
            inputs(steps.last()),
            given.filter(input -> input.getInt("from") != 0).flatMap(this::source),
            words(steps.last().get("outputs")));
    note(term, entry);
    return entry;
  }

  /** What a machine is given in a step, which ends its timeslot. */
  static List<Input<Word>> inputs(TlaValue step) {
    List<Input<Word>> inputs = List.empty();
    for (TlaValue input : step.getAll("inputs")) {
      inputs =
          input.getInt("from") == 0
              ? inputs.append(
                  new Input.Submit<>(
                      new Transaction(Poll.valueOf(input.getAll("messages").get(0)))))
              : inputs.appendAll(
                  words(input.get("messages"))
                      .map(word -> new Input.Receive<>(Terms.party(input.get("from")), word)));
    }
    return inputs.append(new Input.Tick<>());
  }

  /**
   * The entry that has sent an input. If none has, one that has sent the same or is its sender's.
   */
  private Option<Digest> source(TlaValue input) {
    Predicate<Entry<Word>> sender = it -> it.signer().number() == input.getInt("from");
    Predicate<Entry<Word>> content = it -> it.outputs().equals(words(input.get("messages")));
    return all()
        .find(sender.and(content))
        .orElse(all().find(content))
        .orElse(all().find(sender))
        .map(verifier::digest);
  }

  private static List<Word> words(TlaValue set) {
    return List.ofAll(set.elements()).map(Word::of).sorted();
  }

  private TlaValue term(Digest digest) {
    return Optional.ofNullable(terms.get(digest))
        .orElseThrow(() -> new IllegalArgumentException("nobody has signed the entry " + digest));
  }

  private void note(TlaValue term, Entry<Word> entry) {
    entries.put(term, entry);
    terms.put(verifier.digest(entry), term);
  }
}
