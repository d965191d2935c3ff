package example.cluster;

import dev.unfork.impl.core.Input;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.ObjLongConsumer;

/** A node's inputs, ticks among them, in the order in which they came. It times each of them. */
final class Inbox<M> {
  /** {@code due} is the time of a tick, or of the tick that sent a message, in ms since 1970. */
  private record Entry<M>(Input<M> input, long due) {}

  private final BlockingQueue<Entry<M>> queue = new LinkedBlockingQueue<>(10_000);
  private final List<Entry<M>> timeslot = new ArrayList<>();
  private final CountDownLatch taking = new CountDownLatch(1);
  private final ObjLongConsumer<Input<M>> delays;
  private volatile long started;
  private Entry<M> last = new Entry<>(new Input.Tick<>(), System.currentTimeMillis());

  /** A party acts at its tick, so an input's delay runs until the next tick is done. */
  Inbox(ObjLongConsumer<Input<M>> delays) {
    this.delays = delays;
  }

  /** Adds a tick for each timeslot from {@code start} on. None is skipped, however late. */
  void startClock(long start, Duration slot) {
    started = start;
    long origin = System.nanoTime() - (System.currentTimeMillis() - start) * 1_000_000;
    Threads.start(
        () -> {
          for (long tick = 0; true; tick++) {
            TimeUnit.NANOSECONDS.sleep(origin + tick * slot.toNanos() - System.nanoTime());
            put(new Input.Tick<>(), start + tick * slot.toMillis());
          }
        });
  }

  void put(Input<M> input, long due) throws InterruptedException {
    queue.put(new Entry<>(input, due));
  }

  Input<M> take() throws InterruptedException {
    taking.countDown();
    if (last.input instanceof Input.Tick) {
      long now = System.currentTimeMillis();
      // The time for which this node was down is no delay.
      timeslot.forEach(entry -> delays.accept(entry.input, now - Math.max(entry.due, started)));
      timeslot.clear();
    }
    last = queue.take();
    timeslot.add(last);
    return last.input;
  }

  /** When the input that was taken last was due. */
  long due() {
    return last.due;
  }

  /** Waits until the node has replayed its journal, and asks for an input. */
  void awaitNode() throws InterruptedException {
    taking.await();
  }
}
