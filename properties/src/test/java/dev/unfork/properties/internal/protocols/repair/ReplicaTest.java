package dev.unfork.properties.internal.protocols.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.repair.Vote;
import dev.unfork.impl.repair.internal.Block;
import dev.unfork.impl.repair.internal.State;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.Parties;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** One replica of seven over the scripted protocol, of whom p1 to p4 are faulty. */
class ReplicaTest {
  private static final PartyId SELF = new PartyId(7);
  private static final PartyId PEER = new PartyId(6);
  private static final Cluster CAST = cluster(1);

  private static Cluster cluster(int batch) {
    return Cluster.of(
        new Setup(
            7,
            Parties.upTo(4),
            0,
            Setup.Inner.SCRIPTED,
            Setup.Detector.CERTIFICATES,
            batch,
            false,
            Scheme.IDEAL),
        1,
        Optional.empty());
  }

  private static Step<Message, Event> after(
      Party<Message, Event> replica, PartyId from, Message... messages) {
    Step<Message, Event> step = Step.silent(replica);
    for (Message message : messages) {
      step = step.then(step.next().step(new Input.Receive<>(from, message)));
    }
    return step.then(step.next().step(new Input.Tick<>()));
  }

  private static Message.Inner commit(Log root, Log log) {
    return new Message.Inner(
        root,
        Scripted.Certificate.sign(
            CAST.execution(root), log, io.vavr.collection.TreeSet.empty(), CAST.refereeKey()));
  }

  private static Vote vote(PartyId by, Log branch) {
    return Vote.sign(CAST.repair().chain(), branch, 0, CAST.keys().signer(by));
  }

  private static Message.Status status(Log branch, List<Vote> support) {
    return new Message.Status(1, vote(PEER, branch), io.vavr.collection.List.ofAll(support));
  }

  private static Link link(Log root, Log log) {
    return new Link.Ordinary(
        new Certified(ScriptedChain.decision(log, 0), commit(root, log).payload()));
  }

  /** Whether the replica takes a branch of one declaration and one block. */
  private static boolean takes(List<Accusation> accusations, boolean signedInNewExecution) {
    io.vavr.collection.List<Accusation> all = io.vavr.collection.List.ofAll(accusations);
    Log root =
        Log.empty().append(Block.declarationName(all.map(Accusation::culprit).toSortedSet()));
    Log branch = root.append(new Transaction("a"));
    Party<Message, Event> asking =
        after(cluster(2).start(SELF), PEER, status(branch, List.of())).next();
    io.vavr.collection.List<Link> links =
        io.vavr.collection.List.of(
            new Link.Declaration(all),
            link(signedInNewExecution ? root : Log.empty(), Log.of("a")));
    return after(asking, PEER, new Message.Blocks(SELF, branch, 0, links))
        .events()
        .exists(Event.Committed.class::isInstance);
  }

  @net.jqwik.api.Property(seed = "1", tries = 60)
  void aRetrievalTakesExactlyTheRoundsOfLemma2(
      @ForAll @IntRange(min = 1, max = 70) int length,
      @ForAll @IntRange(min = 1, max = 5) int batch) {
    Log branch = Log.of(IntStream.range(0, length).mapToObj(k -> "t" + k).toArray(String[]::new));
    Step<Message, Event> server =
        after(cluster(batch).start(PEER), SELF, commit(Log.empty(), branch));
    Step<Message, Event> client =
        after(cluster(batch).start(SELF), PEER, status(branch, List.of()));
    int rounds = 0;
    while (client.broadcast().exists(Message.Fetch.class::isInstance)) {
      client =
          after(
              client.next(),
              PEER,
              after(server.next(), SELF, client.broadcast().head()).broadcast().head());
      rounds++;
    }
    assertThat(client.events().head()).isEqualTo(server.events().head());
    assertThat(batch * ((1 << rounds) - 1)).isGreaterThanOrEqualTo(length);
    assertThat(batch * ((1 << rounds - 1) - 1)).isLessThan(length);
  }

  @Test
  void aDeclarationNeedsAThirdProvenAndAChildFromThoseWhoRemain() {
    List<Accusation> three = Parties.upTo(3).stream().map(CAST::verdict).toList();
    Accusation unproven = new Accusation(new PartyId(5), Log.empty(), three.get(2).proof());
    assertThat(takes(three, true)).isTrue();
    assertThat(takes(three, false)).isFalse();
    assertThat(takes(three.subList(0, 2), true)).isFalse();
    assertThat(takes(List.of(three.get(0), three.get(1), three.get(1)), true)).isFalse();
    assertThat(takes(List.of(three.get(0), three.get(1), unproven), true)).isFalse();
  }

  @Test
  void aStrongCommitNeedsSixGenuineEndorsersAndDropsWhatConflictsWithIt() {
    Log own = Log.of("a");
    Log rival = Log.of("b");
    Party<Message, Event> replica =
        after(CAST.start(SELF), PEER, commit(Log.empty(), own), status(rival, List.of())).next();
    replica =
        after(
                replica,
                PEER,
                new Message.Blocks(
                    SELF, rival, 0, io.vavr.collection.List.of(link(Log.empty(), rival))))
            .next();
    List<Vote> four = Parties.upTo(4).stream().map(party -> vote(party, own)).toList();
    replica = after(replica, PEER, status(rival, four), status(rival, four)).next();
    Vote forged = new Vote(new PartyId(5), own, 0, four.get(0).signature());
    assertThat(
            after(replica, PEER, status(rival, List.of(forged, vote(CAST.setup().referee(), own))))
                .next())
        .isEqualTo(after(replica, PEER).next());
    assertThat(((State) replica).knowledge().tree().leaves()).containsExactlyInAnyOrder(own, rival);

    Step<Message, Event> strong =
        after(replica, PEER, status(rival, List.of(vote(new PartyId(5), own))));
    assertThat(strong.events()).containsExactly(new Event.StronglyCommitted(own, own));
    assertThat(((State) strong.next()).knowledge().tree().leaves()).containsExactly(own);
    assertThat(((Message.Status) strong.broadcast().head()).support()).hasSize(6);
  }

