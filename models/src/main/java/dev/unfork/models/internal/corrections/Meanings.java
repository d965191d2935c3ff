package dev.unfork.models.internal.corrections;

import java.util.ArrayList;
import java.util.List;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.Action;
import tlc2.tool.Defns;
import tlc2.tool.impl.ModelConfig;
import tlc2.tool.impl.SpecProcessor;
import tlc2.value.impl.BoolValue;

/** Corrects what names mean, given the configuration and the substitutions of INSTANCE. */
public final class Meanings {
  private static final String TOOL = "tlc2.tool.impl";
  private static final int SHARED = Uses.FIRST_FREE_INDEX;

  private Meanings() {}

  /** TLC takes an invariant that is constantly FALSE for a mistake in the configuration. */
  @Patch(
      of = TOOL,
      in = "SpecProcessor.processConfigInvariants",
      at = "call get",
      with = "snapshot")
  public static Object invariant(Defns evaluated, String name, Defns written) {
    Object meaning = evaluated.get(name);
    return meaning instanceof BoolValue truth && !truth.val ? written.get(name) : meaning;
  }

  /**
   * TLC evaluates each constant definition once. If a module is extended by both the root and an
   * instance, its definitions then have the root's constants in the instance too. This marks them.
   */
  @Patch(
      of = TOOL,
      in = "SpecProcessor.processConstantDefns()",
      with = {"rootModule", "toolId"})
  public static void markShared(ModuleNode root, int tool) {
    List<SemanticNode> instanced = new ArrayList<>();
    List<SymbolNode> shared = new ArrayList<>();
    List<SymbolNode> constants = List.of(root.getConstantDecls());
    List<SubstInNode> instances = Uses.of(everything(root), tool).all(SubstInNode.class);
    Enabled.markVariables(root, instances);
    for (SubstInNode instance : instances) {
      for (SymbolNode name : rebound(instance)) {
        if (constants.contains(name)) {
          instanced.add(instance.getBody());
          shared.add(name);
        }
      }
    }
    for (OpDefNode definition : Uses.of(instanced, tool).all(OpDefNode.class)) {
      if (definition.getArity() == 0 && usesAny(definition, shared, tool)) {
        definition.setToolObject(SHARED, Boolean.TRUE);
      }
    }
  }

  /** A marked definition is evaluated at each use. */
  @Patch(
      of = TOOL,
      in = "SpecProcessor.processConstantDefns(Ltla2sany/semantic/ModuleNode;)",
      at = "call setToolObject")
  public static void keepUnlessShared(SemanticNode definition, int tool, Object value) {
    if (definition.getToolObject(SHARED) == null) {
      definition.setToolObject(tool, value);
    }
  }

  /** Looks through all that the configuration checks, for what TLC would misread. */
  @Patch(
      of = TOOL,
      in = "SpecProcessor.processConfig",
      at = Patch.EXIT,
      with = {"this", "config", "toolId"})
  public static void refuseMisreadNames(SpecProcessor spec, ModelConfig config, int tool) {
    Uses checked = Uses.of(formulas(spec), tool);
    for (OpDefNode definition : spec.getRootModule().getOpDefs()) {
      String name = definition.getName().toString();
      if (config.getOverrides().containsKey(name)) {
        refuseHalfReplaced(definition, config.getOverrides().get(name), checked, tool);
      }
    }
    for (SubstInNode instance : checked.all(SubstInNode.class)) {
      for (Subst substitution : instance.getSubsts()) {
        refuseCapture(substitution.getExpr(), rebound(instance), tool);
      }
    }
    for (OpApplNode call : checked.all(OpApplNode.class)) {
      if (call.getOperator() instanceof OpDefNode called) {
        for (ExprOrOpArgNode argument : call.getArgs()) {
          if (argument instanceof OpArgNode) {
            refuseCapture(argument, reboundBy(called), tool);
          }
        }
      }
    }
  }

