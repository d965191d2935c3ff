package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.node.Message;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.process.ExactJson;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Alters one message, by up to three small changes at any depth. They keep its shape, since a
 * program rejects nonsense before it gets to its rules.
 */
final class Mutator {
  private static final int ATTEMPTS = 8;
  private static final int MOST_CHARS = 200_000;

  private final Corpus corpus;
  private final SeededRandom how;
  private final SeededRandom with;
  private final List<PartyId> keys;
  private final int parties;
  private final String author;
  private final JsonNode original;
  private final ArrayNode holder;
  private final List<Substitution> substitutions = new ArrayList<>();
  private boolean namedAnother;

  /**
   * One for a copy of the message.
   *
   * @param how chooses the changes and their places, so that its seed is a recipe
   * @param with chooses the values
   * @param keys the faulty, with the sender first
   */
  Mutator(
      JsonNode original,
      Corpus corpus,
      SeededRandom how,
      SeededRandom with,
      List<PartyId> keys,
      int parties) {
    this.original = original;
    this.corpus = corpus;
    this.how = how;
    this.with = with;
    this.keys = keys;
    this.parties = parties;
    this.author = corpus.author();
    this.holder = Wire.array(List.of(original.<JsonNode>deepCopy()));
  }

  /**
   * The altered message, which may by chance be the original.
   *
   * @param invents whether to add a transaction too, since a rival block with the same ones would
   *     leave the logs alike
   */
  JsonNode mutate(Resigning resigning, boolean invents) {

    boolean signsOuter = how.chance(0.88);
    int wanted = how.oneOf(1, 1, 1, 1, 2, 2, 3);
    for (int attempt = 0; attempt < ATTEMPTS && wanted > 0; attempt++) {
      wanted -= change() ? 1 : 0;
    }
    if (invents) {
      addTransaction(holder.path(0));
    }
    resigning.applyTo(holder.path(0), corpus, keys, signsOuter && !namedAnother);
    return size(holder, 0) > MOST_CHARS ? original : holder.path(0);
  }

  /** The values that it has replaced, for later messages that are to agree with this one. */
  List<Substitution> substitutions() {
    return substitutions;
  }

  /**
   * Adds one to the outermost list of strings that is in no other list, and says whether there is
   * any.
   */
  private boolean addTransaction(JsonNode node) {
    for (JsonNode part : node) {
      if (part instanceof ArrayNode list && list.path(0).isTextual()) {
        list.insert(how.chance(0.6) ? 0 : list.size(), invent("", with));
        return true;
      }
    }
    return node.valueStream().filter(JsonNode::isObject).anyMatch(this::addTransaction);
  }

  private boolean change() {
    Site site = site();
    JsonNode value = site.value();
    int choice = how.between(1, 10);
    if (value.isIntegralNumber() && choice <= 6) {
      return step(site);
    } else if (value.isArray() && !Site.isTuple(value) && choice <= 7) {
      ListMutator lists = new ListMutator(corpus, how, with, keys, parties);
      return choice <= 2 && value.path(0).isObject()
          ? lists.assemble(site, holder)
          : lists.change(site);
    } else if (value.has(author) && choice <= 2) {
      return rename(site);
    }
    return value.isObject() && (choice <= 4 || site.depth() == 0) ? splice(site) : replace(site);
  }

  /** A walk down from the top. Each field is as likely as another, however much is in it. */
  private Site site() {
    Site site = Site.of(holder);
    while (true) {
      List<Site> parts = site.parts(author);
      if (parts.isEmpty() || how.chance(site.depth() == 0 ? 0.1 : parts.size() == 1 ? 0.3 : 0.5)) {
        return site;
      }
      site = (site.value().isArray() ? with : how).pick(parts);
    }
  }

  private boolean step(Site site) {
    int step = how.chance(0.85) ? how.oneOf(1, 1, -1) : how.oneOf(2, -2, parties, 10 * parties);
    return put(
        site, ExactJson.number(site.value().bigIntegerValue().add(BigInteger.valueOf(step))));
  }

  private boolean replace(Site site) {
    JsonNode old = site.value();
    int source = how.between(1, 10);
    List<JsonNode> others =
        seen(site, source).stream().filter(it -> !it.equals(old) && !it.isMissingNode()).toList();
    if (!others.isEmpty() && !(source == 2 && old.isTextual() && site.parent().isArray())) {
      return put(site, Corpus.recent(with, others));
    } else if (old.isBoolean()) {
      return put(site, BooleanNode.valueOf(!old.asBoolean()));
    }
    // A type that nobody knows would only have the message dropped.
    boolean isType = old.asText().equals(new Message(site.parent()).kind());
    return old.isTextual() && !isType && put(site, invent(old.asText(), with));
  }

  /** Values for a place: mostly those of its key, or of its field in objects of the same shape. */
  private List<JsonNode> seen(Site site, int source) {
    JsonNode old = site.value();
    if (source == 1 && old.isValueNode()) {
      return corpus.like(old);
    } else if (source <= 4 && old.isObject()) {
      return List.copyOf(corpus.shapedLike(old));
    } else if (source > 4 && site.parent().isObject() && old.isTextual()) {
      return corpus.shapedLike(site.parent()).stream()
          .map(it -> it.path(site.field()))
          .distinct()
          .toList();
    }
    return corpus.under(site.key());
  }

  /** A string that nobody has used: another transaction, or a hash with another end. */
  static JsonNode invent(String like, SeededRandom random) {
    if (like.length() <= 4) {
      return TextNode.valueOf("x" + random.between(5, 9));
    }
    int end = like.length() - 1;
    return TextNode.valueOf(like.substring(0, end) + (like.charAt(end) == '0' ? '1' : '0'));
  }

  private boolean put(Site site, JsonNode fresh) {
    JsonNode old = site.value();
    // Small numbers and constants stand in many places by chance.
    boolean rare = old.isTextual() || old.isContainerNode() && !old.isEmpty();
    String key = rare || old.isNumber() && how.chance(0.3) ? "" : site.field();
    Substitution substitution = new Substitution(old.deepCopy(), fresh, key, how.chance(0.45));
    if (how.chance(0.65) && (rare || site.parent().isObject())) {
      substitution.applyTo(holder, author);
    }
    site.set(fresh);
    substitutions.add(substitution);
    return true;
  }

  private boolean splice(Site site) {
    ObjectNode object = (ObjectNode) site.value();
    List<ObjectNode> others =
        corpus.shapedLike(object).stream().filter(other -> !other.equals(object)).toList();
    if (others.isEmpty()) {
      return false;
    }
    ObjectNode other = Corpus.recent(with, others);
    boolean changed = false;
    for (Map.Entry<String, JsonNode> field : object.properties()) {
      JsonNode value = other.path(field.getKey());
      if (how.chance(0.5) && !value.isMissingNode() && !value.equals(field.getValue())) {
        field.setValue(value.deepCopy());
        changed = true;
      }
    }
    return changed;
  }

  private boolean rename(Site site) {
    boolean own = how.chance(0.6);
    namedAnother |= !own;
    PartyId name = own ? with.pick(keys) : new PartyId(with.between(1, parties + 1));
    Resigning.sign(site.value(), author, name);
    return true;
  }

  // Parts of messages that are put into each other could grow without end.
  private static long size(JsonNode node, int depth) {
    long size =
        depth > ExactJson.MAX_NESTING / 2
            ? MOST_CHARS
            : node.isTextual() ? node.asText().length() : 8;
    for (JsonNode child : node) {
      size += size(child, depth + 1);
    }
    return size;
  }
}