  @Test
  void requestsThatMakeNoSenseAndReservedTransactionsChangeNothing() {
    Log own = Log.of("a");
    Party<Message, Event> replica = after(CAST.start(SELF), PEER, commit(Log.empty(), own)).next();
    assertThat(
            List.of(
                new Message.Fetch(PEER, own, 0, 1),
                new Message.Fetch(SELF, own, -1, 1),
                new Message.Fetch(SELF, own, 1, Integer.MAX_VALUE),
                new Message.Fetch(SELF, own, 0, Integer.MIN_VALUE),
                new Message.Fetch(SELF, Log.of("b"), 0, 1),
                new Message.Blocks(SELF, own, 0, io.vavr.collection.List.empty()),
                new Message.Pending(new Transaction(Repair.RESERVED + "pad1")),
                commit(Log.empty(), own)))
        .allMatch(
            message ->
                replica.step(new Input.Receive<>(PEER, message)).equals(Step.silent(replica)));
  }

  @Test
  void aVoteCountsOnlyForItsBranchMarkerAndChain() {
    Log own = Log.of("a");
    Vote vote = vote(PEER, own);
    Chain chain = CAST.repair().chain();

    assertThat(vote.isAuthentic(chain)).isTrue();
    assertThat(new Vote(PEER, Log.of("b"), 0, vote.signature()).isAuthentic(chain)).isFalse();
    assertThat(new Vote(PEER, own, 1, vote.signature()).isAuthentic(chain)).isFalse();
    assertThat(
            vote.isAuthentic(
                new Chain("other", chain.resilience(), chain.verifier(), chain.admits())))
        .isFalse();
  }

  @Test
  void onlyTheAnswerThatWasAskedForCounts() {
    Log branch = Log.of("a", "b");
    Party<Message, Event> asking = after(CAST.start(SELF), PEER, status(branch, List.of())).next();
    io.vavr.collection.List<Link> last = io.vavr.collection.List.of(link(Log.empty(), branch));

    assertThat(
            List.of(
                new Message.Blocks(PEER, branch, 0, last),
                new Message.Blocks(SELF, Log.of("a", "c"), 0, last),
                new Message.Blocks(SELF, branch, 1, last),
                new Message.Blocks(SELF, branch, 0, last.appendAll(last)),
                new Message.Blocks(SELF, branch, 0, last.tail())))
        .allMatch(
            answer -> asking.step(new Input.Receive<>(PEER, answer)).equals(Step.silent(asking)));
    assertThat(after(asking, PEER, new Message.Blocks(SELF, branch, 0, last)).broadcast())
        .containsExactly(new Message.Fetch(PEER, branch, 1, 2));
  }

  // Otherwise a branch that grows while it is fetched would never arrive.
  @Test
  void aRetrievalGoesOnWhileItsPeerExtendsTheBranch() {
    Party<Message, Event> asking =
        after(CAST.start(SELF), PEER, status(Log.of("a"), List.of())).next();
    Function<Log, Message> later =
        branch -> new Message.Status(2, vote(PEER, branch), io.vavr.collection.List.empty());

    assertThat(after(asking, PEER, later.apply(Log.of("a", "b"))).broadcast()).isEmpty();
    assertThat(after(asking, PEER, later.apply(Log.of("b"))).broadcast())
        .containsExactly(new Message.Fetch(PEER, Log.of("b"), 0, 1));
  }

  @Test
  void aPeerThatServedAFalseBlockIsAskedAgainOnlyForAnotherBranch() {
    Log branch = Log.of("a");
    Message.Blocks lie =
        new Message.Blocks(
            SELF, branch, 0, io.vavr.collection.List.of(link(Log.of("elsewhere"), branch)));
    Step<Message, Event> refused =
        after(after(CAST.start(SELF), PEER, status(branch, List.of())).next(), PEER, lie);
    Message.Blocks unasked = new Message.Blocks(SELF, branch, 0, io.vavr.collection.List.empty());
    Log longer = Log.of("a", "b");

    assertThat(refused.broadcast()).isEmpty();
    assertThat(after(refused.next(), PEER, unasked).broadcast()).isEmpty();
    assertThat(
            after(
                    refused.next(),
                    PEER,
                    new Message.Status(2, vote(PEER, longer), io.vavr.collection.List.empty()))
                .broadcast())
        .containsExactly(new Message.Fetch(PEER, longer, 0, 1));
  }

  @Test
  void theInnerProtocolTakesPaddingAndNothingElseThatIsReserved() {
    assertThat(
            Stream.of(
                    "a",
                    Repair.RESERVED + "pad7",
                    Repair.RESERVED + "pad",
                    Repair.RESERVED + "expel")
                .map(Transaction::new)
                .map(CAST.execution(Log.empty()).chain().admits()::test))
        .containsExactly(true, true, false, false);
  }

  @Test
  void anyFaultBoundBelowTheNumberOfReplicasWillDo() {
    IntFunction<Repair> bounded =
        bound -> new Repair(CAST.repair().chain(), CAST.repair().inner(), 7, bound, 1);

    assertThat(
            after(
                    bounded.apply(0).party(CAST.keys().signer(SELF)),
                    PEER,
                    commit(Log.empty(), Log.of("a")))
                .events())
        .anyMatch(Event.Committed.class::isInstance);
    assertThatThrownBy(() -> bounded.apply(7)).hasMessageContaining("f* < n");
  }
}
