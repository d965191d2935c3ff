package dev.unfork.impl.epoch;

/**
 * What the parties make statements on in the pessimistic phase. On all but the first they then
 * agree.
 *
 * @param slot a sequence number for {@link Topic#BINDING}, and otherwise 0
 */
public record Question(Topic topic, int slot) {
  /** In the order of Figure 2. */
  public enum Topic {
    /** s-2-bind: the highest sequence number that a party has 2-bound. */
    HIGHEST,
    /** watermark: the highest that it has committed. */
    WATERMARK,
    /** w-2-bind: the request that it has 2-bound to one sequence number, if any. */
    BINDING,
    /** recover-request: what it wants delivered. */
    QUEUE
  }

  public static final Question HIGHEST = new Question(Topic.HIGHEST, 0);
  public static final Question WATERMARK = new Question(Topic.WATERMARK, 0);
  public static final Question QUEUE = new Question(Topic.QUEUE, 0);

  /** Whether a party gets to this one first. */
  public boolean isBefore(Question other) {
    return topic == other.topic ? slot < other.slot : topic.compareTo(other.topic) < 0;
  }
}
