package dev.unfork.cometbft.internal;

import static dev.unfork.cometbft.internal.TestChain.addresses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.io.internal.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Four validators, with powers 30, 30, 20 and 20. */
class ForkAnalysisTest {
  private static final TestChain CHAIN = new TestChain(30, 30, 20, 20);
  private static final TestChain GANG = new TestChain(30, 30);
  private static final TestChain STRANGER = new TestChain(0, 0, 0, 0, 1);
  private static final Header PARENT = CHAIN.block(4, "0C", "09");
  private static final Header X = CHAIN.after(PARENT, "0A");
  private static final Header Y = CHAIN.after(PARENT, "0B");
  private static final ObjectNode BEFORE = CHAIN.light(PARENT, 0, "bbbb");
  private static final ObjectNode LEFT = CHAIN.light(X, 0, "bbb-");
  private static final ObjectNode RIGHT = CHAIN.light(Y, 0, "bb-b");

  @TempDir private Path folder;

  private ForkAnalysis of(Object... replies) {
    return ForkAnalysis.of(TestChain.files(folder, List.of(replies)), List.of());
  }

  private void assertFork(ForkAnalysis analysis, Fork.Kind kind, long height, int... guilty) {
    for (ForkAnalysis each : List.of(analysis, of(EvidenceFile.of(analysis)))) {
      assertThat(each.fork().orElseThrow())
          .extracting(Fork::kind, Fork::height)
          .containsExactly(kind, height);
      assertThat(each.guiltyAddresses()).isEqualTo(addresses(guilty));
    }
  }

  private static void assertDoubt(ForkAnalysis analysis, String cause) {
    assertThat(analysis.fork()).isEmpty();
    assertThat(analysis.doubt().orElseThrow()).contains(cause);
  }

  @Test
  void twoCommitsForOneBlockAndItsChildDoNotConflict() {
    ForkAnalysis analysis =
        of(
            CHAIN.commit(CHAIN.after(X, "0C"), 0, "bbbn"),
            CHAIN.page(5, 3, 4),
            CHAIN.commit(X, 0, "bbb-"),
            CHAIN.commit(X, 2, "bbnb"),
            CHAIN.page(5, 0, 3),
            "{\"result\":{\"node_info\":{}}}");

    assertThat(analysis.fork()).isEmpty();
    assertThat(analysis.doubt()).isEmpty();
    assertThat(analysis.guilty()).isEmpty();
    assertThat(analysis.commits()).extracting(Commit::power).containsExactly(80L, 80L, 80L);
  }

  @Test
  void aForkInOneRoundConvictsThoseWhoSignedTwice() {
    assertFork(of(LEFT, CHAIN.light(Y, 0, "bbnb")), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1, 2);
    assertThat(of(LEFT, RIGHT).fork().orElseThrow().lastCommonHeight()).hasValue(4);
  }

  @Test
  void aForkAcrossRoundsOrHeightsConvictsNobody() {
    assertFork(of(LEFT, CHAIN.light(Y, 1, "bbbb")), Fork.Kind.RIVAL_BLOCKS, 5);
    assertFork(of(LEFT, CHAIN.light(CHAIN.after(Y, "0D"), 0, "bbbb")), Fork.Kind.RIVAL_BLOCKS, 5);
    assertThat(of(LEFT, CHAIN.light(Y, 1, "bbbb")).problems().requests())
        .containsExactly("/dump_consensus_state");
  }

  @Test
  void aHeaderThatItsParentCannotHaveLedToConvictsInAnyRound() {
    ObjectNode lunatic = GANG.light(GANG.after(PARENT, "0B"), 3, "bb");

    assertFork(of(BEFORE, CHAIN.light(X, 0, "b-bb"), lunatic), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1);
    assertFork(of(BEFORE, lunatic), Fork.Kind.INVALID_HEADER, 5, 0, 1);
    assertFork(of(LEFT, lunatic), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1);
    assertThat(of(BEFORE, LEFT, lunatic).setsAtFork()).containsExactly(CHAIN.set);
  }

