package example.cluster;

import dev.unfork.impl.codec.Codec;
import dev.unfork.impl.codec.Codecs;
import dev.unfork.impl.core.Input;
import dev.unfork.impl.core.PartyId;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.Socket;

/** Brings one peer's {@link Outbox} to an inbox, over any number of connections in a row. */
final class Link<M> {
  private final PartyId peer;
  private final Codec<M> codec;
  private final Inbox<M> inbox;
  private Socket socket = new Socket();
  private Thread reader = new Thread();
  private int count;

  Link(PartyId peer, Codec<M> codec, Inbox<M> inbox) {
    this.peer = peer;
    this.codec = codec;
    this.inbox = inbox;
  }

  /** Does nothing if the link is up, and to this port. */
  void connect(int port) throws IOException, InterruptedException {
    if (!reader.isAlive() || socket.getPort() != port) {
      cut();
      Socket opened = new Socket(Outbox.HOST, port);
      socket = opened;
      reader = Threads.start(() -> read(opened));
    }
  }

  void cut() throws IOException, InterruptedException {
    socket.close();
    reader.join();
  }

  private void read(Socket opened) throws InterruptedException {
    try (opened) {
      opened.setTcpNoDelay(true);
      new DataOutputStream(opened.getOutputStream()).writeInt(count);
      DataInputStream in = new DataInputStream(new BufferedInputStream(opened.getInputStream()));
      while (true) {
        long due = in.readLong();
        int length = in.readInt();
        if (length < 0 || length > Codecs.MAX_BYTES) {
          throw new IOException("no message has " + length + " bytes");
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        for (M message : codec.decode(bytes)) {
          inbox.put(new Input.Receive<>(peer, message), due);
        }
        count++;
      }
    } catch (IOException broken) {
      // The next connection goes on from the count.
    }
  }
}
