package dev.unfork.properties.internal.engine.sim;

/** Controls the faulty parties and the network. It sees all that the correct parties put out. */
public interface Adversary<M, E> extends Observer<M, E> {
  /** The delay of a message that is never delivered. Not allowed between correct parties. */
  long NEVER = -1;

  /** Acts at the start of a timeslot, before anything is delivered. */
  void act(Simulator<M, E> simulator);

  /**
   * How many timeslots a message takes: at least 1, or {@link #NEVER}.
   *
   * @param reliable whether a correct party sent it to one that is correct now
   */
  long delay(long now, Node from, Node to, M message, boolean reliable);

  /** When a second copy of a message arrives, as for {@link #delay}. */
  default long duplicate(long now, Node from, Node to, M message) {
    return NEVER;
  }
}
