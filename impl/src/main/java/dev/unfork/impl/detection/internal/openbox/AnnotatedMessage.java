package dev.unfork.impl.detection.internal.openbox;

import dev.unfork.impl.inner.InnerMessage;
import io.vavr.collection.List;

/** A message of the protocol, with statements for the acts in it. */
public record AnnotatedMessage(InnerMessage message, List<Statement> statements)
    implements InnerMessage {}
