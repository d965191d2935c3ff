package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.Party;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Resilience;
import dev.unfork.impl.core.Step;
import dev.unfork.impl.core.Transaction;
import dev.unfork.impl.crypto.IdealSignatures;
import dev.unfork.impl.gadget.Event;
import dev.unfork.impl.gadget.Gadget;
import dev.unfork.impl.gadget.Message;
import dev.unfork.impl.inner.Chain;
import dev.unfork.impl.inner.Execution;
import dev.unfork.impl.synchotstuff.SyncHotStuff;
import dev.unfork.properties.Case;
import dev.unfork.properties.Cases;
import dev.unfork.properties.Judgement;
import dev.unfork.properties.Oracle;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The three parts of the Java API. */
class OracleTest {
  @Provide
  Arbitrary<Case> cases() {
    return Cases.of("gadget", "freezing-client");
  }

  @Property(tries = 200, seed = "1")
  void myClientDoesAsTheReference(@ForAll("cases") Case adversary) {
    adversary.check(new FreezingClient(0));
  }

  @Example
  void aClientThatWaitsTooLittleIsCaught() {
    assertThatThrownBy(
            () -> {
              for (long seed = 1; seed <= 20; seed++) {
                Case.of("gadget", "freezing-client", seed).check(new FreezingClient(1));
              }
            })
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("unexpected: {\"event\":\"confirmed\"");
  }

  @Example
  void theJudgeFindsTwoClientsThatDisagree() {
    String trace =
        """
        {"format":1,"protocol":"gadget","parties":["v","alice","bob"],"clients":["alice","bob"],"faulty":["v"],"delta":1}
        {"time":4,"event":"confirmed","party":"alice","add":["pay alice"]}
        {"time":5,"event":"confirmed","party":"bob","add":["pay bob"]}
        {"time":9,"event":"end"}
        """;
    Judgement judgement =
        Oracle.judge(new ByteArrayInputStream(trace.getBytes(StandardCharsets.UTF_8)));
    assertThat(judgement.holds()).isFalse();
    assertThat(judgement.statuses()).containsEntry("Safety", "violated");
    assertThat(judgement.explanation())
        .contains("bob confirmed [pay bob], though alice had confirmed [pay alice]");
  }

  @Example
  void theReferenceIsALibrary() {
    IdealSignatures keys = new IdealSignatures(1);
    Chain chain = new Chain("example", Resilience.THIRDS, keys.verifier(), transaction -> true);
    Gadget gadget =
        new Gadget(
            new SyncHotStuff(1), new Execution(chain, 1, Committee.ofSize(1), Log.empty()), 1);
    Party<Message, Event> validator = gadget.validator(keys.signer(new PartyId(1)));
    Step<Message, Event> all = validator.step(new Input.Submit<>(new Transaction("pay")));
    for (int round = 0; round < 4; round++) {
      all = all.then(all.next().step(new Input.Tick<>()));
    }
    assertThat(all.events()).contains(new Event.Bookmarked(Log.of("pay")));
  }
}
