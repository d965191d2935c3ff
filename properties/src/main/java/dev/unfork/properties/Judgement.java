package dev.unfork.properties;

import java.util.Map;

/**
 * The verdict on a trace or a campaign, as {@code unfork judge} or {@code fuzz} gives it.
 *
 * @param verdict "holds", "violated" or "inconclusive"
 * @param statuses for each property by name: "holds", "violated", "not promised" or "undecided"
 * @param explanation for people; it may be reworded
 */
public record Judgement(String verdict, Map<String, String> statuses, String explanation) {
  /** Whether the verdict is "holds". */
  public boolean holds() {
    return "holds".equals(verdict);
  }
}
