package dev.unfork.properties.internal.protocols.median;

import dev.unfork.impl.codec.internal.Schema;
import dev.unfork.impl.codec.internal.Schemas;
import dev.unfork.impl.codec.internal.median.MedianSchemas;
import dev.unfork.impl.median.Certificate;
import dev.unfork.impl.median.Command;
import dev.unfork.impl.median.Server;
import dev.unfork.properties.internal.engine.audit.MessageFindings;
import dev.unfork.properties.internal.engine.mutation.InjectionLog;
import dev.unfork.properties.internal.engine.mutation.Injections;
import dev.unfork.properties.internal.engine.mutation.SeenValues;
import dev.unfork.properties.internal.engine.mutation.ValueMutator;
import dev.unfork.properties.internal.engine.plan.PlanMove;
import dev.unfork.properties.internal.engine.plan.SeededRandom;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The blind adversary as Byzantine clients, which alter the commands and the certificates of
 * others.
 */
final class MutatingClient {
  private static final int MOST_COMMANDS = 6;
  private static final int CERTIFICATES_A_SERVER = 60;

  /** What a client can hand a server. */
  sealed interface Request {}

  private record Send(Command command) implements Request {}

  private record Show(Certificate certificate) implements Request {}

  static final Schema<Request> REQUESTS =
      Schemas.union(
          Schemas.kind(
              Send.class,
              Schemas.struct(
                  "command",
                  Send::new,
                  Schemas.field("command", MedianSchemas.COMMAND, Send::command))),
          Schemas.kind(
              Show.class,
              Schemas.struct(
                  "certificate",
                  Show::new,
                  Schemas.field("certificate", MedianSchemas.CERTIFICATE, Show::certificate))));

  private final InjectionLog<Request> log;
  private final MessageFindings findings;
  private final Optional<SeededRandom> choices;
  private final SeenValues seen = new SeenValues();
  private final Set<Certificate> accepted = new HashSet<>();
  private int commandsSent;

  MutatingClient(InjectionLog<Request> log, MessageFindings findings) {
    this.log = log;
    this.findings = findings;
    this.choices = log.choices();
  }

  /** One that does nothing. */
  static MutatingClient none() {
    return new MutatingClient(
        new InjectionLog<>(REQUESTS, Injections.NONE, any -> {}), new MessageFindings());
  }

  /**
   * Its commands in a round in which the other clients send these. It cannot pose as a correct one.
   */
  List<Command> commands(long round, List<Command> others) {
    List<Command> own =
        new ArrayList<>(
            PlanMove.only(Send.class, listed(round)).stream().map(Send::command).toList());
    for (Command other : choices.isPresent() ? others : List.<Command>of()) {
      SeededRandom random = choices.get();
      seen.add(MedianSchemas.COMMAND, other);
      if (commandsSent < MOST_COMMANDS
          && random.chance(other.client() < Clients.CHEATS ? 0.02 : 0.3)) {
        Command altered =
            ValueMutator.unsigned(seen, random)
                .mutate(MedianSchemas.COMMAND, other, random.between(0, 2));
        own.add(
            new Command(
                Clients.CHEATS + Math.floorMod(altered.client(), Clients.CHEATS),
                altered.sequence(),
                altered.payload()));
        commandsSent++;
      }
    }
    own.removeIf(command -> command.client() < Clients.CHEATS || command.sequence() < 0);
    own.forEach(command -> note(round, new Send(command)));
    return own;
  }

  /** Those of its certificates that a server accepts, and none has before. */
  List<Certificate> certificates(
      long round, Server<LoggedBalances> server, Supplier<List<Certificate>> genuine) {
    List<Certificate> tried =
        new ArrayList<>(
            PlanMove.only(Show.class, listed(round)).stream().map(Show::certificate).toList());
    List<Certificate> known = choices.isPresent() ? genuine.get() : List.of();
    if (choices.isPresent() && !known.isEmpty()) {
      SeededRandom random = choices.get();
      known.forEach(certificate -> seen.add(MedianSchemas.CERTIFICATE, certificate));
      for (int left = CERTIFICATES_A_SERVER; left > 0; left--) {
        tried.add(
            ValueMutator.unsigned(seen, random)
                .mutate(MedianSchemas.CERTIFICATE, random.pick(known), random.oneOf(1, 1, 2, 3)));
      }
    }
    return tried.stream().filter(certificate -> passes(round, server, certificate)).toList();
  }

  private boolean passes(long round, Server<LoggedBalances> server, Certificate certificate) {
    try {
      boolean passes = server.verifies(certificate) && accepted.add(certificate);
      if (passes) {
        note(round, new Show(certificate));
      }
      return passes;
    } catch (RuntimeException thrown) {
      note(round, new Show(certificate));
      findings.threw(round, "a server", thrown);
      return false;
    }
  }

  private List<Request> listed(long round) {
    return log.dueAt(round).stream().map(InjectionLog.Typed::message).toList();
  }

  private void note(long round, Request request) {
    log.add(new InjectionLog.Typed<>(round, Optional.empty(), List.of(), false, request));
  }
}
