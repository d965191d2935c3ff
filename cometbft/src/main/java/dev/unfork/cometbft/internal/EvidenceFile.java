package dev.unfork.cometbft.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Unfork's own evidence: one file from which the same fork and the same guilty follow. */
public final class EvidenceFile {
  /** The version that is written, and the newest that is read. */
  static final int FORMAT = 1;

  private EvidenceFile() {}

  /** Its text. Untrusted commits are left out, so that its reader need not tell them apart. */
  public static String of(ForkAnalysis analysis) {
    ObjectNode file = RpcJson.object().put("format", FORMAT).put("chain", analysis.chain());
    ArrayNode blocks = file.putArray("lightBlocks");
    analysis.commits().forEach(commit -> blocks.add(RpcJson.lightBlock(commit)));
    ArrayNode replies = file.putArray("replies");
    Set<String> written = new HashSet<>();
    analysis.commits().forEach(commit -> written.add(commit.block().hash()));
    Headers headers = analysis.files.headers;
    Consumer<String> write =
        hash ->
            headers
                .of(hash)
                .filter(header -> written.add(hash))
                .ifPresent(header -> replies.addObject().set("header", RpcJson.of(header)));
    Fork.blocks(analysis.commits(), headers)
        .values()
        .forEach(at -> at.forEach((hash, commit) -> write.accept(hash)));
    for (Offence offence : analysis.guilty().values()) {
      for (Vote vote : offence.votes()) {
        replies.addObject().set("vote", RpcJson.of(vote));
        write.accept(vote.block().hash());
        headers.of(vote.block().hash()).ifPresent(header -> write.accept(header.parent().hash()));
      }
    }
    Set<String> next =
        analysis.commits().stream()
            .map(commit -> commit.header().hash(Header.NEXT_VALIDATORS))
            .collect(Collectors.toSet());
    analysis.commits().forEach(commit -> next.remove(commit.set().hash()));
    analysis.files.sets.all().stream()
        .filter(set -> analysis.commits().isEmpty() || next.contains(set.hash()))
        .forEach(set -> replies.add(RpcJson.of(set)));
    analysis
        .files
        .genesisSets(analysis.chain())
        .forEach(set -> replies.add(RpcJson.of(set).put("chain_id", analysis.chain())));
    return file + "\n";
  }
}