  @Test
  void ofTwoAppHashesOnlyTheUserCanSayWhichIsRight() {
    List<ObjectNode> files =
        List.of(LEFT, CHAIN.light(TestChain.with(Y, "app_hash", "FF"), 1, "bb-b"));

    assertFork(of(files.toArray()), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1);
    assertThat(
            ForkAnalysis.of(TestChain.files(folder, files), List.of(Hashes.of(X)))
                .guiltyAddresses())
        .isEqualTo(addresses(0, 1, 3));
  }

  @Test
  void timeMustNotRunBackwards() {
    ForkAnalysis analysis =
        of(BEFORE, LEFT, GANG.light(TestChain.at(GANG.block(40, "0E", ""), X.time()), 0, "bb"));

    assertFork(analysis, Fork.Kind.TIME_BACKWARDS, 40, 0, 1);
    assertThat(analysis.fork().orElseThrow().looksLikeRestart()).isFalse();
    assertThat(
            of(
                    LEFT,
                    CHAIN.light(
                        TestChain.at(CHAIN.block(1, "", ""), X.time().plusSeconds(99_999)),
                        0,
                        "bbbb"))
                .fork()
                .orElseThrow()
                .looksLikeRestart())
        .isTrue();
  }

  @Test
  void neitherLittlePowerNorAStrangerMakesAForkOrMasksOne() {
    TestChain third = new TestChain(30);
    ObjectNode strange = STRANGER.light(STRANGER.block(5, "0D", "0A"), 0, "----b");
    ObjectNode stranger = STRANGER.light(STRANGER.block(5, "0D", "0B"), 0, "----b");

    assertDoubt(of(BEFORE, LEFT, third.light(third.after(PARENT, "0B"), 1, "b")), "untrusted");
    assertDoubt(of(LEFT, third.light(third.after(PARENT, "0B"), 1, "b")), "untrusted");
    assertDoubt(of(BEFORE, LEFT, strange, stranger), "untrusted");
    assertDoubt(of(CHAIN.genesis(), LEFT, strange, stranger), "untrusted");
    assertFork(of(LEFT, RIGHT, strange), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1);
  }

  @Test
  void nothingUnsignedDecides() {
    String swapped =
        RIGHT
            .toString()
            .replace(
                "\"validator_address\":\"" + TestChain.address(0),
                "\"validator_address\":\"" + TestChain.address(2))
            .replace("\"block_id_flag\":2", "\"block_id_flag\":3");
    ObjectNode one = CHAIN.light(CHAIN.block(8, "01", ""), 0, "bbb-");

    assertFork(of(LEFT, swapped), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1);
    assertThat(
            of(LEFT, LEFT, one, CHAIN.light(CHAIN.block(8, "02", ""), 1, "bb-b"))
                .fork()
                .orElseThrow()
                .lastCommonHeight())
        .isEmpty();
    assertDoubt(of(LEFT, LEFT, one), "none could be compared");
    assertDoubt(of(LEFT, RpcJson.of(Y)), "fetch /commit?height=5");
  }

  @ParameterizedTest
  @CsvSource({
    "signature, AAAA",
    "signature, ?",
    "timestamp, yesterday",
    "timestamp, 2026-01-01T00:00:00Z"
  })
  void aBadSignatureIsReportedBlamesNobodyAndHidesNothing(String field, String value) {
    ObjectNode framing = RIGHT.deepCopy();
    ArrayNode signatures = (ArrayNode) framing.at("/signed_header/commit/signatures");
    signatures
        .add(
            ((ObjectNode) signatures.get(0).deepCopy())
                .put("validator_address", TestChain.address(2))
                .put(field, value))
        .addNull();
    ForkAnalysis analysis = of(LEFT, framing);

    assertThat(analysis.guiltyAddresses()).isEqualTo(addresses(0, 1));
    assertThat(analysis.commits()).flatExtracting(Commit::rejected).hasSize(1);
  }

