package dev.unfork.cli;

import dev.unfork.models.internal.Profile;
import dev.unfork.models.internal.tlc.Tlc;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What {@code verify} and {@code check} share. */
final class CheckOptions {
  @Option(names = "--profile", paramLabel = "P", description = "quick (default), full or deep.")
  private Profile profile = Profile.QUICK;

  @Mixin private TlcOptions tlc = new TlcOptions();

  Profile profile() {
    return profile;
  }

  /** With the time limit of a profile. */
  Tlc tlc(Profile limit) {
    return tlc.of(limit);
  }
}
