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
import dev.unfork.properties.internal.engine.plan.PlanJson;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads scenario files. Every mistake becomes a {@link BadInput} with its place and cause. */
public final class ScenarioReader {
  /** The version that is written, and the newest that is read. */
  public static final int FORMAT = 1;

  private static final List<String> FIELDS =
      List.of("format", "protocol", "variant", "description", "plan");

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

  private static Scenario<?> read(String source, byte[] bytes, List<Protocol<?>> protocols) {
    ScenarioText text = new ScenarioText(source, bytes);
    try {
      JsonNode root =
          PlanJson.MAPPER
              .reader()
              .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(bytes);
      checkHeader(root, text);
      String id = root.path("protocol").asText();
      Protocol<?> protocol =
          text.<Protocol<?>>at(
              "/protocol",
              () -> Names.<Protocol<?>>choose("protocol", id, protocols, Protocol::id));
      return withPlan(protocol, root, text);
    } catch (JsonProcessingException mistake) {
      throw text.refuse(mistake);
    } catch (IOException failure) {
      throw new BadInput(source + ": is not UTF-8 or UTF-16 text; save it as UTF-8", failure);
    }
  }

  private static void checkHeader(JsonNode root, ScenarioText text) {
    if (!root.has("format")) {
      throw text.refuse(
          "", "a scenario is a JSON object with \"format\", \"protocol\" and \"plan\"");
    }
    if (!root.path("format").asText().equals(Integer.toString(FORMAT))) {
      throw text.refuse(
          "/format",
          "format " + root.path("format") + " is unknown; this release reads format " + FORMAT);
    }
    for (Map.Entry<String, JsonNode> field : root.properties()) {
      String place = JsonPointer.empty().appendProperty(field.getKey()).toString();
      text.at(place, () -> Names.choose("field", field.getKey(), FIELDS, name -> name));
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
    return new Scenario<>(protocol, variant, root.path("description").asText(""), plan);
  }
}
