package dev.unfork.properties.internal.engine.plan;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.unfork.impl.core.Fraction;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.process.ExactJson;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.checkerframework.checker.nullness.qual.NonNull;

/** How plans map to JSON: parties as "p3", fractions as "1/3", and nothing that is a default. */
public final class PlanJson {
  /** The one mapper for plans. */
  public static final ObjectMapper MAPPER = mapper();

  private PlanJson() {}

  /** The kinds of move of a type, under their names in a file; none for any other type. */
  public static List<NamedType> kindsOf(Class<?> type) {
    if (!PlanMove.class.isAssignableFrom(type)) {
      return List.of();
    }
    Class<?>[] permitted = type.getPermittedSubclasses();
    String name = type.getSimpleName().replaceAll("\\B(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    return permitted == null
        ? List.of(new NamedType(type, name))
        : Stream.of(permitted).flatMap(below -> kindsOf(below).stream()).toList();
  }

  private static ObjectMapper mapper() {
    SimpleModule values =
        new SimpleModule()
            .addSerializer(PartyId.class, ToStringSerializer.instance)
            .addSerializer(Fraction.class, ToStringSerializer.instance)
            .addDeserializer(PartyId.class, fromText(Parties::named))
            .addDeserializer(Fraction.class, fromText(Fraction::parse))
            .addKeyDeserializer(
                PartyId.class,
                new KeyDeserializer() {
                  @Override
                  public PartyId deserializeKey(String key, DeserializationContext context) {
                    return Parties.named(key);
                  }
                });
    JsonSetter.Value absentIsEmpty = JsonSetter.Value.construct(Nulls.AS_EMPTY, Nulls.FAIL);
    StreamReadConstraints limits = ExactJson.limits(2 * ExactJson.MAX_NESTING);
    return JsonMapper.builder(JsonFactory.builder().streamReadConstraints(limits).build())
        .addModule(values)
        .annotationIntrospector(
            new JacksonAnnotationIntrospector() {
              @Override
              public List<NamedType> findSubtypes(Annotated type) {
                return kindsOf(type.getRawType());
              }
            })
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
        .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
        .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
        .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
        .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
        .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
        .withConfigOverride(List.class, override -> override.setSetterInfo(absentIsEmpty))
        .withConfigOverride(Map.class, override -> override.setSetterInfo(absentIsEmpty))
        .defaultPropertyInclusion(
            JsonInclude.Value.construct(
                JsonInclude.Include.NON_DEFAULT, JsonInclude.Include.ALWAYS))
        .build();
  }

  private static <T extends @NonNull Object> JsonDeserializer<T> fromText(
      Function<String, T> parse) {
    return new JsonDeserializer<>() {
      @Override
      public T deserialize(JsonParser parser, DeserializationContext context) throws IOException {
        return parse.apply(parser.getText());
      }
    };
  }
}
