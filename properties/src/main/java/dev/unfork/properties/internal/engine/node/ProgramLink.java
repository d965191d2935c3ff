package dev.unfork.properties.internal.engine.node;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.unfork.impl.core.PartyId;
import dev.unfork.properties.internal.engine.process.ChildProcess;
import dev.unfork.properties.internal.engine.process.ProgramFailure;
import java.nio.charset.StandardCharsets;

/** A process as a node. */
final class ProgramLink implements NodeLink {
  private static final byte[] RECEIVE = ascii("{\"input\":\"receive\",\"from\":");
  private static final byte[] MESSAGE = ascii(",\"message\":");
  private static final byte[] TICK = ascii("{\"input\":\"tick\",\"time\":");
  private static final byte[] END = ascii("}\n");

  private final ChildProcess child;
  private long time;

  ProgramLink(ChildProcess child) {
    this.child = child;
  }

  @Override
  public void give(ObjectNode input) {
    child.write(input);
  }

  @Override
  public void receive(PartyId from, Message message) {
    child.write(RECEIVE);
    child.write(ascii(Integer.toString(from.number())));
    child.write(MESSAGE);
    child.write(message.bytes());
    child.write(END);
  }

  @Override
  public void tick(long now) {
    time = now;
    child.write(TICK);
    child.write(ascii(Long.toString(now)));
    child.write(END);
    child.flush();
  }

  @Override
  public Answer answer() {
    return Answer.read(child.answerToTick(time), child.answerBytes(), this::wrong);
  }

  @Override
  public ProgramFailure wrong(String why) {
    return child.wrong(ChildProcess.tickOf(time), why);
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
