package dev.unfork.properties.internal.engine.plan;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import org.checkerframework.checker.nullness.qual.NonNull;

/**
 * A move of any protocol. Its kinds are the records of a sealed interface, and a file calls the
 * record {@code TimeOut} "time-out".
 *
 * <p>A field's limits follow from its type. A number is from 0 to {@link Limits#TIME}, the parties
 * of a list exist and differ, and a required text or a list of texts holds distinct transactions.
 * The annotations here change that, on a field or on the interface's method for it.
 */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "move")
public interface PlanMove<S extends PlanSetup> {
  /** The range of a number, or of the length of a list, ends included. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Range {
    int min() default 0;

    int max() default Limits.TIME;
  }

  /** The list names at least one party. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface NonEmpty {}

  /** The list may hold an item twice. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface MayRepeat {}

  /** The field names only parties of one role. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Only {
    Role value();
  }

  /** What a setup makes of a party. */
  enum Role {
    CORRECT,
    FAULTY,
    VALIDATOR,
    CLIENT
  }

  /** Throws {@link IllegalArgumentException} if the move does not fit the setup. */
  default void check(S setup) {
    FieldLimits.check(this, setup);
    checkDetails(setup);
  }

  /** Checks what the limits of single fields cannot say. */
  default void checkDetails(S setup) {}

  /** The items of one type, in order. */
  static <T extends @NonNull Object> List<T> only(Class<T> type, List<?> items) {
    List<T> found = new ArrayList<>();
    for (Object item : items) {
      if (type.isInstance(item)) {
        found.add(type.cast(item));
      }
    }
    return found;
  }
}
