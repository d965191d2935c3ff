package dev.unfork.impl.core.internal;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** SHA-256 as a function. */
final class Sha256 {
  /** Only ever copied, which is quicker than asking the platform for another. */
  private static final MessageDigest UNUSED = create();

  private Sha256() {}

  static byte[] of(byte[] bytes) {
    try {
      return ((MessageDigest) UNUSED.clone()).digest(bytes);
    } catch (CloneNotSupportedException ofThisProvider) {
      return create().digest(bytes);
    }
  }

  private static MessageDigest create() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException missing) {
      throw new IllegalStateException("every Java platform must have SHA-256", missing);
    }
  }
}
