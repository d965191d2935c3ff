package dev.unfork.properties.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.codec.DurableStep;
import dev.unfork.impl.codec.Journal;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Wrapper;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Parties of real runs crash, and come back from their journals. */
class JournalTest {
  private static final int CRASHES = 3 * Integer.getInteger("unfork.effort", 1);

  /** A party's part of a run, played again with a journal. */
  private static final class Life<M, E> {
    private final Recording<M, E> run;
    private final PartyId id;
    private final Journal<M> journal;
    private final ArrayList<DurableStep<M, E>> steps = new ArrayList<>();
    private final Set<Signature> made = new HashSet<>();
    private final Map<M, Set<Signature>> found = new IdentityHashMap<>();

    Life(Recording<M, E> run) {
      this.run = run;
      this.id = run.parties().maxBy(party -> run.tape().sent.get(party).size()).get();
      this.journal = new Journal<>(run.codec());
      Set<Signature> seen = new HashSet<>();
      Party<M, E> party = run.first(id);
      for (Input<M> input : run.inputs(id)) {
        DurableStep<M, E> step = journal.step(party, input);
        if (input instanceof Input.Receive<M> receive) {
          seen.addAll(signaturesIn(receive.message()));
        }
        step.step().broadcast().flatMap(this::signaturesIn).filter(seen::add).forEach(made::add);
        if (step.record().isEmpty()) {
          assertThat(Fields.same(party.step(input).next(), party))
              .withFailMessage(() -> "the journal skips " + input + ", which has an effect")
              .isTrue();
        }
        steps.add(step);
        party = step.step().next();
      }
    }

    List<Step<M, E>> before(int crash) {
      return List.ofAll(steps).take(crash).map(DurableStep::step);
    }

    List<M> sentBefore(int crash) {
      return before(crash).flatMap(Step::broadcast);
    }

    List<byte[]> records(int count) {
      return List.ofAll(steps).take(count).flatMap(DurableStep::record);
    }

    /** The fewest steps that are on disk after so many. */
    int synced(int crash) {
      return List.ofAll(steps).take(crash).lastIndexWhere(DurableStep::mustSync) + 1;
    }

    private Set<Signature> signaturesIn(M message) {
      return found.computeIfAbsent(message, it -> Fields.find(Signature.class, it).toJavaSet());
    }

    /**
     * What the party says before a crash and after it, when it is given another transaction, time
     * to give up waiting, and some or all of what another party was given.
     */
    Statements<M> goOn(Party<M, E> restarted, int crash, Random random) {
      Statements<M> statements = new Statements<>(run, id);
      Set<Signature> unsent = new HashSet<>(made);
      Consumer<M> hear =
          message -> {
            statements.add(message);
            unsent.removeAll(signaturesIn(message));
          };
      sentBefore(crash).forEach(hear);
      PartyId other = run.parties().remove(id).maxBy(it -> run.inputs(it).size()).getOrElse(id);
      int losses = random.nextInt(4);
      List<Input<M>> inputs =
          List.<Input<M>>fill(random.nextInt(30), new Input.Tick<>())
              .prepend(new Input.Submit<>(new Transaction("after the crash")))
              .appendAll(
                  List.ofAll(run.inputs(other))
                      .filter(
                          input ->
                              !(input instanceof Input.Receive) || random.nextInt(4) >= losses));
      Party<M, E> party = restarted;
      for (Input<M> input : inputs) {
        // Nobody has what the party would have signed, had it not crashed.
        if (!(input instanceof Input.Receive<M> receive)
            || !receive.from().equals(id)
                && Collections.disjoint(unsent, signaturesIn(receive.message()))) {
          Step<M, E> step = party.step(input);
          step.broadcast().forEach(hear);
          party = step.next();
        }
      }
      return statements;
    }
  }

  static List<Recording<?, ?>> runs() {
    return Recordings.ALL;
  }

