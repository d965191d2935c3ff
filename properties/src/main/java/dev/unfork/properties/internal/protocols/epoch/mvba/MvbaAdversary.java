package dev.unfork.properties.internal.protocols.epoch.mvba;

import dev.unfork.impl.agreement.AgreementMessage;
import dev.unfork.impl.agreement.internal.MvbaInstance;
import dev.unfork.impl.agreement.internal.MvbaMessage;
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
public final class MvbaAdversary {
  /** They fall silent after this view, since more than t of them could go on for ever. */
  public static final int LAST_VIEW = 30;

  /** The keys of a faulty party. */
  public record Accomplice(Signer signer, Coin.Key key) {}

  /**
   * How they go about it.
   *
   * @param stingy whether, in odd views, they hide their locks until a party has voted, and their
   *     finishes from all but one
   */
  public record Tactics(boolean equivocate, boolean stingy) {}

  /** The network, as far as they use it. */
  public interface Wires {
    /** Sends a message of a faulty party. */
    void send(PartyId from, PartyId to, MvbaMessage speech);

    /** The leader of a view is known. The test picks what would tell others of its proposal. */
    void exposed(Predicate<AgreementMessage> ofLeader);
  }

  private record Bid(PartyId origin, Value value, MvbaMessage.Round round) {}

  private static final class View {
    private final Map<Bid, Signatures> bids = new LinkedHashMap<>();
    private final List<MvbaMessage.Certificate> hidden = new ArrayList<>();
    private io.vavr.collection.Map<PartyId, Coin.Share> shares = io.vavr.collection.TreeMap.empty();
    private Signatures release = Signatures.none();
    private boolean tossed;
    private boolean proposed;
  }

  private final MvbaInstance forum;
  private final List<Accomplice> faulty;
  private final List<PartyId> correct;
  private final Tactics tactics;
  private final Wires wires;
  private final Map<Integer, View> views = new HashMap<>();
  private final List<Value> favourites = new ArrayList<>();

  /** For an agreement that has not begun. */
  public MvbaAdversary(
      MvbaInstance forum,
      List<Accomplice> faulty,
      List<PartyId> correct,
      Tactics tactics,
      Wires wires) {
    this.forum = forum;
    this.faulty = faulty;
    this.correct = correct;
    this.tactics = tactics;
    this.wires = wires;
  }

  /** Proposes a value in the first view, valid or not, and again in later ones. */
  public void offer(Value value) {
    favourites.add(value);
    propose(new MvbaMessage.Propose(1, value, MvbaMessage.Justification.NONE), correct);
  }

  /**
   * Proposes one value to half of the correct parties, if it is to equivocate, and another to all.
   */
  public void offer(Value toHalf, Value toAll) {
    if (tactics.equivocate) {
      propose(
          new MvbaMessage.Propose(1, toHalf, MvbaMessage.Justification.NONE),
          correct.subList(0, correct.size() / 2));
    }
    offer(toAll);
  }

  /** Sees what a correct party has sent. */
  public void observe(PartyId from, AgreementMessage message) {
    int number = message.view();
    if (number > LAST_VIEW) {
      return;
    }
    View view = view(number);
    if (message instanceof MvbaMessage.Propose propose) {
      endorse(number, from, MvbaMessage.Round.LOCK, propose.value());
      if (number > 1 && !view.proposed) {
        view.proposed = true;
        proposeAgain(propose);
      }
    } else if (message instanceof MvbaMessage.Lock lock) {
      endorse(number, from, MvbaMessage.Round.FINISH, lock.certificate().value());
    } else if (message instanceof MvbaMessage.Endorse endorse) {
      count(view, from, endorse);
    } else if (message instanceof MvbaMessage.Toss toss) {
      view.shares = view.shares.put(from, toss.share());
      toss(number, view);
    } else if (message instanceof MvbaMessage.No no) {
      view.release = upToQuorum(view.release, from, no.signature());
      view.hidden.forEach(lock -> wires.send(lock.origin(), from, new MvbaMessage.Lock(lock)));
    }
  }

  private View view(int number) {
    View known = views.get(number);
    if (known != null) {
      return known;
    }
    View view = new View();
    views.put(number, view);
    view.release = signedByAll(forum.release(number));
    for (Accomplice party : faulty) {
      PartyId id = party.signer.id();
      Coin.Share share = party.key.share(forum.toss(number));
      view.shares = view.shares.put(id, share);
      tell(id, correct, new MvbaMessage.Toss(number, share));
      tell(
          id,
          isStingy(number) && tactics.equivocate ? List.of() : correct,
          new MvbaMessage.No(number, party.signer.sign(forum.release(number))));
    }
    toss(number, view);
    return view;
  }

