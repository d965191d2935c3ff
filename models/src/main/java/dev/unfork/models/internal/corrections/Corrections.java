package dev.unfork.models.internal.corrections;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.MethodNode;

/** Makes the class files that correct the bundled TLC when they come first on its class path. */
public final class Corrections {
  private static final List<Class<?>> ALL =
      List.of(
          Actions.class,
          Arguments.class,
          Arithmetic.class,
          Meanings.class,
          Enabled.class,
          Functions.class,
          Products.class,
          Sets.class,
          Strings.class,
          TemporalFormulas.class);

  private static final List<Class<?>> HELPERS = List.of(Fields.class, Refusal.class, Uses.class);

  private Corrections() {}

  /**
   * The changed classes of TLC, and those that they call, by file name.
   *
   * @throws IllegalStateException if any correction does not fit
   */
  public static SortedMap<String, byte[]> classFiles() throws IOException {
    SortedMap<String, byte[]> files = patched(ALL);
    for (List<Class<?>> ours : List.of(ALL, HELPERS)) {
      for (Class<?> outer : ours) {
        for (Class<?> type : outer.getNestMembers()) {
          String name = type.getName().replace('.', '/');
          files.put(name + ".class", classFile(name));
        }
      }
    }
    return files;
  }

  /** The bytes of a class on our own class path, by its internal name. */
  public static byte[] classFile(String name) throws IOException {
    try (InputStream bytes = Corrections.class.getResourceAsStream("/" + name + ".class")) {
      if (bytes == null) {
        throw new IOException("there is no class " + name);
      }
      return bytes.readAllBytes();
    }
  }

  static SortedMap<String, byte[]> patched(List<Class<?>> corrections) throws IOException {
    Map<String, List<Hook>> byClass = new TreeMap<>();
    for (Class<?> type : corrections) {
      Method[] methods = type.getDeclaredMethods();
      Arrays.sort(methods, Comparator.comparing(Method::getName));
      for (Method method : methods) {
        for (Patch patch : method.getAnnotationsByType(Patch.class)) {
          for (String place : patch.in()) {
            String[] parts = place.split("\\.", 2);
            String owner = patch.of().replace('.', '/') + "/" + parts[0];
            byClass
                .computeIfAbsent(owner, first -> new ArrayList<>())
                .add(new Hook(owner, parts[1], patch, method));
          }
        }
      }
    }
    SortedMap<String, byte[]> files = new TreeMap<>();
    for (Map.Entry<String, List<Hook>> hooks : byClass.entrySet()) {
      files.put(hooks.getKey() + ".class", patched(classFile(hooks.getKey()), hooks.getValue()));
    }
    return files;
  }

  private static byte[] patched(byte[] original, List<Hook> hooks) {
    ClassReader reader = new ClassReader(original);
    // Given the reader, it copies the other methods without parsing them.
    ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
    List<FieldNode> fields = new ArrayList<>();
    List<Hook> applied = new ArrayList<>();
    reader.accept(
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public FieldVisitor visitField(
              int access, String name, String descriptor, String signature, Object value) {
            fields.add(new FieldNode(access, name, descriptor, signature, value));
            return super.visitField(access, name, descriptor, signature, value);
          }

          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] thrown) {
            MethodVisitor output = super.visitMethod(access, name, descriptor, signature, thrown);
            List<Hook> own = new ArrayList<>();
            for (Hook hook : hooks) {
              if (hook.isFor(name, descriptor) && (access & Opcodes.ACC_BRIDGE) == 0) {
                own.add(hook);
              }
            }
            if (own.isEmpty()) {
              return output;
            }
            return new MethodNode(Opcodes.ASM9, access, name, descriptor, signature, thrown) {
              @Override
              public void visitEnd() {
                for (Hook hook : own) {
                  hook.applyTo(this, fields);
                  applied.add(hook);
                }
                accept(output);
              }
            };
          }
        },
        0);
    for (Hook hook : hooks) {
      if (applied.stream().filter(other -> other == hook).count() != 1) {
        throw hook.misfit("is not exactly one method");
      }
    }
    return writer.toByteArray();
  }
}
