package dev.unfork.models.internal.tlc;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.rmi.server.RMISocketFactory;
import java.util.List;
import tlc2.tool.distributed.TLCServer;
import tlc2.tool.distributed.TLCWorker;

/**
 * The main class of a JVM that is TLC's server or one of its workers. Left alone, those listen on
 * every interface.
 */
public final class ClusterNode {
  static final String SERVER = "server";
  static final String WORKER = "worker";

  private static final class OneInterface extends RMISocketFactory {
    private final InetAddress own;

    OneInterface(InetAddress own) {
      this.own = own;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
      return new Socket(host, port);
    }

    @Override
    public ServerSocket createServerSocket(int port) throws IOException {
      return new ServerSocket(port, 0, own);
    }
  }

  private ClusterNode() {}

  /** The arguments are the role, the server's HOST:PORT, and those of TLC. */
  public static void main(String[] args) throws IOException {
    Endpoint server = Endpoint.parse(args[1]);
    InetAddress own =
        SERVER.equals(args[0]) ? InetAddress.getByName(server.host()) : facing(server);
    System.setProperty("java.rmi.server.hostname", own.getHostAddress());
    System.setProperty("tlc2.tool.distributed.TLCServer.port", Integer.toString(server.port()));
    RMISocketFactory.setSocketFactory(new OneInterface(own));
    if (SERVER.equals(args[0])) {
      TLCServer.main(List.of(args).subList(2, args.length).toArray(new String[0]));
    } else {
      TLCWorker.main(new String[] {server.host()});
    }
  }

  /** This machine's address on the way to the server. Nothing is sent. */
  private static InetAddress facing(Endpoint server) throws IOException {
    try (DatagramSocket probe = new DatagramSocket()) {
      probe.connect(InetAddress.getByName(server.host()), server.port());
      return probe.getLocalAddress();
    }
  }
}
