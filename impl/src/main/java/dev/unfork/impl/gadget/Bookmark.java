package dev.unfork.impl.gadget;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;

/** The ledger that one validator broadcast in a recovery. */
public record Bookmark(PartyId validator, Log ledger) {}
