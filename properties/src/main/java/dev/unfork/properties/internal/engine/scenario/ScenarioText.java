package dev.unfork.properties.internal.engine.scenario;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.InvalidTypeIdException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.exc.ValueInstantiationException;
import dev.unfork.io.internal.BadInput;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.plan.Limits;
import dev.unfork.properties.internal.engine.plan.PlanJson;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.NonNull;

/** The text of a scenario, which gives each mistake its line, its cause and a suggestion. */
record ScenarioText(String source, byte[] bytes) {
  /**
   * How {@link Limits} begins a message: perhaps with the number of a move, and mostly with a
   * field.
   */
  private static final Pattern SUBJECT = Pattern.compile("(?:move (\\d{1,9}): )?(\\w*)");

  /** Reads something, and puts a mistake in it at this JSON pointer. */
  <T extends @NonNull Object> T at(String pointer, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (BadInput mistake) {
      throw refuse(pointer, String.valueOf(mistake.getMessage()));
    }
  }

  BadInput refuse(String pointer, String cause) {
    return new BadInput(source + ":" + lineOf(pointer).orElse(1) + ": " + cause);
  }

  // Jackson builds a record at its closing brace, and so reports that line for each of its fields.
  BadInput refuse(JsonProcessingException mistake) {
    String cause = explain(mistake);
    JsonLocation at = mistake.getLocation();
    int line = at == null ? 1 : Math.max(1, at.getLineNr());
    if (mistake instanceof JsonMappingException mapping
        && (!mapping.getPath().isEmpty()
            || mistake.getCause() instanceof IllegalArgumentException)) {
      String pointer =
          mapping.getPath().stream()
              .map(
                  step ->
                      "/" + (step.getFieldName() == null ? step.getIndex() : step.getFieldName()))
              .collect(Collectors.joining("", "/plan", ""));
      Optional<BadInput> misspelt =
          mapping instanceof ValueInstantiationException refused
              ? unknownField(pointer, refused.getType().getRawClass())
              : cause.endsWith(" is missing")
                      && mapping.getPath().get(mapping.getPath().size() - 1).getFrom()
                          instanceof Class<?> holder
                  ? unknownField(pointer.substring(0, pointer.lastIndexOf('/')), holder)
                  : Optional.empty();
      if (misspelt.isPresent()) {
        return misspelt.get();
      }
      Matcher subject = SUBJECT.matcher(cause);
      if (subject.lookingAt() && subject.group(1) != null) {
        pointer += "/moves/" + (Integer.parseInt(String.valueOf(subject.group(1))) - 1);
      }
      line = lineOf(pointer + "/" + subject.group(2)).orElse(lineOf(pointer).orElse(line));
    }
    return new BadInput(source + ":" + line + ": " + cause, mistake);
  }

  /** Jackson reports such a field last, after the mistakes that follow from it. */
  private Optional<BadInput> unknownField(String pointer, Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    if (components == null) {
      return Optional.empty();
    }
    List<String> known =
        Arrays.stream(components).<String>map(RecordComponent::getName).sorted().toList();
    try {
      return PlanJson.MAPPER
          .readTree(bytes)
          .at(pointer)
          .propertyStream()
          .<String>map(Map.Entry::getKey)
          .filter(name -> !known.contains(name) && !"move".equals(name))
          .findFirst()
          .map(
              name ->
                  refuse(
                      pointer + JsonPointer.empty().appendProperty(name),
                      noSuchField(name, known)));
    } catch (IOException malformed) {
      return Optional.empty();
    }
  }

  private static String noSuchField(String name, List<String> known) {
    return "there is no field named '" + name + "' here; " + Names.advice(name, known);
  }

  private OptionalInt lineOf(String pointer) {
    try (JsonParser parser = PlanJson.MAPPER.createParser(bytes)) {
      while (parser.nextToken() != null) {
        if (parser.getParsingContext().pathAsPointer().toString().equals(pointer)) {
          return OptionalInt.of(parser.currentTokenLocation().getLineNr());
        }
      }
      return OptionalInt.empty();
    } catch (IOException malformed) {
      return OptionalInt.empty();
    }
  }

  private static String explain(JsonProcessingException mistake) {
    if (mistake.getCause() instanceof IllegalArgumentException refusal) {
      return String.valueOf(refusal.getMessage());
    }
    if (mistake instanceof UnrecognizedPropertyException unknown) {
      List<String> known =
          unknown.getKnownPropertyIds().stream().<String>map(String::valueOf).sorted().toList();
      return noSuchField(unknown.getPropertyName(), known);
    }
    if (mistake instanceof InvalidTypeIdException unknown) {
      return "each move needs a \"move\" field that names its kind; "
          + Names.advice(
              Objects.toString(unknown.getTypeId(), ""),
              kindsOf(unknown.getBaseType().getRawClass()));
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
    if (mistake instanceof InvalidFormatException format && wanted.isEnum()) {
      String given = String.valueOf(format.getValue());
      String all = Arrays.toString(wanted.getEnumConstants()).toLowerCase(Locale.ROOT);
      List<String> names = List.of(all.substring(1, all.length() - 1).split(", "));
      return field + " cannot be '" + given + "'; " + Names.advice(given, names);
    }
    return field + " has the wrong kind of value; docs/scenarios.md lists the fields";
  }

  private static List<String> kindsOf(Class<?> type) {
    return PlanJson.kindsOf(type).stream().map(kind -> kind.getName()).sorted().toList();
  }
}
