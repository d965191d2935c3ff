package dev.unfork.properties.internal.codec;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.CryptoBytes;
import dev.unfork.impl.crypto.Signature;
import io.vavr.Tuple;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.collection.SortedSet;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeSet;
import io.vavr.control.Option;
import java.lang.reflect.Field;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A value with one of its fields changed, at any depth.
 *
 * @param result nothing if a constructor refuses it
 */
record Change(String path, Supplier<Option<Object>> result) {
  /** Changes each atom in a few ways, and cuts and reverses each collection. */
  static List<Change> allOf(Object value) {
    return allOf(value, Change::neighbours, true);
  }

  /** Puts each of these signatures in the place of each that the value holds. */
  static List<Change> ofSignatures(Object value, List<Signature> others) {
    return allOf(
        value, atom -> atom instanceof Signature ? List.narrow(others) : List.empty(), false);
  }

  private static List<Change> allOf(
      Object value, Function<Object, List<Object>> atoms, boolean cuts) {
    boolean items = value instanceof Iterable || value instanceof Tuple2;
    if (!items && (Fields.isAtom(value.getClass()) || !Fields.isComposite(value))) {
      return atoms.apply(value).remove(value).map(other -> new Change("", () -> Option.of(other)));
    }
    List<Field> fields = items ? List.empty() : Fields.given(value.getClass());
    List<Object> parts = items ? Fields.partsOf(value) : fields.map(it -> Fields.get(it, value));
    List<Change> changes = List.empty();
    for (int index : List.range(0, parts.size())) {
      String step = items ? "[" + index + "]" : "." + fields.get(index).getName();
      for (Change inner : allOf(parts.get(index), atoms, cuts)) {
        Supplier<Option<Object>> whole =
            () -> inner.result.get().flatMap(part -> like(value, parts.update(index, part)));
        changes = changes.prepend(new Change(step + inner.path, whole));
      }
      if (cuts && value instanceof Iterable) {
        changes =
            changes.prepend(new Change(step + " cut", () -> like(value, parts.removeAt(index))));
      }
    }
    return cuts && value instanceof List && parts.size() > 1
        ? changes.prepend(new Change(" reversed", () -> like(value, parts.reverse())))
        : changes;
  }

  @SuppressWarnings("unchecked")
  private static Option<Object> like(Object old, List<Object> parts) {
    Comparator<Object> natural = (one, other) -> ((Comparable<Object>) one).compareTo(other);
    if (old instanceof Option) {
      return Option.some(parts.headOption());
    } else if (old instanceof Tuple2) {
      return Option.some(Tuple.of(parts.get(0), parts.get(1)));
    } else if (old instanceof io.vavr.collection.Map) {
      return Option.some(TreeMap.ofEntries(natural, parts.map(it -> (Tuple2<?, ?>) it)));
    } else if (old instanceof SortedSet) {
      return Option.some(TreeSet.ofAll(natural, parts));
    }
    return old instanceof List ? Option.some(parts) : Fields.make(old.getClass(), parts);
  }

  private static List<Object> neighbours(Object atom) {
    if (atom instanceof Integer number) {
      return List.of(number + 1, number - 1, -1, Integer.MIN_VALUE, Integer.MAX_VALUE);
    } else if (atom instanceof Long number) {
      return List.of(number + 1, number - 1, -1L, Long.MIN_VALUE, Long.MAX_VALUE);
    } else if (atom instanceof Boolean flag) {
      return List.of(!flag);
    } else if (atom instanceof String text) {
      return List.of(text + "'", "");
    } else if (atom instanceof Enum<?> constant) {
      return List.of((Object[]) constant.getDeclaringClass().getEnumConstants());
    } else if (atom instanceof PartyId) {
      return List.of(1, 2, 3, 4, Integer.MAX_VALUE).map(PartyId::new);
    } else if (atom instanceof Log log) {
      Log cut = log.take(log.length() - 1);
      Transaction other = new Transaction("'");
      return List.of(cut, cut.append(other), log.append(other));
    } else if (atom instanceof Digest it) {
      return List.of(
          new Digest(it.first() ^ 1, it.second(), it.third(), it.fourth()),
          new Digest(it.first(), it.second(), it.third(), it.fourth() ^ 1));
    }
    return atom instanceof Signature signature
        ? flips(CryptoBytes.of(signature), CryptoBytes::signature)
        : flips(CryptoBytes.of((Coin.Share) atom), CryptoBytes::share);
  }

  /** One bit in each part: a secret or a point, a signer, a content or a challenge, and the end. */
  private static List<Object> flips(byte[] bytes, Function<byte[], Object> read) {
    return List.of(1, 10, 40, bytes.length - 1)
        .filter(index -> index > 0 && index < bytes.length)
        .flatMap(
            index -> {
              byte[] flipped = bytes.clone();
              flipped[index] ^= 1;
              return io.vavr.control.Try.of(() -> read.apply(flipped));
            });
  }
}
