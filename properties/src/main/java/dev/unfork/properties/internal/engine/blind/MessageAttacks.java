package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.ClusterMove;
import dev.unfork.properties.internal.engine.cluster.ClusterSetup;
import dev.unfork.properties.internal.engine.cluster.Strategy;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.plan.Parties;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the faulty send beyond what their code does. Each run has a random few of these ways. */
final class MessageAttacks {
  private static final int MOST_STORIES = 2;
  private static final int AFTER_CRASH = 4;
  private static final int REWINDS = 4;

  /** A substitution that is kept up towards some parties, so that they get one consistent story. */
  private record Standing(Substitution substitution, List<PartyId> to, Resigning resigning) {}

  private final SeededRandom random;
  private final Corpus corpus;
  private final int parties;
  private final List<PartyId> victims;
  private final int salt;

  /** How often it alters a message of its own, one that it overhears, and an old one. */
  private final double ownRate;

  private final double heardRate;
  private final double replayRate;

  /** How many ways it alters each. */
  private final int versions;

  /** It attacks one in so many kinds of message. */
  private final int focus;

  private final boolean oneRecipe;
  private final boolean tellsAll;
  private final boolean echoes;
  private final boolean invents;
  private final boolean impersonates;
  private final boolean keepsStory;
  private final boolean grafts;
  private final boolean rewinds;

  /** For how long those who get an altered message are kept from comparing it with the others. */
  private final int secrecy;

  private final int duration;
  private int secretUntil;

  private final List<Standing> standing = new ArrayList<>();
  private List<ClusterMove> moves = new ArrayList<>();

  /**
   * Those of one run, which are aimed at the victims if there are any.
   *
   * @param keen whether to alter each message of its own, since there will be few chances
   */
  MessageAttacks(
      SeededRandom random, Corpus corpus, ClusterSetup setup, List<PartyId> victims, boolean keen) {
    this.random = random;
    this.corpus = corpus;
    this.parties = setup.parties();
    this.duration = setup.duration();
    this.victims = victims;
    this.salt = random.between(0, 1 << 30);
    this.ownRate = keen ? 1 : random.oneOf(0, 10, 30, 60, 100) / 100.0;
    this.heardRate = random.oneOf(0, 0, 0, 10, 30, 70) / 100.0;
    this.replayRate = random.oneOf(0, 0, 0, 10, 50) / 100.0;
    this.versions = keen ? random.oneOf(1, 1, 4, 8) : random.oneOf(1, 1, 2, 4);
    this.focus = keen ? 1 : random.oneOf(1, 1, 2, 3);
    this.oneRecipe = random.chance(0.25);
    this.tellsAll = random.chance(0.35);
    this.echoes = random.chance(keen ? 0.6 : 0.25);
    this.invents = keen && random.chance(0.5);
    this.impersonates = random.chance(0.12);
    this.keepsStory = random.chance(0.2);
    this.grafts = random.chance(0.25);
    this.rewinds = random.chance(keen ? 0.5 : 0.2);
    this.secrecy = random.chance(keen ? 0.5 : 0.15) ? setup.delta() * random.oneOf(2, 5, 10) : 0;
  }

  /** The moves after a timeslot, at the end of which some parties crash. */
  List<ClusterMove> react(
      Strategy.Timeslot slot, List<Strategy.Sent> fresh, List<PartyId> crashing) {
    moves = new ArrayList<>();
    for (Strategy.Sent sent : fresh) {
      boolean own = slot.faulty().contains(sent.from());
      standing.forEach(story -> keepUp(slot, sent, own, story));
      // Most of a protocol's rules are about its rare messages.
      double weight = Math.min(own ? 3 : 1, corpus.rarity(sent.message().kind()));
      if (own && sent.message().json().findValue(Wire.FORGED) != null) {
        resign(slot, sent);
      } else if (isInFocus(sent.message()) && random.chance(weight * (own ? ownRate : heardRate))) {
        alter(slot, sent, own, audience(slot));
      }
      if (grafts) {
        graft(slot, sent, own);
      }
      if (echoes && !own) {
        echo(slot, sent);
      }
    }
    if (!corpus.messages().isEmpty()) {
      if (random.chance(replayRate)) {
        replay(slot, audience(slot));
      }
      // What a node has forgotten, it may now answer otherwise.
      for (PartyId party : crashing) {
        IntStream.range(0, AFTER_CRASH).forEach(k -> replay(slot, List.of(party)));
      }
    }
    return moves;
  }

  private boolean isInFocus(Message message) {
    return focus == 1 || recipe(message).between(1, focus) == 1;
  }

  private SeededRandom recipe(Message message) {
    return new SeededRandom(31L * salt + message.kind().hashCode());
  }

  private List<PartyId> audience(Strategy.Timeslot slot) {
    return tellsAll
        ? slot.correct()
        : victims.isEmpty() ? random.audience(slot.correct()) : victims;
  }

  private void alter(Strategy.Timeslot slot, Strategy.Sent sent, boolean own, List<PartyId> to) {
    List<PartyId> keys = keys(slot, own ? sent.from() : random.pick(slot.faulty()));
    JsonNode original = sent.message().json();
    Set<JsonNode> made = new HashSet<>(Set.of(original));
    int wanted =
        own && corpus.rarity(sent.message().kind()) >= 1 ? versions : Math.min(2, versions);
    if (rewinds) {
      rewind(slot, original, own ? REWINDS : 1, keys, to, made);
    }
    for (int version = 0; version < wanted; version++) {
      SeededRandom how =
          oneRecipe
              ? new SeededRandom(version + recipe(sent.message()).between(0, 1 << 30))
              : random;
      Resigning resigning = how.pick(List.of(Resigning.values()));
      Mutator mutator = new Mutator(original, corpus, how, random, keys, parties);
      JsonNode altered = mutator.mutate(resigning, own && invents);
      if (made.add(altered)) {
        send(slot, keys.get(0), to, altered, original);
        if (keepsStory && !mutator.substitutions().isEmpty()) {
          standing.add(new Standing(mutator.substitutions().get(0), to, resigning));
          standing.subList(0, Math.max(0, standing.size() - MOST_STORIES)).clear();
        }
      }
    }
    if (own && made.size() > 1 && random.chance(0.75)) {
      withhold(slot, sent, to);
      conceal(slot, to);
    }
  }

