package dev.unfork.properties.internal.protocols.epoch;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaMessage;
import dev.unfork.impl.agreement.internal.MvbaMessage.Certificate;
import dev.unfork.impl.agreement.internal.MvbaMessage.Justification;
import dev.unfork.impl.agreement.internal.MvbaMessage.Propose;
import dev.unfork.impl.agreement.internal.MvbaMessage.Round;
import dev.unfork.impl.agreement.internal.Value;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.crypto.Signer;
import io.vavr.control.Option;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The faulty parties in one agreement. They sign all that they are shown, propose values of their
 * own with and without the right to, and toss each coin as soon as the shares in sight allow.
 */
final class MvbaAdversary {
  /** They fall silent after this view, since more than t of them could go on for ever. */
  static final int LAST_VIEW = 30;

  /** The keys of a faulty party. */
  public record FaultyParty(Signer signer, Coin.Key key) {}

  /**
   * How they go about it.
   *
   * @param stingy whether, in odd views, they hide their locks until a party has voted, and their
   *     finishes from all but one
   */
  public record Tactics(boolean equivocate, boolean stingy) {}

  /** The network, as far as they use it. */
  public interface Transport {
    /** Sends a message of a faulty party. */
    void send(PartyId from, PartyId to, MvbaMessage message);

    /** The leader of a view is known. The test picks what would tell others of its proposal. */
    void exposed(Predicate<AgreementMessage> ofLeader);
  }

  private record Candidate(PartyId origin, Value value, Round round) {}

  private record Signed(Digest content, Signatures signatures) {}

  private static final class View {
    private final Map<Candidate, Signed> candidates = new LinkedHashMap<>();
    private final List<Certificate> hidden = new ArrayList<>();
    private io.vavr.collection.Map<PartyId, Coin.Share> shares = io.vavr.collection.TreeMap.empty();
    private Signatures release = Signatures.none();
    private boolean tossed;
    private boolean proposed;
  }

  private final MvbaInstance instance;
  private final List<FaultyParty> faulty;
  private final List<PartyId> correct;
  private final Tactics tactics;
  private final Transport transport;
  private final Map<Integer, View> views = new HashMap<>();
  private final List<Value> offered = new ArrayList<>();

  /** For an agreement that has not begun. */
  MvbaAdversary(
      MvbaInstance instance,
      List<FaultyParty> faulty,
      List<PartyId> correct,
      Tactics tactics,
      Transport transport) {
    this.instance = instance;
    this.faulty = faulty;
    this.correct = correct;
    this.tactics = tactics;
    this.transport = transport;
  }

  /** Proposes a value in the first view, valid or not, and again in later ones. */
  void offer(Value value) {
    offered.add(value);
    propose(new Propose(1, value, Justification.NONE), correct);
  }

  /**
   * Proposes one value to half of the correct parties, if it is to equivocate, and another to all.
   */
  void offer(Value toHalf, Value toAll) {
    if (tactics.equivocate) {
      propose(new Propose(1, toHalf, Justification.NONE), correct.subList(0, correct.size() / 2));
    }
    offer(toAll);
  }

  /** Sees what a correct party has sent. */
  void observe(PartyId from, AgreementMessage message) {
    int number = message.view();
    if (number > LAST_VIEW) {
      return;
    }
    View view = view(number);
    if (message instanceof Propose propose) {
      endorse(number, from, Round.LOCK, propose.value());
      if (number > 1 && !view.proposed) {
        view.proposed = true;
        proposeAgain(propose);
      }
    } else if (message instanceof MvbaMessage.Lock lock) {
      endorse(number, from, Round.FINISH, lock.certificate().value());
    } else if (message instanceof MvbaMessage.Endorse endorse) {
      count(view, from, endorse);
    } else if (message instanceof MvbaMessage.Toss toss) {
      view.shares = view.shares.put(from, toss.share());
      toss(number, view);
    } else if (message instanceof MvbaMessage.No no) {
      view.release = upToQuorum(view.release, from, no.signature());
      view.hidden.forEach(lock -> transport.send(lock.origin(), from, new MvbaMessage.Lock(lock)));
    }
  }

  private View view(int number) {
    View known = views.get(number);
    if (known != null) {
      return known;
    }
    View view = new View();
    views.put(number, view);
    Digest release = instance.release(number);
    view.release = signedByAll(release);
    for (FaultyParty party : faulty) {
      PartyId id = party.signer.id();
      Coin.Share share = party.key.share(instance.toss(number));
      view.shares = view.shares.put(id, share);
      tell(id, correct, new MvbaMessage.Toss(number, share));
      List<PartyId> audience = isStingy(number) && tactics.equivocate ? List.of() : correct;
      tell(id, audience, new MvbaMessage.No(number, party.signer.sign(release)));
    }
    toss(number, view);
    return view;
  }

