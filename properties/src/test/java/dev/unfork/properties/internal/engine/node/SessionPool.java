package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.catalog.Variant;
import dev.unfork.properties.internal.engine.cluster.Workload;
import dev.unfork.properties.internal.engine.json.Wire;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import dev.unfork.properties.internal.engine.reference.ReferenceSession;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The nodes of {@code unfork node}, with all their JSON, in process.
 *
 * @param onStart may change each start line
 */
public record SessionPool(
    Workload workload, Optional<Variant> variant, Consumer<ObjectNode> onStart)
    implements NodePool {
  /** Nodes that get their lines as they are. */
  public SessionPool(Workload workload, Optional<Variant> variant) {
    this(workload, variant, start -> {});
  }

  @Override
  public Hello hello() {
    return workload.reference().orElseThrow().hello();
  }

  @Override
  public List<NodeLink> links(int count) {
    return Stream.<NodeLink>generate(
            () ->
                new Link(
                    new ReferenceSession<>(
                        workload.format().protocol(),
                        workload.reference().orElseThrow(),
                        variant,
                        Optional.empty())))
        .limit(count)
        .toList();
  }

  @Override
  public void close() {}

  private final class Link implements NodeLink {
    private final ReferenceSession<?> session;
    private JsonNode answer;

    Link(ReferenceSession<?> session) {
      this.session = session;
    }

    @Override
    public void give(ObjectNode input) {
      if ("start".equals(input.path("input").asText())) {
        onStart.accept(input);
      }
      session.take(input);
    }

    @Override
    public void receive(PartyId from, Message message) {
      give(
          Wire.object("input", "receive")
              .put("from", from.number())
              .set("message", message.json()));
    }

    @Override
    public void tick(long time) {
      answer = session.take(Wire.object("input", "tick").put("time", time)).orElseThrow();
    }

    @Override
    public Answer answer() {
      return Answer.read(answer, 0, this::wrong);
    }

    @Override
    public ProgramFailure wrong(String why) {
      return new ProgramFailure("answered " + answer + why);
    }
  }
}
