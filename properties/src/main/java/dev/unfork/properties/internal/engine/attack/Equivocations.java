package dev.unfork.properties.internal.engine.attack;

import com.fasterxml.jackson.databind.JsonNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.cluster.Delivery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Notices when a faulty party tells correct nodes two things: messages of one kind, with the same
 * outermost numbers, which differ otherwise and do not both come from one copy of its code.
 */
final class Equivocations {
  private record Slot(PartyId from, String kind, List<String> numbers) {}

  private final String signer;
  private final Map<Slot, Delivery> first = new HashMap<>();

  Equivocations(String signer) {
    this.signer = signer;
  }

  /** The earlier delivery that this one contradicts, if there is one. */
  Optional<Delivery> rivalOf(Delivery delivery) {
    JsonNode json = delivery.message().json();
    if (delivery.origin() == Delivery.Origin.CORRECT
        || json.has(signer) && json.path(signer).asInt() != delivery.from().number()) {
      return Optional.empty();
    }
    List<String> numbers = numbers(json);
    Slot slot = new Slot(delivery.from(), delivery.message().kind(), numbers);
    Delivery rival = first.computeIfAbsent(slot, any -> delivery);
    boolean twoMinds =
        rival.origin() != delivery.origin() || delivery.origin() == Delivery.Origin.ADVERSARY;
    return twoMinds && !numbers.isEmpty() && !rival.message().json().equals(json)
        ? Optional.of(rival)
        : Optional.empty();
  }

  private List<String> numbers(JsonNode node) {
    List<String> numbers = new ArrayList<>();
    for (JsonNode child : node) {
      if (child.isNumber() && child != node.path(signer)) {
        numbers.add(child.asText());
      }
    }
    node.forEachEntry(
        (name, child) -> {
          if (numbers.isEmpty() && child.isContainerNode()) {
            numbers.addAll(numbers(child));
          }
        });
    return numbers;
  }
}
