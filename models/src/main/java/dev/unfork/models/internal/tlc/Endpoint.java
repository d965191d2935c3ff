package dev.unfork.models.internal.tlc;

import dev.unfork.io.internal.BadInput;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where TLC's server listens. */
public record Endpoint(String host, int port) {
  private static final Pattern FORM = Pattern.compile("(\\w[\\w.-]*):(\\d{1,5})");

  /** Reads HOST:PORT. */
  public static Endpoint parse(String text) {
    Matcher parts = FORM.matcher(text);
    int port = parts.matches() ? Integer.parseInt(String.valueOf(parts.group(2))) : 0;
    if (port < 1 || port > 65_535) {
      throw new BadInput("'" + text + "' is no HOST:PORT, such as 127.0.0.1:10997");
    }
    return new Endpoint(String.valueOf(parts.group(1)), port);
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
