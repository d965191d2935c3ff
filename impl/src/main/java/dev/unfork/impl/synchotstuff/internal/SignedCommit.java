package dev.unfork.impl.synchotstuff.internal;

import dev.unfork.impl.certifiable.Witness;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.crypto.Signatures;

/** The signatures of members who committed a log. With a majority it is a witness. */
public record SignedCommit(Log log, Signatures signatures) implements Witness {}
