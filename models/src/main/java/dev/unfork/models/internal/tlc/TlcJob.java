package dev.unfork.models.internal.tlc;

import dev.unfork.io.internal.Text;
import dev.unfork.models.internal.Resources;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One run of TLC.
 *
 * @param files the text of the root module and of all that it extends, by module name
 * @param sampling if present, TLC follows random behaviours instead of exhausting the model
 * @param brief whether a JVM of its own would end before the optimising compiler paid off
 */
public record TlcJob(
    String module,
    Map<String, String> files,
    String config,
    Optional<Sampling> sampling,
    boolean brief) {
  /** How many random behaviours, and the most steps in each. */
  public record Sampling(int behaviours, int depth) {}

  /** A name that changes with any module, with the configuration and with the build of TLC. */
  String hashedName(String build) {
    return module + "-" + hash(List.of(build, module, config, new TreeMap<>(files)).toString());
  }

  /** A digest that is short enough for a file's name. */
  public static String hash(String text) {
    try {
      byte[] hash =
          MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
      return HexFormat.of().formatHex(hash, 0, 12);
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException("every Java platform must have SHA-256", missing);
    }
  }

  /** The same with another configuration. */
  public TlcJob with(Config other) {
    return new TlcJob(module, files, other.text(), sampling, brief);
  }

  /** The same, without reports of which actions and situations it reaches. */
  public TlcJob withoutCoverage() {
    Map<String, String> others = new TreeMap<>(files);
    String silent = Resources.read("tla/models/common/NoCoverage.tla");
    others.replace("Coverage", silent.replace("MODULE NoCoverage", "MODULE Coverage"));
    return new TlcJob(module, others, config, sampling, brief);
  }

  /** The same with another text for one module. */
  public TlcJob with(String name, String text) {
    Map<String, String> others = new TreeMap<>(files);
    others.put(name, text);
    return new TlcJob(module, others, config, sampling, brief);
  }

  /** The same with more definitions, in a new root module, and more lines in its configuration. */
  public TlcJob extended(String definitions, String lines) {
    String root = "Extended" + module;
    String text =
        Text.format(
            "---- MODULE %s ----\nEXTENDS %s, Integers, TLC\n%s\n====\n",
            root, module, definitions);
    return new TlcJob(root, with(root, text).files, config + "\n" + lines + "\n", sampling, brief);
  }
}
