package dev.unfork.properties.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Ed25519;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.epoch.Claim;
import dev.unfork.impl.epoch.Evidence;
import dev.unfork.impl.epoch.Message.Statement;
import dev.unfork.impl.hotstuff.internal.Decide;
import dev.unfork.impl.hotstuff.internal.Prepared;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Checkpoint;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Forest;
import dev.unfork.impl.median.SharedState;
import dev.unfork.impl.median.Stored;
import dev.unfork.impl.tendermint.internal.Polka;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Proposal;
import dev.unfork.impl.wrapper.Resolution;
import dev.unfork.properties.internal.Campaigns;
import io.vavr.collection.List;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Decoding is total, canonical and bounded, and what it gives is safe to hand to a party. */
class HostileBytesTest {
  private static final PartyId P1 = new PartyId(1);
  private static final Signature JUNK = Ed25519.signature(new byte[0]);
  private static final int LONG_CHAIN = 20_000;
  private static final Pattern LATER_ITEM = Pattern.compile("\\[[1-9]");

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  static List<Recording<?, ?>> runs() {
    return Recordings.ALL;
  }

  @Property(seed = "1", tries = 150)
  void anyBytesAreRefusedOrAreTheOnlyOnesOfTheirValue(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    for (Family family : Family.ALL) {
      byte[] valid = family.codec().encode(family.generate(random));
      for (int turn = 0; turn < 12; turn++) {
        byte[] bytes = mutate(valid, random);
        Option<Object> value = family.codec().decode(bytes);
        assertThat(value.forAll(it -> Arrays.equals(family.codec().encode(it), bytes))).isTrue();
        Campaigns.require("decodes", value.isDefined(), 0.05);
      }
    }
  }

  static byte[] mutate(byte[] valid, Random random) {
    int from = random.nextInt(valid.length);
    int to = Math.min(valid.length, from + random.nextInt(3));
    byte[] noise = new byte[random.nextInt(40)];
    random.nextBytes(noise);
    byte[] middle =
        switch (random.nextInt(6)) {
          case 0 -> noise;
          case 1 -> new byte[] {-1, -1, -1, -1, 7};
          case 2 -> new byte[] {(byte) (valid[from] | 0x80), 0};
          case 3 -> Arrays.copyOfRange(valid, random.nextInt(valid.length), valid.length);
          case 4 -> new byte[0];
          default -> new byte[] {(byte) random.nextInt(8)};
        };
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(valid, 0, from);
    out.writeBytes(middle);
    out.write(valid, to, random.nextInt(10) == 0 ? 0 : valid.length - to);
    return out.toByteArray();
  }

  @Test
  void anotherVersionOrCodecOrLengthIsRefused() throws IOException {
    for (GoldenBytesTest.Line line : GoldenBytesTest.lines()) {
      byte[] bytes = line.bytes();
      assertThat(Family.ALL.filter(family -> family.codec().decode(bytes).isDefined()))
          .containsExactly(line.family());
      byte[] later = bytes.clone();
      later[0]++;
      assertThat(List.of(0, 1, bytes.length - 1, bytes.length + 1))
          .map(length -> Arrays.copyOf(bytes, length))
          .allMatch(other -> line.family().codec().decode(other).isEmpty());
      assertThat(line.family().codec().decode(later)).isEmpty();
    }
  }

  @Test
  void theLimitOnBytesIsExact() {
    IntFunction<byte[]> ofLength =
        length ->
            Codecs.wrapper().encode(new Message.Pending(new Transaction("a".repeat(length - 7))));
    byte[] longest = ofLength.apply(Codecs.MAX_BYTES);
    assertThat(longest.length).isEqualTo(Codecs.MAX_BYTES);
    assertThat(Codecs.wrapper().decode(longest).isDefined()).isTrue();
    assertThat(Codecs.wrapper().decode(ofLength.apply(Codecs.MAX_BYTES + 1)).isDefined()).isFalse();
  }

  @Test
  void veryLongChainsComeBackAndNeedNoStack() {
    var block = new dev.unfork.impl.tendermint.internal.Block(1, Log.empty(), Log.of("a"));
    Resolution resolution = new Resolution(1, TreeSet.empty(), Log.empty(), List.empty());
    Option<Polka> polka = Option.none();
    Option<Prepared> prepared = Option.none();
    Option<Message.Votes> qc = Option.none();
    for (int link = 1; link <= LONG_CHAIN; link++) {
      polka = Option.some(new Polka(block, link, Signatures.none(), polka));
      var child =
          new dev.unfork.impl.hotstuff.internal.Block(link, link, 0, JUNK.digest(), block.log());
      prepared = Option.some(new Prepared(child, Signatures.none(), prepared));
      Proposal proposal = new Proposal(resolution, link, qc, P1, JUNK);
      qc = Option.some(new Message.Votes(proposal, Signatures.none()));
    }
    for (Message message :
        List.of(
            new Message.Inner(2, polka.get()),
            new Message.Inner(2, new Decide(prepared.get(), Signatures.none())),
            qc.get())) {
      Message back = Family.assertRoundTrips(Codecs.wrapper(), message);
      assertThat(back.hashCode()).isEqualTo(message.hashCode());
      assertThat(back.toString().length()).isLessThan(1_000);
    }
  }

