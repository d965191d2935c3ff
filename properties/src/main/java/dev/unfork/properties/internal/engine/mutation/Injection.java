package dev.unfork.properties.internal.engine.mutation;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import java.util.List;
import org.checkerframework.checker.nullness.qual.Nullable;

/**
 * A message that the blind adversary has made, as a scenario stores it.
 *
 * @param from its channel; none for a client of {@code median}
 * @param instead whether the like messages that the same sender has due then are lost
 */
public record Injection(
    int at,
    @Nullable PartyId from,
    List<PartyId> to,
    boolean instead,
    @JsonProperty(required = true) JsonNode message) {}
