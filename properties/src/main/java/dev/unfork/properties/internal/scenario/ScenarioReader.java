package dev.unfork.properties.internal.scenario;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import dev.unfork.models.internal.BadInput;
import dev.unfork.models.internal.Resources;
import dev.unfork.properties.internal.catalog.Names;
import dev.unfork.properties.internal.catalog.Protocol;
import dev.unfork.properties.internal.catalog.Variant;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads scenario files. Every mistake becomes a {@link BadInput} with its place and cause. */
public final class ScenarioReader {
  /** The version that is written, and the newest that is read. */
  public static final int FORMAT = 1;

  private static final int MAX_BYTES = 1 << 20;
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
    try (InputStream stream = Files.newInputStream(path)) {
      byte[] bytes = stream.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInput(path + ": a scenario may have at most 1 MiB");
      }
      return read(path.toString(), bytes, protocols);
    } catch (IOException failure) {
      throw new BadInput(path + ": cannot be read (" + AtomicFile.cause(failure) + ")", failure);
    }
  }

  private static Scenario<?> read(String source, byte[] bytes, List<Protocol<?>> protocols) {
    try {
      JsonNode root =
          PlanJson.MAPPER
              .reader()
              .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
              .readTree(bytes);
      checkHeader(root);
      Protocol<?> protocol =
          Names.<Protocol<?>>choose(
              "protocol", root.path("protocol").asText(), protocols, Protocol::id);
      return withPlan(protocol, root, bytes);
    } catch (BadInput mistake) {
      throw new BadInput(source + ": " + mistake.getMessage(), mistake);
    } catch (JsonProcessingException mistake) {
      JsonLocation at = mistake.getLocation();
      throw new BadInput(
          source + (at == null ? "" : ":" + at.getLineNr()) + ": " + explain(mistake), mistake);
    } catch (IOException failure) {
      throw new BadInput(source + ": is not UTF-8 or UTF-16 text; save it as UTF-8", failure);
    }
  }

  private static void checkHeader(JsonNode root) {
    if (!root.has("format") || !root.path("plan").isObject()) {
      throw new BadInput("a scenario is a JSON object with \"format\", \"protocol\" and \"plan\"");
    }
    if (!root.path("format").asText().equals(Integer.toString(FORMAT))) {
      throw new BadInput(
          "format " + root.path("format") + " is unknown; this release reads format " + FORMAT);
    }
    root.fieldNames().forEachRemaining(name -> Names.choose("field", name, FIELDS, field -> field));
  }

  // The plan is read from the bytes again, because the tree has lost its line numbers.
  private static <P extends Record> Scenario<P> withPlan(
      Protocol<P> protocol, JsonNode root, byte[] bytes) throws IOException {
    Optional<Variant> variant =
        root.hasNonNull("variant")
            ? Optional.of(protocol.variant(root.path("variant").asText()))
            : Optional.empty();
    P plan = PlanJson.MAPPER.readerFor(protocol.planType()).at("/plan").readValue(bytes);
    return new Scenario<>(protocol, variant, root.path("description").asText(""), plan);
  }

  private static String explain(JsonProcessingException mistake) {
    if (mistake.getCause() instanceof IllegalArgumentException refusal) {
      return String.valueOf(refusal.getMessage());
    }
    if (mistake instanceof UnrecognizedPropertyException unknown) {
      String known =
          unknown.getKnownPropertyIds().stream()
              .map(String::valueOf)
              .sorted()
              .collect(Collectors.joining(", "));
      return "there is no field named '"
          + unknown.getPropertyName()
          + "' here; choose from "
          + known;
    }
    if (mistake instanceof InvalidTypeIdException unknown) {
      return "each move needs a \"move\" field that is one of "
          + kindsOf(unknown.getBaseType().getRawClass());
    }
    if (mistake instanceof MismatchedInputException mismatch && !mismatch.getPath().isEmpty()) {
      return mismatch(mismatch);
    }
    String first = String.valueOf(mistake.getOriginalMessage()).lines().findFirst().orElse("");
    return "not valid JSON: "
        + first.replaceAll("\\s*\\((start marker|bound as|for \\w+ starting).*", "");
  }

  private static String mismatch(MismatchedInputException mistake) {
    String field =
        mistake.getPath().stream()
            .map(
                step ->
                    step.getFieldName() == null
                        ? "[" + step.getIndex() + "]"
                        : "." + step.getFieldName())
            .collect(Collectors.joining("", "plan", ""));
    if (String.valueOf(mistake.getOriginalMessage()).startsWith("Missing required")) {
      return field + " is missing";
    }
    Class<?> wanted = mistake.getTargetType();
    if (mistake instanceof InvalidFormatException && wanted.isEnum()) {
      return field
          + " must be one of "
          + Arrays.toString(wanted.getEnumConstants()).toLowerCase(Locale.ROOT);
    }
    return field + " has the wrong kind of value; docs/scenarios.md lists the fields";
  }

  private static String kindsOf(Class<?> type) {
    JsonSubTypes kinds = type.getAnnotation(JsonSubTypes.class);
    return kinds == null
        ? ""
        : Arrays.stream(kinds.value())
            .map(JsonSubTypes.Type::name)
            .collect(Collectors.joining(", "));
  }
}
