package dev.unfork.properties.internal.engine.scenario;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.io.internal.BadInput;
import dev.unfork.io.internal.InputFile;
import dev.unfork.models.internal.Resources;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.cluster.ClusterPlan;
import dev.unfork.properties.internal.engine.mutation.Injection;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.plan.PlanJson;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads scenario files. Every mistake becomes a {@link BadInput} with its place and cause. */
public final class ScenarioReader {
  /** The version that is written, and the newest that is read. */
  public static final int FORMAT = 1;

  private static final int MOST_INJECTIONS = 10_000;

  static final String INJECTIONS = "injections";

  private static final List<String> FIELDS =
      List.of("format", "protocol", "variant", "description", "plan", INJECTIONS);

  private static final List<String> FIELDS_OF_PROGRAM =
      List.of("format", "protocol", ProgramScenario.MARK, "description", "plan");

  private interface PlanReader<S> {
    S read(Protocol<?> protocol, JsonNode root) throws IOException;
  }

  private ScenarioReader() {}

  /** A scenario that the jar carries. */
  public static <P extends Record> Scenario<?> stored(Protocol<P> protocol, String name) {
    String text = Resources.read("scenarios/" + protocol.id() + "/" + name + ".json");
    return read(name, text.getBytes(StandardCharsets.UTF_8), List.of(protocol));
  }

  /** A user's file, for one of these protocols. */
  public static Scenario<?> file(Path path, List<Protocol<?>> protocols) {
    return read(path.toString(), InputFile.read(path, "a scenario"), protocols);
  }

  /** A user's file with a run of a program. */
  public static ProgramScenario ofProgram(Path path, List<Protocol<?>> protocols) {
    byte[] bytes = InputFile.read(path, "a scenario", ProgramScenario.MEBIBYTES);
    ScenarioText text = new ScenarioText(path.toString(), bytes);
    return read(text, protocols, true, (protocol, root) -> withClusterPlan(protocol, root, text));
  }

  private static Scenario<?> read(String source, byte[] bytes, List<Protocol<?>> protocols) {
    ScenarioText text = new ScenarioText(source, bytes);
    return ScenarioReader.<Scenario<?>>read(
        text, protocols, false, (protocol, root) -> withPlan(protocol, root, text));
  }

  private static <S> S read(
      ScenarioText text, List<Protocol<?>> protocols, boolean ofProgram, PlanReader<S> plans) {
    try {
      JsonNode root =
          PlanJson.MAPPER
              .reader()
              .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(text.bytes());
      checkHeader(root, text, ofProgram);
      String id = root.path("protocol").asText();
      Protocol<?> protocol =
          text.<Protocol<?>>at(
              "/protocol",
              () -> Names.<Protocol<?>>choose("protocol", id, protocols, Protocol::id));
      return plans.read(protocol, root);
    } catch (JsonProcessingException mistake) {
      throw text.refuse(mistake);
    } catch (IOException failure) {
      throw new BadInput(
          text.source() + ": is not UTF-8 or UTF-16 text; save it as UTF-8", failure);
    }
  }

  private static ProgramScenario withClusterPlan(
      Protocol<?> protocol, JsonNode root, ScenarioText text) throws IOException {
    ClusterPlan plan =
        PlanJson.MAPPER
            .readerFor(ClusterPlan.class)
            .at("/plan")
            .<ClusterPlan>readValue(text.bytes());
    return new ProgramScenario(protocol, root.path("description").asText(""), plan);
  }

  private static void checkHeader(JsonNode root, ScenarioText text, boolean ofProgram) {
    if (!root.has("format")) {
      throw text.refuse(
          "", "a scenario is a JSON object with \"format\", \"protocol\" and \"plan\"");
    }
    if (!root.path("format").asText().equals(Integer.toString(FORMAT))) {
      throw text.refuse(
          "/format",
          "format " + root.path("format") + " is unknown; this release reads format " + FORMAT);
    }
    if (root.path(ProgramScenario.MARK).asBoolean() != ofProgram) {
      throw text.refuse(
          "/" + ProgramScenario.MARK,
          ofProgram
              ? "this is a run of the reference, with no \"program\":true; leave out -- COMMAND"
              : "this is a run of a program; name that with `run FILE -- COMMAND`");
    }
    List<String> fields = ofProgram ? FIELDS_OF_PROGRAM : FIELDS;
    for (Map.Entry<String, JsonNode> field : root.properties()) {
      String place = JsonPointer.empty().appendProperty(field.getKey()).toString();
      text.at(place, () -> Names.choose("field", field.getKey(), fields, name -> name));
    }
    if (!root.path("plan").isObject()) {
      throw text.refuse("/plan", "a scenario needs a \"plan\", which is an object");
    }
  }

  // The plan is read from the bytes again, because the tree has lost its line numbers.
  private static <P extends Record> Scenario<P> withPlan(
      Protocol<P> protocol, JsonNode root, ScenarioText text) throws IOException {
    Optional<Variant> variant =
        root.hasNonNull("variant")
            ? Optional.of(
                text.at("/variant", () -> protocol.variant(root.path("variant").asText())))
            : Optional.empty();
    P plan =
        PlanJson.MAPPER
            .readerFor(protocol.simulation().planType())
            .at("/plan")
            .readValue(text.bytes());
    return new Scenario<>(
        protocol, variant, root.path("description").asText(""), plan, injections(root, text));
  }

  private static Injections injections(JsonNode root, ScenarioText text) {
    if (!root.has(INJECTIONS)) {
      return Injections.NONE;
    } else if (!root.path(INJECTIONS).isArray() || root.path(INJECTIONS).size() > MOST_INJECTIONS) {
      throw text.refuse(
          "/" + INJECTIONS, "\"injections\" must be a list of at most " + MOST_INJECTIONS);
    }
    List<Injection> all = new ArrayList<>();
    for (JsonNode each : root.path(INJECTIONS)) {
      try {
        all.add(
            Optional.ofNullable(PlanJson.MAPPER.treeToValue(each, Injection.class))
                .orElseThrow(IllegalArgumentException::new));
      } catch (JsonProcessingException | IllegalArgumentException mistake) {
        throw text.refuse(
            "/" + INJECTIONS + "/" + all.size(),
            "an injection has a \"message\", and may have a time \"at\", a party \"from\", a list \"to\" and \"instead\":true");
      }
    }
    return new Injections.Listed(all);
  }
}
