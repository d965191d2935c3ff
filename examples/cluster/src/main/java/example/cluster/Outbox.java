package example.cluster;

import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;

/**
 * All that a node has broadcast, served over TCP. A {@link Link} says how many messages it has, and
 * gets the rest. A rebuilt party gives the same messages in the same order, so the count outlasts a
 * crash.
 */
final class Outbox {
  static final String HOST = "127.0.0.1";

  private record Frame(byte[] message, long due) {}

  private final List<Frame> frames = new ArrayList<>();

  /** Listens on a port that the system chooses, and returns it. */
  int listen() throws IOException {
    ServerSocket server = new ServerSocket(0, 0, InetAddress.getByName(HOST));
    Threads.start(
        () -> {
          while (true) {
            Socket socket = server.accept();
            Threads.start(() -> serve(socket));
          }
        });
    return server.getLocalPort();
  }

  /** Adds a message, and returns how many there are. It never waits for a peer. */
  synchronized int add(byte[] message, long due) {
    frames.add(new Frame(message, due));
    notifyAll();
    return frames.size();
  }

  private synchronized List<Frame> awaitAfter(int count) throws InterruptedException {
    while (frames.size() <= count) {
      wait();
    }
    return List.copyOf(frames.subList(count, frames.size()));
  }

  private void serve(Socket socket) throws InterruptedException {
    try (socket) {
      socket.setTcpNoDelay(true);
      int count = Math.max(0, new DataInputStream(socket.getInputStream()).readInt());
      DataOutputStream out =
          new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
      while (true) {
        for (Frame frame : awaitAfter(count)) {
          out.writeLong(frame.due);
          out.writeInt(frame.message.length);
          out.write(frame.message);
          count++;
        }
        out.flush();
      }
    } catch (IOException gone) {
      // The peer asks for the rest when it is back.
    }
  }
}
