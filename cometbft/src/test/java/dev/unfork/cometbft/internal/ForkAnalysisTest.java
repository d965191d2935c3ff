package dev.unfork.cometbft.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.unfork.io.internal.BadInput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Four validators, with powers 30, 30, 20 and 20. */
class ForkAnalysisTest {
  private static final TestChain CHAIN = new TestChain("test", 30, 30, 20, 20);
  private static final String PARENT = "0C";

  @TempDir private Path folder;

  private static ObjectNode left() {
    return CHAIN.commit(5, 0, "0A", PARENT, "bbb-");
  }

  private static ObjectNode right() {
    return CHAIN.commit(5, 0, "0B", PARENT, "bb-b");
  }

  private static ArrayNode signatures(ObjectNode reply) {
    return (ArrayNode) reply.at("/signed_header/commit/signatures");
  }

  private static Set<String> addresses(int... validators) {
    return Arrays.stream(validators).mapToObj(TestChain::address).collect(Collectors.toSet());
  }

  private ForkAnalysis ofTexts(String... texts) throws IOException {
    Path own = Files.createTempDirectory(folder, "case");
    for (int k = 0; k < texts.length; k++) {
      Files.writeString(own.resolve(k + ".json"), texts[k]);
    }
    return ForkAnalysis.of(UnverifiedEvidence.read(List.of(own)));
  }

  private ForkAnalysis of(ObjectNode... replies) throws IOException {
    return ofTexts(Arrays.stream(replies).map(ObjectNode::toString).toArray(String[]::new));
  }

  @Test
  void twoCommitsForOneBlockAndItsChildDoNotConflict() throws IOException {
    String hash = left().at("/signed_header/commit/block_id/hash").asText();
    ForkAnalysis analysis =
        of(
            CHAIN.commit(6, 0, "0C", hash, "bbbn"),
            CHAIN.page(5, 3, 4),
            left(),
            CHAIN.commit(5, 2, "0A", PARENT, "bbnb"),
            CHAIN.page(5, 0, 3),
            CHAIN.page(5, 1, 3));
    assertThat(analysis.forkHeight()).isEmpty();
    assertThat(analysis.guilty()).isEmpty();
    assertThat(analysis.commits()).extracting(Commit::power).containsExactly(80L, 80L, 80L);
  }

  @Test
  void aForkInOneRoundConvictsThoseWhoSignedTwiceAndItsEvidenceStandsAlone() throws IOException {
    ForkAnalysis analysis = of(left(), CHAIN.commit(5, 0, "0B", PARENT, "bbnb"), CHAIN.page(5));
    for (ForkAnalysis each : List.of(analysis, ofTexts(analysis.evidence()))) {
      assertThat(each.forkHeight()).hasValue(5);
      assertThat(each.fork().orElseThrow().lastCommonHeight()).hasValue(4);
      assertThat(each.guilty()).isEqualTo(addresses(0, 1, 2));
    }
  }