  @Test
  void aQuorumIsMoreThanTwoThirdsAndNobodyCountsTwice() {
    ObjectNode padded = CHAIN.light(X, 0, "bb--");
    ArrayNode signatures = (ArrayNode) padded.at("/signed_header/commit/signatures");
    signatures.add(signatures.get(0));
    TestChain even = new TestChain(1, 1, 1);

    assertThatThrownBy(() -> of(padded)).hasMessageContaining("power 60 of 100");
    assertThatThrownBy(() -> of(even.light(even.block(5, "", ""), 0, "bbn")))
        .hasMessageContaining("short of its quorum");
  }

  static Stream<Arguments> badFiles() {
    String page = CHAIN.page().toString();
    return Stream.of(
        Arguments.of(CHAIN.page(5, 0, 3), true, "3 of the 4 validators of height 5"),
        Arguments.of(
            GANG.commit(GANG.block(7, "0E", ""), 0, "bb"), true, "fetch /validators?height=7"),
        Arguments.of(
            "{\"chain_id\":\"other\",\"genesis_time\":\"\"}", true, "of the chain 'other'"),
        Arguments.of(
            page.replace("\"30\"", "\"" + Validator.MOST_POWER + "\""),
            true,
            "over CometBFT's limit"),
        Arguments.of(
            page.replace("[", "[" + RpcJson.of(CHAIN.set.validators().get(3)) + ","),
            true,
            "is listed twice"),
        Arguments.of(
            "{\"error\":{\"message\":\"Internal error\",\"data\":\"too high\"}}",
            false,
            "an error: Internal error: too high"),
        Arguments.of(
            "{\"code\":3,\"message\":\"too high\",\"details\":[]}", false, "an error: too high"),
        Arguments.of(RIGHT.toString().substring(0, 200), false, "breaks off"),
        Arguments.of("<html>502 Bad Gateway</html>", false, "no reply in JSON or YAML"),
        Arguments.of("{\"message\":\"rate limit exceeded\"}", false, "an error: rate limit"),
        Arguments.of("", false, "holds no reply"),
        Arguments.of("{\"commit\":{\"precommits\":[]}}", false, "in a form that is known"),
        Arguments.of(BEFORE.toString().replace("\"09\"", "\"08\""), false, "the header hashes to"));
  }

  @ParameterizedTest
  @MethodSource("badFiles")
  void aBadFileGetsItsCauseAndHidesNoFork(Object file, boolean isRefused, String cause) {
    assertThat(of(LEFT, RIGHT, file).problems().texts()).anyMatch(text -> text.contains(cause));
    if (isRefused) {
      assertThatThrownBy(() -> of(LEFT, file))
          .isInstanceOf(BadInput.class)
          .hasMessageContaining(cause);
    } else {
      assertDoubt(of(LEFT, file), cause);
    }
  }

  @Test
  void prevotesShowWhoLacksAJustificationButProveNothing() {
    ObjectNode later = CHAIN.light(Y, 2, "bb-b");
    ForkAnalysis analysis =
        of(LEFT, later, TestChain.state(X, Y, "xxx- xxx-", "nn-n nn-n", "yyxy yy-y"));
    ForkAnalysis amnesia =
        of(LEFT, later, TestChain.state(X, Y, "xxx- xxx-", "---- ----", "yyxy yy-y"));

    assertThat(analysis.suspects()).isEmpty();
    assertThat(amnesia.guilty()).isEmpty();
    assertThat(amnesia.suspects())
        .extracting(Voting.Suspect::address)
        .containsExactlyInAnyOrderElementsOf(addresses(0, 1));
  }

  @Test
  void aHaltShowsWhoIsSilentAndWhatIsMissing() {
    Voting voting =
        of(BEFORE, TestChain.state(X, Y, "x-n- ----"), TestChain.state(X, Y, "-xn- ----"))
            .voting()
            .orElseThrow();

    assertThat(voting.silent())
        .extracting(Validator::address)
        .containsExactly(TestChain.address(3));
    assertThat(voting.missing(Vote.Type.PREVOTE)).isEqualTo(7);
  }

