package dev.unfork.models.internal.tlc;

import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.tla.ModuleWriter;
import dev.unfork.models.internal.tla.TlaParser;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The text of a configuration of TLC. */
public record Config(String text) {
  private static final String ROOT = "WithOtherConstants";
  private static final List<String> BEFORE_VALUE = List.of("=", "<-", "{", ",");
  private static final Pattern KEYWORD =
      Pattern.compile(
          "INIT|NEXT|VIEW|SYMMETRY|SPECIFICATION|ALIAS|POSTCONDITION|CHECK_DEADLOCK|TYPE(_CONSTRAINT)?|(CONSTANT|INVARIANT|(ACTION_)?CONSTRAINT)S?|PROPERT(Y|IES)");

  /** Refuses a text that TLC would read only in part. */
  public Config {
    ConfigWord.allIn(text);
  }

  /** The invariants and the temporal properties that it checks. */
  public List<String> properties() {
    return listed("INVARIANTS?|PROPERT(Y|IES)");
  }

  /** The operators that say which behaviours there are. */
  public List<String> behaviour() {
    return listed("INIT|NEXT|SPECIFICATION");
  }

  /**
   * For each constant or operator that it replaces with {@code <-}, the operator that stands for
   * it.
   */
  public Map<String, String> replacements() {
    Map<String, String> replacements = new TreeMap<>();
    List<String> tokens = tokens();
    bindings(tokens)
        .filter(at -> "<-".equals(tokens.get(at + 1)))
        .forEach(
            at -> {
              // Name <- [Module] Other replaces it in one module.
              int other =
                  "[".equals(tokens.get(at + 2)) ? Math.min(at + 5, tokens.size() - 1) : at + 2;
              replacements.put(tokens.get(at), tokens.get(other));
            });
    return replacements;
  }

  /** What a state must satisfy to be a part of the model. */
  public List<String> constraints() {
    return listed("CONSTRAINTS?");
  }

  /** What tells its states apart, unless all variables do. */
  public Optional<String> view() {
    return listed("VIEW").stream().findFirst();
  }

  /** The constants and operators that it gives a value, or replaces. */
  public List<String> bound() {
    List<String> tokens = tokens();
    return bindings(tokens).mapToObj(tokens::get).toList();
  }

  /** The same with other words for some. */
  public Config renamed(Map<String, String> others) {
    StringBuilder changed = new StringBuilder(text);
    List<ConfigWord> words = ConfigWord.allIn(text);
    for (int at = words.size() - 1; at >= 0; at--) {
      ConfigWord word = words.get(at);
      changed.replace(word.start(), word.end(), others.getOrDefault(word.text(), word.text()));
    }
    return new Config(changed.toString());
  }

  /** Only the temporal ones. */
  public List<String> temporalProperties() {
    return listed("PROPERT(Y|IES)");
  }

  /**
   * Whether it has no PROPERTY and no POSTCONDITION, which need one whole search in one process.
   */
  boolean judgesOnlyStates() {
    return temporalProperties().isEmpty() && listed("POSTCONDITION").isEmpty();
  }

  /** The text with no comments, and with a space between any two words. */
  public String plain() {
    return String.join(" ", tokens());
  }

  /** The words of the sections that have one of these keywords, which is a pattern. */
  List<String> listed(String keywords) {
    List<String> names = new ArrayList<>();
    boolean listing = false;
    List<String> tokens = tokens();
    for (int at = 0; at < tokens.size(); at++) {
      if (opensSection(tokens, at)) {
        listing = tokens.get(at).matches(keywords);
      } else if (listing) {
        names.add(tokens.get(at));
      }
    }
    return names;
  }

  /** Only the sections that have none of these keywords, which is a pattern. */
  public Config withoutSections(String keywords) {
    StringBuilder kept = new StringBuilder(text);
    boolean dropping = false;
    List<String> tokens = tokens();
    List<ConfigWord> words = ConfigWord.allIn(text);
    for (int at = 0; at < words.size(); at++) {
      ConfigWord word = words.get(at);
      dropping = opensSection(tokens, at) ? word.text().matches(keywords) : dropping;
      if (dropping) {
        kept.replace(word.start(), word.end(), blank(word.text()));
      }
    }
    return new Config(kept.toString());
  }