  @Test
  void deepNestingIsRefused() {
    Codec<dev.unfork.impl.epoch.Message> codec = Codecs.epoch();
    assertThat(codec.decode(codec.encode(nested(3))).isDefined()).isTrue();
    assertThat(codec.decode(codec.encode(nested(30))).isDefined()).isFalse();
    // One that is too deep even to encode: the start of a level, again and again.
    byte[] three = codec.encode(nested(3));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(three, 0, 3);
    assertThat(Arrays.copyOfRange(three, 3, 8)).isEqualTo(Arrays.copyOfRange(three, 8, 13));
    IntStream.range(0, 100_000).forEach(level -> out.write(three, 3, 5));
    assertThat(codec.decode(out.toByteArray()).isDefined()).isFalse();
  }

  static Statement nested(int depth) {
    Evidence inside = new Evidence(depth == 1 ? List.empty() : List.of(nested(depth - 1)));
    return new Statement(0, P1, new Claim.Watermark(0, inside), JUNK);
  }

  // A repeat of the last log takes a few bytes. Sorted by signer, the two logs would alternate, and
  // the bytes of that would fill more than any array.
  @Test
  void disorderIsRefusedWithoutWritingOutWhatItWouldBeInOrder() {
    int signers = 4_000;
    List<Log> logs = List.of("a", "b").map(letter -> Log.of(letter.repeat(600_000)));
    List<Message.Genesis> grouped =
        logs.flatMap(
            log ->
                List.rangeClosed(1, signers)
                    .map(signer -> new Message.Genesis(1, log, new PartyId(signer), JUNK)));
    List<byte[]> halves = grouped.grouped(signers).toList().map(half -> finishVotes(half));
    // Each half is a header, a kind, an execution, no parties, a log, a count, and at last no
    // votes.
    int start = 9;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(halves.head(), 0, start - 2);
    out.writeBytes(new byte[] {(byte) (2 * signers | 0x80), (byte) (2 * signers >> 7)});
    halves.forEach(half -> out.write(half, start, half.length - start - 1));
    out.write(0);
    assertThat(out.size()).isLessThan(Codecs.MAX_BYTES);
    assertThat(Codecs.wrapper().decode(out.toByteArray()).isDefined()).isFalse();
  }

  private static byte[] finishVotes(List<Message.Genesis> justification) {
    Resolution resolution = new Resolution(1, TreeSet.empty(), Log.empty(), justification);
    return Codecs.wrapper().encode(new Message.FinishVotes(resolution, Signatures.none()));
  }

  @Test
  void clientsOfOneHashCodeAreNotComparedWithEachOther() {
    List<Certificate> chain =
        List.of(new Certificate(Command.of(1, 1, ""), Option.of(0L), List.empty()));
    Forest forest =
        new Forest(0, List.empty(), List.range(0L, 3L).toMap(id -> id << 32 | id, id -> chain));
    SharedState<Command> state = new SharedState<>(Command.of(1, 1, ""), forest, JUNK.digest());
    Stored<Command> stored = new Stored<>(new Checkpoint<>(state, List.empty(), 0), state);
    Stored<Command> back =
        Family.assertRoundTrips(Codecs.medianStored(Codecs.medianCommands()), stored);
    assertThat(back.executed().forest().chains()).isInstanceOf(TreeMap.class);
  }

  // Every signature counts here, as if the faulty had all keys, so that the changes get far.
  @ParameterizedTest
  @MethodSource("runs")
  <M, E> void noDecodedMessageMakesAPartyThrow(Recording<M, E> run) {
    Random random = new Random(Long.getLong("unfork.seed", 1));
    PartyId busiest = run.parties().maxBy(id -> run.tape().sent.get(id).size()).get();
    Set<Object> tried = new HashSet<>();
    int decoded = 0;
    for (int turn = 0; turn < Integer.getInteger("unfork.effort", 1); turn++) {
      Party<M, E> party = run.start().apply(busiest, (signer, content, signature) -> true);
      for (Input<M> input : run.inputs(busiest)) {
        if (input instanceof Input.Receive<M> receive) {
          for (M hostile : altered(run.codec(), receive.message(), tried, random)) {
            Party<M, E> hit = party.step(new Input.Receive<>(receive.from(), hostile)).next();
            hit.step(input).next().step(new Input.Tick<>());
            party = random.nextInt(100) == 0 ? hit : party;
            decoded++;
          }
        }
        party = party.step(input).next();
      }
    }
    assertThat(decoded).isGreaterThan(10);
  }

  /**
   * One change at random and, if this kind of message is new, each change outside the tails of its
   * lists.
   */
  @SuppressWarnings("unchecked")
  private static <M> List<M> altered(Codec<M> codec, M message, Set<Object> tried, Random random) {
    List<Class<?>> kind =
        Fields.find(Record.class, message)
            .<Class<?>>map(Object::getClass)
            .distinct()
            .prepend(message.getClass());
    List<Change> all = Change.allOf(message);
    List<Change> fresh =
        tried.add(kind)
            ? all.reject(change -> LATER_ITEM.matcher(change.path()).find())
            : List.empty();
    return (all.isEmpty() ? fresh : fresh.prepend(all.get(random.nextInt(all.size()))))
        .flatMap(change -> change.result().get())
        .flatMap(other -> codec.decode(codec.encode((M) other)));
  }
}