  @Test
  void cometbftsEvidenceHasWhatANodeChecksAndIsReadAgain() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    SortedMap<String, String> equivocation = ChainEvidence.of(of(LEFT, RIGHT));
    SortedMap<String, String> lunatic =
        ChainEvidence.of(of(BEFORE, LEFT, GANG.light(GANG.after(PARENT, "0B"), 3, "bb")));
    JsonNode attack = mapper.readTree(lunatic.get(lunatic.firstKey())).at("/params/evidence/value");
    String name = "to-%.12s-duplicate-vote-%s.json".formatted(Hashes.of(X), TestChain.address(0));
    JsonNode duplicate = mapper.readTree(equivocation.get(name)).at("/params/evidence/value");

    assertThat(equivocation).hasSize(6);
    assertThat(duplicate.at("/vote_a/block_id/hash").asText())
        .isLessThan(duplicate.at("/vote_b/block_id/hash").asText());
    assertThat(
            Stream.of("ValidatorPower", "TotalVotingPower", "Timestamp")
                .map(field -> duplicate.get(field).textValue()))
        .containsExactly("30", "100", X.time().toString());
    assertThat(of(LEFT, equivocation.get(name)).guiltyAddresses()).isEqualTo(addresses(0));
    assertThat(lunatic).hasSize(1);
    assertThat(
            Stream.of("common_height", "TotalVotingPower", "timestamp")
                .map(field -> attack.get(field).textValue()))
        .containsExactly("4", "100", PARENT.time().toString());
    assertThat(attack.get("ByzantineValidators").findValuesAsText("address"))
        .containsExactlyInAnyOrderElementsOf(addresses(0, 1));
    assertFork(of(BEFORE, LEFT, attack), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1);
  }

  @Test
  void aMadeUpGenesisOrChainIdDecidesNothing() {
    ObjectNode strange = STRANGER.light(STRANGER.block(5, "0D", "0A"), 0, "----b");
    ObjectNode stranger = STRANGER.light(STRANGER.block(5, "0D", "0B"), 0, "----b");

    assertDoubt(
        of(CHAIN.genesis(), BEFORE, LEFT, STRANGER.genesis(), strange, stranger), "untrusted");
    assertFork(
        of(BEFORE, LEFT, RIGHT, STRANGER.genesis(), strange), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1);
    assertFork(
        of(LEFT, RIGHT, RpcJson.of(X).put("chain_id", "other")), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1);
  }

  @Test
  void trustInOneBranchBlamesNobodyWhoFollowedTheOther() {
    Header trusted = CHAIN.block(7, "0D", "");
    List<ObjectNode> files =
        List.of(
            CHAIN.light(trusted, 0, "bbb-"),
            CHAIN.light(TestChain.at(CHAIN.block(9, "0E", ""), X.time()), 0, "bb-b"));

    assertThat(
            ForkAnalysis.of(TestChain.files(folder, files), List.of(Hashes.of(trusted)))
                .guiltyAddresses())
        .isEqualTo(addresses(0, 1));
  }

  @Test
  void aRivalIsSeenWhereverItStandsAndAStrayPageHidesNone() throws IOException {
    ObjectNode wrapped =
        CHAIN.commit(Y, 0, "bb-b").set("validators", RpcJson.of(CHAIN.set).get("validators"));
    ObjectNode stray = new TestChain(1, 1, 1, 1).page(5, 0, 2);
    Path nodes = Files.createDirectories(folder.resolve("nodes/down")).getParent();
    Files.writeString(nodes.resolve("commit.json"), LEFT.toString());

    assertFork(of(LEFT, wrapped), Fork.Kind.RIVAL_BLOCKS, 5, 0, 1);
    assertFork(
        of(
            CHAIN.commit(X, 0, "bbb-"),
            CHAIN.commit(Y, 0, "bb-b"),
            CHAIN.page(5, 0, 2),
            CHAIN.page(5, 2, 4),
            stray),
        Fork.Kind.RIVAL_BLOCKS,
        5,
        0,
        1);
    assertDoubt(
        of(BEFORE, TestChain.state(X, Y, "xxx- xxx-", "yy-y yy-y")),
        "quorums of precommits for different blocks");
    assertDoubt(
        ForkAnalysis.of(UnverifiedEvidence.read(List.of(nodes)), List.of()), "holds no reply");
  }
}