  private void toss(int number, View view) {
    if (!view.tossed) {
      for (PartyId leader : forum.leader(number, view.shares)) {
        view.tossed = true;
        wires.exposed(
            message ->
                message instanceof MvbaMessage.Certified certified
                    && certified.view() == number
                    && certified.certificate().origin().equals(leader));
      }
    }
  }

  // A party endorses the first of these that passes, so the boldest goes first.
  private void proposeAgain(MvbaMessage.Propose model) {
    io.vavr.collection.List<Signatures> releases =
        io.vavr.collection.List.range(1, model.view()).map(earlier -> view(earlier).release);
    for (Value value : favourites) {
      propose(
          new MvbaMessage.Propose(model.view(), value, MvbaMessage.Justification.NONE), correct);
      propose(new MvbaMessage.Propose(model.view(), value, model.justification()), correct);
      propose(
          new MvbaMessage.Propose(
              model.view(), value, new MvbaMessage.Justification(Option.none(), releases)),
          correct);
    }
    propose(model, correct);
  }

  private void propose(MvbaMessage.Propose propose, List<PartyId> audience) {
    for (Accomplice party : faulty) {
      open(propose.view(), new Bid(party.signer.id(), propose.value(), MvbaMessage.Round.LOCK));
      tell(party.signer.id(), audience, propose);
    }
  }

  private void open(int number, Bid bid) {
    view(number)
        .bids
        .computeIfAbsent(
            bid, b -> signedByAll(forum.endorsement(number, b.origin, b.round, b.value)));
  }

  private void count(View view, PartyId from, MvbaMessage.Endorse endorse) {
    for (Map.Entry<Bid, Signatures> entry : List.copyOf(view.bids.entrySet())) {
      Bid bid = entry.getKey();
      if (bid.origin.equals(endorse.origin())
          && bid.round == endorse.round()
          && entry.getValue().signers().size() < forum.quorum()
          && forum
              .verifier()
              .verifies(
                  from,
                  forum.endorsement(endorse.view(), bid.origin, bid.round, bid.value),
                  endorse.signature())) {
        Signatures all = upToQuorum(entry.getValue(), from, endorse.signature());
        view.bids.put(bid, all);
        if (all.signers().size() == forum.quorum()) {
          show(view, bid, new MvbaMessage.Certificate(endorse.view(), bid.origin, bid.value, all));
        }
      }
    }
  }

  private void show(View view, Bid bid, MvbaMessage.Certificate certificate) {
    if (bid.round == MvbaMessage.Round.FINISH) {
      List<PartyId> audience = isStingy(certificate.view()) ? correct.subList(0, 1) : correct;
      tell(bid.origin, audience, new MvbaMessage.Finish(certificate));
      tell(bid.origin, audience, new MvbaMessage.Decide(certificate));
      return;
    }
    open(certificate.view(), new Bid(bid.origin, bid.value, MvbaMessage.Round.FINISH));
    tell(bid.origin, correct, new MvbaMessage.Decide(certificate));
    if (isStingy(certificate.view())) {
      view.hidden.add(certificate);
      tell(
          bid.origin,
          correct.subList(0, tactics.equivocate ? 1 : 0),
          new MvbaMessage.Yes(certificate));
    } else {
      tell(bid.origin, correct, new MvbaMessage.Lock(certificate));
    }
  }

  // In the view after, they help those on who have not heard of a decision.
  private boolean isStingy(int number) {
    return tactics.stingy && number % 2 == 1;
  }

  private void endorse(int number, PartyId origin, MvbaMessage.Round round, Value value) {
    Digest content = forum.endorsement(number, origin, round, value);
    for (Accomplice party : faulty) {
      wires.send(
          party.signer.id(),
          origin,
          new MvbaMessage.Endorse(number, origin, round, party.signer.sign(content)));
    }
  }

  private Signatures signedByAll(Digest content) {
    Signatures all = Signatures.none();
    for (Accomplice party : faulty) {
      all = upToQuorum(all, party.signer.id(), party.signer.sign(content));
    }
    return all;
  }

  private Signatures upToQuorum(Signatures some, PartyId signer, Signature signature) {
    return some.signers().size() < forum.quorum()
        ? some.and(Signatures.of(signer, signature))
        : some;
  }

  private void tell(PartyId from, List<PartyId> audience, MvbaMessage speech) {
    audience.forEach(to -> wires.send(from, to, speech));
  }
}
