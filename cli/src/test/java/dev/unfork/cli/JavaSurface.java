package dev.unfork.cli;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All that a user's source or class file can depend on in a class. */
final class JavaSurface {
  private static final int VISIBLE = Modifier.PUBLIC | Modifier.PROTECTED;

  private JavaSurface() {}

  /** Whether a user can name the class, and is meant to. */
  static boolean isApi(Class<?> type) {
    return (type.getModifiers() & VISIBLE) != 0
        && !(type.getPackageName() + ".").contains(".internal.")
        && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
  }

  static void add(Surface surface, String name, Class<?> type) {
    surface.add(name, kind(type) + parameters(type.getTypeParameters()));
    supertypes(type)
        .filter(parent -> isApi(erasure(parent)))
        .forEach(parent -> surface.add(name, "is a " + parent.getTypeName()));
    // A switch or a pattern depends on each of these lists as a whole.
    if (type.isRecord()) {
      surface.add(name, "components " + list(type.getRecordComponents(), RecordComponent::getName));
    }
    if (type.isEnum()) {
      surface.add(name, "constants " + list(type.getEnumConstants(), c -> ((Enum<?>) c).name()));
    } else if (type.isSealed()) {
      surface.add(
          name,
          Stream.of(type.getPermittedSubclasses())
              .map(child -> isApi(child) ? child.getName() : "hidden classes")
              .distinct()
              .sorted()
              .collect(Collectors.joining(", ", "permits ", "")));
    }
    visible(type.getDeclaredConstructors())
        .forEach(constructor -> surface.add(name, signature(constructor)));
    members(type.getFields(), type.getDeclaredFields())
        .forEach(field -> surface.add(name, signature(field)));
    members(type.getMethods(), type.getDeclaredMethods())
        .filter(method -> !isOfObject(method))
        .forEach(method -> add(surface, name, method, isExtensible(type)));
    if (isExtensible(type)) {
      surface.add(name, "can be extended");
    }
    if (visible(type.getDeclaredConstructors()).findAny().isPresent()
        && !Modifier.isAbstract(type.getModifiers())) {
      surface.add(name, "can be instantiated");
    }
  }

  private static void add(Surface surface, String name, Method method, boolean inherited) {
    boolean isFinal = inherited && Modifier.isFinal(method.getModifiers());
    surface.add(name, signature(method));
    if (isFinal) {
      surface.addRequirement(name, "no override of " + signature(method));
    } else if (inherited && Modifier.isAbstract(method.getModifiers())) {
      surface.addRequirement(name, signature(method));
    }
  }

  private static String kind(Class<?> type) {
    boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    String kind =
        type.isInterface()
            ? "interface"
            : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
    return Modifier.toString(type.getModifiers() & VISIBLE) + (inner ? " inner " : " ") + kind;
  }

  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface() || visible(type.getDeclaredConstructors()).findAny().isPresent());
  }

  private static Stream<Type> supertypes(Class<?> type) {
    return Stream.concat(
            Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(Objects::nonNull)
        .filter(
            parent ->
                parent != Object.class && parent != Record.class && erasure(parent) != Enum.class)
        .flatMap(parent -> Stream.concat(Stream.of(parent), supertypes(erasure(parent))));
  }

  private static Class<?> erasure(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  /** Inherited or not, but without what the JDK implements, which depends on its version. */
  private static <M extends Member> Stream<M> members(M[] inherited, M[] declared) {
    return Stream.concat(visible(inherited), visible(declared))
        .filter(
            member ->
                Modifier.isAbstract(member.getModifiers())
                    || member.getDeclaringClass().getName().startsWith("dev.unfork."));
  }

  private static <M extends Member> Stream<M> visible(M[] members) {
    return Stream.of(members)
        .filter(member -> (member.getModifiers() & VISIBLE) != 0 && !member.isSynthetic());
  }

  private static boolean isOfObject(Method method) {
    return Stream.of(Object.class.getMethods())
        .anyMatch(
            common ->
                common.getName().equals(method.getName())
                    && Arrays.equals(common.getParameterTypes(), method.getParameterTypes()));
  }

  private static String signature(Field field) {
    return Modifier.toString(field.getModifiers() & (VISIBLE | Modifier.STATIC | Modifier.FINAL))
        + " "
        + field.getGenericType().getTypeName()
        + " "
        + field.getName();
  }

  private static String signature(Constructor<?> constructor) {
    return signature(constructor, "new");
  }

  private static String signature(Method method) {
    return signature(method, method.getGenericReturnType().getTypeName() + " " + method.getName());
  }

  private static String signature(Executable code, String head) {
    return Modifier.toString(code.getModifiers() & (VISIBLE | Modifier.STATIC))
        + parameters(code.getTypeParameters())
        + " "
        + head
        + "("
        + list(code.getGenericParameterTypes(), Type::getTypeName)
        + (code.isVarArgs() ? "...)" : ")")
        + (code.getExceptionTypes().length == 0
            ? ""
            : " throws " + list(code.getGenericExceptionTypes(), Type::getTypeName));
  }

  private static String parameters(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : " <"
            + list(variables, v -> v + " extends " + list(v.getBounds(), Type::getTypeName))
            + ">";
  }

  private static <T> String list(T[] items, Function<T, String> name) {
    return Stream.of(items).map(name).collect(Collectors.joining(", "));
  }
}