  @ParameterizedTest
  @MethodSource("runs")
  <M, E> void aRebuiltPartyStandsByAllThatItSaidAndOneWithNoJournalDoesNot(Recording<M, E> run) {
    Life<M, E> life = new Life<>(run);
    int length = life.steps.size();
    assertThat(life.sentBefore(length)).containsExactlyElementsOf(run.tape().sent.get(life.id));
    assertThat(life.before(length).flatMap(Step::events))
        .containsExactlyElementsOf(run.tape().events.get(life.id));
    Random random = new Random(Long.getLong("unfork.seed", 1));
    for (int turn = 0; turn < CRASHES; turn++) {
      int crash = random.nextInt(length + 1);
      int kept = turn == 0 ? life.synced(crash) : random.nextInt(life.synced(crash), crash + 1);
      Step<M, E> rebuilt = life.journal.rebuild(run.first(life.id), life.records(kept));
      assertThat(Fields.same(rebuilt.broadcast(), life.sentBefore(crash))).isTrue();
      assertThat(Fields.same(rebuilt.events(), life.before(crash).flatMap(Step::events))).isTrue();
      Statements<M> statements = life.goOn(rebuilt.next(), crash, random);
      assertThat(statements.equivocations()).as("after %s inputs", crash).isEmpty();
      assertThat(statements.isConvicted()).as("convicted after %s inputs", crash).isFalse();
    }
    boolean hasProofs = run.name().matches(".*tendermint.*|(wrapper|repair) over hotstuff.*");
    assertThat(
            Iterator.range(0, 20)
                .map(turn -> life.goOn(run.first(life.id), length, random))
                .exists(said -> hasProofs ? said.isConvicted() : !said.equivocations().isEmpty()))
        .as("with no journal it is caught")
        .isTrue();
  }

  private static Party<Message, Event> alone(long secret) {
    IdealSignatures keys = new IdealSignatures(secret);
    Chain chain = new Chain("c", Resilience.THIRDS, keys.verifier(), any -> true);
    Execution first = new Execution(chain, 1, Committee.ofSize(1), Log.empty());
    return new Wrapper(new Tendermint(1), first, List.of(new PartyId(1)), 1)
        .party(keys.signer(new PartyId(1)));
  }

  private static final Journal<Message> JOURNAL = new Journal<>(Codecs.wrapper());
  private static final Input<Message> SUBMIT = new Input.Submit<>(new Transaction("a"));

  private static List<byte[]> submitAndTick() {
    DurableStep<Message, Event> first = JOURNAL.step(alone(1), SUBMIT);
    DurableStep<Message, Event> second = JOURNAL.step(first.step().next(), new Input.Tick<>());
    assertThat(List.of(first, second).map(DurableStep::mustSync)).containsExactly(false, true);
    return List.of(first, second).flatMap(DurableStep::record);
  }

  @Test
  void aRecordWithAnyBitWrongOrCutShortIsRefused() {
    List<byte[]> records = submitAndTick();
    for (int index = 0; index < records.size(); index++) {
      byte[] whole = records.get(index);
      for (int bit = 0; bit < Byte.SIZE * whole.length; bit++) {
        byte[] flipped = whole.clone();
        flipped[bit / Byte.SIZE] ^= (byte) (1 << bit % Byte.SIZE);
        for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, bit / Byte.SIZE))) {
          List<byte[]> disk = records.take(index).append(damaged);
          assertThatIllegalArgumentException()
              .isThrownBy(() -> JOURNAL.rebuild(alone(1), disk))
              .withMessageStartingWith("record %s of the journal is damaged", index + 1);
        }
      }
    }
  }

  @Test
  void anotherKeyOrALostRecordIsRefusedOnceThePartySendsSomethingElse() {
    List<byte[]> records = submitAndTick();
    assertThat(JOURNAL.rebuild(alone(1), records).broadcast()).isNotEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JOURNAL.rebuild(alone(2), records))
        .withMessageStartingWith("at record 2 ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JOURNAL.rebuild(alone(1), records.tail()))
        .withMessageStartingWith("at record 1 ");
  }

  @Test
  void theRecordsKeepTheirBytes() {
    assertThat(submitAndTick().map(HexFormat.of()::formatHex))
        .containsExactly(
            "016a01016100ca9c9914",
            "016a030120962cced6befd999cafd228a17624ce53cba6a75accdc19982ac3610111c1a92adc939136");
  }

  @Test
  void aRepeatTakesNoRoom() {
    assertThat(JOURNAL.step(JOURNAL.step(alone(1), SUBMIT).step().next(), SUBMIT).record())
        .isEmpty();
  }

  /** It is changed by every input. */
  private record Counter<M>(int inputs) implements Party<M, String> {
    @Override
    public Step<M, String> step(Input<M> input) {
      return Step.silent(new Counter<>(inputs + 1));
    }
  }

  @Test
  void nothingIsWrittenThatCouldNotBeReadBack() {
    Message large = new Message.Pending(new Transaction("a".repeat(Codecs.MAX_BYTES)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> JOURNAL.step(new Counter<>(0), new Input.Announce<>(large)));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new Journal<>(Codecs.epoch())
                    .step(new Counter<>(0), new Input.Announce<>(HostileBytesTest.nested(30))));
  }
}
