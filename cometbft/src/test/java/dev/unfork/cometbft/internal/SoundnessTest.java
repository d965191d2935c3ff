package dev.unfork.cometbft.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unfork.io.internal.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** No correct validator is blamed, whatever the others sign and whichever files are given. */
class SoundnessTest {
  private static final int VALIDATORS = 5;
  private static final int FILES = 6;

  /** A chain with one fork, on which each correct validator stays on one side. */
  private static final class Story {
    private final Random random;
    private final TestChain chain;
    private final String roles;
    private final List<Header> blocks = new ArrayList<>();
    private final List<String> files = new ArrayList<>();

    /** A role is f for faulty, or l or r for a correct validator's side. */
    Story(Random random) {
      this.random = random;
      this.chain = new TestChain(random.longs(VALIDATORS, 1, 10).toArray());
      this.roles =
          random
              .ints(VALIDATORS, 0, 5)
              .mapToObj(k -> "ffflr".substring(k, k + 1))
              .collect(Collectors.joining());
    }

    List<String> tell() {
      Header common = chain.block(3, "0C", "");
      real(common, 0, "flr");
      for (String side : List.of("l", "r")) {
        Header first =
            TestChain.at(
                chain.after(common, "l".equals(side) ? "0A" : "0B"),
                common.time().plusSeconds(1 + random.nextInt(9)));
        // The sides may also disagree about the application's state.
        first =
            random.nextInt(4) == 0
                ? TestChain.with(first, "app_hash", first.hash("data_hash"))
                : first;
        real(first, random.nextInt(2), "f" + side);
        real(chain.after(first, ""), 0, "f" + side);
      }
      List<String> real = List.copyOf(files);
      IntStream.range(0, 5).forEach(k -> files.add(hostile(real.get(random.nextInt(real.size())))));
      Collections.shuffle(files, random);
      return files.subList(0, FILES);
    }

    private void real(Header block, int round, String signers) {
      blocks.add(block);
      files.add(chain.light(block, round, votes(signers)).toString());
    }

    private String votes(String signers) {
      return roles
          .chars()
          .mapToObj(role -> signers.indexOf(role) >= 0 ? "b" : "-")
          .collect(Collectors.joining());
    }

    private String hostile(String real) {
      long[] powers =
          IntStream.rangeClosed(0, VALIDATORS)
              .mapToLong(k -> k < VALIDATORS && roles.charAt(k) != 'f' ? 1 : 1 + random.nextInt(50))
              .toArray();
      TestChain madeUp = new TestChain(powers);
      Header known = blocks.get(random.nextInt(blocks.size()));
      Header forged =
          random.nextBoolean()
              ? madeUp.after(known, "0F")
              : madeUp.block(1 + random.nextInt(7), "0E", "0F");
      return switch (random.nextInt(7)) {
        case 0 -> real.substring(0, random.nextInt(real.length()));
        case 1 ->
            real.replace(
                "\"validator_address\":\"" + TestChain.address(random.nextInt(VALIDATORS)),
                "\"validator_address\":\"" + TestChain.address(random.nextInt(VALIDATORS)));
        case 2 ->
            real.replace("\"block_id_flag\":2", "\"block_id_flag\":3")
                .replace("\"round\":1", "\"round\":0");
        case 3 -> madeUp.genesis().toString();
        default ->
            madeUp
                .light(
                    TestChain.at(forged, TestChain.START.plusSeconds(random.nextInt(80))),
                    random.nextInt(2),
                    votes("f") + "b")
                .toString();
      };
    }
  }

  @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void inEverySubsetOfTheFilesOnlyTheFaultyAreGuilty(@ForAll Random random) throws IOException {
    Story story = new Story(random);
    Path folder = Files.createTempDirectory("soundness");
    List<Path> paths = new ArrayList<>();
    for (String text : story.tell()) {
      paths.add(Files.writeString(folder.resolve(paths.size() + ".json"), text));
    }
    Set<String> correct =
        TestChain.addresses(
            IntStream.range(0, VALIDATORS).filter(k -> story.roles.charAt(k) != 'f').toArray());
    try {
      for (int subset = 1; subset < 1 << FILES; subset++) {
        int chosen = subset;
        Set<String> guilty =
            guilty(
                paths.stream().filter(path -> (chosen >> paths.indexOf(path) & 1) == 1).toList());
        Statistics.collect(guilty.isEmpty() ? "nobody" : "someone");

        assertThat(guilty).as("subset %s of %s", subset, story.roles).noneMatch(correct::contains);
      }
    } finally {
      Stream.concat(paths.stream(), Stream.of(folder)).forEach(path -> path.toFile().delete());
    }
    Statistics.coverage(coverage -> coverage.check("someone").percentage(share -> share > 10));
  }

  private static Set<String> guilty(List<Path> files) {
    try {
      return ForkAnalysis.of(UnverifiedEvidence.read(files), List.of()).guiltyAddresses();
    } catch (BadInput refused) {
      return Set.of();
    }
  }
}
