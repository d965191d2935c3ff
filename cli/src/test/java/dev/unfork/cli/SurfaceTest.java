package dev.unfork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The check of the Java API refuses each change that can break a user, and allows the others. */
class SurfaceTest {
  private static final String CHANGES =
      """
      breaks | interface T { void m(); }                     | interface T {}
      breaks | interface T { int m(); }                      | interface T { long m(); }
      breaks | interface T { void m(); }                     | interface T { void m() throws Exception; }
      breaks | interface T { java.util.Set<Long> m(); }      | interface T { java.util.Set<Byte> m(); }
      breaks | interface T<A> {}                             | interface T<A extends Number> {}
      breaks | interface T {}                                | interface T { void m(); }
      breaks | interface T { default void m() {} }           | interface T { void m(); }
      breaks | interface T extends Cloneable {}              | interface T {}
      breaks | interface T {}                                | interface T extends Runnable {}
      breaks | class T {}                                    | final class T {}
      breaks | class T {}                                    | abstract class T {}
      breaks | class T { public void m() {} }                | class T { public final void m() {} }
      breaks | class T { public void m() {} }                | class T { protected void m() {} }
      breaks | class T { public void m() {} }                | class T { public static void m() {} }
      breaks | class T { public int f; }                     | class T { public final int f = 0; }
      breaks | class T { public T(int... a) {} }             | class T { public T(int[] a) {} }
      breaks | enum T { A }                                  | enum T { A, B }
      breaks | record T(int a, int b) {}                     | record T(int b, int a) {}
      breaks | sealed interface T { enum A implements T {} } | sealed interface T { enum A implements T {} enum B implements T {} }
      keeps  | interface T { void m(); }                     | interface T { default void m() {} }
      keeps  | interface T {}                                | interface T { default void m() {} }
      keeps  | final class T {}                              | class T { public void m() {} }
      keeps  | record T(int a) {}                            | record T(int a) implements Cloneable {}
      """;

  @Test
  void eachChangeIsJudgedRight(@TempDir Path folder) throws IOException, ClassNotFoundException {
    List<String[]> changes = CHANGES.lines().map(line -> line.split(" *\\| ")).toList();
    StringBuilder source = new StringBuilder("package dev.unfork.sample; public interface Api {");
    for (int k = 0; k < changes.size(); k++) {
      source.append("interface Old%d { %s }".formatted(k, changes.get(k)[1]));
      source.append("interface New%d { %s }".formatted(k, changes.get(k)[2]));
    }
    Path file = Files.writeString(folder.resolve("Api.java"), source + "}");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", folder.toString(), file.toString()))
        .isZero();

    List<String> misjudged = new ArrayList<>();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      for (int k = 0; k < changes.size(); k++) {
        boolean keeps = surface(loader, "New" + k).breachesOf(surface(loader, "Old" + k)).isEmpty();
        if (keeps != "keeps".equals(changes.get(k)[0])) {
          misjudged.add(String.join(" | ", changes.get(k)));
        }
      }
    }
    assertThat(misjudged).isEmpty();
  }

  private static Surface surface(ClassLoader loader, String holder) throws ClassNotFoundException {
    Surface surface = new Surface();
    JavaSurface.add(surface, "T", loader.loadClass("dev.unfork.sample.Api$" + holder + "$T"));
    return Surface.parse(surface.text().replace(holder, ""));
  }
}
