package dev.unfork.properties.internal.engine.report;

import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.properties.internal.engine.sim.Observer;
import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.checkerframework.checker.nullness.qual.NonNull;

/** Draws the messages that reach correct parties. */
public final class MessageRecorder<M extends @NonNull Object, E> implements Observer<M, E> {
  private final Sketch sketch;
  private final Map<PartyId, Map<M, Long>> sendings = new HashMap<>();

  /** One that draws into this sketch. */
  public MessageRecorder(Sketch sketch) {
    this.sketch = sketch;
  }

  @Override
  public void sent(long time, PartyId party, M message) {
    sendings.computeIfAbsent(party, sender -> new IdentityHashMap<>()).putIfAbsent(message, time);
  }

  @Override
  public void input(long time, PartyId party, Input<M> input) {
    if (input instanceof Input.Receive<M> receive) {
      Map<M, Long> own = sendings.get(receive.from());
      Long sent = own == null ? null : own.get(receive.message());
      OptionalLong since = sent == null ? OptionalLong.empty() : OptionalLong.of(sent);
      sketch.message(since, receive.from(), time, party, kind(receive.message()));
    }
  }

  /** The name of its class, or of the inner protocol's message that it only carries. */
  private static String kind(Object message) {
    RecordComponent[] parts = message.getClass().getRecordComponents();
    for (RecordComponent part : parts == null ? new RecordComponent[0] : parts) {
      if (part.getType() == InnerMessage.class) {
        try {
          return kind(Optional.ofNullable(part.getAccessor().invoke(message)).orElseThrow());
        } catch (ReflectiveOperationException hidden) {
          throw new IllegalStateException(hidden);
        }
      }
    }
    return message.getClass().getSimpleName();
  }
}
