package example.cluster;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;

/** A file of records. Each has its length, a checksum of that, and a checksum of its bytes. */
final class JournalFile implements Closeable {
  private static final int HEADER = 12;

  private final Path path;
  private final FileChannel channel;

  private JournalFile(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  static JournalFile open(Path path) throws IOException {
    FileChannel channel = FileChannel.open(path, CREATE, READ, WRITE);
    // Two nodes on one journal would sign twice.
    if (channel.tryLock() == null) {
      channel.close();
      throw new IOException(path + " is in use by another process");
    }
    // The name of a new file must be on disk too.
    try (FileChannel folder = FileChannel.open(path.toAbsolutePath().resolveSibling("."))) {
      folder.force(true);
    }
    return new JournalFile(path, channel);
  }

  /**
   * Reads the records, and cuts off a torn last one. Call it once, before any append. Damage
   * further up is refused, since a party that forgets what it has sent may sign twice.
   */
  List<byte[]> recover() throws IOException {
    ByteBuffer rest = ByteBuffer.wrap(Channels.newInputStream(channel).readAllBytes());
    List<byte[]> records = new ArrayList<>();
    int end = 0;
    while (rest.remaining() >= HEADER) {
      int length = rest.getInt();
      if (rest.getInt() != checksum(length) || length < 0) {
        break;
      }
      int expected = rest.getInt();
      byte[] record = new byte[Math.min(length, rest.remaining())];
      rest.get(record);
      if (record.length < length || checksum(record) != expected) {
        break;
      }
      records.add(record);
      end = rest.position();
    }
    // A power cut can leave zeros after the tear.
    boolean tornHeader = rest.limit() - end < HEADER;
    while (!tornHeader && rest.hasRemaining()) {
      if (rest.get() != 0) {
        throw new IOException(path + " is damaged in record " + (records.size() + 1));
      }
    }
    channel.truncate(end);
    // The last run may have died before its sync, and these records' messages are about to leave.
    sync();
    return records;
  }

  void append(byte[] record) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(HEADER + record.length);
    bytes.putInt(record.length).putInt(checksum(record.length)).putInt(checksum(record));
    bytes.put(record).flip();
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
  }

  void sync() throws IOException {
    channel.force(false);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static int checksum(int length) {
    return checksum(ByteBuffer.allocate(Integer.BYTES).putInt(length).array());
  }

  private static int checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
