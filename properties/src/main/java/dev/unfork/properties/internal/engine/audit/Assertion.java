package dev.unfork.properties.internal.engine.audit;

import dev.unfork.io.internal.Text;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * Something that a party can say, by its parts. It does not use the hashes of the code under test.
 */
public final class Assertion {
  private final String kind;
  private final List<?> parts;
  private final int hash;

  private Assertion(String kind, List<?> parts) {
    this.kind = kind;
    this.parts = parts;
    this.hash = 31 * kind.hashCode() + parts.hashCode();
  }

  /** One of a kind, about values whose {@code equals} compares all that is in them. */
  public static Assertion of(String kind, Object... parts) {
    return new Assertion(kind, Arrays.asList(parts));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || other instanceof Assertion that
            && hash == that.hash
            && kind.equals(that.kind)
            && parts.equals(that.parts);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    String all = parts.stream().map(String::valueOf).collect(Collectors.joining(", ", "(", ")"));
    // The start of a hash tells it from the others.
    return Text.cut(kind + all.replaceAll("\\b([0-9a-f]{8})[0-9a-f]{56}\\b", "#$1"), 200);
  }
}
