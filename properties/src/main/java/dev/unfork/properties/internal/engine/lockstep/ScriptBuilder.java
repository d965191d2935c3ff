package dev.unfork.properties.internal.engine.lockstep;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.Committee;
import dev.unfork.impl.core.Log;
import dev.unfork.impl.core.PartyId;
import dev.unfork.impl.core.Transaction;
import dev.unfork.properties.internal.engine.json.Wire;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a script, input by input. */
public final class ScriptBuilder {
  private final Record start;
  private final List<ObjectNode> inputs = new ArrayList<>();

  /** For a party that is started with the components of a record. */
  public ScriptBuilder(Record start) {
    this.start = start;
  }

  /** The parties with these numbers. */
  public static io.vavr.collection.List<PartyId> parties(int... numbers) {
    return io.vavr.collection.List.ofAll(numbers).map(PartyId::new);
  }

  /** Parties 1, 2 and so on, with these stakes. */
  public static List<Wire.Member> members(long... stakes) {
    return Wire.members(Committee.ofStakes(io.vavr.collection.List.ofAll(stakes)));
  }

  /** The log of some transactions with spaces between. */
  public static Log log(String transactions) {
    return transactions.isEmpty() ? Log.empty() : Log.of(transactions.split(" "));
  }

  /** The logs t1, then t1 t2, and so on. */
  public static List<Log> growingLogs(int count) {
    List<Log> logs = new ArrayList<>();
    Log log = Log.empty();
    for (int k = 1; k <= count; k++) {
      log = log.append(new Transaction("t" + k));
      logs.add(log);
    }
    return logs;
  }

  /** Messages from the network. */
  public ScriptBuilder receive(Record... messages) {
    Stream.of(messages).forEach(message -> add("receive", Wire.write(message)));
    return this;
  }

  /** The same, each in a timeslot of its own, so that the answers show which one counted. */
  public ScriptBuilder oneByOne(Record... messages) {
    Stream.of(messages).forEach(message -> receive(message).tick(1));
    return this;
  }

  /** Many messages, with so many in each timeslot. */
  public ScriptBuilder spread(int perTimeslot, Stream<? extends Record> messages) {
    List<Record> all = messages.<Record>map(message -> message).toList();
    for (int from = 0; from < all.size(); from += perTimeslot) {
      all.subList(from, Math.min(all.size(), from + perTimeslot)).forEach(this::receive);
      tick(1);
    }
    return this;
  }

  /** A message from the environment. */
  public ScriptBuilder announce(Record message) {
    return add("announce", Wire.write(message));
  }

  /** Transactions from the environment. */
  public ScriptBuilder submit(Log transactions) {
    transactions
        .transactions()
        .forEach(it -> inputs.add(Wire.object("input", "submit").put("transaction", it.payload())));
    return this;
  }

  /** Ends so many timeslots. */
  public ScriptBuilder tick(int count) {
    IntStream.range(0, count).forEach(k -> inputs.add(Wire.object("input", "tick")));
    return this;
  }

  /** The case so far. */
  public TestCase named(String name, String description) {
    return new TestCase(name, description, Script.of("", start, inputs).named("the case " + name));
  }

  private ScriptBuilder add(String input, ObjectNode message) {
    inputs.add(Wire.object("input", input).set("message", message));
    return this;
  }
}
