package dev.unfork.models.internal.tlc;

import dev.unfork.models.internal.tla.TlaParser;
import dev.unfork.models.internal.tla.TlaValue;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tlc2.output.EC;

/** Reads the framed messages of TLC's {@code -tool} mode. What it cannot read becomes an error. */
public final class TlcOutputParser {
  private static final Pattern START = Pattern.compile("@!@!@STARTMSG (\\d{1,9}):(\\d) @!@!@");
  private static final String END = "@!@!@ENDMSG ";
  private static final Pattern STATISTICS =
      Pattern.compile("(\\d{1,18}) distinct states found, (\\d{1,18}) states left");
  private static final Pattern SAMPLED =
      Pattern.compile("Progress\\(-1\\).*: (\\d{1,18}) states generated");
  private static final Pattern INVARIANT = Pattern.compile("Invariant (\\w+) is violated");
  private static final Pattern JVM_NOTICE =
      Pattern.compile(
          "(NOTE: )?Picked up \\w+: .*|WARNING: .*|.* VM warning: .*|\\[[\\d.]+s]\\[.*");

  // The severities of tlc2.output.MP.
  private static final String ERROR = "1";
  private static final String BUG = "2";

  private final List<TlaValue> trace = new ArrayList<>();
  private final List<String> errors = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final StringBuilder preamble = new StringBuilder();
  private final StringBuilder printedText = new StringBuilder();
  private boolean started;
  private boolean sampling;
  private boolean completed;
  private long states;
  private long queued;
  private Optional<String> violated = Optional.empty();

  private TlcOutputParser() {}

  /** Reads all that TLC wrote. */
  public static TlcOutput parse(String output, OptionalInt exitStatus) {
    TlcOutputParser parser = new TlcOutputParser();
    Iterator<String> lines = output.lines().iterator();
    while (lines.hasNext()) {
      String line = lines.next();
      Matcher start = START.matcher(line);
      if (start.matches()) {
        parser.message((int) number(start, 1), group(start, 2), body(lines));
      } else {
        parser.unframed(line);
      }
    }
    return parser.result(exitStatus);
  }

  private static String body(Iterator<String> lines) {
    StringBuilder body = new StringBuilder();
    // A mistake in a configuration comes as one message inside another.
    for (int depth = 1; depth > 0 && lines.hasNext(); ) {
      String line = lines.next();
      if (line.startsWith(END)) {
        depth--;
      } else if (START.matcher(line).find()) {
        depth++;
      } else {
        body.append(line).append('\n');
      }
    }
    return body.toString();
  }

  /** Whether the JVM printed this line of its own accord, as when JAVA_TOOL_OPTIONS is set. */
  static boolean isJvmNotice(String line) {
    return JVM_NOTICE.matcher(line).matches();
  }

  private void unframed(String line) {
    if (isJvmNotice(line)) {
      return;
    }
    if (started) {
      printedText.append(line).append('\n');
    } else if (!line.startsWith("Parsing file") && !line.startsWith("Semantic processing")) {
      preamble.append(line).append('\n');
    }
  }

  private void message(int code, String severity, String body) {
    if (code == EC.TLC_VERSION) {
      // Whatever came before TLC's first word has not stopped it.
      preamble.setLength(0);
    }
    Matcher statistics = STATISTICS.matcher(body);
    Matcher sampled = SAMPLED.matcher(body);
    if (code == EC.TLC_STARTING || code == EC.TLC_SUCCESS) {
      started = true;
      completed = code == EC.TLC_SUCCESS;
    } else if (code == EC.TLC_STATS && statistics.find()) {
      states = number(statistics, 1);
      queued = number(statistics, 2);
    } else if (code == EC.TLC_PROGRESS_SIMU && sampled.find()) {
      states = number(sampled, 1);
      sampling = true;
    } else if (code == EC.TLC_FINISHED) {
      // Sampling has no message of success, only its last progress report.
      completed |= sampling;
    } else if (code == EC.TLC_DISTRIBUTED_EXCEED_BLOCKSIZE) {
      // The worker remembers the successors that it failed to hand in, and would leave them out.
      errors.add("a worker ran out of memory or lost an answer, so states may be missing");
    } else if (code == EC.TLC_FEATURE_UNSUPPORTED_LIVENESS_SYMMETRY) {
      doubts.add("a SYMMETRY can hide a violation of liveness; check without it");
    } else if (code == EC.TLC_FEATURE_LIVENESS_CONSTRAINTS) {
      doubts.add("a constraint can hide a violation of liveness; bound the model in its actions");
    } else {
      failure(code, severity, body);
    }
  }

  private void failure(int code, String severity, String body) {
    Matcher invariant = INVARIANT.matcher(body);
    if (code == EC.TLC_STATE_PRINT2
        || code == EC.TLC_INVARIANT_VIOLATED_INITIAL
        || code == EC.TLC_PROPERTY_VIOLATED_INITIAL) {
      read(() -> trace.add(TlaParser.state(body.substring(body.indexOf('\n') + 1))));
    }
    if ((code == EC.TLC_INVARIANT_VIOLATED_BEHAVIOR || code == EC.TLC_INVARIANT_VIOLATED_INITIAL)
        && invariant.find()) {
      violated = Optional.of(group(invariant, 1));
    } else if (code != EC.TLC_STATE_PRINT2
        && code != EC.TLC_BEHAVIOR_UP_TO_THIS_POINT
        && (ERROR.equals(severity) || BUG.equals(severity))) {
      errors.add(body);
    }
  }

  private TlcOutput result(OptionalInt exitStatus) {
    List<TlaValue> printed = new ArrayList<>();
    read(
        () -> {
          for (TlaValue value : TlaParser.values(printedText.toString())) {
            // A model prints a long value as a string, since TLC lays out other values slowly.
            printed.add(
                value instanceof TlaValue.Text text ? TlaParser.value(text.value()) : value);
          }
        });
    if (!completed && states == 0 && !preamble.toString().isBlank()) {
      errors.add(0, preamble.toString());
    }
    if (completed) {
      errors.addAll(doubts);
    }
    return new TlcOutput(exitStatus, completed, states, queued, violated, trace, printed, errors);
  }

  private void read(Runnable reading) {
    try {
      reading.run();
    } catch (IllegalArgumentException unreadable) {
      errors.add("unreadable output: " + unreadable.getMessage());
    }
  }

  private static long number(Matcher matcher, int group) {
    return Long.parseLong(group(matcher, group));
  }

  private static String group(Matcher matcher, int group) {
    return String.valueOf(matcher.group(group));
  }
}
