package dev.unfork.impl.detection.internal.closedbox;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.detection.Entry;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * A replica's own machine, and what it has done since its last entry. All lists are newest first.
 *
 * @param relayed the entries of others that it has accepted
 * @param eventful whether the machine has had an event
 */
public record EntryDraft<M, E>(
    Party<M, E> machine,
    int number,
    Digest previous,
    List<Input<M>> inputs,
    List<Digest> sources,
    List<M> outputs,
    List<Entry<M>> relayed,
    boolean eventful) {
  static <M, E> EntryDraft<M, E> after(Party<M, E> machine, int number, Digest previous) {
    return new EntryDraft<>(
        machine, number, previous, List.empty(), List.empty(), List.empty(), List.empty(), false);
  }

  EntryDraft<M, E> with(Input<M> input, Step<M, E> step) {
    return new EntryDraft<>(
        step.next(),
        number,
        previous,
        inputs.prepend(input),
        sources,
        outputs.prependAll(step.broadcast().reverse()),
        relayed,
        eventful || !step.events().isEmpty());
  }

  EntryDraft<M, E> relaying(Entry<M> entry, Option<Digest> asSource) {
    return new EntryDraft<>(
        machine,
        number,
        previous,
        inputs,
        sources.prependAll(asSource),
        outputs,
        relayed.prepend(entry),
        eventful);
  }
}
