package dev.unfork.properties.internal.protocols.repair;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.chained.Certified;
import dev.unfork.impl.chained.Decision;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Signer;
import dev.unfork.impl.repair.Accusation;
import dev.unfork.impl.repair.Event;
import dev.unfork.impl.repair.Link;
import dev.unfork.impl.repair.Message;
import dev.unfork.impl.repair.Repair;
import dev.unfork.impl.repair.Vote;
import dev.unfork.impl.scripted.Scripted;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Codec;
import io.vavr.collection.List;
import java.util.Optional;
import java.util.function.BiFunction;

/** The messages and events of Algorithm 1 over the scripted protocol, as JSON. */
record RepairCodec(Cluster cluster) implements Codec<Message, Event> {
  private static final String DECLARATION = Repair.RESERVED + "expel";

  /** Each comes after a field {@code by}, which names the channel. */
  sealed interface Form extends Wire.Message {}

  record Pending(Transaction transaction) implements Form {}

  private record Request(Transaction transaction, Log execution) implements Form {}

  record Certificate(Log execution, Log log, List<PartyId> backers, boolean forged)
      implements Form {}

  record Verdict(@JsonUnwrapped Proof proof) implements Form {}

  @JsonTypeName("accusation")
  record Accused(@JsonUnwrapped Proof proof) implements Form {}

  record Status(int serial, Endorsement vote, List<Endorsement> support) implements Form {}

  record Fetch(PartyId to, int skip, int count, Log branch) implements Form {}

  record Blocks(PartyId to, int skip, Log branch, List<Block> links) implements Form {}

  record Endorsement(PartyId by, int marker, Log branch, boolean forged) {}

