package dev.unfork.properties.internal.engine.report;

import dev.unfork.properties.internal.engine.judge.Monitor;

/**
 * Draws a protocol's facts, so that a simulated run and a trace get the same picture.
 *
 * @param <F> the facts
 */
public abstract class Illustration<F> implements Monitor<F> {
  private final Sketch sketch;

  /** One that draws into this sketch. */
  protected Illustration(Sketch sketch) {
    this.sketch = sketch;
  }

  @Override
  public final void observe(long time, F fact) {
    if (sketch.admits(time)) {
      draw(sketch, time, fact);
    }
  }

  /** Notes what a fact changes. */
  protected abstract void draw(Sketch into, long time, F fact);
}
