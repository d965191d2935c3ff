package dev.unfork.properties.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.detection.Dispatch;
import dev.unfork.impl.inner.InnerMessage;
import dev.unfork.impl.median.Answer;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Entry;
import dev.unfork.impl.median.Reply;
import dev.unfork.impl.median.Stored;
import io.vavr.collection.List;
import io.vavr.control.Option;
import java.util.Random;

/** One of the public codecs, with the type of its values. */
record Family(String name, Class<?> type, Codec<Object> codec) {
  /** A detector's machine sends inner messages, and the state of the median rule's is a command. */
  static final List<Family> ALL =
      List.of(
          of("inner", InnerMessage.class, Codecs.inner()),
          of("wrapper", dev.unfork.impl.wrapper.Message.class, Codecs.wrapper()),
          of("gadget", dev.unfork.impl.gadget.Message.class, Codecs.gadget()),
          of("epoch", dev.unfork.impl.epoch.Message.class, Codecs.epoch()),
          of("repair", dev.unfork.impl.repair.Message.class, Codecs.repair()),
          of("closedBox", Dispatch.class, Codecs.closedBox(Codecs.inner())),
          of("medianCommands", Command.class, Codecs.medianCommands()),
          of("medianAppends", Entry.class, Codecs.medianAppends()),
          of("medianCertificates", Certificate.class, Codecs.medianCertificates()),
          of("medianAnswers", Answer.class, Codecs.medianAnswers()),
          of("medianReplies", Reply.class, Codecs.medianReplies(Codecs.medianCommands())),
          of("medianStored", Stored.class, Codecs.medianStored(Codecs.medianCommands())));

  @SuppressWarnings("unchecked")
  private static Family of(String name, Class<?> type, Codec<?> codec) {
    return new Family(name, type, (Codec<Object>) codec);
  }

  static Family named(String name) {
    return ALL.filter(family -> family.name.equals(name)).single();
  }

  static <T> T assertRoundTrips(Codec<T> codec, T value) {
    Option<T> back = codec.decode(codec.encode(value));
    assertThat(back.exists(it -> Fields.same(it, value) && it.equals(value)))
        .withFailMessage(() -> Fields.show(value) + "\ncame back as\n" + Fields.show(back))
        .isTrue();
    return back.get();
  }

  Object generate(Random random) {
    return new Generator(random).of(type);
  }

  @Override
  public String toString() {
    return name;
  }
}