  private void rewind(
      Strategy.Timeslot slot,
      JsonNode original,
      int tries,
      List<PartyId> keys,
      List<PartyId> to,
      Set<JsonNode> made) {
    for (int k = 0; k < tries; k++) {
      JsonNode stale = new Transplants(corpus, random).rewound(original).orElse(original);
      if (made.add(stale)) {
        Resigning.NONE.applyTo(stale, corpus, keys, true);
        send(slot, keys.get(0), to, stale, original);
      }
    }
  }

  /** Gives a part of a message back to its sender, or to others, inside another kind of message. */
  private void graft(Strategy.Timeslot slot, Strategy.Sent sent, boolean own) {
    for (Transplants.Graft graft : new Transplants(corpus, random).grafts(sent.message())) {
      List<PartyId> keys = keys(slot, own ? sent.from() : random.pick(slot.faulty()));
      List<PartyId> to = own || random.chance(0.3) ? audience(slot) : List.of(sent.from());
      Resigning.NONE.applyTo(graft.altered(), corpus, keys, true);
      send(slot, keys.get(0), to, graft.altered(), graft.original());
    }
  }

  private void conceal(Strategy.Timeslot slot, List<PartyId> told) {
    int next = slot.time() + 1;
    List<PartyId> rest = slot.correct().stream().filter(party -> !told.contains(party)).toList();
    if (secrecy > 0 && next >= secretUntil && next < duration && !rest.isEmpty()) {
      secretUntil = Math.min(duration, next + secrecy);
      moves.add(new ClusterMove.Hold(next, secretUntil, told, rest, "", 0));
      moves.add(new ClusterMove.Hold(next, secretUntil, rest, told, "", 0));
    }
  }

  /** A twin has quoted statements that nobody made, so the faulty sign them themselves. */
  private void resign(Strategy.Timeslot slot, Strategy.Sent sent) {
    List<PartyId> keys = keys(slot, sent.from());
    Resigning resigning = random.pick(List.of(Resigning.values()));
    JsonNode original = sent.message().json();
    JsonNode altered = original.deepCopy();
    resigning.applyTo(altered, corpus, keys, true);
    send(slot, sent.from(), audience(slot), altered, original);
  }

  private void keepUp(Strategy.Timeslot slot, Strategy.Sent sent, boolean own, Standing story) {
    JsonNode altered = sent.message().json().deepCopy();
    if (story.substitution.applyTo(altered, corpus.author())) {
      List<PartyId> keys = keys(slot, own ? sent.from() : random.pick(slot.faulty()));
      story.resigning.applyTo(altered, corpus, keys, !impersonates);
      send(slot, keys.get(0), story.to, altered, sent.message().json());
      if (own) {
        withhold(slot, sent, story.to);
      }
    }
  }

  /** The faulty agree with whatever a correct node says, which needs no knowledge of its hashes. */
  private void echo(Strategy.Timeslot slot, Strategy.Sent sent) {
    JsonNode original = sent.message().json();
    String author = corpus.author();
    if (original.has(author) && original.path(author).asInt() != sent.from().number()) {
      return;
    }
    List<PartyId> to = new ArrayList<>(sent.to().size() == 1 ? sent.to() : List.of(sent.from()));
    to = victims.contains(sent.from()) ? victims : salt % 3 == 0 ? slot.correct() : to;
    for (PartyId name :
        impersonates && original.has(author) ? Parties.upTo(parties) : slot.faulty()) {
      JsonNode copy = original.deepCopy();
      if (original.has(author)) {
        Resigning.sign(copy, author, name);
      } else {
        copy.forEach(part -> Resigning.sign(part, author, name));
      }
      if (!name.equals(sent.from())) {
        send(slot, slot.faulty().contains(name) ? name : slot.faulty().get(0), to, copy, original);
      }
    }
  }

  private void replay(Strategy.Timeslot slot, List<PartyId> to) {
    List<Strategy.Sent> all = corpus.messages();
    int oldest = random.chance(0.6) ? Math.max(0, all.size() - 4 * parties) : 0;
    Strategy.Sent old = all.get(random.between(oldest, all.size() - 1));
    if (random.chance(0.6)) {
      alter(slot, old, false, to);
    } else {
      PartyId from = slot.faulty().contains(old.from()) ? old.from() : random.pick(slot.faulty());
      moves.add(new ClusterMove.Send(slot.time() + 1, from, to, old.message().json(), null));
    }
  }

  private void send(
      Strategy.Timeslot slot, PartyId from, List<PartyId> to, JsonNode message, JsonNode original) {
    JsonNode signed = slot.resign().apply(from, message);
    moves.add(
        new ClusterMove.Send(
            slot.time() + 1, from, to, signed, signed.equals(original) ? null : original));
  }

  private void withhold(Strategy.Timeslot slot, Strategy.Sent sent, List<PartyId> to) {
    int now = slot.time();
    moves.add(
        new ClusterMove.Silence(now, now + 1, List.of(sent.from()), to, sent.message().kind()));
  }

  private static List<PartyId> keys(Strategy.Timeslot slot, PartyId sender) {
    return Stream.concat(Stream.of(sender), slot.faulty().stream()).distinct().toList();
  }
}
