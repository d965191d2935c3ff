package dev.unfork.cli;

import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.protocols.Protocols;
import java.util.Iterator;

/** The words that the shell may complete. */
final class Candidates {
  private Candidates() {}

  /** The protocols. */
  static final class OfProtocols implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Protocols.known().stream().<String>map(Protocol::id).iterator();
    }
  }

  /** The variants of all protocols. */
  static final class OfVariants implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Protocols.all().stream()
          .flatMap(protocol -> protocol.variants().stream())
          .map(Variant::name)
          .distinct()
          .iterator();
    }
  }
}
