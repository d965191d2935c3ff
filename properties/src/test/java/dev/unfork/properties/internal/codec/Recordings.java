package dev.unfork.properties.internal.codec;

import dev.unfork.impl.accountable.AccountableProtocol;
import dev.unfork.impl.accountable.Ledger;
import dev.unfork.impl.certifiable.CertifiableProtocol;
import dev.unfork.impl.chained.ChainedProtocol;
import dev.unfork.impl.chained.OpenProtocol;
import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Verifier;
import dev.unfork.impl.detection.ClosedBox;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.detection.OpenBox;
import dev.unfork.impl.detection.Sighting;
import dev.unfork.impl.epoch.AtomicBroadcast;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.hotstuff.HotStuff;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.impl.synchotstuff.SyncHotStuff;
import dev.unfork.impl.tendermint.Tendermint;
import dev.unfork.impl.wrapper.Event;
import dev.unfork.impl.wrapper.Message;
import dev.unfork.impl.wrapper.Wrapper;
import dev.unfork.properties.internal.engine.harness.Simulation;
import dev.unfork.properties.internal.engine.keys.Keys;
import dev.unfork.properties.internal.engine.keys.Scheme;
import dev.unfork.properties.internal.engine.plan.ParameterOverrides;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.sim.Observer;
import dev.unfork.properties.internal.protocols.epoch.EpochPlan;
import dev.unfork.properties.internal.protocols.epoch.EpochProtocol;
import dev.unfork.properties.internal.protocols.gadget.GadgetPlan;
import dev.unfork.properties.internal.protocols.gadget.GadgetProtocol;
import dev.unfork.properties.internal.protocols.gadget.Setup;
import dev.unfork.properties.internal.protocols.repair.RepairPlan;
import dev.unfork.properties.internal.protocols.repair.RepairProtocol;
import dev.unfork.properties.internal.protocols.wrapper.WrapperPlan;
import dev.unfork.properties.internal.protocols.wrapper.WrapperProtocol;
import io.vavr.collection.Iterator;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Small runs of the fuzzer's own plans, with seeds that reach a recovery: every protocol, inner
 * protocol, detector and scheme.
 */
final class Recordings {
  private static final int PARTIES = 4;

  static final List<Recording<?, ?>> ALL =
      List.of(
          wrapper("scripted", Scheme.IDEAL, 1),
          wrapper("tendermint", Scheme.ED25519, 2),
          wrapper("hotstuff", Scheme.IDEAL, 2),
          gadget("scripted", Scheme.IDEAL, 1),
          gadget("tendermint", Scheme.IDEAL, 14),
          gadget("hotstuff", Scheme.ED25519, 1),
          epoch(Scheme.IDEAL, 2),
          repair("tendermint", false, Scheme.IDEAL, 14),
          repair("hotstuff", false, Scheme.ED25519, 12),
          repair("tendermint", true, Scheme.IDEAL, 10),
          repair("hotstuff", true, Scheme.IDEAL, 10),
          closedBox());

  private Recordings() {}

  private static Recording<Message, Event> wrapper(String inner, Scheme scheme, long seed) {
    WrapperPlan plan = plan(WrapperProtocol.DEFINITION, PARTIES, inner, scheme, seed);
    var setup = plan.setup();
    Keys keys = scheme.keys(setup.referee().number());
    AccountableProtocol protocol =
        inner.equals("scripted") ? new Scripted(setup.referee()) : open(inner, plan.delta());
    Function<Verifier, Execution> first =
        verifier ->
            new Execution(
                chain(keys, verifier, setup.resilience()),
                1,
                setup.committee(),
                setup.genesisLog());
    return new Recording<>(
        "wrapper over " + inner,
        Codecs.wrapper(),
        keys,
        (party, verifier) ->
            new Wrapper(
                    protocol,
                    first.apply(verifier),
                    List.ofAll(setup.leaderOrder()),
                    setup.deltaStar())
                .party(keys.signer(party), setup.ownBound(party)),
        message ->
            Option.some(protocol.ledger(at(first.apply(keys.verifier()), message.execution()))),
        play(WrapperProtocol.DEFINITION, plan));
  }

  private static Recording<dev.unfork.impl.gadget.Message, dev.unfork.impl.gadget.Event> gadget(
      String inner, Scheme scheme, long seed) {
    GadgetPlan plan = plan(GadgetProtocol.DEFINITION, PARTIES, inner, scheme, seed);
    Setup setup = plan.setup();
    Keys keys = scheme.keys(setup.referee().number());
    CertifiableProtocol protocol =
        switch (setup.inner()) {
          case SCRIPTED -> new Scripted(setup.referee());
          case HOTSTUFF -> new SyncHotStuff(setup.delta());
          case TENDERMINT -> new Tendermint(setup.delta());
        };
    Function<Verifier, Execution> first =
        verifier ->
            new Execution(
                chain(keys, verifier, Resilience.THIRDS), 1, setup.committee(), setup.genesisLog());
    return new Recording<>(
        "gadget over " + inner,
        Codecs.gadget(),
        keys,
        (party, verifier) -> {
          Gadget gadget = new Gadget(protocol, first.apply(verifier), setup.delta());
          if (!setup.clients().contains(party)) {
            return gadget.validator(keys.signer(party));
          }
          return setup.gadget() == Setup.Algorithm.FREEZING
              ? gadget.freezingClient()
              : gadget.client();
        },
        message ->
            Option.when(
                protocol instanceof Tendermint,
                new Tendermint(1).ledger(at(first.apply(keys.verifier()), message.instance()))),
        play(GadgetProtocol.DEFINITION, plan));
  }

