package dev.unfork.models.internal.tlc;

import dev.unfork.models.internal.BadInput;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tla2sany.parser.SimpleCharStream;
import tla2sany.parser.TLAplusParserConstants;
import tla2sany.parser.TLAplusParserTokenManager;
import tla2sany.parser.Token;
import tla2sany.parser.TokenMgrError;

/** A word of a configuration, and its offset. TLC's own lexer finds it, so that both agree. */
record ConfigWord(String text, int start) {
  private static final Pattern LINE_END = Pattern.compile("\\r\\n?|\\n");

  int end() {
    return start + text.length();
  }

  /** Refuses what the lexer cannot read: TLC would silently skip the rest, and check less. */
  static List<ConfigWord> allIn(String config) {
    // The lexer counts a tab as several columns, and wants an end to the last line's comment.
    String source = config.replace('\t', ' ') + "\n";
    int[] lines =
        IntStream.concat(
                IntStream.of(0), LINE_END.matcher(source).results().mapToInt(MatchResult::end))
            .toArray();
    SimpleCharStream stream =
        new SimpleCharStream(new StringReader(source), 1, 1, source.length() + 1);
    TLAplusParserTokenManager lexer =
        new TLAplusParserTokenManager(stream, TLAplusParserConstants.SPEC);
    List<ConfigWord> words = new ArrayList<>();
    try {
      Token token = lexer.getNextToken();
      while (token.kind != TLAplusParserConstants.EOF) {
        words.add(new ConfigWord(token.image, lines[token.beginLine - 1] + token.beginColumn - 1));
        token = lexer.getNextToken();
      }
    } catch (TokenMgrError unreadable) {
      throw new BadInput(
          "line "
              + stream.getBeginLine()
              + ", column "
              + stream.getBeginColumn()
              + ": TLC cannot read on from here; remove the stray character, or close the comment or string",
          unreadable);
    }
    return words;
  }
}
