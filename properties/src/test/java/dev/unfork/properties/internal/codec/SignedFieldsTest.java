package dev.unfork.properties.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.properties.internal.engine.keys.Scheme;
import io.vavr.collection.List;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Nothing that is signed or hashed can be changed, or be used where it was not meant. */
class SignedFieldsTest {
  /** Types that the scan finds, and that need no sample. */
  private static final List<String> NOT_VERIFIED =
      List.of(
          // A party's own state, which is never sent.
          "agreement.Tally",
          "detection.closedbox.EntryStore.Waiting",
          "hotstuff.ViewState.LeaderState",
          "synchotstuff.ViewMessages",
          "wrapper.Tallies.Tally",
          // Tools that take a chain apart, or build a digest.
          "codec.inner.HotStuffSchemas.Link",
          "codec.inner.TendermintSchemas.Link",
          "codec.wrapper.WrapperSchemas.Link",
          "tendermint.Polka.Link",
          "internal.Encoding",
          // Envelopes, for which the channel vouches. Each entry or vote is verified by itself.
          "detection.Dispatch.History",
          "repair.Message.Status",
          // Its digest names the commands, and is not checked: median servers trust each other.
          "median.SharedState");

  /** Changes that leave a sample valid. */
  private static final List<String> HARMLESS =
      List.of(
          // Statements that are signed one by one, in any order.
          "detection.Dispatch.Proof: .entries reversed",
          "detection.openbox.AnnotatedMessage: .statements reversed",
          "tendermint.RoundEnd: .precommits reversed",
          // Without its last link, a chain is the one that the last signer was given.
          "dolevstrong.SignatureChain: .links[1] cut",
          "gadget.Message.Relay: .chain.links[1] cut",
          // A certificate may end in any node that the client's own chains show.
          "median.Certificate: .siblings[1] cut");

  /** Valid anywhere. Each names its execution, so that is among the fields that are changed. */
  private static final List<String> NAME_THEIR_EXECUTION =
      List.of(
          "epoch.Message.Statement",
          "gadget.Message.GenesisVote",
          "gadget.Message.Relay",
          "repair.Accusation",
          "wrapper.Message.FinishVotes",
          "wrapper.Message.Genesis",
          "wrapper.Message.Votes",
          "wrapper.Proposal",
          // It names a branch, which runs through all executions.
          "repair.Vote");

  private static List<Sample> samples(Signers by) {
    List<Sample> samples = new Samples(by).all();
    assertThat(samples.reject(it -> it.verifies().test(it.value())).map(Sample::name))
        .as("samples that are not valid")
        .isEmpty();
    return samples;
  }

  private static Signers signers() {
    return new Signers(Scheme.IDEAL, "chain", 1);
  }

  /** Whether it holds a signature or a share, at any depth, in a type that it names. */
  private static boolean holdsSigned(Type type, Set<Type> seen) {
    if (type instanceof ParameterizedType generic) {
      return List.of(generic.getActualTypeArguments())
          .append(generic.getRawType())
          .exists(part -> holdsSigned(part, seen));
    }
    return type == Signature.class
        || type == Coin.Share.class
        || type instanceof Class<?> own
            && ImplClasses.includes(own)
            && seen.add(own)
            && Fields.declared(own).exists(field -> holdsSigned(field.getGenericType(), seen));
  }

  private static boolean needsSample(Class<?> type) {
    boolean direct =
        Fields.declared(type)
            .map(field -> field.getGenericType().getTypeName())
            .exists(name -> name.matches(".*\\.crypto\\.(Signatures?|Coin\\$Share)\\b.*"));
    boolean isMessage =
        Family.ALL
            .<Class<?>>map(Family::type)
            .append(AgreementMessage.class)
            .exists(it -> it.isAssignableFrom(type));
    boolean hasDigest =
        List.of(type.getDeclaredMethods())
            .exists(method -> method.getName().equals("digest") && method.getParameterCount() == 0);
    return !type.isInterface()
        && (direct || hasDigest || isMessage && holdsSigned(type, new HashSet<>()));
  }

  @Test
  void everySignedOrHashedTypeHasASample() {
    List<String> needed =
        ImplClasses.ALL.filter(SignedFieldsTest::needsSample).map(ImplClasses::nameOf);
    assertThat(needed.removeAll(samples(signers()).map(Sample::name)))
        .as("signed or hashed types with no sample")
        .containsExactlyInAnyOrderElementsOf(NOT_VERIFIED);
  }

  @Test
  void theSamplesHaveSomethingToChangeInEachField() {
    Set<String> empty = new java.util.TreeSet<>();
    Set<String> filled = new HashSet<>();
    for (Object part : samples(signers()).flatMap(it -> Fields.find(Object.class, it.value()))) {
      if (Fields.isComposite(part) && !Fields.isAtom(part.getClass())) {
        for (Field field : Fields.given(part.getClass())) {
          boolean none = Change.allOf(Fields.get(field, part)).isEmpty();
          (none ? empty : filled).add(field.toString());
        }
      }
    }
    assertThat(filled).isNotEmpty().containsAll(empty);
  }

  @ParameterizedTest
  @EnumSource
  void aChangeToAnyOneFieldAtAnyDepthIsNoticed(Scheme scheme) {
    Set<String> unnoticed = new java.util.TreeSet<>();
    for (Sample sample : samples(new Signers(scheme, "chain", 1))) {
      for (Change change : Change.allOf(sample.value())) {
        if (change
            .result()
            .get()
            .exists(it -> sample.verifies().test(it) && !Fields.same(it, sample.value()))) {
          unnoticed.add(sample.name() + ": " + change.path());
        }
      }
    }
    assertThat(unnoticed).containsExactlyInAnyOrderElementsOf(HARMLESS);
  }

  /** The samples that depend on their context, and yet are valid in this other one. */
  private static List<String> validIn(Signers elsewhere) {
    return samples(signers())
        .zip(samples(elsewhere))
        .filter(pair -> isSigned(pair._1()) && pair._2().verifies().test(pair._1().value()))
        .map(pair -> pair._1().name())
        .distinct();
  }

  private static boolean isSigned(Sample sample) {
    return sample.isSigned()
        && Fields.find(Object.class, sample.value())
            .exists(part -> part instanceof Signature || part instanceof Coin.Share);
  }

  @Test
  void nothingIsValidOnAnotherChain() {
    assertThat(validIn(new Signers(Scheme.IDEAL, "other", 1))).isEmpty();
  }

  @Test
  void nothingIsValidInAnotherExecution() {
    assertThat(validIn(new Signers(Scheme.IDEAL, "chain", 2)))
        .containsExactlyInAnyOrderElementsOf(NAME_THEIR_EXECUTION);
  }

  @Test
  void noSignatureStandsForOneOfAnotherTypeOrProtocol() {
    Signers by = signers();
    List<Sample> samples = samples(by);
    assertThat(by.types.values()).allMatch(types -> types.size() == 1, "is of one type");
    List<Signature> all = List.ofAll(by.made);
    for (Sample sample : samples) {
      assertThat(
              Change.ofSignatures(sample.value(), all)
                  .filter(change -> change.result().get().exists(sample.verifies()))
                  .map(Change::path))
          .as(sample.name())
          .isEmpty();
    }
    Digest statement = Signers.LOG.digest();
    assertThat(by.chain.signable("wrapper", 1, statement))
        .isNotEqualTo(by.chain.signable("gadget", 1, statement));
  }
}