  static Recording<dev.unfork.impl.epoch.Message, dev.unfork.impl.epoch.Event> epoch(
      Scheme scheme, long seed) {
    EpochPlan plan = plan(EpochProtocol.DEFINITION, PARTIES, null, scheme, seed);
    var parameters = plan.setup().parameters();
    Keys keys = scheme.keys(PARTIES);
    Coin.Deal deal = scheme.coin(plan.network().seed(), PARTIES, parameters.quorum());
    return new Recording<>(
        "epoch with " + scheme,
        Codecs.epoch(),
        keys,
        (party, verifier) ->
            new AtomicBroadcast(chain(keys, verifier, Resilience.THIRDS), deal.coin(), parameters)
                .party(keys.signer(party), deal.keyOf(party)),
        message -> Option.none(),
        play(EpochProtocol.DEFINITION, plan));
  }

  private static Recording<dev.unfork.impl.repair.Message, dev.unfork.impl.repair.Event> repair(
      String inner, boolean indexed, Scheme scheme, long seed) {
    RepairPlan plan =
        Iterator.from(seed)
            .map(next -> plan(RepairProtocol.DEFINITION, PARTIES, inner, scheme, next))
            .find(it -> it.setup().detector().name().equals(indexed ? "OPEN" : "CERTIFICATES"))
            .get();
    Keys keys = scheme.keys(PARTIES + 1);
    OpenProtocol bare = open(inner, plan.delta());
    ChainedProtocol protocol = indexed ? OpenBox.around(bare) : bare;
    Function<Verifier, Repair> repair =
        verifier ->
            new Repair(
                chain(keys, verifier, Resilience.THIRDS),
                protocol,
                PARTIES,
                plan.setup().faultBound(),
                plan.setup().firstBatch());
    Repair real = repair.apply(keys.verifier());
    // Two chains of one root are not equal, and the ledger stands for its execution.
    Map<Log, Ledger> ledgers = new HashMap<>();
    Function<Log, Ledger> ledger =
        root -> protocol.ledger(real.execution(root, Committee.ofSize(PARTIES), Log.empty()));
    return new Recording<>(
        "repair over " + inner + (indexed ? " with indexed locks" : ""),
        Codecs.repair(),
        keys,
        (party, verifier) -> repair.apply(verifier).party(keys.signer(party)),
        message ->
            message instanceof dev.unfork.impl.repair.Message.Inner it
                ? Option.some(ledgers.computeIfAbsent(it.execution(), ledger))
                : Option.none(),
        play(RepairProtocol.DEFINITION, plan));
  }

  /** The simulations hide this detector's messages, so it runs here, around the wrapper. */
  private static Recording<Dispatch<Message>, Sighting<Message, Event>> closedBox() {
    Keys keys = Scheme.IDEAL.keys(PARTIES);
    Committee all = Committee.ofSize(PARTIES);
    Execution first = new Execution(keys.chain(Resilience.THIRDS), 1, all, Log.empty());
    Wrapper wrapper = new Wrapper(new Tendermint(1), first, all.members().toList(), 2);
    Codec<Message> codec = Codecs.wrapper();
    Recording<Dispatch<Message>, Sighting<Message, Event>> run =
        new Recording<>(
            "closed box",
            Codecs.closedBox(codec),
            keys,
            (party, verifier) ->
                new ClosedBox<>(
                        new Instance(chain(keys, verifier, Resilience.THIRDS), 1, all),
                        member -> wrapper.party(keys.signer(member)),
                        digests(codec))
                    .party(keys.signer(party)),
            message -> Option.none(),
            new Recording.Tape<>());
    playInTurn(run, all.members().toList());
    return run;
  }

  static <M> Function<M, Digest> digests(Codec<M> codec) {
    return message -> Encoding.of(HexFormat.of().formatHex(codec.encode(message))).digest();
  }

  private static <M, E> void playInTurn(Recording<M, E> run, List<PartyId> members) {
    Map<PartyId, Party<M, E>> parties = members.toMap(id -> id, run::first).toJavaMap();
    List<Input<M>> due = List.of(new Input.Submit<>(new Transaction("a")));
    for (int time = 0; time < 4; time++) {
      List<Input<M>> next = List.empty();
      for (PartyId party : members) {
        for (Input<M> input : due.append(new Input.Tick<>())) {
          Step<M, E> step = parties.get(party).step(input);
          parties.put(party, step.next());
          run.tape().input(0, party, input);
          step.events().forEach(event -> run.tape().event(0, party, event));
          step.broadcast().forEach(message -> run.tape().sent(0, party, message));
          next = next.appendAll(step.broadcast().map(it -> new Input.Receive<>(party, it)));
        }
      }
      due = next;
    }
  }

  private static OpenProtocol open(String inner, int delta) {
    return inner.equals("tendermint") ? new Tendermint(delta) : new HotStuff(delta);
  }

  private static Chain chain(Keys keys, Verifier verifier, Resilience resilience) {
    return new Keys(keys.signers(), verifier).chain(resilience);
  }

  private static Execution at(Execution first, int number) {
    return new Execution(first.chain(), number, first.committee(), Log.empty());
  }

  private static <P extends Record> P plan(
      Protocol<P> protocol, int parties, String inner, Scheme scheme, long seed) {
    return protocol
        .simulation()
        .generate(
            seed,
            new ParameterOverrides(
                Optional.of(parties),
                Optional.empty(),
                Optional.empty(),
                java.util.List.of(),
                Optional.ofNullable(inner),
                Optional.of(scheme)));
  }

  @SuppressWarnings("unchecked")
  private static <P extends Record, M, E> Recording.Tape<M, E> play(Protocol<P> protocol, P plan) {
    Recording.Tape<M, E> tape = new Recording.Tape<>();
    ((Simulation<P, ?, Observer<M, E>>) protocol.simulation())
        .observe(plan, Optional.empty(), tape);
    return tape;
  }
}
