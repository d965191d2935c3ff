package dev.unfork.properties.internal.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.detection.OpenBox;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.hotstuff.HotStuff;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.synchotstuff.SyncHotStuff;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.impl.wrapper.Wrapper;
import dev.unfork.properties.internal.engine.keys.Scheme;
import io.vavr.collection.List;
import java.util.function.Consumer;

/**
 * A Jazzer target: no bytes make a codec throw, what decodes has exactly those bytes, and a party
 * takes it without throwing. Every signature counts here, since Jazzer cannot guess one.
 */
public final class CodecFuzzer {
  private static final Committee ALL = Committee.ofSize(4);
  private static final Chain CHAIN =
      new Chain("fuzz", Resilience.THIRDS, (signer, content, signature) -> true, any -> true);
  private static final Execution FIRST = new Execution(CHAIN, 1, ALL, Log.empty());
  private static final Signer SELF = new IdealSignatures(1).signer(new PartyId(2));
  private static final Coin.Deal DEAL = Scheme.ED25519.coin(1, 4, 3);
  private static final Codec<Command> COMMANDS = Codecs.medianCommands();

  private static final List<Consumer<byte[]>> CHECKS =
      List.of(
          check(Codecs.wrapper(), List.of(wrapper(new Tendermint(1)), wrapper(new HotStuff(1)))),
          check(Codecs.gadget(), gadget(new Tendermint(1)).appendAll(gadget(new SyncHotStuff(1)))),
          check(Codecs.epoch(), List.of(epoch())),
          check(
              Codecs.repair(),
              List.of(new Tendermint(1), new HotStuff(1)).flatMap(CodecFuzzer::repair)),
          check(Codecs.inner()),
          check(Codecs.closedBox(Codecs.inner())),
          check(COMMANDS),
          check(Codecs.medianAppends()),
          check(Codecs.medianCertificates()),
          check(Codecs.medianAnswers()),
          check(Codecs.medianReplies(COMMANDS)),
          check(Codecs.medianStored(COMMANDS)));

  private CodecFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) {
    CHECKS.forEach(check -> check.accept(bytes));
  }

  private static <M> Consumer<byte[]> check(Codec<M> codec) {
    return check(codec, List.<Party<M, Object>>empty());
  }

  private static <M, E> Consumer<byte[]> check(Codec<M> codec, List<Party<M, E>> parties) {
    return bytes -> {
      for (M message : codec.decode(bytes)) {
        assertThat(codec.encode(message)).isEqualTo(bytes);
        for (Party<M, E> party : parties) {
          Step<M, E> step = party.step(new Input.Receive<>(new PartyId(1), message));
          step.then(step.next().step(new Input.Tick<>())).broadcast().forEach(codec::encode);
        }
      }
    };
  }

  private static Party<dev.unfork.impl.wrapper.Message, dev.unfork.impl.wrapper.Event> wrapper(
      AccountableProtocol inner) {
    return new Wrapper(inner, FIRST, ALL.members().toList(), 1).party(SELF);
  }

  private static List<Party<dev.unfork.impl.gadget.Message, dev.unfork.impl.gadget.Event>> gadget(
      CertifiableProtocol inner) {
    Gadget gadget = new Gadget(inner, FIRST, 1);
    return List.of(gadget.validator(SELF), gadget.client());
  }

  private static Party<dev.unfork.impl.epoch.Message, dev.unfork.impl.epoch.Event> epoch() {
    return new AtomicBroadcast(
            CHAIN, DEAL.coin(), new dev.unfork.impl.epoch.Parameters(4, 1, 2, 2, 0, 1))
        .party(SELF, DEAL.keyOf(SELF.id()));
  }

  private static List<Party<dev.unfork.impl.repair.Message, dev.unfork.impl.repair.Event>> repair(
      OpenProtocol inner) {
    return List.of(inner, OpenBox.around(inner))
        .map(each -> new Repair(CHAIN, each, 4, 2, 1).party(SELF));
  }
}
