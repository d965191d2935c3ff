package dev.unfork.cometbft.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The forms in which operators have the same things. */
class FormatsTest {
  private static final TestChain CHAIN = new TestChain(30, 30, 20, 20);
  private static final Header PARENT = CHAIN.block(4, "0C", "09");

  @TempDir private Path folder;

  private static String each(String form) {
    return CHAIN.set.validators().stream()
        .map(
            validator ->
                form.replace(
                        "KEY",
                        Base64.getEncoder().encodeToString(validator.key().bytes().toByteArray()))
                    .replace("POWER", "" + validator.power()))
        .collect(Collectors.joining(form.startsWith("-") ? "\n" : ","));
  }

  private static String genesis(String state) {
    return "{'chain_id':'test','app_state':{'wasm':{'code':'"
        + "A".repeat(4_300_000)
        + "'},"
        + state
        + "}}";
  }

  static Stream<String> sets() {
    String rpc =
        each(
            "{'pub_key':{'type':'tendermint/PubKeyEd25519','value':'KEY'},'voting_power':'POWER'}");
    String sdk = "{'@type':'/cosmos.crypto.ed25519.PubKey','key':'KEY'}";
    return Stream.of(
            "{'validators':["
                + each("{'address':'x','pubKey':" + sdk + ",'votingPower':POWER}")
                + "],'pagination':{'total':'4'}}",
            "total: '4'\nvalidators:\n"
                + each(
                    "- pub_key:\n    type: /cosmos.crypto.ed25519.PubKey\n    value: KEY\n  voting_power: POWER"),
            "{'round_state':{'height':'5','validators':{'validators':["
                + rpc
                + "]},'last_validators':{'validators':[]},'votes':[]}}",
            "{'genesis':{'chain_id':'test','consensus':{'validators':[" + rpc + "]}}}",
            genesis(
                "'genutil':{'gen_txs':["
                    + each(
                        "{'body':{'messages':[{'pubkey':"
                            + sdk
                            + ",'value':{'amount':'POWER000999'}}]}}")
                    + "]}"),
            genesis(
                "'ccvconsumer':{'provider':{'initial_val_set':["
                    + each("{'pub_key':{'ed25519':'KEY'},'power':'POWER'}")
                    + "]}}"))
        .map(text -> text.replace('\'', '"'));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("sets")
  void eachGivesTheSameSetAlsoInChunks(String text) {
    int half = text.length() / 2;
    List<ObjectNode> chunks = new ArrayList<>();
    for (String part : List.of(text.substring(0, half), text.substring(half))) {
      chunks.add(
          0,
          RpcJson.object()
              .put("chunk", "" + chunks.size())
              .put("total", "2")
              .put("data", part.getBytes(StandardCharsets.UTF_8)));
    }

    assertThat(TestChain.files(folder, List.of(text)).onlySet()).isEqualTo(CHAIN.set);
    assertThat(TestChain.files(folder, chunks).onlySet()).isEqualTo(CHAIN.set);
    assertThatThrownBy(() -> TestChain.files(folder, chunks.subList(0, 1)).onlySet())
        .hasMessageContaining("/genesis_chunked?chunk=0");
  }

  @Test
  void powersNeedNoKnownKeyAndMonikersAreKept() {
    String named = CHAIN.genesis().toString().replace("\"proposer_priority\"", "\"name\"");

    assertThat(
            TestChain.files(folder, List.of(named.replace("Ed25519", "Bls12_381")))
                .onlySet()
                .power())
        .isEqualTo(100);
    assertThat(TestChain.files(folder, List.of(named)).moniker(TestChain.address(0)))
        .isEqualTo("0");
  }

  @Test
  void aHeaderPairsWithTheNextBlocksLastCommitAlsoInProtobufsJson() throws IOException {
    List<String> files = new ArrayList<>(List.of(CHAIN.page().toString()));
    for (String votes : List.of("bbb-", "bb-b")) {
      Header header = CHAIN.after(PARENT, "0" + votes.indexOf('-'));
      ObjectNode next = RpcJson.object().set("header", RpcJson.of(CHAIN.after(header, "")));
      next.set("last_commit", CHAIN.commit(header, 0, votes).at("/signed_header/commit"));
      next.putObject("data").putArray("txs").add("A".repeat(4_300_000));
      files.add("{\"block_metas\":[{\"header\":" + RpcJson.of(header) + "}]}");
      files.add(
          Pattern.compile("(hash|address)\":\"([0-9A-F]+)")
              .matcher("{\"block\":" + next + "}")
              .replaceAll(
                  found ->
                      found.group(1)
                          + "\":\""
                          + Base64.getEncoder()
                              .encodeToString(Hashes.bytes(found.group(2)).toByteArray()))
              .replace("\"parts\"", "\"part_set_header\"")
              .replace("\"block_id_flag\":2", "\"block_id_flag\":\"BLOCK_ID_FLAG_COMMIT\""));
    }
    Files.writeString(
        folder.resolve("commit"),
        "\uFEFF" + CHAIN.light(PARENT, 0, "bbbb"),
        StandardCharsets.UTF_16LE);
    Files.writeString(folder.resolve("notes.txt"), "from node 1");

    assertThat(ForkAnalysis.of(UnverifiedEvidence.read(List.of(folder)), List.of()).doubt())
        .isEmpty();
    assertThat(ForkAnalysis.of(TestChain.files(folder, files), List.of()).guiltyAddresses())
        .isEqualTo(TestChain.addresses(0, 1));
  }

  @Test
  void bech32IsReadOnlyWithItsChecksum() {
    String vector = "abcdef1qpzry9x8gf2tvdw0s3jn54khce6mua7lmqqqxw";

    assertThat(Bech32.decode(vector))
        .hasValue(Hashes.bytes("00443214C74254B635CF84653A56D7C675BE77DF"));
    assertThat(Bech32.decode(vector.replace("xw", "xx"))).isEmpty();
  }
}
