package dev.unfork.properties.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.Tuple2;
import io.vavr.collection.List;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/**
 * Version 1 of the format: each line of the file has a codec, some bytes and their meaning. With
 * -Dunfork.rewrite a line is added for each new kind. None is ever changed, since journals and
 * peers rely on it.
 */
class GoldenBytesTest {
  private static final Path FILE = Path.of("src/test/resources/codec/version-1.txt");
  private static final HexFormat HEX = HexFormat.of();

  record Line(Family family, byte[] bytes, String meaning) {
    Object value() {
      return family.codec().decode(bytes).getOrElseThrow(() -> new AssertionError(meaning));
    }
  }

  static List<Line> lines() throws IOException {
    return List.ofAll(Files.readAllLines(FILE))
        .map(line -> line.split(" ", 3))
        .map(words -> new Line(Family.named(words[0]), HEX.parseHex(words[1]), words[2]));
  }

  @Test
  void theBytesMeanWhatTheyAlwaysHave() throws IOException {
    for (Line line : lines()) {
      assertThat(Fields.show(line.value())).isEqualTo(line.meaning);
      assertThat(line.family.codec().encode(line.value())).isEqualTo(line.bytes).startsWith(1);
    }
  }

  @Test
  void everyKindAndConstantHasALine() throws IOException {
    Set<String> missing = new java.util.TreeSet<>();
    Family.ALL.forEach(family -> possible(family.name(), family.type(), missing));
    lines().forEach(line -> missing.removeAll(present(line.family, line.value())));
    if (Boolean.getBoolean("unfork.rewrite")) {
      addLines(missing);
    }
    assertThat(missing).as("kinds with no line, which -Dunfork.rewrite adds").isEmpty();
  }

  @Test
  void everyMessageOfTheReferenceIsOfSomeCodec() throws IOException {
    List<Class<?>> messages =
        ImplClasses.ALL
            .filter(type -> type.isInterface() && type.getSimpleName().endsWith("Message"))
            .flatMap(ImplClasses::implementing);
    assertThat(messages.size()).isGreaterThan(50);
    assertThat(lines().flatMap(line -> Fields.find(Object.class, line.value())))
        .<Class<?>>extracting(Object::getClass)
        .containsAll(messages);
  }

  @Test
  void everyFieldIsInTheBytes() throws IOException {
    for (Line line : lines()) {
      Object value = line.value();
      for (Change change : Change.allOf(value)) {
        for (Object other : change.result().get().filter(it -> !Fields.same(it, value))) {
          assertThat(line.family.codec().encode(other))
              .as("%s of %s", change.path(), line.meaning)
              .isNotEqualTo(line.bytes);
        }
      }
    }
  }

  /** Each field that a value of the type can have, and each kind or constant that can be in it. */
  private static void possible(String place, Type type, Set<String> found) {
    Class<?> raw = Generator.erase(type);
    if (Iterable.class.isAssignableFrom(raw)) {
      List.of(((ParameterizedType) type).getActualTypeArguments())
          .forEach(item -> possible(place, item, found));
    } else if (raw.isEnum()) {
      List.of((Object[]) raw.getEnumConstants()).forEach(it -> found.add(nameOf(place, it)));
    } else if (ImplClasses.includes(raw) && raw.isInterface()) {
      ImplClasses.implementing(raw).forEach(kind -> possible(placeOf(raw), kind, found));
    } else if (ImplClasses.includes(raw)
        && found.add(place + " " + ImplClasses.nameOf(raw))
        && !Fields.isAtom(raw)) {
      Fields.given(raw).forEach(it -> possible(placeOf(it), it.getGenericType(), found));
    }
  }

  private static Set<String> present(Family family, Object value) {
    Set<String> found = new HashSet<>();
    present(family.name(), family.type(), value, found);
    return found;
  }

  private static void present(String place, Type type, Object value, Set<String> found) {
    Class<?> raw = Generator.erase(type);
    if (value instanceof Iterable<?> items) {
      Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
      for (Object item : items) {
        List<Object> parts = item instanceof Tuple2 ? Fields.partsOf(item) : List.of(item);
        parts.forEachWithIndex((part, index) -> present(place, arguments[index], part, found));
      }
    } else if (ImplClasses.includes(value.getClass())) {
      // Two fields with one value could change places unseen.
      List<Object> parts =
          Fields.isAtom(value.getClass()) ? List.empty() : Fields.partsOf(value).map(Fields::show);
      if (parts.distinct().size() == parts.size()) {
        found.add(nameOf(raw.isInterface() ? placeOf(raw) : place, value));
      }
      if (Fields.isComposite(value) && !Fields.isAtom(value.getClass())) {
        Fields.given(value.getClass())
            .forEach(it -> present(placeOf(it), it.getGenericType(), Fields.get(it, value), found));
      }
    }
  }

  private static String placeOf(Class<?> union) {
    return ImplClasses.nameOf(union);
  }

  private static String placeOf(Field field) {
    return ImplClasses.nameOf(field.getDeclaringClass()) + "." + field.getName();
  }

  private static String nameOf(String place, Object value) {
    return place + " " + (value instanceof Enum ? value : ImplClasses.nameOf(value.getClass()));
  }

  private static void addLines(Set<String> missing) throws IOException {
    Random random = new Random(1);
    for (Family family : Family.ALL) {
      for (Object value : List.range(0, 5_000).map(index -> family.generate(random))) {
        if (missing.removeAll(present(family, value))) {
          String bytes = HEX.formatHex(family.codec().encode(value));
          String line = String.join(" ", family.name(), bytes, Fields.show(value)) + "\n";
          Files.writeString(FILE, line, java.nio.file.StandardOpenOption.APPEND);
        }
      }
    }
  }
}