  /** {@code A <- B} replaces the root's copy of an instance's A, and not the instance's own. */
  private static void refuseHalfReplaced(OpDefNode copy, String by, Uses checked, int tool) {
    OpDefNode original = copy.getSource();
    if (original != copy
        && copy.getName().equals(original.getName())
        && !original.getOriginallyDefinedInModuleNode().isStandard()
        && checked.contains(original)
        && original.getToolObject(tool) == null
        && !(original.getBody().getToolObject(tool) instanceof OpDefNode)) {
      String module = original.getOriginallyDefinedInModuleNode().getName().toString();
      String replacement = copy.getName() + " <- " + by;
      throw Refusal.of(
          replacement
              + ", which misses the uses inside the INSTANCE, unlike "
              + replacement.replace("<- ", "<- [" + module + "] "));
    }
  }

  /** TLC looks up an operator's free names where it is called, and not where it was written. */
  private static void refuseCapture(ExprOrOpArgNode argument, List<SymbolNode> rebound, int tool) {
    if (argument instanceof OpArgNode operator
        && operator.getOp() instanceof OpDefNode definition
        && usesAny(definition, rebound, tool)) {
      throw Refusal.of(
          "the operator argument at "
              + argument.getLocation()
              + ", which uses a name that the INSTANCE or RECURSIVE operator binds anew");
    }
  }

  private static List<SymbolNode> reboundBy(OpDefNode called) {
    List<SymbolNode> names = new ArrayList<>();
    if (called.getInRecursive()) {
      names.addAll(List.of(called.getParams()));
    }
    for (SemanticNode body = called.getBody();
        body instanceof SubstInNode instance;
        body = instance.getBody()) {
      names.addAll(rebound(instance));
    }
    return names;
  }

  /** The constants and variables for which it substitutes something other than themselves. */
  private static List<SymbolNode> rebound(SubstInNode instance) {
    List<SymbolNode> names = new ArrayList<>();
    for (Subst substitution : instance.getSubsts()) {
      SymbolNode name = substitution.getOp();
      ExprOrOpArgNode by = substitution.getExpr();
      if (!(by instanceof OpApplNode value && value.getOperator() == name)
          && !(by instanceof OpArgNode operator && operator.getOp() == name)) {
        names.add(name);
      }
    }
    return names;
  }

  private static boolean usesAny(OpDefNode definition, List<SymbolNode> names, int tool) {
    if (names.isEmpty()) {
      return false;
    }
    Uses uses = Uses.of(List.of(definition), tool);
    for (SymbolNode name : names) {
      if (uses.contains(name)) {
        return true;
      }
    }
    return false;
  }

  private static List<SemanticNode> everything(ModuleNode root) {
    List<SemanticNode> nodes = new ArrayList<>(List.of(root.getOpDefs()));
    nodes.addAll(List.of(root.getAssumptions()));
    return nodes;
  }

  private static List<SemanticNode> formulas(SpecProcessor spec) {
    List<Action> actions = new ArrayList<>();
    for (int k = 0; k < spec.getInitPred().size(); k++) {
      actions.add(spec.getInitPred().elementAt(k));
    }
    if (spec.getNextPred() != null) {
      actions.add(spec.getNextPred());
    }
    actions.addAll(List.of(spec.getTemporal()));
    actions.addAll(List.of(spec.getInvariants()));
    actions.addAll(List.of(spec.getImpliedInits()));
    actions.addAll(List.of(spec.getImpliedActions()));
    actions.addAll(List.of(spec.getImpliedTemporals()));
    List<SemanticNode> formulas = new ArrayList<>(List.of(spec.getAssumptions()));
    formulas.addAll(List.of(spec.getModelConstraints()));
    formulas.addAll(List.of(spec.getActionConstraints()));
    for (Action action : actions) {
      formulas.add(action.pred);
    }
    return formulas;
  }
}
