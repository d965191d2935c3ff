package dev.unfork.models.internal.check;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.unfork.models.internal.Resources;
import dev.unfork.models.internal.tlc.Config;
import dev.unfork.models.internal.tlc.TlcJob;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A TLA+ specification and its models, as the jar carries them.
 *
 * @param folder its place in {@code spec/} and in {@code models/}: the id, below the parent that
 *     {@code models/parents.json} may name
 */
public record Specification(String id, String folder, Manifest manifest, Narrator narrator) {
  private static final Pattern EXTENDS = Pattern.compile("(?m)^EXTENDS (.*)$");
  private static final Pattern INSTANCE = Pattern.compile("\\bINSTANCE\\s+(\\w+)");
  private static final long BRIEF_STATES = 25_000;
  private static final String INVARIANTS = "INVARIANTS";
  private static final JsonMapper JSON =
      JsonMapper.builder().enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS).build();

  /** Reads the manifest. */
  public static Specification load(String id, Narrator narrator) {
    JsonNode parent = readAt("parents.json", JsonNode.class).path(id);
    String folder = parent.isTextual() ? parent.asText() + "/" + id : id;
    return new Specification(id, folder, readAt(folder + "/models.json", Manifest.class), narrator);
  }

  /** Reads another JSON file of its folder, if it is there. */
  public <T> Optional<T> find(String file, Class<T> type) {
    String path = folder + "/" + file;
    return Resources.find("tla/models/" + path).map(text -> readAt(path, type));
  }

  private static <T> T readAt(String file, Class<T> type) {
    try {
      return JSON.readValue(Resources.read("tla/models/" + file), type);
    } catch (JsonProcessingException malformed) {
      throw new IllegalStateException("models/" + file + " is malformed", malformed);
    }
  }

  /** The job that checks a model. */
  public TlcJob job(Manifest.Model model) {
    Optional<TlcJob.Sampling> sampling = Optional.ofNullable(model.sampled());
    return job(manifest.module(), config(model.name()), sampling, isBrief(model));
  }

  /** The job that exhausts another configuration of its folder. */
  public TlcJob job(String name) {
    return job(manifest.module(), config(name), Optional.empty(), false);
  }

  /** The job that looks for a variant's violation, and for no other. */
  public TlcJob job(Manifest.Variant variant) {
    String base = config(variant.model());
    String head = base.substring(0, base.indexOf(INVARIANTS));
    StringBuilder config =
        new StringBuilder(head.replace("CHECK_DEADLOCK TRUE", "CHECK_DEADLOCK FALSE"));
    config.append("CONSTANTS\n");
    variant.replaces().forEach((right, wrong) -> config.append(right + " <- " + wrong + "\n"));
    boolean temporal = new Config(base).temporalProperties().contains(variant.violates());
    config.append(temporal ? "PROPERTY " : "INVARIANT ").append(variant.violates()).append('\n');
    return job(manifest.module(), config.toString(), Optional.empty(), isBrief(model(variant)));
  }

  /** The job that prints behaviours. */
  public TlcJob job(Manifest.Replay replay, int behaviours) {
    TlcJob.Sampling sampling = new TlcJob.Sampling(behaviours, replay.depth());
    return job(replay.module(), config(replay.name()), Optional.of(sampling), true);
  }

  /** The variant of this name, if one of its models expresses it. */
  public Optional<Manifest.Variant> variant(String name) {
    return manifest.variants().stream().filter(entry -> entry.name().equals(name)).findFirst();
  }

  /** The model in which a variant is looked for, and which passes under the right rules. */
  public Manifest.Model model(Manifest.Variant variant) {
    return manifest.models().stream()
        .filter(model -> model.name().equals(variant.model()))
        .findFirst()
        .orElseThrow();
  }

  /**
   * The text of a module and of all that it extends or instantiates, apart from the standard ones.
   */
  public Map<String, String> modules(String root) {
    Map<String, String> found = new TreeMap<>();
    Deque<String> wanted = new ArrayDeque<>(List.of(root));
    while (!wanted.isEmpty()) {
      String name = wanted.remove();
      Optional<String> text = found.containsKey(name) ? Optional.empty() : module(name);
      if (text.isPresent()) {
        found.put(name, text.get());
        Matcher extended = EXTENDS.matcher(text.get());
        if (extended.find()) {
          wanted.addAll(List.of(String.valueOf(extended.group(1)).strip().split(",\\s*")));
        }
        INSTANCE.matcher(text.get()).results().forEach(m -> wanted.add(String.valueOf(m.group(1))));
      }
    }
    return found;
  }

  /** Whether this is one of the modules of {@code spec/} that it can use. */
  public boolean specifies(String module) {
    return places()
        .anyMatch(place -> Resources.find("tla/spec/" + place + "/" + module + ".tla").isPresent());
  }

  /** The same for {@code spec/} and {@code models/} together. */
  public boolean has(String module) {
    return module(module).isPresent();
  }

  private static boolean isBrief(Manifest.Model model) {
    return model.states() < BRIEF_STATES;
  }

  private TlcJob job(
      String module, String config, Optional<TlcJob.Sampling> sampling, boolean brief) {
    return new TlcJob(module, modules(module), config, sampling, brief);
  }

  /** A part may extend the modules of the folder above it. */
  public Optional<String> module(String name) {
    return places()
        .flatMap(place -> Stream.of("models/" + place, "spec/" + place))
        .flatMap(place -> Resources.find("tla/" + place + "/" + name + ".tla").stream())
        .findFirst();
  }

  /** Whether a module is one of those that all specifications may use. */
  public boolean shares(String module) {
    return Stream.of("spec/common", "models/common", "spec/contracts")
        .anyMatch(place -> Resources.find("tla/" + place + "/" + module + ".tla").isPresent());
  }

  private Stream<String> places() {
    return Stream.of(folder, folder.replaceFirst("/[^/]*$", ""), "common", "contracts");
  }

  public String config(String model) {
    return Resources.read("tla/models/" + folder + "/" + model + ".cfg");
  }
}
