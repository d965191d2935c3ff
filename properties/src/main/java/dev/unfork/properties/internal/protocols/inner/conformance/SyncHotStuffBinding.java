package dev.unfork.properties.internal.protocols.inner.conformance;

import static dev.unfork.models.internal.tla.TlaValue.struct;

import dev.unfork.impl.certifiable.Certifier;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.crypto.Signatures;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Reaction;
import dev.unfork.impl.synchotstuff.internal.Certificate;
import dev.unfork.impl.synchotstuff.internal.Member;
import dev.unfork.impl.synchotstuff.internal.Proposal;
import dev.unfork.impl.synchotstuff.internal.SignedCommit;
import dev.unfork.impl.synchotstuff.internal.SyncHotStuffProtocol;
import dev.unfork.impl.synchotstuff.internal.ViewMessage;
import dev.unfork.impl.synchotstuff.internal.ViewState;
import dev.unfork.models.internal.tla.TlaValue;
import dev.unfork.properties.internal.engine.conformance.Binding;
import dev.unfork.properties.internal.engine.conformance.Steps;
import dev.unfork.properties.internal.engine.conformance.Terms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The members of Sync HotStuff, as module ShownSyncHotStuff shows them. One tick is a whole turn.
 *
 * <p>In a replay a member is sent only what makes it take its steps. That it does what it must with
 * the others' messages is checked in the other direction.
 */
final class SyncHotStuffBinding extends Binding<Member> {
  private final Members members;
  private final SyncHotStuffProtocol protocol;
  private final SyncHotStuffAdversary adversary;

  SyncHotStuffBinding(Members members, SyncHotStuffProtocol protocol) {
    this.members = members;
    this.protocol = protocol;
    this.adversary = new SyncHotStuffAdversary(members);
  }

  @Override
  protected Member start(PartyId party) {
    return (Member) protocol.certifier(members.execution(), members.keys().signer(party));
  }

  @Override
  protected List<TlaValue> take(List<TlaValue> steps) {
    PartyId by = Terms.by(steps.get(0));
    Member before = party(by);
    List<InnerMessage> inbox = new ArrayList<>();
    steps.stream()
        .takeWhile(step -> List.of("Enter", "Vote", "Quit").contains(Steps.action(step)))
        .forEach(step -> inbox.addAll(causeOf(step)));
    Reaction<Certifier> reaction = tick(before, inbox);
    parties.put(by, (Member) reaction.next());
    List<TlaValue> taken = show(reaction);
    if ("Enter".equals(Steps.action(steps.get(0)))) {
      TlaValue openings =
          TlaValue.set(
              steps.get(0).getAll("openings"), offer -> opening(before, steps.get(0), offer));
      taken.set(0, ((TlaValue.Struct) taken.get(0)).with("openings", openings));
    }
    reaction.broadcast().forEach(adversary::overhear);
    return taken;
  }

  private List<InnerMessage> causeOf(TlaValue step) {
    int view = step.get("state").getInt("view");
    return switch (Steps.action(step)) {
      case "Enter" -> List.of(adversary.certificate(step.get("certificate")));
      case "Vote" -> propose(view, step.get("log"), step.get("certificate"));
      default -> adversary.equivocations(view);
    };
  }

  private List<InnerMessage> propose(int view, TlaValue log, TlaValue parent) {
    return adversary.proposal(view, Terms.log(log), adversary.certificate(parent)).stream()
        .<InnerMessage>map(proposal -> new ViewMessage.Vote(proposal, Signatures.none()))
        .toList();
  }

  /** Whether a copy of the member that enters a view votes for opening it on a certificate. */
  private TlaValue opening(Member member, TlaValue entry, TlaValue offer) {
    TlaValue parent = offer.get("parent");
    List<InnerMessage> inbox = new ArrayList<>(causeOf(entry));
    inbox.addAll(propose(entry.get("state").getInt("view"), parent.get("log"), parent));
    boolean votes = tick(member, inbox).broadcast().exists(ViewMessage.Vote.class::isInstance);
    return struct("parent", parent).with("allowed", votes);
  }

  int viewOf(PartyId member) {
    return party(member).state().view();
  }

  /** Writes down a member's turn, and gives what it sends. */
  List<InnerMessage> turn(PartyId member, List<InnerMessage> inbox) {
    Reaction<Certifier> reaction = tick(party(member), inbox);
    parties.put(member, (Member) reaction.next());
    recorded.addAll(show(reaction));
    return reaction.broadcast().toJavaList();
  }

  void endRound() {
    recorded.add(step("Tick", 0, Log.empty()));
  }

  private static Reaction<Certifier> tick(Member member, List<InnerMessage> inbox) {
    Certifier next = member;
    for (InnerMessage message : inbox) {
      next = next.receive(message).next();
    }
    return next.tick();
  }

  /** The steps of a turn, from what it has sent. A lone blame or a passed-on witness is none. */
  private List<TlaValue> show(Reaction<Certifier> turn) {
    Member member = (Member) turn.next();
    int by = member.self().id().number();
    TlaValue view = struct().with("view", member.state().view());
    List<TlaValue> steps = new ArrayList<>();
    TlaValue.Struct end = step("Wait", by, Log.empty());
    for (InnerMessage message :
        turn.broadcast().sorted(Comparator.comparingInt(SyncHotStuffBinding::committedLength))) {
      if (message instanceof Certificate lock) {
        steps.add(
            step("Enter", by, lock.log()).with("certificate", toSpec(lock)).with("state", view));
      } else if (message instanceof ViewMessage.Vote vote) {
        Proposal proposal = vote.proposal();
        steps.add(
            step("Vote", by, proposal.log())
                .with("certificate", toSpec(proposal.parent()))
                .with("state", view));
      } else if (message instanceof ViewMessage.Equivocation
          || message instanceof ViewMessage.Blame blame && isMajority(blame.signatures())) {
        steps.add(step("Quit", by, Log.empty()).with("state", view));
      } else if (message instanceof SignedCommit commit && !isMajority(commit.signatures())) {
        end = step("Commit", by, commit.log());
      }
    }
    steps.add(end.with("state", stateOf(member)));
    return steps;
  }

  /** Of several commits in one turn, the specification shows the longest. */
  private static int committedLength(InnerMessage message) {
    return message instanceof SignedCommit commit ? commit.log().length() : 0;
  }

  private boolean isMajority(Signatures signatures) {
    return members.execution().committee().isMajority(signatures.signers());
  }

  private static TlaValue stateOf(Member member) {
    ViewState state = member.state();
    TlaValue timers =
        TlaValue.set(
            state.commitTimers(),
            timer -> struct("log", Terms.of(timer._1())).with("left", timer._2() - member.now()));
    return struct("timers", timers)
        .with("view", state.view())
        .with("lock", toSpec(state.lock()))
        .with("leaves", state.leaves().map(round -> round - member.now()).getOrElse(-1L));
  }

  private static TlaValue toSpec(Certificate certificate) {
    return SyncHotStuffAdversary.toSpec(certificate.view(), certificate.log());
  }

  private static TlaValue.Struct step(String action, int by, Log log) {
    return struct("log", Terms.of(log)).with("action", action).with("by", by);
  }
}
