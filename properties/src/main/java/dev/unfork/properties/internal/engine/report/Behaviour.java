package dev.unfork.properties.internal.engine.report;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.StoryLine;
import dev.unfork.models.internal.check.Narrator;
import dev.unfork.models.internal.tla.TlaParser;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Draws a counterexample of TLC. Its time is the number of the step. */
public final class Behaviour {
  private static final Pattern FAULTY =
      Pattern.compile("\\bFaulty\\s*=\\s*(\\{ \\d{1,3}( , \\d{1,3})* })");
  private static final Pattern COUNT = Pattern.compile("\\bN\\s*=\\s*(\\d{1,3})\\b");
  private static final int MOST_LANES = 100;
  private static final int MOST_CHARS = 1_000_000;

  /**
   * What the specifications call a party's ledger. Where there is none, the strong log stands in.
   */
  private static final Set<String> LEDGERS = Set.of("log", "ledger", "delivered", "tip");

  private static final String STRONG = "strong";

  private final Sketch sketch = Sketch.start();
  private final Set<Integer> faulty = new TreeSet<>();
  private final Set<TlaValue> correct = new HashSet<>();
  private final Map<String, TlaValue> shown = new HashMap<>();

  private final Set<String> global = new HashSet<>();
  private final Map<TlaValue, Long> sendings = new HashMap<>();

  private boolean hasLedgers;

  private Behaviour() {}

  /** The sketch of these states, of a model with this configuration. */
  public static Sketch sketch(List<TlaValue> states, Narrator narrator, String config) {
    Behaviour behaviour = new Behaviour();
    behaviour.lanes(states, config);
    states.forEach(behaviour::findGlobal);
    List<StoryLine> story = narrator.tell(states);
    boolean hasClock = story.stream().allMatch(line -> line.time() < states.size() - 1);
    int told = 0;
    for (int step = 0; step < states.size(); step++) {
      int due =
          step == states.size() - 1
              ? story.size()
              : toldBy(narrator, states.subList(0, step + 1), story);
      for (; told < due; told++) {
        StoryLine line = story.get(told);
        String text = hasClock ? "t=" + line.time() + ": " + line.text() : line.text();
        behaviour.sketch.step(new StoryLine(step, line.actor(), text));
      }
      behaviour.draw(step, states.get(step));
    }
    return behaviour.sketch;
  }

  /** How much of the story these first states tell. */
  private static int toldBy(Narrator narrator, List<TlaValue> states, List<StoryLine> story) {
    // A narrator may count on ending at a violation. The next step then tells these lines.
    List<StoryLine> part = narrator.tryToTell(states).orElse(List.of());
    int firstOther = Arrays.mismatch(part.toArray(), story.toArray());
    return firstOther < 0 ? story.size() : firstOther;
  }

  private void lanes(List<TlaValue> states, String config) {
    Matcher listed = FAULTY.matcher(config);
    if (listed.find()) {
      TlaParser.value(String.valueOf(listed.group(1)))
          .elements()
          .forEach(party -> faulty.add(party.asInt()));
    }
    Matcher count = COUNT.matcher(config);
    // Only in a model that says who took each step is N sure to count parties.
    int parties =
        fields(states.get(0)).containsKey("last") && count.find()
            ? Integer.parseInt(String.valueOf(count.group(1)))
            : 0;
    for (TlaValue state : states) {
      for (TlaValue party : function(fields(state).getOrDefault("state", state)).keySet()) {
        parties = Math.max(parties, party instanceof TlaValue.Int ? party.asInt() : 0);
      }
    }
    hasLedgers =
        fields(states.get(0)).keySet().stream()
            .anyMatch(name -> "state".equals(name) || LEDGERS.contains(name));
    parties = Math.min(parties, MOST_LANES);
    sketch.lanes(parties, faulty.stream().filter(party -> party > 0).map(PartyId::new).toList());
    IntStream.rangeClosed(1, parties)
        .filter(party -> !faulty.contains(party))
        .forEach(party -> correct.add(TlaValue.of(party)));
  }

  /**
   * A pair is a function on 1 and 2, but it is no value for each party unless its parts are alike.
   */
  private void findGlobal(TlaValue state) {
    fields(state)
        .forEach(
            (variable, value) -> {
              Map<TlaValue, TlaValue> byParty = function(value);
              boolean isMixed =
                  value instanceof TlaValue.Sequence
                      && byParty.values().stream().map(Object::getClass).distinct().count() > 1;
              if (correct.size() < 2 || !byParty.keySet().equals(correct) || isMixed) {
                global.add(variable);
              }
            });
  }

