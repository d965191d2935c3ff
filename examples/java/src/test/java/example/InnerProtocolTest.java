package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.accountable.Replica;
import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.synchotstuff.SyncHotStuff;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.properties.InnerProtocols;
import dev.unfork.properties.InnerProtocols.Synchrony;
import dev.unfork.properties.Judgement;
import io.vavr.collection.SortedSet;
import io.vavr.control.Option;
import java.util.function.Function;
import java.util.function.LongBinaryOperator;
import net.jqwik.api.Example;

/**
 * Inner protocols of one's own. These hide Tendermint and Sync HotStuff in their own messages. The
 * campaigns are short to keep the build fast; give a real protocol some hundreds of runs.
 */
class InnerProtocolTest {
  private static final LongBinaryOperator TENDERMINT = (delta, f) -> 17 * delta * (f + 2) * (f + 2);
  private static final LongBinaryOperator SYNC_HOTSTUFF = (delta, f) -> 11 * delta * (f + 1);

  private enum Bug {
    NONE,
    ACCUSES_ALL,
    CONVICTS_ONE,
    DROPS_TRANSACTIONS,
    SIGNATURES_UNCHECKED,
    ONE_SIGNER_IS_ENOUGH,
    THROWS
  }

  @Example
  void aRightProtocolHoldsUnderTheWrapper() {
    assertHolds(underWrapper(Bug.NONE, 3, 17));
  }

  @Example
  void aRightProtocolHoldsUnderTheGadget() {
    assertHolds(underGadget(Bug.NONE, 3, 5));
    assertHolds(
        InnerProtocols.underGadget(
            delta -> new MyCertifiable(new Tendermint(delta), Bug.NONE),
            Synchrony.PARTIAL,
            TENDERMINT,
            1,
            44));
  }

  @Example
  void wrongBlameIsCaught() {
    assertBreaks("NoFalseAccusation", underWrapper(Bug.ACCUSES_ALL, 50, 17));
    assertBreaks("ForkConvicts", underWrapper(Bug.CONVICTS_ONE, 50, 17));
  }

  @Example
  void uncheckedWitnessesAreCaught() {
    assertBreaks("CertifiablySafe", underGadget(Bug.SIGNATURES_UNCHECKED, 100, 2));
    Judgement found = underGadget(Bug.ONE_SIGNER_IS_ENOUGH, 100, 6);
    assertBreaks("CertifiablySafe", found);

    long seed = Long.parseLong(found.explanation().replaceAll("(?s).*from seed (\\d+).*", "$1"));
    assertThat(underGadget(Bug.ONE_SIGNER_IS_ENOUGH, 1, seed)).isEqualTo(found);
  }

  @Example
  void aProtocolThatNeverFinalizesIsCaught() {
    assertBreaks("Liveness", underWrapper(Bug.DROPS_TRANSACTIONS, 50, 2));
    assertBreaks("Liveness", underGadget(Bug.DROPS_TRANSACTIONS, 50, 1));
  }

  @Example
  void aCampaignThatTriedTooLittleDoesNotHold() {
    Judgement noFork = underWrapper(Bug.NONE, 1, 23);
    assertThat(noFork.verdict()).isEqualTo("inconclusive");
    assertThat(noFork.statuses()).doesNotContainValue("holds");
    assertThat(noFork.explanation()).endsWith("INCONCLUSIVE: no run forked and recovered.");

    Judgement idle = underGadget(Bug.DROPS_TRANSACTIONS, 1, 4);
    assertThat(idle.verdict()).isEqualTo("inconclusive");
    assertThat(idle.explanation()).contains("no run finalized a transaction");
  }

