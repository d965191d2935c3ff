package dev.unfork.models.internal.corrections;

import java.lang.reflect.Method;
import org.checkerframework.checker.nullness.qual.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Puts the calls of one correction into one method of TLC. The JVM that loads the result verifies
 * that the types fit.
 *
 * @param owner the internal name of TLC's class
 * @param target the method's name, perhaps with the start of its descriptor
 */
record Hook(String owner, String target, Patch patch, Method correction) {
  private static final String OBJECT = "java/lang/Object";

  boolean isFor(String name, String descriptor) {
    return target.contains("(") ? (name + descriptor).startsWith(target) : name.equals(target);
  }

  /** Fails if the method has no place for it. */
  void applyTo(MethodNode method, Iterable<FieldNode> fields) {
    if (Patch.ENTRY.equals(patch.at())) {
      InsnList start = call(method, fields, method.instructions.getFirst());
      if (correction.getReturnType() != void.class) {
        start.add(returnUnlessNull(Type.getReturnType(method.desc)));
      }
      method.instructions.insert(start);
      return;
    }
    boolean found = false;
    for (AbstractInsnNode place : method.instructions.toArray()) {
      if (matches(place)) {
        found = true;
        method.instructions.insertBefore(place, call(method, fields, place));
        if (!Patch.EXIT.equals(patch.at())) {
          method.instructions.remove(place);
        }
      }
    }
    if (!found) {
      throw misfit("has no '" + patch.at() + "'");
    }
  }

  IllegalStateException misfit(String why) {
    return new IllegalStateException(
        "TLC is not the one that Unfork corrects: " + owner + "." + target + " " + why);
  }

  private boolean matches(AbstractInsnNode place) {
    int code = place.getOpcode();
    if (place instanceof MethodInsnNode call) {
      return patch.at().equals("call " + call.name)
          || patch.at().endsWith("." + call.name)
              && patch.at().equals("call " + simple(call.owner) + "." + call.name);
    }
    if (place instanceof TypeInsnNode type && code == Opcodes.INSTANCEOF) {
      return patch.at().equals("instanceof " + simple(type.desc));
    }
    return switch (patch.at()) {
      case Patch.EXIT -> code >= Opcodes.IRETURN && code <= Opcodes.RETURN;
      case "+" -> code == Opcodes.IADD;
      case "*" -> code == Opcodes.IMUL;
      default -> false;
    };
  }

  private static String simple(String type) {
    return type.substring(type.lastIndexOf('/') + 1);
  }

  private InsnList call(MethodNode method, Iterable<FieldNode> fields, AbstractInsnNode place) {
    InsnList code = new InsnList();
    for (String name : patch.with()) {
      LocalVariableNode local = local(method, name, place);
      if (local != null) {
        code.add(new VarInsnNode(Type.getType(local.desc).getOpcode(Opcodes.ILOAD), local.index));
      } else {
        code.add(new VarInsnNode(Opcodes.ALOAD, 0));
        code.add(new FieldInsnNode(Opcodes.GETFIELD, owner, name, field(fields, name).desc));
      }
    }
    String home = Type.getInternalName(correction.getDeclaringClass());
    String descriptor = Type.getMethodDescriptor(correction);
    code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, home, correction.getName(), descriptor));
    return code;
  }

  private @Nullable LocalVariableNode local(
      MethodNode method, String name, AbstractInsnNode place) {
    InsnList code = method.instructions;
    for (LocalVariableNode local : method.localVariables) {
      boolean inScope =
          Patch.ENTRY.equals(patch.at())
              || code.indexOf(local.start) <= code.indexOf(place)
                  && code.indexOf(place) < code.indexOf(local.end);
      if (inScope && local.name.equals(name)) {
        return local;
      }
    }
    return null;
  }

  private FieldNode field(Iterable<FieldNode> fields, String name) {
    for (FieldNode field : fields) {
      if (field.name.equals(name)) {
        return field;
      }
    }
    throw misfit("has no " + name);
  }

  private InsnList returnUnlessNull(Type result) {
    InsnList code = new InsnList();
    LabelNode original = new LabelNode();
    code.add(new InsnNode(Opcodes.DUP));
    code.add(new JumpInsnNode(Opcodes.IFNULL, original));
    if (result.getSort() < Type.ARRAY) {
      String box = Type.getInternalName(correction.getReturnType());
      String unbox = result.getClassName() + "Value";
      code.add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, box, unbox, "()" + result));
    }
    code.add(new InsnNode(result.getOpcode(Opcodes.IRETURN)));
    code.add(original);
    code.add(new FrameNode(Opcodes.F_SAME1, 0, new Object[0], 1, new Object[] {OBJECT}));
    code.add(new InsnNode(Opcodes.POP));
    return code;
  }
}
