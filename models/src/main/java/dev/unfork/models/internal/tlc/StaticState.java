package dev.unfork.models.internal.tlc;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.ResourceBundle;
import java.util.Set;
import java.util.regex.Pattern;
import org.checkerframework.checker.nullness.qual.Nullable;

/** The static fields of some classes and all that they refer to, saved so as to be put back. */
final class StaticState {
  /** The JDK's packages whose objects are saved too. The JVM must be told to open them. */
  static final List<String> OPENED = List.of("java.util", "java.util.concurrent.atomic");

  /**
   * The JDK's other classes in TLC's fields, which carry nothing from one job to the next: values,
   * formats, logs, locals of threads that have ended, and two that only a cluster or an off-heap
   * set of fingerprints would use.
   */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "java\\.lang\\.(Object|String|Boolean|Integer|Number|Enum|Class|ThreadLocal)"
              + "|java\\.math\\.BigInteger|java\\.text\\.\\w+Format|java\\.io\\.PrintStream"
              + "|java\\.util\\.(regex\\.Pattern|logging\\.Logger)|jdk\\.(jfr|internal\\.loader)\\..*"
              + "|java\\.util\\.concurrent\\.(ThreadPoolExecutor|Phaser)");

  private interface Undo {
    void run() throws IllegalAccessException;
  }

  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<Undo> undos = new ArrayList<>();
  private boolean whole = true;

  private StaticState() {}

  static StaticState of(List<Class<?>> classes) throws IllegalAccessException {
    StaticState state = new StaticState();
    for (Class<?> type : classes) {
      state.saveFields(type, type, true);
    }
    return state;
  }

  /** Puts it back. False if some object was neither saved nor known to be harmless. */
  boolean restore() throws IllegalAccessException {
    for (Undo undo : undos) {
      undo.run();
    }
    return whole;
  }

  private void save(@Nullable Object object) throws IllegalAccessException {
    if (object == null || object instanceof ResourceBundle || !seen.add(object)) {
      return;
    }
    if (object.getClass().isArray()) {
      saveElements(object);
      return;
    }
    for (Class<?> type = object.getClass();
        type != null && !HARMLESS.matcher(type.getName()).matches();
        type = type.getSuperclass()) {
      saveFields(type, object, false);
    }
  }

  @SuppressWarnings("nullness:argument") // An element gets back what it had, which may be null.
  private void saveElements(Object array) throws IllegalAccessException {
    int length = Array.getLength(array);
    Object copy = Array.newInstance(array.getClass().getComponentType(), length);
    System.arraycopy(array, 0, copy, 0, length);
    undos.add(() -> System.arraycopy(copy, 0, array, 0, length));
    if (array instanceof Object[] elements) {
      for (Object element : elements) {
        save(element);
      }
    }
  }

  @SuppressWarnings("nullness:argument") // So does a field.
  private void saveFields(Class<?> type, Object owner, boolean statics)
      throws IllegalAccessException {
    for (Field field : type.getDeclaredFields()) {
      if (Modifier.isStatic(field.getModifiers()) != statics) {
        continue;
      }
      if (!field.trySetAccessible()) {
        whole = false;
        continue;
      }
      Object value = field.get(owner);
      if (!Modifier.isFinal(field.getModifiers())) {
        undos.add(() -> field.set(owner, value));
      }
      if (!field.getType().isPrimitive()) {
        save(value);
      }
    }
  }
}