  /** A model value may be spelled like a keyword. */
  private static boolean opensSection(List<String> tokens, int at) {
    return KEYWORD.matcher(tokens.get(at)).matches()
        && (at == 0 || !BEFORE_VALUE.contains(tokens.get(at - 1)));
  }

  boolean checksDeadlock() {
    return Collections.indexOfSubList(tokens(), List.of("CHECK_DEADLOCK", "FALSE")) < 0;
  }

  /**
   * The job with other constants. A value is parsed and written again, so that it stays a value.
   *
   * @param settings each NAME=VALUE, where the value may also name an operator
   */
  public static TlcJob set(TlcJob job, List<String> settings) {
    Config config = new Config(job.config());
    ModuleWriter module = new ModuleWriter();
    if (settings.stream().map(setting -> setting.split("=", 2)[0].strip()).distinct().count()
        < settings.size()) {
      throw new BadInput("--set names a constant twice");
    }
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      String name = parts[0].strip();
      List<String> tokens = config.tokens();
      if (parts.length < 2 || binding(tokens, name) < 0) {
        throw new BadInput(
            Text.format(
                "--set needs NAME=VALUE, and '%s' names no constant; choose from %s",
                setting, String.join(", ", bindings(tokens).mapToObj(tokens::get).toList())));
      }
      String value = bound(name, parts[1].strip(), module);
      config = new Config(config.without(name).text + "\nCONSTANT " + name + " " + value + "\n");
    }
    Map<String, String> files = new TreeMap<>(job.files());
    files.put(ROOT, module.module(ROOT, job.module() + ", Integers, TLC"));
    return new TlcJob(ROOT, files, config.text, job.sampling(), false);
  }

  /**
   * TLC takes a constant that is bound twice, and would use the other value. The lines keep their
   * numbers.
   */
  private Config without(String name) {
    List<String> tokens = tokens();
    int at = binding(tokens, name);
    if (at < 0) {
      return this;
    }
    List<ConfigWord> places = ConfigWord.allIn(text);
    int from = places.get(at).start();
    int to = places.get(endOfValue(tokens, at + 2) - 1).end();
    return new Config(
            text.substring(0, from) + blank(text.substring(from, to)) + text.substring(to))
        .without(name);
  }

  private static String blank(String text) {
    return text.chars().mapToObj(unit -> unit == '\n' ? "\n" : " ").collect(Collectors.joining());
  }

  private static int endOfValue(List<String> tokens, int start) {
    int end = start;
    for (int depth = 0; end < tokens.size() && (end == start || depth > 0); end++) {
      depth += "{".equals(tokens.get(end)) ? 1 : "}".equals(tokens.get(end)) ? -1 : 0;
    }
    return end;
  }

  private static String bound(String name, String text, ModuleWriter module) {
    if (text.matches("\\{\\s*\\w+\\s*(,\\s*\\w+\\s*)*}")
        && Stream.of(text.split("\\W+")).noneMatch(KEYWORD.asMatchPredicate())) {
      return "= " + text;
    }
    if (text.matches("(?!TRUE$|FALSE$)[A-Za-z]\\w*") && !KEYWORD.matcher(text).matches()) {
      return "<- " + text;
    }
    try {
      TlaValue value = TlaParser.value(text);
      if (value.toString().matches("[\\w{}, ]*")) {
        return "= " + value.toString();
      }
      if (value.toString().contains("%")) {
        // Its escaped form would differ from the same string in a module.
        throw new IllegalArgumentException(
            "a string may have only ASCII letters, digits, spaces, '_', '.' and single '-'");
      }
      // A configuration cannot spell tuples, records or negative numbers.
      module.define("Other" + name, value);
      return "<- Other" + name;
    } catch (IllegalArgumentException malformed) {
      String advice = "; give a value such as 3, {1, 2} or <<1, 3>>, or the name of an operator";
      throw new BadInput("--set " + name + ": " + malformed.getMessage() + advice, malformed);
    }
  }

  private static int binding(List<String> tokens, String name) {
    return bindings(tokens).filter(at -> tokens.get(at).equals(name)).findFirst().orElse(-1);
  }

  /** Where the names of constants stand that are given a value. */
  private static IntStream bindings(List<String> tokens) {
    return IntStream.range(0, tokens.size() - 2)
        .filter(at -> List.of("=", "<-").contains(tokens.get(at + 1)));
  }

  private List<String> tokens() {
    return ConfigWord.allIn(text).stream().<String>map(ConfigWord::text).toList();
  }
}
