package dev.unfork.models.internal.tlc;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A word of a configuration, and its offset. */
record ConfigWord(String text, int start) {
  private static final Pattern LINE_END = Pattern.compile("\\r\\n?|\\n");

  int end() {
    return start + text.length();
  }

  static List<ConfigWord> allIn(String config) {
    int[] lines =
        IntStream.concat(
                IntStream.of(0), LINE_END.matcher(config).results().mapToInt(MatchResult::end))
            .toArray();
    return Lexer.configuration(config).stream()
        .map(
            token ->
                new ConfigWord(token.image, lines[token.beginLine - 1] + token.beginColumn - 1))
        .toList();
  }
}
