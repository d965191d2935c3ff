package dev.unfork.impl.repair;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;

/**
 * A claim that {@link Repair#upholds} can check.
 *
 * @param execution the root of the execution in which the culprit signed
 */
public record Accusation(PartyId culprit, Log execution, InnerMessage proof) implements Message {}
