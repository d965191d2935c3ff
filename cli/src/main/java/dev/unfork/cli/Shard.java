package dev.unfork.cli;

import dev.unfork.io.internal.BadInput;

/** One of some stretches of seeds that together are a campaign. */
record Shard(long seed, int runs) {
  /** The one that {@code --shard} names. */
  static Shard of(String text, long seed, int runs) {
    String[] numbers =
        text.matches("\\d{1,6}/\\d{1,6}") ? text.split("/") : new String[] {"0", "0"};
    int index = Integer.parseInt(numbers[0]);
    int count = Integer.parseInt(numbers[1]);
    if (index < 1 || index > count || count > runs) {
      throw new BadInput(
          "--shard needs I/N with 1 ≤ I ≤ N ≤ the number of runs, not '" + text + "'");
    }
    long from = (long) runs * (index - 1) / count;
    return new Shard(seed + from, (int) ((long) runs * index / count - from));
  }
}
