package dev.unfork.models.internal.tlc;

import dev.unfork.io.internal.BadInput;
import java.io.StringReader;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import tla2sany.parser.SimpleCharStream;
import tla2sany.parser.TLAplusParserConstants;
import tla2sany.parser.TLAplusParserTokenManager;
import tla2sany.parser.Token;
import tla2sany.parser.TokenMgrError;

/** TLC's own lexer, so that a text is split here as it is there. */
public final class Lexer {
  private Lexer() {}

  /** Refuses a module with a string that TLC could confuse. Its other mistakes are left to TLC. */
  public static String checkedModule(String module) {
    read(module, TLAplusParserConstants.DEFAULT, new ArrayList<>());
    return module;
  }

  /**
   * A module without its comments. Of its layout only the columns of the bullets are left, since
   * they have a meaning.
   */
  public static String essence(String module) {
    List<Token> tokens = new ArrayList<>();
    read(module, TLAplusParserConstants.DEFAULT, tokens);
    return tokens.stream()
        .filter(token -> token.kind != TLAplusParserConstants.SEPARATOR)
        .map(
            token ->
                token.image + (Set.of("/\\", "\\/").contains(token.image) ? token.beginColumn : ""))
        .collect(Collectors.joining(" "));
  }

  /** Also refuses what the lexer cannot read: TLC would silently skip the rest, and check less. */
  static List<Token> configuration(String text) {
    List<Token> tokens = new ArrayList<>();
    Optional<String> stuck = read(text, TLAplusParserConstants.SPEC, tokens);
    if (stuck.isPresent()) {
      throw new BadInput(
          stuck.get()
              + "TLC cannot read on from here; remove the stray character, or close the comment or string");
    }
    return tokens;
  }

  /** Adds the tokens, and gives the place from which it cannot go on, if there is one. */
  private static synchronized Optional<String> read(String text, int state, List<Token> tokens) {
    // The lexer counts a tab as several columns, and wants an end to the last line's comment.
    String source = text.replace('\t', ' ') + "\n";
    SimpleCharStream stream =
        new SimpleCharStream(new StringReader(source), 1, 1, source.length() + 1);
    TLAplusParserTokenManager lexer = new TLAplusParserTokenManager(stream, state);
    forgetOpenComments(lexer);
    try {
      Token token = lexer.getNextToken();
      while (token.kind != TLAplusParserConstants.EOF) {
        refuseIfNotAscii(token);
        tokens.add(token);
        token = lexer.getNextToken();
      }
      return Optional.empty();
    } catch (TokenMgrError unreadable) {
      return Optional.of(place(stream.getBeginLine(), stream.getBeginColumn()));
    }
  }

  /** TLC keeps one byte of each character, in its fingerprints and on disk. */
  private static void refuseIfNotAscii(Token token) {
    if (token.kind == TLAplusParserConstants.STRING_LITERAL
        && !token.image.matches("\\p{ASCII}*")) {
      throw new BadInput(
          place(token.beginLine, token.beginColumn)
              + "write this string in ASCII, since TLC can take other characters for each other");
    }
  }

  /** All lexers share one depth of comments, which an unclosed one leaves raised. */
  private static void forgetOpenComments(TLAplusParserTokenManager lexer) {
    try {
      Field depth = TLAplusParserTokenManager.class.getDeclaredField("bracketCount");
      depth.setAccessible(true);
      depth.setInt(lexer, 0);
    } catch (ReflectiveOperationException otherVersion) {
      throw new IllegalStateException("the bundled TLC has another lexer", otherVersion);
    }
  }

  private static String place(int line, int column) {
    return "line " + line + ", column " + column + ": ";
  }
}
