package dev.unfork.properties.internal.engine.json;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies.KebabCaseStrategy;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedClass;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.NamedType;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import io.vavr.collection.List;
import java.util.Objects;

/** How records map to JSON: a party is a number, a log a list, and null or false is left out. */
final class WireMapper {
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .annotationIntrospector(new Kinds())
          .addMixIn(PartyId.class, AsNumber.class)
          .addMixIn(Transaction.class, AsText.class)
          .addMixIn(Log.class, AsTransactions.class)
          .addMixIn(List.class, AsArray.class)
          .defaultPropertyInclusion(JsonInclude.Value.ALL_NON_NULL)
          .withConfigOverride(
              boolean.class,
              flag ->
                  flag.setInclude(JsonInclude.Value.construct(Include.NON_DEFAULT, Include.ALWAYS)))
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private record AsNumber(@JsonValue int number) {}

  private record AsText(@JsonValue String payload) {}

  private interface AsTransactions {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static Log of(String... payloads) {
      return Log.of(payloads);
    }

    @JsonValue
    List<Transaction> transactions();
  }

  private interface AsArray<T> {
    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    static <T> List<T> ofAll(Iterable<? extends T> items) {
      return List.ofAll(items);
    }

    @JsonValue
    java.util.List<T> asJava();
  }

  /** A sealed interface has its records as kinds, and {@code FinishVote} is "finish-vote". */
  private static final class Kinds extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    @Override
    public java.util.List<NamedType> findSubtypes(Annotated type) {
      Class<?>[] kinds = type.getRawType().getPermittedSubclasses();
      return kinds == null ? java.util.List.of() : List.of(kinds).map(NamedType::new).asJava();
    }

    @Override
    public String findTypeName(AnnotatedClass kind) {
      String plain = KebabCaseStrategy.INSTANCE.translate(kind.getRawType().getSimpleName());
      return Objects.requireNonNullElse(super.findTypeName(kind), plain);
    }
  }

  private WireMapper() {}
}
