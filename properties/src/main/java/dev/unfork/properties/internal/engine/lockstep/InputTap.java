package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Writes down what each correct party of a simulated run is given. */
public final class InputTap<M, E> implements Observer<M, E> {
  private record Copy(PartyId to, ObjectNode message, boolean repeat) {}

  private final Codec<M, E> codec;
  private final SortedMap<PartyId, List<ObjectNode>> inputs = new TreeMap<>();
  private final Map<Input.Receive<M>, List<ObjectNode>> encoded = new HashMap<>();
  private final Set<Copy> copies = new HashSet<>();

  /** A tap for one run. */
  public InputTap(Codec<M, E> codec) {
    this.codec = codec;
  }

  @Override
  public void input(long time, PartyId party, Input<M> input) {
    List<ObjectNode> own = inputs.computeIfAbsent(party, p -> new ArrayList<>());
    if (input instanceof Input.Receive<M> receive) {
      Input.Receive<M> key =
          codec.namesChannel() ? receive : new Input.Receive<>(new PartyId(1), receive.message());
      List<ObjectNode> parts =
          encoded.computeIfAbsent(
              key, k -> codec.encode(Optional.of(k.from()), k.message()).asJava());
      for (ObjectNode part : parts) {
        // A request is for the referee alone.
        if (!"request".equals(part.path("type").asText()) && isWorthGiving(party, part)) {
          own.add(Wire.object("input", "receive").set("message", part));
        }
      }
    } else if (input instanceof Input.Announce<M> announce) {
      codec
          .encode(Optional.empty(), announce.message())
          .forEach(part -> own.add(Wire.object("input", "announce").set("message", part)));
    } else if (input instanceof Input.Submit<M> submit) {
      own.add(Wire.object("input", "submit").put("transaction", submit.transaction().payload()));
    } else {
      own.add(Wire.object("input", "tick"));
    }
  }

  /** Each party's script, given its {@code start} object. */
  public List<Script> scripts(Function<PartyId, Record> start) {
    List<Script> scripts = new ArrayList<>();
    inputs.forEach(
        (party, given) ->
            scripts.add(Script.of("party " + party.number(), start.apply(party), given)));
    return scripts;
  }

  /** Gossip brings each message from everyone. One repeat shows all that more would. */
  private boolean isWorthGiving(PartyId party, ObjectNode message) {
    return copies.add(new Copy(party, message, false))
        || copies.add(new Copy(party, message, true));
  }
}
