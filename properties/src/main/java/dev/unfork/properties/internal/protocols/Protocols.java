package dev.unfork.properties.internal.protocols;

import dev.unfork.models.internal.check.Specification;
import dev.unfork.properties.internal.engine.catalog.Names;
import dev.unfork.properties.internal.engine.protocol.Protocol;
import dev.unfork.properties.internal.engine.trace.TraceFormat;
import dev.unfork.properties.internal.protocols.epoch.EpochProtocol;
import dev.unfork.properties.internal.protocols.gadget.GadgetProtocol;
import dev.unfork.properties.internal.protocols.ledger.LedgerProtocol;
import dev.unfork.properties.internal.protocols.median.MedianProtocol;
import dev.unfork.properties.internal.protocols.repair.RepairProtocol;
import dev.unfork.properties.internal.protocols.wrapper.WrapperProtocol;
import java.util.List;
import java.util.stream.Stream;

/** The registry. A new protocol needs one line here. */
public final class Protocols {
  private static final List<Protocol<?>> ALL =
      List.of(
          WrapperProtocol.DEFINITION,
          GadgetProtocol.DEFINITION,
          EpochProtocol.DEFINITION,
          RepairProtocol.DEFINITION,
          MedianProtocol.DEFINITION);

  private static final List<Protocol<?>> KNOWN =
      Stream.<Protocol<?>>concat(ALL.stream(), Stream.of(LedgerProtocol.DEFINITION)).toList();

  private Protocols() {}

  /** Those that can be named, which are also the ones that only users implement. */
  public static List<Protocol<?>> known() {
    return KNOWN;
  }

  /** Every protocol that has a reference. */
  public static List<Protocol<?>> all() {
    return ALL;
  }

  /** The facts and monitors of every protocol. */
  public static List<TraceFormat<?>> traceFormats() {
    return KNOWN.stream().<TraceFormat<?>>map(Protocol::traceFormat).toList();
  }

  /** The protocols with these ids, or {@link #all} if there are none. */
  public static List<Protocol<?>> named(List<String> ids) {
    return ids.isEmpty()
        ? ALL
        : ids.stream().distinct().<Protocol<?>>map(Protocols::named).toList();
  }

  /** The protocol with this id. */
  public static Protocol<?> named(String id) {
    return Names.<Protocol<?>>choose("protocol", id, KNOWN, Protocol::id);
  }

  /** The specifications of them all. */
  public static List<Specification> specifications() {
    return all().stream().flatMap(protocol -> protocol.specifications().stream()).toList();
  }
}
