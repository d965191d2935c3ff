package dev.unfork.properties.internal.engine.oracle;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.Text;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Script;
import dev.unfork.properties.internal.engine.lockstep.TestCase;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The edges of the rules, found without knowing them: each basic case is altered in every small
 * way, and an alteration is kept if none like it has had the same effect.
 */
final class NearMisses {
  private record Key(String role, String what, Effects.Effect effect) {}

  private final Lockstep<?> lockstep;

  /** Cases often begin alike, and such a beginning is altered once. */
  private final Set<List<?>> beginnings = new HashSet<>();

  private final Set<Key> known = new HashSet<>();
  private final List<TestCase> found = new ArrayList<>();

  NearMisses(Lockstep<?> lockstep) {
    this.lockstep = lockstep;
  }

  /** A case and then its near misses, but for those like the ones of earlier cases of its role. */
  List<TestCase> of(TestCase basic) {
    found.clear();
    alter(basic);
    return Stream.concat(Stream.of(basic), found.stream()).toList();
  }

  private void alter(TestCase basic) {
    Script script = basic.script();
    Alterations alterations = new Alterations(lockstep, script);
    Effects effects = new Effects(lockstep, script);
    List<Alterations.Alteration> all = new ArrayList<>(alterations.ofStart());
    for (int index = 0; index < script.inputs().size(); index++) {
      if (!beginnings.add(List.of(script.role(), script.inputs().subList(0, index + 1)))) {
        continue;
      }
      all.addAll(alterations.of(index));
      if (!Script.isTick(script.inputs().get(index))) {
        move(basic, alterations, effects, index, -1);
        move(basic, alterations, effects, index, 1);
      }
    }
    for (Alterations.Alteration alteration : all) {
      alteration
          .result()
          .get()
          .ifPresent(
              altered -> {
                Effects.Effect effect = effects.of(altered);
                if (alteration.idle() || effect != Effects.Effect.NONE) {
                  keep(basic, alteration.what(), effect, altered);
                }
              });
    }
  }

  /**
   * Bisects for how far an input can move before it has other consequences, and keeps both sides.
   */
  private void move(TestCase basic, Alterations alterations, Effects effects, int index, int sign) {
    List<ObjectNode> inputs = basic.script().inputs();
    int room =
        (int)
            (sign < 0 ? inputs.subList(0, index) : inputs.subList(index, inputs.size() - 1))
                .stream().filter(Script::isTick).count();
    int harmless = 0;
    int harmful = room + 1;
    for (int tried = room; tried > harmless; tried = (harmless + harmful) / 2) {
      if (!effects.of(alterations.moved(index, sign * tried)).counts()) {
        harmless = tried;
      } else {
        harmful = tried;
      }
    }
    for (int distance : List.of(harmless, harmful)) {
      if (distance > 0 && distance <= room) {
        Script moved = alterations.moved(index, sign * distance);
        String what =
            Text.format(
                "`%s` comes %s %s",
                Alterations.kindOf(inputs.get(index)),
                distance == harmless ? "as " + (sign < 0 ? "early" : "late") : "just too",
                distance == harmless ? "as it can" : sign < 0 ? "early" : "late");
        keep(basic, what, effects.of(moved), moved);
      }
    }
  }

  private void keep(TestCase basic, String what, Effects.Effect effect, Script altered) {
    if (known.add(new Key(altered.role(), what, effect))) {
      String name = Text.format("%s-edge-%03d", basic.name(), found.size() + 1);
      String description = "The case " + basic.name() + ", but " + what + ".";
      found.add(
          new TestCase(
              name, description, altered.named("the case " + basic.name() + ", but " + what)));
    }
  }
}
