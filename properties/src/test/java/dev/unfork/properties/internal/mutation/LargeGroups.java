package dev.unfork.properties.internal.mutation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.pitest.classpath.CodeSource;
import org.pitest.mutationtest.build.MutationGrouper;
import org.pitest.mutationtest.build.MutationGrouperFactory;
import org.pitest.mutationtest.engine.MutationDetails;

/**
 * Gives each JVM a hundred mutants or so. With one for each class, most time goes on warming up.
 */
public final class LargeGroups implements MutationGrouperFactory {
  private static final int GROUP = 100;

  @Override
  public MutationGrouper makeFactory(
      Properties settings, CodeSource code, int threads, int unitSize) {
    return (classes, mutants) -> {
      // PIT's report needs all the mutants of a class in one group.
      Map<String, List<MutationDetails>> byClass =
          mutants.stream()
              .collect(
                  Collectors.groupingBy(
                      mutant -> mutant.getClassName().asJavaName(),
                      TreeMap::new,
                      Collectors.toList()));
      Deque<List<MutationDetails>> groups = new ArrayDeque<>();
      for (List<MutationDetails> ofClass : byClass.values()) {
        if (groups.isEmpty() || groups.getLast().size() >= GROUP) {
          groups.add(new ArrayList<>());
        }
        groups.getLast().addAll(ofClass);
      }
      return List.copyOf(groups);
    };
  }

  @Override
  public String description() {
    return "Groups of neighbouring classes";
  }
}
