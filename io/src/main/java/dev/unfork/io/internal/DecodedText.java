package dev.unfork.io.internal;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import org.checkerframework.checker.nullness.qual.Nullable;

/** A file's text, whatever it was packed or encoded in, with a limit on the size of one entry. */
public final class DecodedText extends Reader {
  /** The most characters in an entry, with the white space before it. */
  public static final int MAX_ENTRY_CHARS = 4 << 20;

  /** Stands for bytes that do not decode, so that all before them is read first. */
  private static final char UNDECODABLE = '\uFFFF';

  private static final int GZIP_MAGIC = 0x1f8b;
  private static final int BUFFER = 1 << 16;

  /** A mistake in the text, at the place that its reader has come to. */
  public static final class Unreadable extends IOException {
    private static final long serialVersionUID = 1L;

    public Unreadable(String cause) {
      super(cause);
    }
  }

  /** Gives all that a gzip stream holds, though it breaks off, as a killed writer leaves it. */
  private static final class Unpacked extends GZIPInputStream {
    private boolean brokenOff;

    Unpacked(InputStream packed) throws IOException {
      // Else the members that a pipe has not yet brought would be taken not to exist.
      super(
          new FilterInputStream(packed) {
            @Override
            public int available() {
              return 1;
            }
          },
          BUFFER);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      try {
        return brokenOff ? -1 : super.read(buffer, offset, length);
      } catch (EOFException cut) {
        brokenOff = true;
        return -1;
      }
    }
  }

  private final @Nullable Unpacked unpacked;
  private final Reader decoded;
  private final String tooLong;
  private boolean first = true;
  private boolean undecodable;
  private long charsOfEntry;

  /** Opens the bytes. {@code tooLong} is what to say of an entry past the limit. */
  public DecodedText(InputStream raw, String tooLong) throws IOException {
    this.tooLong = tooLong;
    InputStream bytes = new BufferedInputStream(raw, BUFFER);
    this.unpacked = peek(bytes) == GZIP_MAGIC ? new Unpacked(bytes) : null;
    bytes = unpacked == null ? bytes : new BufferedInputStream(unpacked, BUFFER);
    // Without a byte-order mark, UTF-16 shows in the zero half of the first character.
    int start = peek(bytes);
    Charset charset =
        start == 0xfffe || start > 0 && (start & 0xff) == 0
            ? StandardCharsets.UTF_16LE
            : start == 0xfeff || start > 0 && start <= 0xff
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    CharsetDecoder decoder = charset.newDecoder().onMalformedInput(CodingErrorAction.REPLACE);
    this.decoded = new InputStreamReader(bytes, decoder.replaceWith(String.valueOf(UNDECODABLE)));
  }

  /** Counts the characters from here. */
  public void startEntry() {
    charsOfEntry = 0;
  }

  /** Lifts the limit until the next entry starts, for text that is not kept. */
  public void startUnlimited() {
    charsOfEntry = Long.MIN_VALUE;
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (undecodable) {
      throw new Unreadable("this is not UTF-8 or UTF-16 text; save it as UTF-8");
    }
    if (charsOfEntry > MAX_ENTRY_CHARS) {
      throw new Unreadable(tooLong);
    }
    int count = decoded.read(buffer, offset, length);
    if (first && count > 0 && buffer[offset] == '\uFEFF') {
      buffer[offset] = ' ';
    }
    first = false;

    if (count < 0 && unpacked != null && unpacked.brokenOff) {
      throw new EOFException("its gzip data breaks off");
    }
    for (int k = 0; k < count; k++) {
      if (buffer[offset + k] == UNDECODABLE) {
        undecodable = true;
        return k > 0 ? k : read(buffer, offset, length);
      }
    }
    charsOfEntry += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    decoded.close();
  }

  /** Why reading it as JSON failed, in a few words. */
  public static String explain(IOException failure, int mostNesting) {
    if (failure instanceof JsonProcessingException json) {
      String first = String.valueOf(json.getOriginalMessage()).lines().findFirst().orElse("");
      if (failure instanceof StreamConstraintsException) {
        return first.contains("nesting")
            ? "JSON may be nested at most " + mostNesting + " deep"
            : "a number or a field's name is too long";
      }
      String cause =
          first.replaceAll(
              "\\s*(\\((start marker|for \\w+ starting|consider)|for `ObjectNode`|: enable `).*",
              "");
      return "not valid JSON: " + cause.substring(0, Math.min(cause.length(), 200));
    }
    return failure instanceof Unreadable
        ? String.valueOf(failure.getMessage())
        : "cannot be read (" + AtomicFile.cause(failure) + ")";
  }

  /** The first two bytes, or -1 if there are fewer. */
  private static int peek(InputStream bytes) throws IOException {
    bytes.mark(2);
    byte[] two = bytes.readNBytes(2);
    bytes.reset();
    return two.length < 2 ? -1 : (two[0] & 0xff) << 8 | two[1] & 0xff;
  }
}
