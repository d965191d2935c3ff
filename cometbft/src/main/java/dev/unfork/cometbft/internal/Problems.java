package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.BadInput;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What is wrong with the files or missing from them, and the requests that would mend it. */
public final class Problems {
  /** How much one matters. None hides a proven fork. */
  enum Weight {
    /** It changes nothing. */
    NOTE,
    /** A rival block may be behind it. */
    DOUBT,
    /** The input is refused. */
    MISTAKE
  }

  private final Map<String, Weight> all = new LinkedHashMap<>();
  private final Set<String> requests = new LinkedHashSet<>();

  Problems copy() {
    Problems copy = new Problems();
    copy.all.putAll(all);
    copy.requests.addAll(requests);
    return copy;
  }

  void add(Weight weight, String text) {
    all.put(text, weight);
  }

  /** Does some reading, of which a mistake becomes a problem. */
  void attempt(Weight weight, Runnable reading) {
    try {
      reading.run();
    } catch (BadInput mistake) {
      add(weight, String.valueOf(mistake.getMessage()));
    }
  }

  /** Notes a path of a node's RPC, and returns it. */
  String request(String path) {
    requests.add(path);
    return path;
  }

  Optional<String> first(Weight weight) {
    return all.entrySet().stream()
        .filter(problem -> problem.getValue() == weight)
        .<String>map(Map.Entry::getKey)
        .findFirst();
  }

  /** All of them, in words. */
  public List<String> texts() {
    return List.copyOf(all.keySet());
  }

  /** The paths to fetch from each node. */
  public List<String> requests() {
    return List.copyOf(requests);
  }
}
