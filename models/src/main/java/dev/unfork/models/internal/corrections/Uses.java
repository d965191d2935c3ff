package dev.unfork.models.internal.corrections;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.checkerframework.checker.nullness.qual.Nullable;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;

/** The nodes of SANY's tree that evaluating some others may reach. */
final class Uses {
  /** A node holds objects by index, and those from here on are not TLC's. */
  static final int FIRST_FREE_INDEX = 4;

  private final int tool;
  private final Set<SemanticNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<SemanticNode> inOrder = new ArrayList<>();
  private final Deque<SemanticNode> waiting = new ArrayDeque<>();

  private Uses(int tool) {
    this.tool = tool;
  }

  /** {@code tool} is the index under which a node has what the configuration puts in its place. */
  static Uses of(List<? extends SemanticNode> roots, int tool) {
    Uses uses = new Uses(tool);
    for (SemanticNode root : roots) {
      uses.add(root);
    }
    while (!uses.waiting.isEmpty()) {
      uses.expand(uses.waiting.remove());
    }
    return uses;
  }

  boolean contains(SemanticNode node) {
    return seen.contains(node);
  }

  <T> List<T> all(Class<T> kind) {
    List<T> found = new ArrayList<>();
    for (SemanticNode node : inOrder) {
      if (kind.isInstance(node)) {
        found.add(kind.cast(node));
      }
    }
    return found;
  }

  private void expand(SemanticNode node) {
    if (node.getToolObject(tool) instanceof OpDefNode replacement) {
      add(replacement);
      return;
    }
    if (node instanceof OpApplNode application) {
      add(application.getOperator());
    } else if (node instanceof OpArgNode argument) {
      add(argument.getOp());
    }
    SemanticNode[] children = node.getChildren();
    if (children != null) {
      for (SemanticNode child : children) {
        add(child);
      }
    }
  }

  private void add(@Nullable SemanticNode node) {
    if (node != null && seen.add(node)) {
      inOrder.add(node);
      waiting.add(node);
    }
  }
}
