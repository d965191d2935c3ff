package dev.unfork.models.internal.corrections;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Opens private fields of TLC. */
final class Fields {
  private Fields() {}

  static VarHandle of(Class<?> owner, String name, Class<?> type) {
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .findVarHandle(owner, name, type);
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException("TLC is not the one that Unfork corrects", missing);
    }
  }
}
