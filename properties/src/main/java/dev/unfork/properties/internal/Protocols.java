package dev.unfork.properties.internal;

import dev.unfork.properties.internal.catalog.Names;
import dev.unfork.properties.internal.catalog.Protocol;
import dev.unfork.properties.internal.epoch.EpochProtocol;
import dev.unfork.properties.internal.gadget.GadgetProtocol;
import dev.unfork.properties.internal.median.MedianProtocol;
import dev.unfork.properties.internal.repair.RepairProtocol;
import dev.unfork.properties.internal.wrapper.WrapperProtocol;
import java.util.List;

/** The registry. A new protocol needs one line here. */
public final class Protocols {
  private static final List<Protocol<?>> ALL =
      List.of(
          new WrapperProtocol(),
          new GadgetProtocol(),
          new EpochProtocol(),
          new RepairProtocol(),
          new MedianProtocol());

  private Protocols() {}

  /** Every protocol. */
  public static List<Protocol<?>> all() {
    return ALL;
  }

  /** The protocols with these ids, or all if there are none. */
  public static List<Protocol<?>> named(List<String> ids) {
    return ids.isEmpty()
        ? ALL
        : ids.stream().distinct().<Protocol<?>>map(Protocols::named).toList();
  }

  /** The protocol with this id. */
  public static Protocol<?> named(String id) {
    return Names.<Protocol<?>>choose("protocol", id, ALL, Protocol::id);
  }
}