  @Test
  void aForkAcrossRoundsOrHeightsConvictsNobody() throws IOException {
    for (ObjectNode rival :
        List.of(CHAIN.commit(5, 1, "0B", PARENT, "bbbb"), CHAIN.commit(6, 0, "0B", "0D", "bbbb"))) {
      ForkAnalysis analysis = of(left(), rival, CHAIN.page(5));
      assertThat(analysis.forkHeight()).hasValue(5);
      assertThat(analysis.guilty()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "signature, AAAA",
    "signature, ?",
    "timestamp, yesterday",
    "validator_address, 00",
    "block_id_flag, 7",
    "block_id_flag, 3"
  })
  void aBadSignatureAfterTheQuorumIsReportedBlamesNobodyAndHidesNothing(String field, String value)
      throws IOException {
    ObjectNode framing = right();
    signatures(framing)
        .add(((ObjectNode) signatures(left()).get(2)).put(field, value))
        .add(signatures(left()).get(2));
    ForkAnalysis analysis =
        of(left(), framing, CHAIN.page(5), CHAIN.commit(7, 0, "0E", "", "b---"));
    assertThat(analysis.guilty()).isEqualTo(addresses(0, 1));
    assertThat(analysis.commits().stream().flatMap(commit -> commit.rejected().stream()))
        .hasSize(2);
    assertThat(analysis.problems()).singleElement().asString().contains("short of its quorum");
  }

  @Test
  void aQuorumIsMoreThanTwoThirdsAndNobodyCountsTwice() {
    ObjectNode padded = CHAIN.commit(5, 0, "0A", PARENT, "bb--");
    signatures(padded).add(signatures(padded).get(0));
    assertThatThrownBy(() -> of(padded, CHAIN.page(5))).hasMessageContaining("power 60 of 100");
    TestChain even = new TestChain("test", 1, 1, 1);
    assertThatThrownBy(() -> of(even.commit(5, 0, "0A", PARENT, "bbn"), even.page(5)))
        .hasMessageContaining("short of its quorum");
  }

  @Test
  void theBlockBeforeSaysWhichOfTwoSetsIsTheChains() throws IOException {
    TestChain made = new TestChain("test", 1);
    ObjectNode before = CHAIN.commit(4, 0, "09", "", "bbbb");
    String hash = before.at("/signed_header/commit/block_id/hash").asText();
    ObjectNode real = CHAIN.commit(5, 0, "0A", hash, "bbb-");
    ObjectNode lunatic = made.commit(5, 0, "0B", hash, "b");
    assertThat(of(real, lunatic, CHAIN.page(5), made.page(5)).setsAtFork()).hasSize(2);
    assertThat(of(before, real, lunatic, CHAIN.page(5), made.page(5)).setsAtFork())
        .extracting(ValidatorSet::power)
        .containsExactly(100L);
    assertThatThrownBy(() -> of(before, lunatic, CHAIN.page(5), made.page(5)))
        .hasMessageContaining("not those that the block before it names");
  }

  // With the neutral element as its key, this signature is good for any message under ZIP-215.
  @Test
  void aSignatureThatOnlyZip215AcceptsIsBad() {
    byte[] neutral = Arrays.copyOf(new byte[] {1}, 64);
    assertThat(
            new Validator("", ByteString.copyFrom(neutral, 0, 32), 1)
                .hasSigned(new byte[0], ByteString.copyFrom(neutral)))
        .isFalse();
  }

  @Test
  void aGenesisFileGivesTheValidatorsWhateverItsEncodingAndItsSize() throws IOException {
    String validators =
        CHAIN.page(1).at("/result/validators").toString().replace("voting_power", "power");
    String genesis =
        "{\"app_state\":["
            + "\"account\",".repeat(500_000)
            + "{}],\"chain_id\":\"test\",\"consensus\":{\"validators\":"
            + validators
            + "}}";
    Files.writeString(folder.resolve("genesis"), genesis, StandardCharsets.UTF_16);
    Files.writeString(
        folder.resolve("commit.json"), "\uFEFF" + left().toPrettyString().replace("\n", "\r\n"));
    Files.writeString(folder.resolve("notes.txt"), "from node 1");
    ForkAnalysis analysis = ForkAnalysis.of(UnverifiedEvidence.read(List.of(folder)));
    assertThat(analysis.commits()).hasSize(1);
    assertThat(analysis.skipped()).hasSize(1);
  }

  @Test
  void eachMistakeGetsItsCause() {
    String commit = left().toString();
    String page = CHAIN.page(5).toString();
    Map<String, List<String>> cases =
        Map.of(
            "3 of the 4 validators of height 5", List.of(commit, CHAIN.page(5, 0, 3).toString()),
            "fetch /validators?height=5", List.of(commit, page.replace("\"30\"", "\"31\"")),
            "of the chain 'other'",
                List.of(
                    commit, page, new TestChain("other", 1).commit(5, 0, "", "", "b").toString()),
            "an error: Internal error: height 9 is not available",
                List.of(
                    "{\"jsonrpc\":\"2.0\",\"error\":{\"code\":-32603,\"message\":\"Internal error\",\"data\":\"height 9 is not available\"}}"),
            "breaks off", List.of(commit.substring(0, 200), page),
            "the header hashes to", List.of(commit.replace("\"0A\"", "\"0B\""), page),
            "only Ed25519", List.of(commit, page.replace("PubKeyEd25519", "PubKeySecp256k1")),
            "is not that of its key",
                List.of(commit, page.replace(TestChain.address(0), TestChain.address(7))),
            "no commit among the files", List.of(page),
            "this is no /commit reply", List.of("{\"result\":{\"block\":{}}}"));
    cases.forEach(
        (cause, files) ->
            assertThatThrownBy(() -> ofTexts(files.toArray(new String[0])))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause));
  }

  @Test
  void strangersNeitherMakeAForkNorMaskOne() throws IOException {
    TestChain strangers = new TestChain("test", 0, 0, 0, 0, 1);
    ObjectNode before = CHAIN.commit(4, 0, "09", "", "bbbb");
    String hash = before.at("/signed_header/commit/block_id/hash").asText();
    assertThatThrownBy(
            () ->
                of(
                    before,
                    CHAIN.commit(5, 0, "0A", hash, "bbb-"),
                    strangers.commit(5, 0, "0B", hash, "----b"),
                    CHAIN.page(5),
                    strangers.page(5)))
        .hasMessageContaining("not those that the block before it names");

    ForkAnalysis masked =
        of(
            left(),
            right(),
            CHAIN.commit(2, 0, "01", "", "bbbb"),
            strangers.commit(2, 0, "02", "", "----b"),
            CHAIN.page(5),
            strangers.page(2));
    assertThat(masked.forkHeight()).hasValue(5);
    assertThat(masked.setsAtFork()).extracting(ValidatorSet::power).containsExactly(100L);
  }

  @Test
  void aHeightIsCommonOnlyIfBothSidesHaveIt() throws IOException {
    ObjectNode one = CHAIN.commit(8, 0, "0A", "01", "bbb-");
    ObjectNode other = CHAIN.commit(8, 1, "0B", "02", "bb-b");
    Fork fork = of(left(), one, other, CHAIN.page(5)).fork().orElseThrow();
    assertThat(fork.height()).isEqualTo(7);
    assertThat(fork.hasRivals(false)).isFalse();
    assertThat(fork.lastCommonHeight()).isEmpty();
    assertThat(
            of(left(), left(), one, other, CHAIN.page(5)).fork().orElseThrow().lastCommonHeight())
        .hasValue(5);
  }

  @Test
  void aSignatureThatIsNoObjectHidesNothing() throws IOException {
    ObjectNode gappy = right();
    signatures(gappy).addNull();
    assertThat(of(left(), gappy, CHAIN.page(5)).guilty()).isEqualTo(addresses(0, 1));
  }

  @Test
  void aFolderWithoutAReplyIsAMistake() {
    assertThatThrownBy(() -> UnverifiedEvidence.read(List.of(folder)))
        .hasMessageContaining("holds no reply");
  }
}
