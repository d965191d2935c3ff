package dev.unfork.properties.internal.gadget.monitor;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.gadget.Bookmark;
import dev.unfork.properties.internal.catalog.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Phrases that stories and findings share. */
public final class GadgetWording {
  private GadgetWording() {}

  /** Delivered bookmarks, with the validators of equal ones together. */
  public static String of(List<Bookmark> bookmarks) {
    Map<Log, List<PartyId>> byLedger = new LinkedHashMap<>();
    bookmarks.forEach(
        b -> byLedger.computeIfAbsent(b.ledger(), ledger -> new ArrayList<>()).add(b.validator()));
    return bookmarks.isEmpty()
        ? "nothing"
        : byLedger.entrySet().stream()
            .map(entry -> entry.getKey() + " for " + Names.of(entry.getValue()))
            .collect(Collectors.joining(", "));
  }
}