  record Proof(PartyId culprit, Log execution, boolean forged) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION)
  sealed interface Block {}

  record Ordinary(Log log, List<PartyId> backers, boolean forged) implements Block {}

  record Declaration(List<Proof> accusations) implements Block {}

  private record Committed(Log branch) implements Wire.Event {}

  private record StronglyCommitted(Log branch) implements Wire.Event {}

  private record Joined(Log branch) implements Wire.Event {}

  @Override
  public List<Record> parts(Optional<PartyId> sender, Message message) {
    return List.of(form(message));
  }

  @Override
  public List<ObjectNode> encode(Optional<PartyId> sender, Message message) {
    ObjectNode json = Wire.object().put("by", sender.orElseThrow().number());
    return List.of(json.<ObjectNode>setAll(Wire.write(form(message))));
  }

  @Override
  public boolean namesChannel() {
    return true;
  }

  @Override
  public Message decode(JsonNode json) {
    return sign(Wire.read(json, Form.class));
  }

  @Override
  public Optional<Record> report(Event event) {
    if (event instanceof Event.Committed committed) {
      return Optional.of(new Committed(committed.branch()));
    } else if (event instanceof Event.StronglyCommitted strong) {
      return Optional.of(new StronglyCommitted(strong.branch()));
    }
    return event instanceof Event.Joined joined
        ? Optional.of(new Joined(joined.execution()))
        : Optional.empty();
  }

  private Record form(Message message) {
    if (message instanceof Message.Pending it) {
      return new Pending(it.transaction());
    } else if (message instanceof Accusation it) {
      return new Accused(form(it));
    } else if (message instanceof Message.Status it) {
      return new Status(it.serial(), form(it.vote()), it.support().map(this::form));
    } else if (message instanceof Message.Fetch it) {
      return new Fetch(it.to(), it.skip(), it.count(), it.branch());
    } else if (message instanceof Message.Blocks it) {
      List<Block> links = along(it.branch(), it.skip(), it.links(), this::form);
      return new Blocks(it.to(), it.skip(), it.branch(), links);
    }
    Message.Inner inner = (Message.Inner) message;
    Log root = inner.execution();
    if (inner.payload() instanceof ScriptedChain.Verdict it) {
      return new Verdict(form(new Accusation(it.culprit(), root, it)));
    } else if (inner.payload() instanceof Scripted.Request it) {
      return new Request(it.transaction(), root);
    }
    Ordinary it = form((Scripted.Certificate) inner.payload(), root);
    return new Certificate(root, it.log, it.backers, it.forged);
  }

  private Message sign(Form form) {
    if (form instanceof Pending it) {
      return new Message.Pending(it.transaction);
    } else if (form instanceof Accused it) {
      return sign(it.proof);
    } else if (form instanceof Verdict it) {
      return new Message.Inner(it.proof.execution, sign(it.proof).proof());
    } else if (form instanceof Certificate it) {
      return new Message.Inner(
          it.execution, certify(new Ordinary(it.log, it.backers, it.forged), it.execution));
    } else if (form instanceof Status it) {
      return new Message.Status(it.serial, sign(it.vote), it.support.map(this::sign));
    } else if (form instanceof Fetch it) {
      return new Message.Fetch(it.to, it.branch, it.skip, it.count);
    }
    Blocks it = (Blocks) form;
    return new Message.Blocks(
        it.to, it.branch, it.skip, along(it.branch, it.skip, it.links, this::link));
  }

  /** Maps each link with the branch that it ends. The last is {@code skip} below the tip. */
  private static <A, B> List<B> along(
      Log branch, int skip, List<A> links, BiFunction<A, Log, B> map) {
    int below = branch.length() - skip - links.size();
    return links.zipWithIndex((link, k) -> map.apply(link, branch.take(below + k + 1)));
  }

  private Block form(Link link, Log branch) {
    return link instanceof Link.Ordinary ordinary
        ? form((Scripted.Certificate) ordinary.certified().proof(), rootOf(branch))
        : new Declaration(((Link.Declaration) link).accusations().map(this::form));
  }

  private Link link(Block block, Log branch) {
    if (block instanceof Declaration it) {
      return new Link.Declaration(it.accusations.map(this::sign));
    }
    Log root = rootOf(branch);
    Decision decision = ScriptedChain.decision(logOf(branch), logOf(root).length());
    return new Link.Ordinary(new Certified(decision, certify((Ordinary) block, root)));
  }

  private Ordinary form(Scripted.Certificate it, Log root) {
    Ordinary plain = new Ordinary(it.log(), it.backers().toList(), false);
    return new Ordinary(plain.log, plain.backers, !certify(plain, root).equals(it));
  }

  private Scripted.Certificate certify(Ordinary it, Log root) {
    return Scripted.Certificate.sign(
        cluster.execution(root), it.log, it.backers.toSortedSet(), referee(it.forged));
  }

  private Proof form(Accusation it) {
    boolean forged = !sign(new Proof(it.culprit(), it.execution(), false)).equals(it);
    return new Proof(it.culprit(), it.execution(), forged);
  }

  private Accusation sign(Proof it) {
    return new Accusation(
        it.culprit,
        it.execution,
        ScriptedChain.Verdict.sign(
            cluster.execution(it.execution), it.culprit, referee(it.forged)));
  }

  private Endorsement form(Vote it) {
    return new Endorsement(
        it.signer(), it.marker(), it.branch(), !it.isAuthentic(cluster.repair().chain()));
  }

  private Vote sign(Endorsement it) {
    return Vote.sign(
        cluster.repair().chain(), it.branch, it.marker, Wire.key(cluster.keys(), it.by, it.forged));
  }

  private Signer referee(boolean forged) {
    return Wire.key(cluster.keys(), cluster.setup().referee(), forged);
  }

  private static Log rootOf(Log branch) {
    return branch.take(branch.transactions().lastIndexWhere(RepairCodec::declares) + 1);
  }

  private static Log logOf(Log branch) {
    return Log.empty().appendAll(branch.transactions().filter(name -> !declares(name)));
  }

  private static boolean declares(Transaction name) {
    return name.payload().startsWith(DECLARATION);
  }
}
