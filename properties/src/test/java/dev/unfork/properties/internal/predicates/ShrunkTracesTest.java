package dev.unfork.properties.internal.predicates;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The smallest trace of each fault that the predicates and the laws have found in the judge. */
class ShrunkTracesTest {
  @ParameterizedTest
  @CsvSource({
    "retract-and-regrow, RollbackBounded, violated",
    "faulty-party-announces, BroadcastValid, violated",
    "client-stalls, Liveness, violated",
    "log-leaves-genesis, Safety, violated",
    "strong-log-below-genesis, StrongFinalityKept, violated",
    "strong-logs-with-other-bounds, StrongFinalityKept, violated",
    "genesis-of-a-past-execution, RollbackBounded, violated",
    "rollback-before-a-late-message, RollbackBounded, violated",
    "finish-vote-after-a-late-message, UniqueFinish, not promised",
    "rival-finish-before-a-late-message, UniqueFinish, violated",
    "restarts-differ, GenesisExtends, undecided",
    "rollback-in-a-late-recovery, Liveness, undecided",
    "witness-before-the-restart, CertifiablySafe, violated",
    "confirmed-before-hearing, GenesisKeepsConfirmed, violated",
    "confirmed-before-hearing-late, GenesisKeepsConfirmed, undecided",
    "restart-before-hearing-the-next, SameGenesis, holds",
    "restart-within-the-skew-of-the-next, SameGenesis, undecided",
    "announcement-in-a-tie, BroadcastValid, holds",
    "confirmed-ledgers-fork, FollowTheLeader, undecided",
    "late-delivery-after-a-late-message, BroadcastUnique, not promised",
    "corruption-within-the-skew, BroadcastAgreed, holds",
    "submission-in-a-tie, Fairness, holds",
    "settled-amid-the-skew, Agreement, holds",
    "settled-before-any-adoption, ForkExpels, violated",
    "unsent-command-on-a-fork, Integrity, undecided",
    "command-not-yet-due, Liveness, holds",
  })
  void isJudgedRightly(String name, String property, String status) throws IOException {
    Ruling ruling =
        Ruling.on(List.of(Files.readString(Path.of("src/test/resources/shrunk", name + ".jsonl"))));

    assertThat(ruling.refusal()).isEmpty();
    assertThat(ruling.status(property)).as(ruling.describe(property)).hasToString(status);
  }
}
