package dev.unfork.properties.internal.engine.trace;

import dev.unfork.impl.core.PartyId;
import dev.unfork.io.internal.Entry;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A line of a trace, on its way to the monitors.
 *
 * @param time when it counts
 * @param written the time that its file gives it, which skew may have moved
 * @param party the one that it names, if the header has that name
 */
record TimedLine(
    long time,
    long written,
    Role role,
    Vocabulary.Kind kind,
    @Nullable PartyId party,
    Entry entry,
    TraceFile file) {}
