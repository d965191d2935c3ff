package dev.unfork.properties.internal.protocols.epoch;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.unfork.impl.epoch.Message;
import dev.unfork.impl.epoch.Question;
import java.util.List;
import java.util.stream.Stream;

/** The types of message of Figures 1 and 2, under the paper's names. */
public enum Kind {
  INITIATE("initiate"),
  ZERO("0-bind"),
  ONE("1-bind"),
  TWO("2-bind"),
  COMPLAIN("complain"),
  HIGHEST("s-2-bind"),
  WATERMARK("watermark"),
  BINDING("w-2-bind"),
  HELP("recover-help"),
  QUEUE("recover-request");

  /** Their names. */
  public static final List<String> NAMES = Stream.of(values()).map(Kind::toString).toList();

  /** The bindings, by level. */
  public static final List<Kind> BINDINGS = List.of(ZERO, ONE, TWO);

  private final String text;

  Kind(String text) {
    this.text = text;
  }

  /** The one of this name, which is among {@link #NAMES}. */
  public static Kind named(String name) {
    return values()[NAMES.indexOf(name)];
  }

  /** A message's type; for one of an agreement, that of the statements which it is about. */
  public static Kind of(Message.OfEpoch message) {
    if (message instanceof Message.Agree agree) {
      return of(agree.question());
    } else if (message instanceof Message.Bind bind) {
      return BINDINGS.get(bind.level());
    } else if (message instanceof Message.Statement statement) {
      return of(statement.claim().question());
    }
    return message instanceof Message.Initiate
        ? INITIATE
        : message instanceof Message.Help ? HELP : COMPLAIN;
  }

  /** The type of the statements on a question. */
  public static Kind of(Question question) {
    return switch (question.topic()) {
      case HIGHEST -> HIGHEST;
      case WATERMARK -> WATERMARK;
      case BINDING -> BINDING;
      case QUEUE -> QUEUE;
    };
  }

  /** Whether it is a message of Figure 1. */
  public boolean isOptimistic() {
    return compareTo(COMPLAIN) <= 0;
  }

  /** The question that statements of this type answer. */
  public Question question(int slot) {
    return switch (this) {
      case HIGHEST -> Question.HIGHEST;
      case WATERMARK -> Question.WATERMARK;
      case BINDING -> new Question(Question.Topic.BINDING, slot);
      default -> Question.QUEUE;
    };
  }

  @JsonValue
  @Override
  public String toString() {
    return text;
  }
}
