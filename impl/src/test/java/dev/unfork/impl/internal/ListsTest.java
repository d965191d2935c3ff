package dev.unfork.impl.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.List;
import java.util.Comparator;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class ListsTest {
  @Test
  void eachMethodAgreesWithTheListsOwnOnAllShortLists() {
    Predicate<Integer> small = item -> item < 3;
    Comparator<Integer> byHalf = Comparator.comparing(item -> item / 2);
    for (int size = 0; size <= 4; size++) {
      for (List<Integer> items : List.range(0, 5).crossProduct(size)) {
        assertThat(Lists.forAll(items, small)).isEqualTo(items.forAll(small));
        assertThat(Lists.count(items, small)).isEqualTo(items.count(small));
        assertThat(Lists.filter(items, small)).isEqualTo(items.filter(small));
        assertThat(Lists.map(items, small::test)).isEqualTo(items.map(small::test));
        assertThat(Lists.reverse(items)).isEqualTo(items.reverse());
        assertThat(Lists.sorted(items, byHalf)).isEqualTo(items.sorted(byHalf));
        assertThat(Lists.withoutRepeats(items.sorted(byHalf), byHalf))
            .isEqualTo(items.distinctBy(byHalf).sorted(byHalf));
      }
    }
  }
}
