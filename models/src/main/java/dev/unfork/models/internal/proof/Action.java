package dev.unfork.models.internal.proof;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;

/**
 * One of the alternatives of {@code Next}.
 *
 * @param path the calls and the existential quantifiers that lead to its body
 */
record Action(String name, List<OpApplNode> path, SemanticNode body) {
  static List<Action> of(SemanticNode next, Syntax syntax) {
    List<Action> actions = new ArrayList<>();
    for (Action action : split("Next", List.of(), next, syntax)) {
      String name = action.name;
      List<String> taken = actions.stream().map(Action::name).toList();
      for (int number = 2; taken.contains(name); number++) {
        name = action.name + " (" + number + ")";
      }
      actions.add(new Action(name, action.path, action.body));
    }
    return actions;
  }

  private static List<Action> split(
      String name, List<OpApplNode> path, SemanticNode node, Syntax syntax) {
    if (Syntax.is(node, "$DisjList", "\\lor")) {
      List<Action> actions = new ArrayList<>();
      for (SemanticNode part : Syntax.arguments(node)) {
        actions.addAll(split(name, path, part, syntax));
        if (actions.size() > ProofModule.MOST_PARTS) {
          return ProofModule.refuse(
              node, "this has more than " + ProofModule.MOST_PARTS + " actions");
        }
      }
      return actions;
    }
    Optional<OpDefNode> definition = syntax.definition(node);
    if (definition.isEmpty() && !Syntax.is(node, "$BoundedExists")) {
      return List.of(new Action(name, path, node));
    }
    List<OpApplNode> longer = new ArrayList<>(path);
    longer.add((OpApplNode) node);
    return definition.isPresent()
        ? split(syntax.label(node), longer, definition.get().getBody(), syntax)
        : split(name, longer, Syntax.arguments(node).get(0), syntax);
  }
}
