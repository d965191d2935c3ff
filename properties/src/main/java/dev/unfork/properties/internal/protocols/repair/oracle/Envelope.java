package dev.unfork.properties.internal.protocols.repair.oracle;

import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.repair.Message;

/** A message with the channel that it comes over. */
record Envelope(PartyId by, Message message) {}
