package dev.unfork.properties.internal.engine.oracle;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.lockstep.Lockstep;
import dev.unfork.properties.internal.engine.lockstep.Reference;
import dev.unfork.properties.internal.engine.lockstep.Script;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The scripts that differ from one in a single respect. */
final class Alterations {
  /**
   * One of them, which is made on demand.
   *
   * @param what was changed, in words that do not depend on the script
   * @param idle whether it is worth a case even if it changes no answer
   * @param result nothing if the change makes no sense
   */
  record Alteration(String what, boolean idle, Supplier<Optional<Script>> result) {}

  private final Lockstep<?> lockstep;
  private final Script script;
  private final Reference<?, ?> speller;
  private final ValueChanges changes;
  private final Map<JsonNode, List<ObjectNode>> quotations = new HashMap<>();

  Alterations(Lockstep<?> lockstep, Script script) {
    this.lockstep = lockstep;
    this.script = script;
    this.speller = lockstep.reference(script.start(), Optional.empty());
    this.changes = new ValueChanges(script, lockstep.written().partyFields());
  }

  /** The type of an input's message, or else what sort of input it is. */
  static String kindOf(JsonNode input) {
    return input.path("message").path("type").asText(input.path("input").asText());
  }

  /** Those of the party's parameters. */
  List<Alteration> ofStart() {
    return changes.ofStart(script.start()).stream()
        .map(
            change ->
                new Alteration(
                    phrase("start", change), false, () -> started(change.applyTo(script.start()))))
        .toList();
  }

  /** Those of one input. */
  List<Alteration> of(int index) {
    ObjectNode input = script.inputs().get(index);
    String kind = kindOf(input);
    List<Alteration> all = new ArrayList<>();
    all.add(
        new Alteration("`" + kind + "` is left out", false, () -> spliced(index, 1, List.of())));
    all.add(
        new Alteration(
            "`" + kind + "` comes twice", false, () -> spliced(index, 0, List.of(input))));
    for (ValueChanges.Change change :
        Script.isTick(input) ? List.<ValueChanges.Change>of() : changes.of(input)) {
      String what = phrase(kind, change);
      boolean outermost = change.before() == input.path("message");
      // Any other change to one quotation only makes a message about something else.
      if (outermost || change.after().has(Wire.FORGED)) {
        all.add(new Alteration(what, false, () -> changed(change, line -> line == input)));
      }
      if (outermost) {
        all.add(
            new Alteration(
                "`" + kind + "` comes after a copy in which " + phrase("", change),
                change.path().isEmpty(),
                () -> preceded(index, change)));
      }
      List<ObjectNode> holders = quotations.computeIfAbsent(change.before(), this::holders);
      if (holders.get(0) == input && (holders.size() > 1 || !outermost)) {
        all.add(
            new Alteration(
                what + (holders.size() > 1 ? ", wherever that is quoted" : ""),
                false,
                () -> changed(change, holders::contains)));
      }
    }
    return all;
  }

  /**
   * With an input moved by so many timeslots, or as far as it goes. It comes first there if it is
   * moved back, and else last.
   */
  Script moved(int index, int timeslots) {
    List<ObjectNode> inputs = new ArrayList<>(script.inputs());
    ObjectNode input = inputs.remove(index);
    List<Integer> ticks =
        IntStream.range(0, inputs.size())
            .filter(k -> Script.isTick(inputs.get(k)))
            .boxed()
            .toList();
    int time = (int) ticks.stream().filter(tick -> tick < index).count() + timeslots;
    int back = time < 1 ? 0 : ticks.get(Math.min(time, ticks.size()) - 1) + 1;
    inputs.add(timeslots < 0 ? back : ticks.get(Math.min(time, ticks.size() - 1)), input);
    return script.with(inputs);
  }

  private static String phrase(String kind, ValueChanges.Change change) {
    String path =
        kind.isEmpty() || change.path().isEmpty()
            ? kind + change.path()
            : kind + "." + change.path();
    return (path.isEmpty() ? "it" : "`" + path + "`") + " " + change.how();
  }

  private List<ObjectNode> holders(JsonNode part) {
    return script.inputs().stream().filter(input -> holds(input, part)).toList();
  }

  private static boolean holds(JsonNode node, JsonNode part) {
    return node.equals(part) || node.valueStream().anyMatch(inner -> holds(inner, part));
  }

  private Optional<ObjectNode> apply(ValueChanges.Change change, ObjectNode input) {
    // As nodes, an int and a long of one value differ.
    return speller
        .respell(change.applyTo(input))
        .filter(it -> !it.toString().equals(input.toString()));
  }

  private Optional<Script> preceded(int index, ValueChanges.Change change) {
    return apply(change, script.inputs().get(index))
        .flatMap(copy -> spliced(index, 0, List.of(copy)));
  }

  private Optional<Script> started(ObjectNode start) {
    try {
      lockstep.reference(start, Optional.empty());
    } catch (IllegalArgumentException refused) {
      return Optional.empty();
    }
    return possible(new Script(script.name(), start, script.inputs()));
  }

  private Optional<Script> changed(ValueChanges.Change change, Predicate<ObjectNode> where) {
    List<ObjectNode> inputs = new ArrayList<>();
    for (ObjectNode input : script.inputs()) {
      if (!where.test(input)) {
        inputs.add(input);
        continue;
      }
      Optional<ObjectNode> other = apply(change, input);
      if (other.isEmpty()) {
        return Optional.empty();
      }
      inputs.add(other.get());
    }
    return possible(script.with(inputs));
  }

  private Optional<Script> spliced(int index, int removed, List<ObjectNode> added) {
    List<ObjectNode> inputs = new ArrayList<>(script.inputs());
    inputs.subList(index, index + removed).clear();
    inputs.addAll(index, added);
    return possible(script.with(inputs));
  }

  private Optional<Script> possible(Script altered) {
    return Optional.of(altered).filter(lockstep.written()::isPossible);
  }
}
