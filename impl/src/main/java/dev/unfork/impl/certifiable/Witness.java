package dev.unfork.impl.certifiable;

import dev.unfork.impl.core.Log;
import dev.unfork.impl.inner.InnerMessage;

/** Evidence that a log is final, which anyone can check without any other message. */
public interface Witness extends InnerMessage {
  /** The log that it claims. This counts only once {@link CertifiableProtocol#accepts} it. */
  Log log();
}
