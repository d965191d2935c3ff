package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.Entry;

/** A block's hash, and that of the parts in which it is sent. */
public record BlockId(String hash, long parts, String partsHash) {
  static final BlockId NIL = new BlockId("", 0, "");

  static BlockId read(Entry holder, String field) {
    if (!holder.has(field)) {
      return NIL;
    }
    Entry id = holder.nested(field);
    String spelling = id.has("parts") ? "parts" : "part_set_header";
    return id.has(spelling)
        ? new BlockId(
            Values.hex(id, "hash"),
            Values.count(id.nested(spelling), "total"),
            Values.hex(id.nested(spelling), "hash"))
        : new BlockId(Values.hex(id, "hash"), 0, "");
  }
}
