package dev.unfork.properties.internal.engine.blind;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import dev.unfork.properties.internal.engine.process.ExactJson;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Alters one message, by up to three small changes at any depth. They keep its shape, since a
 * program rejects nonsense before it gets to its rules.
 */
final class Mutator {
  private static final int ATTEMPTS = 8;
  private static final int OUTER = 3;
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

  /** The altered message, which may by chance be the original. */
  JsonNode mutate(Resigning resigning) {

    boolean signsOuter = how.chance(0.88);
    int wanted = how.oneOf(1, 1, 1, 1, 2, 2, 3);
    for (int attempt = 0; attempt < ATTEMPTS && wanted > 0; attempt++) {
      wanted -= change() ? 1 : 0;
    }
    resigning.applyTo(holder.path(0), corpus, keys, signsOuter && !namedAnother);
    return size(holder, 0) > MOST_CHARS ? original : holder.path(0);
  }

  /** The values that it has replaced, for later messages that are to agree with this one. */
  List<Substitution> substitutions() {
    return substitutions;
  }

  private boolean change() {
    int choice = how.between(1, 100);
    if (choice <= 20) {
      return at(site -> site.value().isIntegralNumber(), this::step);
    } else if (choice <= 46) {
      return at(site -> site.value().isValueNode(), this::replace);
    } else if (choice <= 54) {
      return at(site -> site.depth() > 0 && site.value().isContainerNode(), this::replace);
    } else if (choice <= 66) {
      return at(site -> site.value().isObject(), this::splice);
    } else if (choice <= 83) {
      return at(site -> site.value().isArray(), site -> lists().change(site));
    } else if (choice <= 94) {
      return at(site -> site.value().path(0).isObject(), site -> lists().assemble(site, holder));
    }
    return at(site -> site.value().has(author), this::rename);
  }

  private ListMutator lists() {
    return new ListMutator(corpus, how, with, keys);
  }

  /** Each field is as likely as another, however long its list, but the outer ones more so. */
  private boolean at(Predicate<Site> fits, Predicate<Site> change) {
    Map<String, List<Site>> groups = new LinkedHashMap<>();
    for (Site site : Site.all(holder)) {
      boolean signature = site.key().equals(author) || Wire.FORGED.equals(site.key());
      if (!signature && fits.test(site)) {
        groups
            .computeIfAbsent(
                site.depth() < OUTER ? site.key() : "/" + site.key(), key -> new ArrayList<>())
            .add(site);
      }
    }
    if (groups.isEmpty()) {
      return false;
    }
    int last = groups.size() - 1;
    int group = how.between(0, how.chance(0.5) ? last : how.between(last / 2, last));
    return change.test(with.pick(List.copyOf(groups.values()).get(group)));
  }

  private boolean step(Site site) {
    int step = how.chance(0.85) ? how.oneOf(1, 1, -1) : how.oneOf(2, -2, parties, 10 * parties);
    return put(
        site, ExactJson.number(site.value().bigIntegerValue().add(BigInteger.valueOf(step))));
  }

  private boolean replace(Site site) {
    JsonNode old = site.value();
    int source = how.between(1, 10);
    List<JsonNode> seen = corpus.under(site.key());
    if (source == 1 && old.isValueNode()) {
      seen = corpus.like(old);
    } else if (source > 4 && site.parent().isObject()) {
      seen =
          corpus.shapedLike(site.parent()).stream()
              .map(it -> it.path(site.field()))
              .distinct()
              .toList();
    }
    List<JsonNode> others =
        seen.stream().filter(it -> !it.equals(old) && !it.isMissingNode()).toList();
    if (!others.isEmpty() && !(source == 2 && old.isTextual())) {
      return put(site, Corpus.recent(with, others));
    } else if (old.isBoolean()) {
      return put(site, BooleanNode.valueOf(!old.asBoolean()));
    }
    return old.isTextual() && put(site, invent(old.asText(), with));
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
