package dev.unfork.models.internal.corrections;

import java.lang.invoke.VarHandle;
import java.util.List;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateFun;
import tlc2.util.Context;
import tlc2.value.IValue;
import util.UniqueString;

/**
 * Corrects an ENABLED inside an INSTANCE, or stops it if it would mix up variables. TLC gives next
 * values to the instance's own, by name, but an argument from outside the ENABLED has the root's.
 */
public final class Enabled {
  private static final String TOOL = "tlc2.tool.impl";
  private static final VarHandle LAST_BOUND =
      Fields.of(TLCStateFun.class, "name", SymbolNode.class);

  /** Where a variable's node says whose it is. */
  private static final int OWNER = Uses.FIRST_FREE_INDEX + 1;

  private static final String ROOT = "root";
  private static final String RENAMING = "an instance that renames a variable";

  private Enabled() {}

  /** A variable that the root and the instance both inherit stays unmarked. */
  static void markVariables(ModuleNode root, List<SubstInNode> instances) {
    List<SymbolNode> own = List.of(root.getVariableDecls());
    for (SymbolNode variable : own) {
      variable.setToolObject(OWNER, ROOT);
    }
    for (SubstInNode instance : instances) {
      if (renames(instance)) {
        for (Subst substitution : instance.getSubsts()) {
          SymbolNode variable = substitution.getOp();
          variable.setToolObject(OWNER, own.contains(variable) ? Boolean.FALSE : RENAMING);
        }
      }
    }
  }

  private static boolean renames(SubstInNode instance) {
    for (Subst substitution : instance.getSubsts()) {
      SymbolNode name = substitution.getOp();
      if (name.getKind() == ASTConstants.VariableDeclKind
          && !(substitution.getExpr() instanceof OpApplNode by
              && by.getOperator().getName().equals(name.getName()))) {
        return true;
      }
    }
    return false;
  }

  /** TLC also substitutes for a variable that is made an argument inside the ENABLED. */
  @Patch(
      of = TOOL,
      in =
          "SymbolNodeValueLookupProvider.getVal(Ltla2sany/semantic/ExprOrOpArgNode;Ltlc2/util/Context;ZL",
      at = "call Context.lookup")
  public static Object passedOn(Context context, SymbolNode name) {
    return context.lookup(name, name.getKind() == ASTConstants.VariableDeclKind);
  }

  /** Before a variable is given its next value. */
  @Patch(
      of = TOOL,
      in = {"Tool.enabledApplImpl", "Tool.enabledUnchangedImpl"},
      at = "call TLCState.lookup",
      with = "var")
  public static IValue assigned(TLCState state, UniqueString name, SymbolNode variable) {
    if (state instanceof TLCStateFun next
        && LAST_BOUND.get(next) instanceof SymbolNode other
        && variable.getToolObject(OWNER) instanceof String owner
        && other.getToolObject(OWNER) instanceof String othersOwner
        && !owner.equals(othersOwner)) {
      throw Refusal.of(
          "ENABLED, WF or SF inside an INSTANCE that renames variables, when "
              + (ROOT.equals(owner) ? name : other.getName())
              + " gets there through an argument");
    }
    return state.lookup(name);
  }

  /** When it is read. */
  @Patch(
      of = TOOL,
      in = "Spec.lookup(Ltla2sany/semantic/SymbolNode;Ltlc2/util/Context;Ltlc2/tool/TLCState;",
      at = "call TLCState.lookup",
      with = "opNode")
  public static IValue read(TLCState state, UniqueString name, SymbolNode variable) {
    return state instanceof TLCStateFun ? assigned(state, name, variable) : state.lookup(name);
  }
}