  @Example
  void anExceptionComesOutWithItsSeed() {
    assertThatThrownBy(() -> underWrapper(Bug.THROWS, 5, 7))
        .hasMessageContaining("seed 7")
        .hasCauseInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> underGadget(Bug.THROWS, 5, 7))
        .hasMessageContaining("seed 7")
        .hasCauseInstanceOf(ArithmeticException.class);
  }

  @Example
  void badArgumentsAreRefused() {
    assertThatThrownBy(() -> underWrapper(Bug.NONE, 0, 1)).hasMessageContaining("at least 1");
    assertThatThrownBy(
            () -> InnerProtocols.underWrapper(Tendermint::new, (delta, f) -> Long.MAX_VALUE, 1, 1))
        .hasMessageContaining("the liveness bound must be");
  }

  private static Judgement underWrapper(Bug bug, int runs, long seed) {
    return InnerProtocols.underWrapper(
        delta -> new MyAccountable(new Tendermint(delta), bug), TENDERMINT, runs, seed);
  }

  private static Judgement underGadget(Bug bug, int runs, long seed) {
    return InnerProtocols.underGadget(
        delta -> new MyCertifiable(new SyncHotStuff(delta), bug),
        Synchrony.FULL,
        SYNC_HOTSTUFF,
        runs,
        seed);
  }

  private static void assertHolds(Judgement judgement) {
    assertThat(judgement.holds()).as(judgement.explanation()).isTrue();
    assertThat(judgement.statuses().values()).containsOnly("holds");
  }

  private static void assertBreaks(String property, Judgement judgement) {
    assertThat(judgement.explanation())
        .startsWith("Breaks " + property + ". Shrunk from seed ")
        .contains("over your protocol");
    assertThat(judgement.verdict()).isEqualTo("violated");
    assertThat(judgement.statuses()).containsEntry(property, "violated");
  }

  private record Envelope(InnerMessage content) implements InnerMessage {}

  private static <S, T> Reaction<T> seal(Reaction<S> reaction, Function<S, T> state) {
    return new Reaction<>(state.apply(reaction.next()), reaction.broadcast().map(Envelope::new));
  }

  private static boolean takesTransactions(Bug bug) {
    if (bug == Bug.THROWS) {
      throw new ArithmeticException("planted");
    }
    return bug != Bug.DROPS_TRANSACTIONS;
  }

  private record MyAccountable(AccountableProtocol inner, Bug bug) implements AccountableProtocol {
    @Override
    public Ledger ledger(Execution execution) {
      return new MyLedger(inner.ledger(execution), execution.committee(), bug);
    }

    @Override
    public Replica start(Execution execution, Signer self) {
      return new MyReplica(inner.start(execution, self), execution.committee(), bug);
    }
  }

  private record MyLedger(Ledger inner, Committee committee, Bug bug) implements Ledger {
    @Override
    public Reaction<Ledger> receive(InnerMessage message) {
      return message instanceof Envelope envelope
          ? seal(inner.receive(envelope.content()), next -> new MyLedger(next, committee, bug))
          : Reaction.silent(this);
    }

    @Override
    public Log finalized() {
      return inner.finalized();
    }

    @Override
    public boolean forked() {
      return inner.forked();
    }

    @Override
    public SortedSet<PartyId> guilty() {
      return switch (bug) {
        case ACCUSES_ALL -> inner.forked() ? committee.members() : inner.guilty();
        case CONVICTS_ONE -> inner.guilty().take(1);
        default -> inner.guilty();
      };
    }
  }

  private record MyReplica(Replica inner, Committee committee, Bug bug) implements Replica {
    @Override
    public Ledger ledger() {
      return new MyLedger(inner.ledger(), committee, bug);
    }

    @Override
    public Replica submit(Transaction transaction) {
      return takesTransactions(bug) ? with(inner.submit(transaction)) : this;
    }

    @Override
    public Reaction<Replica> receive(InnerMessage message) {
      return message instanceof Envelope envelope
          ? seal(inner.receive(envelope.content()), this::with)
          : Reaction.silent(this);
    }

    @Override
    public Reaction<Replica> tick() {
      return seal(inner.tick(), this::with);
    }

    private Replica with(Replica next) {
      return new MyReplica(next, committee, bug);
    }
  }

  private record MyWitness(Witness content) implements Witness {
    @Override
    public Log log() {
      return content.log();
    }
  }

  private record MyCertifiable(CertifiableProtocol inner, Bug bug) implements CertifiableProtocol {
    @Override
    public Certifier certifier(Execution execution, Signer self) {
      return new MyCertifier(inner.certifier(execution, self), bug);
    }

    @Override
    public boolean accepts(Instance instance, Witness witness) {
      return witness instanceof MyWitness mine
          && (inner.accepts(instance, mine.content()) || slipsThrough(instance, mine.content()));
    }

    private boolean slipsThrough(Instance instance, Witness witness) {
      Chain chain = instance.chain();
      Committee all = instance.committee();
      if (bug == Bug.SIGNATURES_UNCHECKED) {
        Chain lax =
            new Chain(chain.id(), chain.resilience(), (by, text, sign) -> true, chain.admits());
        return inner.accepts(new Instance(lax, instance.number(), all), witness);
      }
      return bug == Bug.ONE_SIGNER_IS_ENOUGH
          && all.members()
              .toList()
              .map(one -> all.without(all.members().remove(one)))
              .exists(one -> inner.accepts(new Instance(chain, instance.number(), one), witness));
    }
  }

  private record MyCertifier(Certifier inner, Bug bug) implements Certifier {
    @Override
    public Certifier submit(Transaction transaction) {
      return takesTransactions(bug) ? with(inner.submit(transaction)) : this;
    }

    @Override
    public Reaction<Certifier> receive(InnerMessage message) {
      return message instanceof Envelope envelope
          ? seal(inner.receive(envelope.content()), this::with)
          : Reaction.silent(this);
    }

    @Override
    public Reaction<Certifier> tick() {
      return seal(inner.tick(), this::with);
    }

    @Override
    public Option<Witness> witness() {
      return inner.witness().map(MyWitness::new);
    }

    private Certifier with(Certifier next) {
      return new MyCertifier(next, bug);
    }
  }
}
