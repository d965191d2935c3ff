package dev.unfork.properties.internal.codec;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Ed25519;
import dev.unfork.impl.crypto.IdealCoin;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.detection.internal.openbox.AnnotatedMessage;
import dev.unfork.impl.detection.internal.openbox.OpenBoxProof;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Forest;
import dev.unfork.properties.internal.engine.keys.Scheme;
import io.vavr.collection.List;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Random;
import java.util.function.Supplier;

/** Makes any value that the Java types allow. It knows nothing of the schemas. */
final class Generator {
  private static final List<Long> EDGES =
      List.of(63L, 64L, -65L, 1L << 31, (1L << 31) - 1, Long.MIN_VALUE, Long.MAX_VALUE);
  private static final List<String> TEXTS = List.of("", "a", "b", "c", "é€", "\0", "\ud800", "😀");
  private static final Coin.Share REAL_SHARE =
      Scheme.ED25519.coin(1, 1, 1).keys().head().share(Log.empty().digest());

  private final Random random;
  private int depth;

  Generator(Random random) {
    this.random = random;
  }

  static Class<?> erase(Type type) {
    if (type instanceof TypeVariable<?> variable) {
      return variable.getName().equals("M") ? InnerMessage.class : Command.class;
    }
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  Object of(Type type) {
    Class<?> raw = erase(type);
    if (Iterable.class.isAssignableFrom(raw)) {
      return collection(raw, ((ParameterizedType) type).getActualTypeArguments());
    } else if (raw.isEnum()) {
      return pick(List.of((Object[]) raw.getEnumConstants()));
    }
    return atom(raw).getOrElse(() -> composite(raw));
  }

  private Object composite(Class<?> type) {
    if (type.isInterface()) {
      return of(pick(ImplClasses.implementing(type)));
    }
    depth++;
    Option<Object> made =
        Fields.make(type, Fields.given(type).map(field -> of(field.getGenericType())));
    depth--;
    return made.filter(Generator::canBeSent).getOrElse(() -> composite(type));
  }

  private static boolean canBeSent(Object value) {
    return !(value instanceof AnnotatedMessage outer && outer.message() instanceof AnnotatedMessage)
        && !(value instanceof AnnotatedMessage other && other.message() instanceof OpenBoxProof)
        && !(value instanceof Committee it && it.members().exists(id -> it.stakeOf(id) < 1));
  }

  private Object collection(Class<?> type, Type[] arguments) {
    int size = depth > 6 ? 0 : random.nextInt(type == Option.class ? 2 : 3);
    List<Object> items = List.range(0, size).map(index -> of(arguments[0]));
    if (type == Option.class) {
      return items.headOption();
    } else if (type == List.class) {
      return items;
    }
    TreeSet<PartyId> parties = TreeSet.ofAll(items.map(PartyId.class::cast));
    return type == SortedSet.class
        ? parties
        : parties.toSortedMap(id -> id, id -> of(arguments[1]));
  }

  private Option<Object> atom(Class<?> type) {
    return Option.of(
        switch (type.getSimpleName()) {
          case "int" -> Integer.valueOf((int) number());
          case "long", "Long" -> Long.valueOf(number());
          case "boolean" -> Boolean.valueOf(random.nextBoolean());
          case "String" -> pick(TEXTS);
          case "Log" -> Log.empty().appendAll(some(4, () -> new Transaction(pick(TEXTS))));
          case "Digest" -> digest();
          case "Signature" -> signature();
          case "Share" -> random.nextBoolean() ? REAL_SHARE : idealShare();
          case "Forest" -> forest();
          default -> null;
        });
  }

  private long number() {
    return random.nextInt(5) == 0 ? pick(EDGES) : random.nextInt(7) - 1;
  }

  private Digest digest() {
    return Encoding.of("any").add(random.nextInt(1000)).digest();
  }

  private Signature signature() {
    byte[] bytes = new byte[pick(List.of(0, 3, 64))];
    random.nextBytes(bytes);
    return random.nextInt(3) > 0
        ? Ed25519.signature(bytes)
        : new IdealSignatures(number()).signer((PartyId) of(PartyId.class)).sign(digest());
  }

  private Coin.Share idealShare() {
    return IdealCoin.deal(number(), 2, 1).keys().last().share(digest());
  }

  /** Only one that a server could hold has bytes. */
  private Forest forest() {
    int size = random.nextInt(8);
    Supplier<Certificate> chain =
        () ->
            new Certificate(
                (Command) of(Command.class), Option.some(number()), some(3, this::digest));
    return new Forest(
        size,
        List.range(0, Integer.bitCount(size)).map(index -> digest()),
        some(3, this::number).toMap(id -> id, id -> some(2, chain).prepend(chain.get())));
  }

  private <T> List<T> some(int bound, Supplier<T> item) {
    return List.range(0, random.nextInt(bound)).map(index -> item.get());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