  private void draw(int step, TlaValue state) {
    fields(state).forEach((variable, value) -> draw(step, variable, value));
    Map<String, TlaValue> last = fields(fields(state).getOrDefault("last", state));
    if (last.get("by") instanceof TlaValue.Int actor && correct.contains(actor)) {
      members(last, "sent").forEach(message -> sendings.putIfAbsent(message, (long) step));
      members(last, "messages").forEach(message -> drawMessage(step, actor, message));
    }
  }

  /** Of a step's messages, its actor has sent its own and read the others. */
  private void drawMessage(int step, TlaValue actor, TlaValue message) {
    Map<String, TlaValue> parts = fields(message);
    TlaValue sender = parts.getOrDefault("by", parts.getOrDefault("from", TlaValue.of(0)));
    if (sender.equals(actor)) {
      sendings.putIfAbsent(message, (long) step);
      return;
    }
    int from =
        sender instanceof TlaValue.Int && sender.asInt() > 0 ? sender.asInt() : MOST_LANES + 1;
    long sent = sendings.getOrDefault(message, step - 1L);
    String kind = parts.get("type") instanceof TlaValue.Text text ? text.value() : "a message";
    sketch.message(
        faulty.contains(from) ? OptionalLong.empty() : OptionalLong.of(sent),
        new PartyId(from),
        step,
        new PartyId(actor.asInt()),
        kind);
  }

  private static List<TlaValue> members(Map<String, TlaValue> step, String field) {
    return step.get(field) instanceof TlaValue.SetOf set ? List.copyOf(set.elements()) : List.of();
  }

  private void draw(int step, String variable, TlaValue value) {
    Map<TlaValue, TlaValue> byParty = function(value);
    boolean isState = "state".equals(variable);
    boolean local = isState ? correct.containsAll(byParty.keySet()) : !global.contains(variable);
    if (local && !byParty.isEmpty()) {
      byParty.forEach(
          (party, own) -> {
            Map<String, TlaValue> parts =
                isState && own instanceof TlaValue.Struct ? fields(own) : Map.of(variable, own);
            parts.forEach((field, part) -> draw(step, new PartyId(party.asInt()), field, part));
          });
    } else if (isNew(variable, value)) {
      sketch.shared(step, variable, brief(value));
      drawShared(step, variable, value);
    }
  }

  private void drawShared(int step, String variable, TlaValue value) {
    if (!(value instanceof TlaValue.SetOf)) {
      return;
    }
    for (TlaValue member : value.elements()) {
      if ("faulty".equals(variable) && correct.contains(member)) {
        sketch.corrupt(step, new PartyId(member.asInt()));
      } else if ("executed".equals(variable) && member instanceof TlaValue.Sequence) {
        sketch.branch(step, log(member), "executed");
      }
    }
  }

  private void draw(int step, PartyId party, String field, TlaValue value) {
    if (!isNew(party + " " + field, value)) {
      return;
    }
    if (value instanceof TlaValue.Sequence && (LEDGERS.contains(field) || STRONG.equals(field))) {
      sketch.log(
          step, party, STRONG.equals(field) && hasLedgers ? field : Sketch.LEDGER, log(value));
    } else if ("recovering".equals(field) && value instanceof TlaValue.Bool) {
      phase(step, party, value.asBoolean() ? "recovering" : "running", value.asBoolean());
    } else if (Set.of("phase", "mode").contains(field) && value instanceof TlaValue.Text text) {
      phase(step, party, text.value(), !"optimistic".equals(text.value()));
    } else {
      sketch.state(step, party, field, brief(value));
    }
  }

  private void phase(int step, PartyId party, String name, boolean recovering) {
    sketch.phase(step, party, name, recovering ? Sketch.Shade.RECOVERY : Sketch.Shade.NONE);
  }

  private boolean isNew(String key, TlaValue value) {
    return !value.equals(shown.put(key, value));
  }

  private static Log log(TlaValue sequence) {
    return Log.of(
        sequence.elements().stream()
            .map(entry -> entry instanceof TlaValue.Text text ? text.value() : brief(entry))
            .toArray(String[]::new));
  }

  private static String brief(TlaValue value) {
    return Text.cut(value.toString(), MOST_CHARS);
  }

  private static Map<String, TlaValue> fields(TlaValue value) {
    return value instanceof TlaValue.Struct struct ? struct.fields() : Map.of();
  }

  private static Map<TlaValue, TlaValue> function(TlaValue value) {
    return value instanceof TlaValue.Sequence || value instanceof TlaValue.Mapping
        ? value.asFunction()
        : Map.of();
  }
}
