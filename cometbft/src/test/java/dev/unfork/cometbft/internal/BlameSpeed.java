package dev.unfork.cometbft.internal;

import dev.unfork.io.internal.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/**
 * Times the analysis of a thousand commits of 150 validators, beside their bare signature checks.
 */
final class BlameSpeed {
  private static final int COMMITS = 1000;
  private static final int VALIDATORS = 150;

  private BlameSpeed() {}

  public static void main(String[] args) throws IOException {
    TestChain chain = new TestChain(LongStream.rangeClosed(1, VALIDATORS).toArray());
    List<Header> blocks =
        Stream.iterate(chain.block(1, "", ""), block -> chain.after(block, ""))
            .limit(COMMITS)
            .toList();
    Path file = Files.createTempFile("commits", ".json");
    file.toFile().deleteOnExit();
    Files.write(
        file,
        blocks.parallelStream()
            .map(block -> chain.light(block, 0, "b".repeat(VALIDATORS)).toString())
            .toList());

    long start = System.nanoTime();
    List<Commit> commits =
        ForkAnalysis.of(UnverifiedEvidence.read(List.of(file)), List.of()).commits();
    double whole = (System.nanoTime() - start) / 1e9;

    Map<String, byte[]> keys =
        chain.set.validators().stream()
            .collect(
                Collectors.toMap(
                    Validator::address, validator -> validator.key().bytes().toByteArray()));
    List<Vote> votes = commits.stream().flatMap(commit -> commit.votes().stream()).toList();
    List<byte[]> messages = votes.stream().map(vote -> Hashes.signed(TestChain.ID, vote)).toList();
    start = System.nanoTime();
    long good =
        IntStream.range(0, votes.size())
            .parallel()
            .filter(
                k ->
                    Ed25519.verify(
                        votes.get(k).signature().toByteArray(),
                        0,
                        keys.get(votes.get(k).signer()),
                        0,
                        messages.get(k),
                        0,
                        messages.get(k).length))
            .count();
    System.out.println(
        Text.format(
            "blame on %,d commits: %.1f s; their %,d signatures alone: %.1f s",
            commits.size(), whole, good, (System.nanoTime() - start) / 1e9));
  }
}
