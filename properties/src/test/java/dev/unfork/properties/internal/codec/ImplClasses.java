package dev.unfork.properties.internal.codec;

import io.vavr.collection.List;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** All classes of the reference, found from its sources so that none can be forgotten. */
final class ImplClasses {
  private static final String PREFIX = "dev.unfork.impl.";
  private static final Path SOURCES = Path.of("../impl/src/main/java");

  static final List<Class<?>> ALL = scan();

  private static final ClassValue<List<Class<?>>> IMPLEMENTATIONS =
      new ClassValue<>() {
        @Override
        protected List<Class<?>> computeValue(Class<?> type) {
          return ALL.filter(each -> !each.isInterface() && type.isAssignableFrom(each));
        }
      };

  private ImplClasses() {}

  static List<Class<?>> implementing(Class<?> type) {
    return IMPLEMENTATIONS.get(type);
  }

  static boolean includes(Class<?> type) {
    return type.getName().startsWith(PREFIX);
  }

  /** Such as {@code wrapper.Message.Votes} or {@code tendermint.Polka}. */
  static String nameOf(Class<?> type) {
    return type.getName().replace(PREFIX, "").replace(".internal.", ".").replace('$', '.');
  }

  static Class<?> named(String name) {
    return ALL.filter(type -> nameOf(type).equals(name)).single();
  }

  /** Calls a method that its package keeps to itself. The target of a static one is its class. */
  static <T> T call(Class<T> result, Object target, String name, Object... arguments) {
    Class<?> type = target instanceof Class<?> given ? given : target.getClass();
    Method method =
        List.of(type.getDeclaredMethods())
            .filter(it -> it.getName().equals(name) && it.getParameterCount() == arguments.length)
            .single();
    try {
      method.setAccessible(true);
      return result.cast(method.invoke(target, arguments));
    } catch (ReflectiveOperationException failed) {
      throw new IllegalStateException(failed);
    }
  }

  private static List<Class<?>> scan() {
    try (Stream<Path> files = Files.walk(SOURCES)) {
      List<Class<?>> all = List.empty();
      for (Path file : files.toList()) {
        String name = List.ofAll(SOURCES.relativize(file)).mkString(".");
        if (name.endsWith(".java") && !name.endsWith("-info.java")) {
          Class<?> top = Class.forName(name.substring(0, name.length() - ".java".length()));
          all = all.prependAll(List.of(top.getNestMembers()));
        }
      }
      return all.sortBy(Class::getName);
    } catch (IOException | ClassNotFoundException unreadable) {
      throw new IllegalStateException(unreadable);
    }
  }
}
