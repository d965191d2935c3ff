package example.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalFileTest {
  private Path path;
  private int firstEnds;
  private byte[] whole;

  @BeforeEach
  void writeTwoRecords(@TempDir Path folder) throws IOException {
    path = folder.resolve("journal");
    reopen("first");
    firstEnds = (int) Files.size(path);
    reopen("a second and longer one");
    whole = Files.readAllBytes(path);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100})
  void aLastRecordThatIsTornAnywhereIsDroppedAndWrittenOver(int zeros) throws IOException {
    for (int length = firstEnds; length < whole.length; length++) {
      Files.write(path, Arrays.copyOf(Arrays.copyOf(whole, length), length + zeros));

      assertThat(reopen("3")).containsExactly("first");
      assertThat(reopen("4")).containsExactly("first", "3");
    }
  }

  @Test
  void damageToAnyByteOfAnEarlierRecordIsRefused() throws IOException {
    for (int at = 0; at < firstEnds; at++) {
      byte[] damaged = whole.clone();
      damaged[at] ^= 0x40;
      Files.write(path, damaged);

      assertThatIOException().isThrownBy(() -> reopen("3")).withMessageEndingWith("record 1");
      assertThat(path).hasBinaryContent(damaged);
    }
  }

  private List<String> reopen(String next) throws IOException {
    try (JournalFile file = JournalFile.open(path)) {
      List<byte[]> records = file.recover();
      file.append(next.getBytes(StandardCharsets.UTF_8));
      return records.stream().map(bytes -> new String(bytes, StandardCharsets.UTF_8)).toList();
    }
  }
}