  private void toss(int number, View view) {
    if (!view.tossed && view.shares.size() >= instance.coin().threshold()) {
      for (PartyId leader : instance.leader(number, view.shares)) {
        view.tossed = true;
        transport.exposed(
            message ->
                message instanceof MvbaMessage.Certified certified
                    && certified.view() == number
                    && certified.certificate().origin().equals(leader));
      }
    }
  }

  // A party endorses the first of these that passes, so the boldest goes first.
  private void proposeAgain(Propose model) {
    io.vavr.collection.List<Signatures> releases =
        io.vavr.collection.List.range(1, model.view()).map(earlier -> view(earlier).release);
    Justification released = new Justification(Option.none(), releases);
    for (Value value : offered) {
      for (Justification reason : List.of(Justification.NONE, model.justification(), released)) {
        propose(new Propose(model.view(), value, reason), correct);
      }
    }
    propose(model, correct);
  }

  private void propose(Propose propose, List<PartyId> audience) {
    for (FaultyParty party : faulty) {
      open(propose.view(), new Candidate(party.signer.id(), propose.value(), Round.LOCK));
      tell(party.signer.id(), audience, propose);
    }
  }

  private void open(int number, Candidate candidate) {
    view(number).candidates.computeIfAbsent(candidate, c -> signed(number, c));
  }

  private Signed signed(int number, Candidate candidate) {
    Digest content =
        instance.endorsement(number, candidate.origin, candidate.round, candidate.value);
    return new Signed(content, signedByAll(content));
  }

  private void count(View view, PartyId from, MvbaMessage.Endorse endorse) {
    int number = endorse.view();
    for (Map.Entry<Candidate, Signed> entry : new ArrayList<>(view.candidates.entrySet())) {
      Candidate candidate = entry.getKey();
      Signed before = entry.getValue();
      if (candidate.origin.equals(endorse.origin())
          && candidate.round == endorse.round()
          && before.signatures.signers().size() < instance.quorum()
          && instance.verifier().verifies(from, before.content, endorse.signature())) {
        Signatures all = upToQuorum(before.signatures, from, endorse.signature());
        entry.setValue(new Signed(before.content, all));
        if (all.signers().size() == instance.quorum()) {
          show(view, candidate, new Certificate(number, candidate.origin, candidate.value, all));
        }
      }
    }
  }

  private void show(View view, Candidate candidate, Certificate certificate) {
    if (candidate.round == Round.FINISH) {
      List<PartyId> audience = isStingy(certificate.view()) ? correct.subList(0, 1) : correct;
      tell(candidate.origin, audience, new MvbaMessage.Finish(certificate));
      tell(candidate.origin, audience, new MvbaMessage.Decide(certificate));
      return;
    }
    open(certificate.view(), new Candidate(candidate.origin, candidate.value, Round.FINISH));
    tell(candidate.origin, correct, new MvbaMessage.Decide(certificate));
    if (isStingy(certificate.view())) {
      view.hidden.add(certificate);
      List<PartyId> audience = correct.subList(0, tactics.equivocate ? 1 : 0);
      tell(candidate.origin, audience, new MvbaMessage.Yes(certificate));
    } else {
      tell(candidate.origin, correct, new MvbaMessage.Lock(certificate));
    }
  }

  // In the view after, they help those on who have not heard of a decision.
  private boolean isStingy(int number) {
    return tactics.stingy && number % 2 == 1;
  }

  private void endorse(int number, PartyId origin, Round round, Value value) {
    Digest content = instance.endorsement(number, origin, round, value);
    for (FaultyParty party : faulty) {
      Signature signature = party.signer.sign(content);
      transport.send(
          party.signer.id(), origin, new MvbaMessage.Endorse(number, origin, round, signature));
    }
  }

  private Signatures signedByAll(Digest content) {
    Signatures all = Signatures.none();
    for (FaultyParty party : faulty) {
      all = upToQuorum(all, party.signer.id(), party.signer.sign(content));
    }
    return all;
  }

  private Signatures upToQuorum(Signatures some, PartyId signer, Signature signature) {
    return some.signers().size() < instance.quorum() ? some.and(signer, signature) : some;
  }

  private void tell(PartyId from, List<PartyId> audience, MvbaMessage message) {
    for (int k = 0; k < audience.size(); k++) {
      transport.send(from, audience.get(k), message);
    }
  }
}
