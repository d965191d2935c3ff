package dev.unfork.properties.internal.protocols.gadget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.unfork.properties.internal.engine.catalog.Property;
import dev.unfork.properties.internal.engine.judge.Finding;
import dev.unfork.properties.internal.engine.trace.Traces;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The gadgets' judge, on traces of the validators v, w and x and the clients c and d. */
class JudgeTest {
  private static final String RECOVER =
      "%d,'event':'recover','instance':%d,'members':['v','w','x']";

  /** Each event is its time and its other fields. The first genesis is [g], and d is asleep. */
  private static Finding.Status status(Property property, String faulty, String... events) {
    String text =
        "{'format':1,'protocol':'gadget','parties':['v','w','x','c','d'],'clients':['c','d'],'asleep':['d'],'delta':1,'innerLatency':2,'genesis':['g'],'faulty':["
            + faulty
            + "]}\n"
            + Stream.of(events)
                .flatMap(some -> Stream.of(some.split(";")))
                .map(event -> "{'time':" + event + "}\n")
                .collect(Collectors.joining())
            + "{'time':40,'event':'end'}";
    return Traces.status(property, text.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
  }

  private static String restart(int time, String log, String... parties) {
    return Stream.of(parties)
        .map(party -> "%d,'event':'restarted','party':'%s','log':[%s]".formatted(time, party, log))
        .collect(Collectors.joining(";"));
  }

  private static String deliver(int time, String party, String ofX) {
    return "%d,'event':'delivered','party':'%s','bookmarks':[{'origin':'v','log':['g']},{'origin':'w','log':['g']},{'origin':'x','log':['%s']}]"
        .formatted(time, party, ofX);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'g','a' | HOLDS | HOLDS",
        "'g','a','b' | VIOLATED | HOLDS",
        "'g' | VIOLATED | VIOLATED"
      })
  void aRestartThatAWakingClientHadMissedIsJudgedByItsOwnInstance(
      String missed, Finding.Status same, Finding.Status kept) {
    String[] events = {
      "4,'event':'confirmed','party':'c','log':['g','a']",
      RECOVER.formatted(5, 2),
      restart(7, "'g','a'", "v", "w", "c"),
      "9,'event':'confirmed','party':'c','add':['b','z']",
      "10,'event':'woke','party':'d'",
      RECOVER.formatted(10, 3),
      restart(11, missed, "d") + ",'instance':2",
      restart(12, "'g','a','b','z'", "v", "w", "c", "d")
    };
    assertThat(status(GadgetProperties.SameGenesis, "'x'", events)).isEqualTo(same);
    assertThat(status(GadgetProperties.GenesisKeepsConfirmed, "'x'", events)).isEqualTo(kept);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4})
  void aSecondDeliveryIsRefused(int time) {
    assertThatThrownBy(
            () ->
                status(
                    GadgetProperties.BroadcastUnique,
                    "'x'",
                    RECOVER.formatted(1, 2),
                    deliver(3, "v", "a"),
                    deliver(3, "w", "a"),
                    deliver(time, "v", "b")))
        .hasMessageContaining("t:5")
        .hasMessageContaining("has already delivered in instance 2");
  }

  @ParameterizedTest
  @CsvSource({"a, HOLDS", "b, VIOLATED"})
  void whatIsDeliveredCountsThoughTheNextRecoveryComesFirst(String second, Finding.Status agreed) {
    assertThat(
            status(
                GadgetProperties.BroadcastAgreed,
                "'x'",
                RECOVER.formatted(1, 2) + ",'rounds':10",
                deliver(3, "v", "a"),
                deliver(3, "w", second),
                RECOVER.formatted(5, 3),
                deliver(7, "v", "a"),
                deliver(7, "w", "a")))
        .isEqualTo(agreed);
  }

  @ParameterizedTest
  @CsvSource({"g, HOLDS", "a, VIOLATED"})
  void theGenesisIsEveryValidatorsFirstBookmark(String first, Finding.Status expected) {
    assertThat(
            status(
                GadgetProperties.BookmarksConsistent,
                "",
                "1,'event':'bookmarked','party':'v','log':['" + first + "','b']"))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({"0, UNDECIDED", "9, HOLDS"})
  void whatHappensUnderAFaultyMajorityDecidesNothingOfTheInnerProtocol(
      int majority, Finding.Status expected) {
    String corrupt = majority + ",'event':'corrupted','party':'w'";
    String work =
        "1,'event':'submitted','party':'v','transaction':'a';1,'event':'submitted','party':'w','transaction':'a';2,'event':'witnessed','party':'v','log':['g','a'];5,'event':'confirmed','party':'c','log':['g','a']";
    String events = majority == 0 ? corrupt + ";" + work : work + ";" + corrupt;
    assertThat(status(GadgetProperties.CertifiablySafe, "'x'", events)).isEqualTo(expected);
    assertThat(status(GadgetProperties.Liveness, "'x'", events)).isEqualTo(expected);
  }

  @Test
  void aTransactionThatIsOvertakenByAFaultyMajorityDecidesNothing() {
    assertThat(
            status(
                GadgetProperties.Liveness,
                "'x'",
                "1,'event':'submitted','party':'v','transaction':'a'",
                "1,'event':'submitted','party':'w','transaction':'a'",
                "2,'event':'corrupted','party':'w'"))
        .isEqualTo(Finding.Status.UNDECIDED);
  }

  @Test
  void aDeliveryAfterTheDeadlineIsLateThoughAllHaveRestarted() {
    assertThat(
            status(
                GadgetProperties.BroadcastValid,
                "'x'",
                RECOVER.formatted(1, 2),
                restart(3, "'g'", "v", "w", "c"),
                deliver(4, "v", "a")))
        .isEqualTo(Finding.Status.VIOLATED);
  }

  @Test
  void aRecoveryDoesNotMakeAnEarlierConfirmationCount() {
    assertThat(
            status(
                GadgetProperties.Liveness,
                "'w','x'",
                "1,'event':'submitted','party':'v','transaction':'a'",
                "5,'event':'confirmed','party':'c','log':['g','a']",
                "9,'event':'recover','instance':2,'members':['v']",
                restart(10, "'g','a'", "v", "c")))
        .isEqualTo(Finding.Status.UNDECIDED);
  }
}
