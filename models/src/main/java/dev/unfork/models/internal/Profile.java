package dev.unfork.models.internal;

import java.util.Locale;

/** How much is checked. Each profile includes those before it. */
public enum Profile {
  QUICK,
  FULL,
  DEEP;

  /** Whether something that belongs to the other profile is part of this one. */
  public boolean includes(Profile other) {
    return compareTo(other) >= 0;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
