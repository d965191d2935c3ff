package dev.unfork.properties.internal.codec;

import dev.unfork.impl.core.Digest;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.Coin;
import dev.unfork.impl.crypto.Signature;
import dev.unfork.impl.internal.Encoding;
import dev.unfork.impl.median.Forest;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Set;
import java.util.function.Consumer;

/** Takes values apart by reflection. It trusts neither their {@code equals} nor their schemas. */
final class Fields {
  private static final ClassValue<List<Field>> DECLARED =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields =
              List.of(type.getDeclaredFields()).filter(it -> !Modifier.isStatic(it.getModifiers()));
          fields.forEach(field -> field.setAccessible(true));
          return fields;
        }
      };

  private static final ClassValue<Constructor<?>> CONSTRUCTORS =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
          // A class may have a longer one that is also given what follows from the rest.
          List<Constructor<?>> all =
              List.of(type.getDeclaredConstructors()).sortBy(Constructor::getParameterCount);
          Constructor<?> chosen = type.isRecord() ? all.last() : all.head();
          chosen.setAccessible(true);
          return chosen;
        }
      };

  private Fields() {}

  static List<Field> declared(Class<?> type) {
    return DECLARED.get(type);
  }

  /** Those that the constructor takes. The rest, such as a digest, follow from them. */
  static List<Field> given(Class<?> type) {
    return declared(type).take(CONSTRUCTORS.get(type).getParameterCount());
  }

  static Object get(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException hidden) {
      throw new IllegalStateException(hidden);
    }
  }

  /** Nothing, if the constructor refuses these. */
  static Option<Object> make(Class<?> type, List<Object> arguments) {
    try {
      return Option.some(CONSTRUCTORS.get(type).newInstance(arguments.toJavaArray()));
    } catch (InvocationTargetException refused) {
      return Option.none();
    } catch (ReflectiveOperationException hidden) {
      throw new IllegalStateException(hidden);
    }
  }

  /** Whether they agree in every field at every depth, and in the order of every collection. */
  static boolean same(Object one, Object other) {
    Deque<Object> left = new ArrayDeque<>(Set.of(one));
    Deque<Object> right = new ArrayDeque<>(Set.of(other));
    while (!left.isEmpty()) {
      Object mine = left.pop();
      Object theirs = right.pop();
      if (mine != theirs) {
        partsOf(mine).forEach(left::push);
        partsOf(theirs).forEach(right::push);
        if (!headOf(mine).equals(headOf(theirs)) || left.size() != right.size()) {
          return false;
        }
      }
    }
    return true;
  }

  /** Shows a value, and all that is in it at any depth. */
  static void visit(Object value, Consumer<Object> visitor) {
    Deque<Object> due = new ArrayDeque<>(Set.of(value));
    while (!due.isEmpty()) {
      Object next = due.pop();
      visitor.accept(next);
      if (!isAtom(next.getClass())) {
        partsOf(next).forEach(due::push);
      }
    }
  }

  static <T> List<T> find(Class<T> type, Object value) {
    ArrayList<Object> found = new ArrayList<>();
    visit(value, found::add);
    return List.ofAll(found).filter(type::isInstance).map(type::cast);
  }

  /** Whether it is changed and shown as a whole. */
  static boolean isAtom(Class<?> type) {
    return type == Log.class
        || type == Digest.class
        || type == PartyId.class
        || Signature.class.isAssignableFrom(type)
        || Coin.Share.class.isAssignableFrom(type);
  }

  /** All fields with their names, in ASCII. Of a digest it gives only the ends. */
  static String show(Object value) {
    if (value instanceof String text) {
      return List.ofAll(text.toCharArray())
          .map(c -> c > ' ' && c < 127 ? c.toString() : "\\" + Integer.toHexString(c))
          .mkString("'", "", "'");
    } else if (value instanceof Digest || value instanceof PartyId) {
      return value.toString().replaceFirst("(.{4}).{56}", "$1..");
    } else if (value instanceof Iterable || value instanceof Tuple2 || value instanceof Log) {
      return partsOf(value).map(Fields::show).mkString("[", " ", "]");
    } else if (value instanceof Signature signature) {
      return show(signature.digest());
    } else if (value instanceof Coin.Share) {
      // Without the first field, whose text is Bouncy Castle's.
      return show(Encoding.of(partsOf(value).tail().mkString(" ")).digest());
    }
    return isComposite(value)
        ? given(value.getClass())
            .map(field -> field.getName() + "=" + show(get(field, value)))
            .mkString(value.getClass().getSimpleName() + "(", " ", ")")
        : value.toString();
  }

  static boolean isComposite(Object value) {
    return ImplClasses.includes(value.getClass()) && !(value instanceof Enum);
  }

  static List<Object> partsOf(Object value) {
    if (value instanceof Log log) {
      return log.transactions().map(Transaction::payload);
    } else if (value instanceof Forest forest) {
      // Its map has no order.
      return List.of(forest.size(), forest.roots(), forest.chains().toList().sortBy(Tuple2::_1));
    } else if (value instanceof Iterable<?> items) {
      return List.ofAll(items);
    } else if (value instanceof Tuple2<?, ?> pair) {
      return List.of(pair._1(), pair._2());
    }
    return isComposite(value)
        ? declared(value.getClass()).map(field -> get(field, value))
        : List.empty();
  }

  private static Object headOf(Object value) {
    if (value instanceof Iterable) {
      return Iterable.class;
    }
    return isComposite(value) || value instanceof Tuple2 ? value.getClass() : value;
  }
}
