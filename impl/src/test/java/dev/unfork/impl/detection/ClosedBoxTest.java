package dev.unfork.impl.detection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.detection.internal.closedbox.HistoryRules;
import dev.unfork.impl.detection.internal.closedbox.HistoryVerifier;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.internal.Encoding;
import io.vavr.collection.List;
import io.vavr.control.Option;
import org.junit.jupiter.api.Test;

/**
 * The closed-box detector around a machine that is no ledger: it answers a message with how many it
 * has had.
 */
class ClosedBoxTest {
  private record Counter(int count) implements Party<Integer, Integer> {
    @Override
    public Step<Integer, Integer> step(Input<Integer> input) {
      return input instanceof Input.Tick
          ? Step.silent(this)
          : new Step<>(new Counter(count + 1), List.of(count + 1), List.of(count + 1));
    }
  }

  private static final IdealSignatures KEYS = new IdealSignatures(1);
  private static final PartyId FAULTY = new PartyId(3);
  private static final ClosedBox<Integer, Integer> BOX =
      new ClosedBox<>(
          new Instance(
              new Chain("test", Resilience.THIRDS, KEYS.verifier(), any -> true),
              1,
              Committee.ofSize(3)),
          party -> new Counter(0),
          number -> Encoding.of("number").add(number).digest());
  private static final HistoryVerifier<Integer, Integer> HISTORIES =
      new HistoryVerifier<>(BOX, HistoryRules.RIGHT);
  private static final Entry<Integer> FIRST = entry(1, HistoryVerifier.NOTHING, "a", 1);
  private static final Entry<Integer> SECOND = entry(2, HISTORIES.digest(FIRST), "b", 2);

  private static Entry<Integer> entry(int number, Digest previous, String request, int output) {
    return HISTORIES.sign(
        KEYS.signer(FAULTY),
        number,
        previous,
        List.of(new Input.Submit<>(new Transaction(request))),
        List.empty(),
        List.of(output));
  }

  private static Step<Dispatch<Integer>, Sighting<Integer, Integer>> after(
      List<Entry<Integer>> entries) {
    return BOX.party(KEYS.signer(new PartyId(1)))
        .step(new Input.Receive<>(FAULTY, new Dispatch.History<>(entries)));
  }

  private static Option<PartyId> convicted(List<Entry<Integer>> entries) {
    return after(entries)
        .broadcast()
        .headOption()
        .flatMap(sent -> BOX.culprit((Dispatch.Proof<Integer>) sent));
  }

  @Test
  void anEntryWaitsForThoseBeforeIt() {
    assertThat(after(List.of(SECOND)).events()).isEmpty();
    assertThat(after(List.of(SECOND, FIRST, FIRST)).events())
        .containsExactly(new Sighting.Did<>(1), new Sighting.Did<>(2));
  }

  @Test
  void aWrongStepAndAReusedNumberAreProofsThatAnyoneCanCheck() {
    assertThat(convicted(List.of(FIRST, entry(2, HISTORIES.digest(FIRST), "b", 1))))
        .containsExactly(FAULTY);
    assertThat(convicted(List.of(FIRST, entry(1, HistoryVerifier.NOTHING, "other", 1))))
        .containsExactly(FAULTY);
  }

  @Test
  void noPartOfARightHistoryIsAProof() {
    assertThat(
            List.of(FIRST, SECOND, entry(3, HISTORIES.digest(SECOND), "c", 3))
                .combinations()
                .flatMap(List::permutations))
        .allMatch(entries -> BOX.culprit(new Dispatch.Proof<>(entries)).isEmpty());
  }

  @Test
  void anInputThatNobodySentIsNotAccepted() {
    Entry<Integer> invented =
        HISTORIES.sign(
            KEYS.signer(FAULTY),
            1,
            HistoryVerifier.NOTHING,
            List.of(new Input.Receive<>(new PartyId(2), 7)),
            List.empty(),
            List.of(1));
    Entry<Integer> announced =
        HISTORIES.sign(
            KEYS.signer(FAULTY),
            1,
            HistoryVerifier.NOTHING,
            List.of(new Input.Announce<>(7)),
            List.empty(),
            List.of(1));

    assertThat(after(List.of(invented)).events()).isEmpty();
    assertThat(after(List.of(announced)).events()).isEmpty();
  }

  @Test
  void anEntryCannotSkipANumberOrContinueAnothersHistory() {
    Entry<Integer> borrowed =
        HISTORIES.sign(
            KEYS.signer(new PartyId(2)),
            2,
            HISTORIES.digest(FIRST),
            SECOND.inputs(),
            List.empty(),
            SECOND.outputs());

    assertThat(List.of(borrowed, entry(3, HISTORIES.digest(FIRST), "b", 2)))
        .allMatch(
            next -> after(List.of(FIRST, next)).events().equals(after(List.of(FIRST)).events()));
  }
}
