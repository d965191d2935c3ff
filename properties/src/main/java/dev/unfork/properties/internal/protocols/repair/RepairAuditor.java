package dev.unfork.properties.internal.protocols.repair;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.inner.Instance;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.repair.Vote;
import dev.unfork.properties.internal.engine.audit.Assertion;
import dev.unfork.properties.internal.engine.audit.Audit;
import dev.unfork.properties.internal.engine.audit.Auditor;
import dev.unfork.properties.internal.protocols.inner.InnerAuditor;
import dev.unfork.properties.internal.protocols.inner.InnerScope;
import io.vavr.control.Option;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What the messages of branch repair claim. */
record RepairAuditor(Repair repair) implements Auditor<Message, Event> {
  private static final String DECLARATION = Repair.RESERVED + "expel ";

  @Override
  public void checkMessage(Audit audit, Message message, Iterable<Input.Receive<Message>> heard) {
    if (message instanceof Message.Inner inner) {
      check(
          audit,
          inner.execution(),
          inner.payload(),
          InnerScope.payloads(
              heard,
              given ->
                  given instanceof Message.Inner other
                          && other.execution().equals(inner.execution())
                      ? Option.some(other.payload())
                      : Option.none()));
    } else if (message instanceof Accusation accusation) {
      check(audit, accusation.execution(), accusation.proof(), List.of());
    } else if (message instanceof Message.Status status) {
      Vote own = status.vote();
      for (Vote vote : status.support().prepend(own)) {
        audit.signed(
            Committee.ofSize(repair.parties()),
            vote.signer(),
            vote.signature(),
            Assertion.of("vote", vote.branch(), vote.marker()));
      }
      IntStream.rangeClosed(own.marker() + 1, own.branch().length())
          .forEach(height -> audit.said(endorsement(own.branch().take(height))));
    } else if (message instanceof Message.Blocks blocks) {
      int first = blocks.branch().length() - blocks.skip() - blocks.links().size();
      blocks
          .links()
          .forEachWithIndex(
              (link, index) -> check(audit, blocks.branch().take(first + index), link));
    }
  }

  @Override
  public void checkEvent(Audit audit, Event event) {
    if (event instanceof Event.StronglyCommitted strong) {
      // The removed are faulty, so they count here as they do in the quorum.
      long endorsers =
          audit.backing(Committee.ofSize(repair.parties()), endorsement(strong.branch()));
      audit.require(
          2 * endorsers > repair.parties() + repair.mostFaulty(),
          "strongly commits what too few endorse",
          strong.log());
    } else if (event instanceof Event.Convicted convicted) {
      audit.accuses(convicted.accusation().culprit());
    } else if (event instanceof Event.Committed committed) {
      committed.expelled().forEach(audit::accuses);
      audit.names(Assertion.of("branch", committed.branch()), Assertion.of("log", committed.log()));
    }
  }

  private void check(Audit audit, Log parent, Link link) {
    if (link instanceof Link.Ordinary ordinary) {
      int declared =
          parent.transactions().lastIndexWhere(name -> name.payload().startsWith(DECLARATION));
      check(audit, parent.take(declared + 1), ordinary.certified().proof(), List.of());
    } else {
      ((Link.Declaration) link)
          .accusations()
          .forEach(
              accusation -> check(audit, accusation.execution(), accusation.proof(), List.of()));
    }
  }

  // A proof of guilt is judged among all replicas, whoever its execution has expelled.
  private void check(Audit audit, Log root, InnerMessage message, Iterable<InnerMessage> heard) {
    Assertion name = Assertion.of("root", root);
    if (message instanceof ScriptedChain.Verdict verdict) {
      audit.refereed(verdict.signature(), Assertion.of("verdict", name, verdict.culprit()));
    } else if (message instanceof ClosedBoxChain.Boxed boxed) {
      ClosedBoxAuditor.checkSigned(
          audit, Committee.ofSize(repair.parties()), name, boxed.dispatch());
    } else {
      Committee all = Committee.ofSize(repair.parties());
      Committee members =
          InnerAuditor.isProofOfGuilt(message)
              ? all
              : all.without(all.members().filter(party -> isExpelled(party, root)));
      InnerAuditor.check(
          audit,
          new InnerScope(name, new Instance(repair.chain(), 1, members), Optional.empty(), heard),
          message);
    }
  }

  private static boolean isExpelled(PartyId party, Log root) {
    return root.transactions()
        .exists(
            name ->
                name.payload().startsWith(DECLARATION)
                    && (name.payload() + " ").contains(" " + party + " "));
  }

  private static Assertion endorsement(Log block) {
    return Assertion.of("endorses", block);
  }
}
