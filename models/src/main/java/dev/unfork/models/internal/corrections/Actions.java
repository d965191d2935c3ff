package dev.unfork.models.internal.corrections;

import org.checkerframework.checker.nullness.qual.Nullable;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.impl.ContextEnumerator;
import tlc2.util.Context;
import tlc2.value.IValue;

/**
 * Sorts the values that TLC binds when it splits the next-state relation into actions. The threads
 * of a cluster's worker share them, and two that sort one at the same time lose elements.
 */
public final class Actions {
  private static final String TOOL = "tlc2.tool.impl";

  private Actions() {}

  /** An operator's argument. */
  @Patch(of = TOOL, in = "Tool.getActionsAppl", at = "call cons")
  public static Context withArgument(Context context, SymbolNode parameter, IValue value) {
    value.deepNormalize();
    return context.cons(parameter, value);
  }

  /** A quantifier's variables. */
  @Patch(of = TOOL, in = "Tool.getActionsAppl", at = "call nextElement", with = "next")
  public static @Nullable Context withChoice(ContextEnumerator choices, OpApplNode quantifier) {
    Context context = choices.nextElement();
    if (context != null) {
      for (FormalParamNode[] names : quantifier.getBdedQuantSymbolLists()) {
        for (FormalParamNode name : names) {
          ((IValue) context.lookup(name)).deepNormalize();
        }
      }
    }
    return context;
  }
}
